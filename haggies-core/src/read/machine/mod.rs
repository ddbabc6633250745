//! Runs the code of all files on symbolic values. Arrays, branches, loops and calls are gone afterwards, and scalar
//! assignments remain. What cannot be followed becomes a fault, which spreads like a value.

mod arrays;
mod branches;
mod calls;
mod dependence;
mod derivatives;
mod elements;
mod formulas;
mod frames;
mod gather;
mod interface;
mod labels;
mod library;
mod linear;
mod link;
mod lists;
mod loops;
mod matrices;
mod natives;
mod outputs;
mod places;
mod scalars;
mod store;
mod value;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::branches::{Branch, Write};
use self::calls::Meaning;
use self::elements::View;
use self::frames::{Closure, Frame};
use self::labels::Label;
use self::loops::{Doubt, Loop};
use self::places::{Flat, Key, Place, Variable};
use self::value::{Cell, Entry, FaultId, Outcome, PlaceId, Tensor, Value, VariableId};
use super::code::{Code, Joint, Op, Symbols};
use super::factors::NameCache;
use super::syntax::dialect::Dialect;
use super::{Reading, Tree};
use crate::config::Config;
use crate::error::{Diagnostic, Error};
use crate::names::NameId;
use crate::options::{Options, Syntax, raise_limit};
use crate::source::{FileId, Sources, Span};

/// The most indices of an element, and how deep lists may nest.
pub(super) const MAX_RANK: usize = 64;

/// A parsed file.
pub(super) struct Unit {
    pub code: Code,
    pub dialect: &'static Dialect,
    pub is_standard_input: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub sources: &'a Sources,
    pub config: &'a Config,
    pub options: &'a Options,
}

/// What a run has found out too late, so that the next one knows it from the start.
#[derive(Clone, Default, PartialEq)]
struct Foresight {
    /// The assigned names by which something is differentiated. Their numbers are not put in their place.
    opaque: FxHashSet<NameId>,
    /// The lowest index and the lengths of each undeclared array by which something is differentiated.
    extents: FxHashMap<NameId, (i64, Vec<usize>)>,
    /// The variables whose first value holds only in the first call, since they keep what that assigns.
    states: FxHashSet<NameId>,
    /// The conditions that only ask whether a member points to something.
    guards: FxHashSet<(FileId, u32)>,
}

struct Failure {
    span: Span,
    message: String,
    note: Option<String>,
}

#[derive(Default)]
struct Tables {
    cells: Vec<Cell>,
    /// The nodes of the cells. The first chunk is shared; a large cell has its own.
    chunks: Vec<Tree>,
    tensors: Vec<Rc<Tensor>>,
    /// Each with how deep it nests.
    lists: Vec<(Rc<[Value]>, usize)>,
    /// How many scalars each list holds in all.
    sizes: Vec<usize>,
    copies: Vec<Rc<Flat>>,
    views: Vec<Rc<View>>,
    closures: Vec<Closure>,
    faults: Vec<Failure>,
    labels: Vec<Label>,
    label_ids: FxHashMap<String, u32>,
    variables: Vec<Variable>,
    places: Vec<Place>,
    children: FxHashMap<(PlaceId, Key), PlaceId>,
    /// By name.
    globals: Vec<Option<PlaceId>>,
    meanings: FxHashMap<(NameId, usize, Option<Syntax>), Meaning>,
}

