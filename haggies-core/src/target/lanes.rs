//! Which operations a batch does for all lanes at once.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::description::Lanes;
use super::spelling::lists;
use crate::circuit::{Node, NodeId, Op};
use crate::config::{Config, Pattern};
use crate::names::Names;
use crate::print::Condition;
use crate::program::{Part, Program, Target};
use crate::template::Scope;

/// The functions that jump at exact values, as `floor(log10(x))` does at 1000.
const STEPS: &str = "ceil equal floor not_equal";

/// How an operation or an instruction is carried out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Arithmetic,
    /// Lane by lane.
    Call,
    /// Lane by lane where the bits of single calls are wanted, and otherwise by the vector function of this name.
    Function(&'a str),
}

pub(super) struct Classifier<'a> {
    /// None for a template that has only arithmetic for vectors.
    lanes: Option<&'static Lanes>,
    config: &'a Config,
    names: &'a Names,
    /// The built-in functions, each with its built-in pattern or an empty one.
    usual: FxHashMap<String, Vec<String>>,
}

impl<'a> Classifier<'a> {
    /// `built_in` is the text of the built-in configuration, which has one entry to a line.
    pub fn new(lanes: Option<&'static Lanes>, config: &'a Config, names: &'a Names, built_in: &str) -> Self {
        let mut usual: FxHashMap<String, Vec<String>> = FxHashMap::default();
        for entry in built_in.lines().map(str::trim_start) {
            let function = entry.strip_prefix('_').and_then(|rest| rest.split(' ').next());
            if let Some(function) = function.or(entry.starts_with("real ^ real").then_some("pow")) {
                usual.entry(function.into()).or_default().push(entry.split('"').nth(1).unwrap_or_default().into());
            }
        }
        Self { lanes, config, names, usual }
    }

