//! Runs a program on exact numbers, or on those of a floating-point format.

use rustc_hash::FxHashMap;

use crate::circuit::{NodeId, Op};
use crate::error::{Diagnostic, Error};
use crate::functions::DIVIDE;
use crate::kernel::Kernel;
use crate::names::NameId;
use crate::number::Number;
use crate::precise::{Float, FormulaId, Formulas, Operation, Rounding, built_in};
use crate::program::{Program, Target};

type Values<T> = FxHashMap<NameId, T>;

/// What a node does with its operands.
pub(super) enum Step {
    Negate,
    Add,
    Subtract,
    Multiply,
    /// The first over the second.
    Divide,
    MultiplyAdd,
    /// A power or a call, and whether its result has the real type.
    Function(Operation, bool),
}

pub(super) trait Run: Sized {
    type Value: Clone;

    fn number(&mut self, parts: &[Number; 2]) -> Self::Value;

    fn step(&mut self, step: Step, operands: &[Self::Value]) -> Self::Value;

    /// The last value of each name that `program` assigns.
    fn run(
        &mut self,
        program: &Program,
        kernel: &Kernel,
        inputs: &Values<Self::Value>,
    ) -> Result<Values<Self::Value>, Error> {
        let (temporaries, slots) = (vec![None; program.temporaries.len()], vec![None; program.slots.len()]);
        let mut state =
            State { machine: self, program, kernel, inputs, assigned: Values::default(), temporaries, slots };
        for instruction in &program.instructions {
            let value = state.value(instruction.value)?;
            match instruction.target {
                Target::Name(name) => _ = state.assigned.insert(name, value),
                Target::Temporary(index) => state.temporaries[index as usize] = Some(value),
                Target::Slot(index) => state.slots[index as usize] = Some(value),
                Target::Result => {}
            }
        }
        Ok(state.assigned)
    }
}

struct State<'a, M: Run> {
    machine: &'a mut M,
    program: &'a Program,
    kernel: &'a Kernel,
    inputs: &'a Values<M::Value>,
    assigned: Values<M::Value>,
    temporaries: Vec<Option<M::Value>>,
    slots: Vec<Option<M::Value>>,
}

impl<M: Run> State<'_, M> {
    /// The scheduler bounds the depth of a right side, so this recurses.
    fn value(&mut self, id: NodeId) -> Result<M::Value, Diagnostic> {
        let (node, Kernel { config, names, .. }) = (&self.program.nodes[id.index()], self.kernel);
        let unknown = |what: &str| {
            Diagnostic::new(format!("cannot evaluate {what}"))
                .note("only the built-in types and functions are known here")
        };
        let type_name = config.types[node.ty.index()].name.as_str();
        if !(node.ty.is_literal() || matches!(type_name, "real" | "complex")) {
            return Err(unknown(&format!("the type `{type_name}`")));
        }
        let mut operands: Vec<_> =
            node.op.operands().iter().map(|&operand| self.value(operand)).collect::<Result<_, _>>()?;
        let stored = |value: Option<&M::Value>| value.cloned().ok_or_else(|| unknown("brackets or dot products"));
        let step = match &node.op {
            Op::Literal(number) => return Ok(self.machine.number(&[number.clone(), Number::ZERO])),
            Op::Symbol { name, version, .. } => {
                let value = if *version == 0 { self.inputs } else { &self.assigned }.get(name);
                return value.cloned().ok_or_else(|| unknown(&format!("`{}`", names.text(*name))));
            }
            Op::Temporary(index) => return stored(self.temporaries[*index as usize].as_ref()),
            Op::Slot(index) => return stored(self.slots[*index as usize].as_ref()),
            Op::Bracket(_) | Op::Dot(..) => return stored(None),
            Op::Coerce(_) => return stored(operands.first()),
            Op::Negate(_) => Step::Negate,
            Op::Add(_) => Step::Add,
            Op::Subtract(_) => Step::Subtract,
            Op::Multiply(..) => Step::Multiply,
            Op::Divide(..) => Step::Divide,
            Op::DivideReversed(..) => {
                operands.reverse();
                Step::Divide
            }
            Op::MultiplyAdd(_) => Step::MultiplyAdd,
            Op::Power(..) => Step::Function(Operation::Power, type_name != "complex"),
            Op::Call { name, .. } => {
                let text = names.text(*name);
                let name = built_in(text, operands.len()).ok_or_else(|| unknown(&format!("`{text}`")))?;
                Step::Function(Operation::Call(name), type_name != "complex")
            }
        };
        Ok(self.machine.step(step, &operands))
    }
}