/// What the statements outside functions have done.
#[derive(Default)]
struct Findings {
    /// In the order of their first assignment.
    left_sides: Vec<VariableId>,
    assigned_values: Vec<Value>,
    /// Each with whether it is no more than a name or an unknown call.
    bare_values: Vec<(Value, Span, bool)>,
    /// The last local variable of each name outside called functions, which `outputs` may ask for.
    locals: FxHashMap<NameId, PlaceId>,
    declared_inputs: Vec<VariableId>,
    gaps: Vec<FaultId>,
    /// The functions that give derivatives, each with the position of a parameter.
    rules: Vec<(u32, usize)>,
    /// The inputs that the index of an open sum hides.
    dummies: Vec<PlaceId>,
    /// The undeclared arrays by which something was differentiated.
    guessed: Vec<(PlaceId, (i64, Vec<usize>))>,
    /// The members that were conditions, and where.
    tested: Vec<(PlaceId, Span)>,
    /// The shapes that inputs were asked for, and so are taken to have.
    shapes: FxHashMap<PlaceId, Vec<usize>>,
    /// Values that are `None` under a condition, by the fault that anything but returning them is.
    optional: Vec<(FaultId, Value)>,
    warnings: Vec<(Span, String)>,
    /// The last array that has the very elements of a place, in another shape or order.
    last_view: Option<(Value, PlaceId)>,
    /// A slice of an input whose shape MATLAB does not say, which is taken for a column.
    guessed_column: Option<(Span, PlaceId)>,
    reads_too_early: bool,
    passed_over: Vec<(Span, String)>,
}

struct Machine<'a> {
    context: Context<'a>,
    symbols: &'a mut Symbols,
    /// The files, then the recipes that have been needed.
    units: Vec<Rc<Unit>>,
    files: usize,
    foresight: Foresight,
    tables: Tables,
    findings: Findings,
    names: NameCache,

    stack: Vec<Entry>,
    /// The nodes of the scalars on the stack.
    open: Tree,
    frames: Vec<Frame>,
    branches: Vec<Branch>,
    /// What the open branches have overwritten, and when that had been written.
    journal: Vec<Write>,
    loops: Vec<Loop>,
    doubt: Option<Doubt>,
    /// Counts writes and scopes.
    clock: u32,
    /// Variables that share their elements, where a language has that.
    partners: Vec<(VariableId, VariableId)>,
    /// For an array, the `auto` variables that hold a formula of it.
    formulas: FxHashMap<VariableId, Vec<VariableId>>,
    /// Whether this statement has asked if a result is wanted.
    is_in_guard: bool,

    unit: Rc<Unit>,
    next: usize,
    /// The place of the current step, and where the nodes that it appends are said to come from.
    span: Span,
    site: Span,
    /// Of the file that is being run, in the order of running.
    position: usize,
    steps: u64,
    fatal: Option<FaultId>,
}

/// The files are in the user's order.
pub(super) fn evaluate(units: Vec<Unit>, mut symbols: Symbols, context: Context) -> Result<Reading, Error> {
    let units = Vec::from_iter(units.into_iter().map(Rc::new));
    let (mut order, standard_input): (Vec<usize>, Vec<usize>) =
        (0..units.len()).partition(|&index| !units[index].is_standard_input);
    let opaque = context.options.jacobian.iter().filter_map(|name| symbols.names.find(name)).collect();
    let (mut foresight, mut turns) = (Foresight { opaque, ..Foresight::default() }, 0);
    loop {
        let mut machine = Machine::new(&units, &mut symbols, context, foresight.clone());
        let outputs = machine.run_files(&[&order[..], &standard_input].concat());
        machine.review_extents();
        let is_pointer = |tested: &&(PlaceId, Span)| machine.place(tested.0).first_child.is_some();
        let guards =
            Vec::from_iter(machine.findings.tested.iter().filter(is_pointer).map(|(_, span)| (span.file, span.start)));
        machine.foresight.guards.extend(guards);
        // Files are taken in the other direction if only that lets each read what the others assign.
        if machine.findings.reads_too_early && order.len() > 1 && turns < 2 {
            order.reverse();
            turns += 1;
        } else if machine.foresight != foresight {
            foresight = machine.foresight;
        } else {
            drop(units);
            let outputs = outputs?;
            return machine.link(outputs);
        }
    }
}