    pub fn of(&self, nodes: &[Node], node: &Node) -> Kind<'a> {
        let Some(lanes) = self.lanes else { return if node.op.is_call() { Kind::Call } else { Kind::Arithmetic } };
        let is_real = |node: &Node| self.config.types[node.ty.index()].name == "real";
        let takes_reals = node.op.operands().iter().all(|operand| is_real(&nodes[operand.index()]));
        let pattern = match node.op {
            Op::Divide(_, [_, divisor]) | Op::DivideReversed(_, [divisor, _])
                if lanes.calls_to_divide && !is_real(&nodes[divisor.index()]) =>
            {
                return Kind::Call;
            }
            Op::Call { definition, .. } if node.op.is_call() => &self.config.definitions[definition.index()].pattern,
            Op::Power(operator, _) => &self.config.operators[operator.index()].patterns[0],
            Op::Dot(..) => return Kind::Call,
            _ => return Kind::Arithmetic,
        };
        match (Condition::of(&node.op, self.names), node.op.usual_function(self.names)) {
            (_, Some(name)) if !self.is_usual(name, pattern.as_ref()) => Kind::Call,
            (Some(Condition::Choice(_)), _) => Kind::Arithmetic,
            _ if !takes_reals => Kind::Call,
            (Some(Condition::Comparison(..)), _) => Kind::Arithmetic,
            (_, Some(name)) if lists(lanes.exact, name) => Kind::Arithmetic,
            (_, Some(name)) if lists(lanes.approximate, name) => Kind::Function(name),
            _ => Kind::Call,
        }
    }

    /// Whether the user's configuration has left the function as it is.
    fn is_usual(&self, function: &str, pattern: Option<&Pattern>) -> bool {
        let pattern = pattern.map_or("", |pattern| &pattern.text);
        self.usual.get(function).is_some_and(|patterns| patterns.iter().any(|usual| usual == pattern))
    }

    /// For each instruction, whether its value helps to decide a step. An error in the last place could then move it.
    pub fn decisive(&self, program: &Program) -> Vec<bool> {
        let (mut temporaries, mut slots) = (vec![false; program.temporaries.len()], vec![false; program.slots.len()]);
        let (mut decisive, mut pending) = (vec![false; program.instructions.len()], Vec::new());
        for (index, instruction) in program.instructions.iter().enumerate().rev() {
            decisive[index] = match instruction.target {
                Target::Temporary(home) => std::mem::take(&mut temporaries[home as usize]),
                Target::Slot(home) => std::mem::take(&mut slots[home as usize]),
                Target::Name(_) | Target::Result => false,
            };
            pending.push((instruction.value, decisive[index]));
            while let Some((id, decides)) = pending.pop() {
                let op = &program.nodes[id.index()].op;
                match *op {
                    Op::Temporary(home) => temporaries[home as usize] |= decides,
                    Op::Slot(home) => slots[home as usize] |= decides,
                    _ => {}
                }
                let is_step = op.usual_function(self.names).is_some_and(|name| lists(STEPS, name));
                pending.extend(op.operands().iter().map(|&operand| (operand, decides || is_step)));
            }
        }
        decisive
    }

    /// The instructions of `part` in runs of one kind. `varies` says whether one reads a vector.
    pub fn runs(
        &self,
        program: &Program,
        part: &Part,
        decisive: &[bool],
        varies: impl Fn(usize) -> bool,
    ) -> Vec<Scope> {
        let mut runs: Vec<(Kind, Range<usize>)> = Vec::new();
        for index in part.instructions.clone() {
            let kind = match self.of_tree(program, program.instructions[index].value) {
                Kind::Function(name) if decisive[index] && name != "sqrt" => Kind::Call,
                _ if !varies(index) => Kind::Call,
                kind => kind,
            };
            match (runs.last_mut(), kind) {
                (Some((last @ Kind::Function("sin"), range)), Kind::Function("cos"))
                    if shares_angle(program, index) =>
                {
                    (*last, range.end) = (Kind::Function("sin_cos"), index + 1);
                }
                (Some((last, range)), Kind::Arithmetic | Kind::Call) if *last == kind => range.end = index + 1,
                _ => runs.push((kind, index..index + 1)),
            }
        }
        let describe = |(kind, range): (Kind, Range<usize>)| {
            let operands = program.nodes[program.instructions[range.start].value.index()].op.operands().len();
            let scope =
                Scope { instructions: Some(range), ..Scope::default() }.with("by_lane", kind != Kind::Arithmetic);
            match kind {
                Kind::Arithmetic => scope.with("run.kind", "arithmetic"),
                Kind::Call => scope.with("run.kind", "call"),
                Kind::Function(name) => {
                    scope.with("run.kind", "function").with("run.function", name).with("run.is_binary", operands > 1)
                }
            }
        };
        runs.into_iter().map(describe).collect()
    }

    /// It recurses, since the depth of a right side is bounded.
    fn of_tree(&self, program: &Program, id: NodeId) -> Kind<'a> {
        let node = &program.nodes[id.index()];
        let is_plain = node.op.operands().iter().all(|&operand| self.of_tree(program, operand) == Kind::Arithmetic);
        if is_plain { self.of(&program.nodes, node) } else { Kind::Call }
    }
}

/// Whether this instruction has the same leaf for its argument as the one before.
fn shares_angle(program: &Program, index: usize) -> bool {
    let argument = |index: usize| {
        let call = &program.nodes[program.instructions[index].value.index()];
        &program.nodes[call.op.operands()[0].index()]
    };
    let is_overwritten = match (program.instructions[index - 1].target, &argument(index).op) {
        (Target::Temporary(written), Op::Temporary(read)) | (Target::Slot(written), Op::Slot(read)) => written == *read,
        _ => false,
    };
    argument(index - 1) == argument(index) && !is_overwritten
}

/// Whether a compiler's vectors save more than it costs to move `reals` numbers of each record into lanes.
pub(super) fn pays(lanes: &Classifier, program: &Program, reals: usize) -> bool {
    // Measured, in sums and products.
    const MOVE: isize = 4;
    const LOOP: isize = 24;
    const DIVISION: isize = 8;
    let saving = |node: &Node| match (lanes.of(&program.nodes, node), &node.op) {
        (Kind::Function("sqrt"), _) | (Kind::Arithmetic, Op::Divide(..) | Op::DivideReversed(..)) => DIVISION,
        (Kind::Arithmetic, op) => isize::from(op.operands().len() > 1),
        _ => -2 * MOVE,
    };
    let mut pending = Vec::new();
    for part in program.parts.iter().filter(|part| !part.prepares) {
        pending.extend(program.instructions[part.instructions.clone()].iter().map(|instruction| instruction.value));
    }
    let mut total = 0;
    while let Some(node) = pending.pop().map(|id| &program.nodes[id.index()]) {
        total += saving(node);
        pending.extend(node.op.operands());
    }
    total >= LOOP + MOVE * reals as isize
}