/// Writes down formulas, to be evaluated later.
#[derive(Default)]
pub(super) struct Exact(pub Formulas);

impl Run for Exact {
    type Value = FormulaId;

    fn number(&mut self, parts: &[Number; 2]) -> FormulaId {
        self.0.complex(parts.clone())
    }

    fn step(&mut self, step: Step, operands: &[FormulaId]) -> FormulaId {
        let mut with_changed_second = |operation, change| {
            let changed = self.0.add(change, &operands[1..]);
            self.0.add(operation, &[operands[0], changed])
        };
        match step {
            Step::Subtract => with_changed_second(Operation::Sum, Operation::Negate),
            Step::Divide => with_changed_second(Operation::Product, Operation::Raise(-1)),
            Step::Negate => self.0.add(Operation::Negate, operands),
            Step::Add => self.0.add(Operation::Sum, operands),
            Step::Multiply => self.0.add(Operation::Product, operands),
            Step::MultiplyAdd => self.0.add(Operation::Call("_fma"), operands),
            Step::Function(operation, is_real) => {
                let value = self.0.add(operation, operands);
                if is_real { self.0.add(Operation::OnlyReal, &[value]) } else { value }
            }
        }
    }
}

/// Rounds the result of each operation.
pub(super) struct Rounded {
    rounding: Rounding,
    formulas: Formulas,
}

impl Rounded {
    pub fn new(rounding: Rounding) -> Self {
        Self { rounding, formulas: Formulas::default() }
    }

    fn function(&mut self, operation: Operation, operands: &[[Float; 2]], is_real: bool) -> [Float; 2] {
        let is_nan = |index: usize| operands[index].iter().any(Float::is_nan);
        let truth = |holds: bool| [i64::from(holds), 0].map(|part| self.rounding.number(&part.into()));
        match operation {
            Operation::Call("_select") => return operands[if operands[0][0].is_zero() { 2 } else { 1 }].clone(),
            Operation::Call("_min" | "_max") if is_nan(0) || is_nan(1) => {
                return operands[usize::from(is_nan(0))].clone();
            }
            Operation::Call(name @ ("_less" | "_less_equal" | "_equal" | "_not_equal")) if is_nan(0) || is_nan(1) => {
                return truth(name == "_not_equal");
            }
            _ => {}
        }
        match self.rounding.apply(operation, &Vec::from_iter(operands), &mut self.formulas) {
            [_, im] if is_real && !im.is_zero() => [Rounding::nan(), self.rounding.number(&Number::ZERO)],
            value => value,
        }
    }
}

impl Run for Rounded {
    type Value = [Float; 2];

    fn number(&mut self, parts: &[Number; 2]) -> [Float; 2] {
        parts.each_ref().map(|part| self.rounding.number(part))
    }

    fn step(&mut self, step: Step, operands: &[[Float; 2]]) -> [Float; 2] {
        let rounding = self.rounding;
        // The imaginary part of a real number stays 0 beside an infinity.
        let scaled = |[re, im]: &[Float; 2], by: &dyn Fn(&Float) -> Float| {
            [by(re), if im.is_zero() { im.clone() } else { by(im) }]
        };
        match (step, operands) {
            (Step::Negate, [z]) => z.each_ref().map(Float::negated),
            (Step::Add, [z, w]) => [0, 1].map(|part| rounding.sum(&z[part], &w[part])),
            (Step::Subtract, [z, w]) => [0, 1].map(|part| rounding.sum(&z[part], &w[part].negated())),
            (Step::Multiply, [z, [x, im]] | [[x, im], z]) if im.is_zero() => {
                scaled(z, &|part| rounding.product(part, x))
            }
            (Step::Multiply, [[a, b], [c, d]]) => [
                rounding.sum(&rounding.product(a, c), &rounding.product(b, d).negated()),
                rounding.sum(&rounding.product(a, d), &rounding.product(b, c)),
            ],
            (Step::Divide, [z, [x, im]]) if im.is_zero() => scaled(z, &|part| rounding.quotient(part, x)),
            (Step::Divide, _) => self.function(Operation::Call(DIVIDE), operands, false),
            (Step::MultiplyAdd, [[a, _], [b, _], [c, im]]) => [rounding.sum(&a.times(b), c), im.clone()],
            (Step::Function(operation, is_real), _) => self.function(operation, operands, is_real),
            _ => [Rounding::nan(), Rounding::nan()],
        }
    }
}