impl<'a> Machine<'a> {
    fn new(units: &[Rc<Unit>], symbols: &'a mut Symbols, context: Context<'a>, foresight: Foresight) -> Self {
        let (length, span) =
            (units.iter().map(|unit| unit.code.ops.len()).sum::<usize>(), Span::token(units[0].code.file, 0));
        Self {
            context,
            symbols,
            units: units.to_vec(),
            files: units.len(),
            foresight,
            tables: Tables { chunks: vec![Tree::default()], ..Tables::default() },
            findings: Findings::default(),
            names: NameCache::new(16 * length),
            stack: Vec::new(),
            open: Tree::default(),
            frames: Vec::new(),
            branches: Vec::new(),
            journal: Vec::new(),
            loops: Vec::new(),
            doubt: None,
            clock: 0,
            partners: Vec::new(),
            formulas: FxHashMap::default(),
            is_in_guard: false,
            unit: units[0].clone(),
            next: 0,
            span,
            site: span,
            position: 0,
            steps: context.options.limits.unroll_steps.saturating_add(8 * length as u64),
            fatal: None,
        }
    }

    fn dialect(&self) -> &'static Dialect {
        self.unit.dialect
    }

    fn syntax(&self) -> Syntax {
        self.unit.dialect.syntax
    }

    fn text(&self, name: NameId) -> &str {
        self.symbols.names.text(name)
    }

    /// A loop or a function may come to `span` many times.
    fn warn_once(&mut self, span: Span, text: String) {
        if self.findings.warnings.iter().all(|warning| warning.0 != span) {
            self.findings.warnings.push((span, text));
        }
    }

    /// A fault at the current step.
    fn fault(&mut self, message: impl Into<String>) -> FaultId {
        self.tables.faults.push(Failure { span: self.span, message: message.into(), note: None });
        self.steps = self.steps.saturating_sub(8);
        FaultId(self.tables.faults.len() as u32 - 1)
    }

    fn advised(&mut self, message: impl Into<String>, note: impl Into<String>) -> FaultId {
        let fault = self.fault(message);
        self.tables.faults[fault.index()].note = Some(note.into());
        fault
    }

    /// One of the faults that the parser found.
    fn parser_fault(&mut self, index: u32) -> FaultId {
        let fault = &self.unit.code.faults[index as usize];
        let span = Span { file: self.unit.code.file, start: fault.bytes.start as u32, end: fault.bytes.end as u32 };
        self.tables.faults.push(Failure { span, message: fault.message.clone(), note: fault.advice.clone() });
        FaultId(self.tables.faults.len() as u32 - 1)
    }

    fn diagnostic(&self, fault: FaultId) -> Diagnostic {
        let Failure { span, message, note } = &self.tables.faults[fault.index()];
        note.iter().fold(self.context.sources.diagnostic(*span, message), Diagnostic::note)
    }

    /// Ends the run, whatever the outputs need.
    fn stop(&mut self, fault: FaultId) -> FaultId {
        *self.fatal.get_or_insert(fault)
    }

    /// Counts work against the limit.
    fn charge(&mut self, steps: usize) -> Outcome<()> {
        if let Some(left) = self.steps.checked_sub(steps as u64) {
            self.steps = left;
            return Ok(());
        }
        self.steps = 0;
        let message =
            format!("unrolling and inlining take more than {} steps", self.context.options.limits.unroll_steps);
        let fault = self.fatal.unwrap_or_else(|| self.advised(message, raise_limit("unroll_steps")));
        Err(self.stop(fault))
    }

    fn file(&self) -> FileId {
        self.unit.code.file
    }

    /// Runs until the innermost frame is left, and returns its result.
    fn run(&mut self) -> Outcome {
        let depth = self.frames.len();
        while self.frames.len() >= depth {
            let (op, frame) = (self.unit.code.ops[self.next], &self.frames[self.frames.len() - 1]);
            if !frame.is_recipe {
                self.span = Span::token(self.unit.code.file, self.unit.code.offsets[self.next]);
                self.site = frame.site.unwrap_or(self.span);
            }
            self.next += 1;
            if self.charge(1).is_ok() {
                self.step(op);
            }
            if let Some(fault) = self.fatal {
                return Err(fault);
            }
        }
        Ok(self.pop())
    }

    fn step(&mut self, op: Op) {
        match op {
            Op::Skip => {}
            Op::Integer(value) => self.push(Value::Integer(value as i32)),
            Op::Number(id, sort) => self.push(Value::Number(id, sort)),
            Op::Text(text) => self.push(Value::Text(text)),
            Op::Nothing => self.push(Value::Nothing),
            Op::Null => self.push(Value::Null),
            Op::All => self.push(Value::All),
            Op::Last => self.push(Value::FromEnd(0)),
            Op::Unset => self.push(Value::Unset),
            Op::Mark => self.push(Value::Mark),
            Op::Fault(index) => {
                let fault = self.parser_fault(index);
                self.push(Value::Fault(fault));
            }
            Op::Pattern(_) => {
                let fault =
                    self.fault("a pattern is read only as a parameter of a definition, and a slot before its `&`");
                self.push(Value::Fault(fault));
            }
            Op::Load(name) => self.load(name),
            Op::Place(name) => {
                let place = self.lookup(name);
                self.push_from(Value::Whole(place), Some(place));
            }
            Op::Factors(count) => self.factors(count),
            Op::Again => {
                let (value, origin) = self.pop_with_origin();
                self.push_from(value, origin);
                self.push_from(value, origin);
            }
            Op::Pop => {
                self.discard();
                self.is_in_guard = false;
            }
            Op::Bare => self.bare(),

            Op::Sum(count) => self.sum(count as usize),
            Op::Product(count) => self.product(count as usize),
            Op::Negate => self.negate(),
            Op::Divisor(before) => self.divisor(before as usize),
            Op::Joint(joint) => self.top().joint = joint,
            Op::Power(joint) => self.power(joint),
            Op::Apply(name, count) => self.apply(name, count.into()),

            Op::Call(count) => self.call(count as usize),
            Op::Index(count) => self.index(count as usize, false),
            Op::Member(name) => self.member(name),
            Op::Method(name, count) => self.method(name, count.into()),
            Op::List(count) => self.with_values(count as usize, Self::list),
            Op::Beside(count) => self.with_values(count as usize, |machine, items| machine.concatenate(&items, 1)),
            Op::Above(count) => self.with_values(count as usize, |machine, items| machine.concatenate(&items, 0)),
            Op::Either(name) => self.either(name),

            Op::Store | Op::Fill => self.assign(op == Op::Fill),
            Op::Unpack(count) => self.unpack(count as usize),
            Op::Declare(id) => self.declare(id),
            Op::Bind(name) | Op::Shadow(name) => self.bind_value(name, op == Op::Shadow(name)),
            Op::Refer(name) => self.refer(name),
            Op::Import(name) => self.import(name),
            Op::Enter => self.enter_scope(),
            Op::Leave => {
                self.leave_scope();
                self.check_dummies();
            }
            Op::Gap(id) => self.gap(id),

            Op::If(distance) => self.branch(distance as usize),
            Op::Else(distance) => self.otherwise(distance as usize),
            Op::End => self.end_branch(),
            Op::Loop(id) => self.start_loop(id),
            Op::Test => self.test(),
            Op::Next => self.next_item(),
            Op::Repeat => self.repeat(),
            Op::Break | Op::Continue => self.leave_turn(op == Op::Break),
            Op::Gather(gathering) => {
                self.gather(gathering);
                self.check_dummies();
            }

            Op::Function(id) | Op::Define(id) | Op::Derivative(id, _) => self.define(op, id),
            Op::Return => self.return_value(),
        }
    }

    /// Replaces the top `count` values, with their arrays gathered, by what `function` makes of them.
    fn with_values(&mut self, count: usize, function: impl FnOnce(&mut Self, Vec<Value>) -> Outcome) {
        let values =
            self.pop_operands(count).into_iter().map(|entry| self.resolve(entry.value, entry.origin)).collect();
        let result = function(self, values);
        self.push(Value::or_fault(result));
    }

    /// What `*` does with arrays here.
    fn joint(&self, joint: Joint) -> Joint {
        if joint == Joint::Usual { self.dialect().product } else { joint }
    }
}
