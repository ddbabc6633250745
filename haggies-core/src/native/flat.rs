//! A flat program: operations on real numbers of one precision, each of which defines one value.

use crate::error::Diagnostic;
use crate::id::id;
use crate::options::Scalar;

id!(
    /// A step of a [`Flat`], and the value that it gives.
    Value
);

/// The operands of a call must fit in the registers that carry arguments.
pub(super) const MAX_ARGUMENTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Width {
    Single,
    Double,
}

impl Width {
    pub fn of(scalar: Scalar) -> Result<Self, Diagnostic> {
        match scalar {
            Scalar::F32 | Scalar::Complex32 => Ok(Self::Single),
            Scalar::F64 | Scalar::Complex64 => Ok(Self::Double),
            _ => Err(Diagnostic::new("machine code is only made for single and double precision")
                .note("choose another `scalar`, or generate code without `native`")),
        }
    }

    pub fn bytes(self) -> usize {
        self.pick(4, 8)
    }

    pub fn pick<T>(self, single: T, double: T) -> T {
        if self == Self::Single { single } else { double }
    }

    /// The bits of `number`, rounded.
    pub fn bits(self, number: f64) -> u64 {
        self.pick((number as f32).to_bits().into(), number.to_bits())
    }

    pub fn number(self, bits: u64) -> f64 {
        self.pick(f32::from_bits(bits as u32).into(), f64::from_bits(bits))
    }

    pub fn sign(self) -> u64 {
        self.pick(1 << 31, 1 << 63)
    }

    /// The bits below the exponent.
    pub fn mantissa(self) -> u8 {
        self.pick(23, 52)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Comparison {
    Less,
    LessEqual,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    /// With these bits.
    Constant(u64),
    Input(u32),
    Prepared(u32),
    /// Sets the result with this index to its operand.
    Output(u32),
    Add,
    Subtract,
    Multiply,
    Divide,
    SquareRoot,
    Floor,
    Ceiling,
    /// The product of two operands plus the third, rounded once.
    Fused {
        negates_product: bool,
        negates_term: bool,
    },
    /// The third operand if the first two compare so, and else the fourth.
    Choose(Comparison),
    And,
    Or,
    Xor,
    /// These four take the bits for unsigned integers.
    AddBits,
    SubtractBits,
    ShiftLeft(u8),
    ShiftRight(u8),
    /// An entry of the table of functions. A guard is one more operand, 1 or 0; where it is 0, so are the results.
    Call {
        function: u16,
        is_guarded: bool,
    },
    /// The second result of its operand, a call.
    Second,
    /// The first operand where the second, a magnitude, is below `limit`. In the rare other lanes, NaN included, it is
    /// the function of the remaining operands.
    Mend {
        function: u16,
        limit: u32,
    },
}

impl Operation {
    /// Whether its value is in memory from the start.
    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Constant(_) | Self::Input(_) | Self::Prepared(_))
    }

    /// Whether its first two operands may change places.
    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Add | Self::Multiply | Self::Fused { .. } | Self::And | Self::Or | Self::Xor | Self::AddBits
        )
    }
}

/// Operands precede their users.
#[derive(Clone, Debug)]
pub(crate) struct Flat {
    pub width: Width,
    /// How many reals it may read as inputs and as prepared values, and how many it sets.
    pub inputs: usize,
    pub prepared: usize,
    pub outputs: usize,
    /// Each with the end of its operands.
    steps: Vec<(Operation, u32)>,
    operands: Vec<Value>,
}

impl Flat {
    pub(super) fn new(width: Width, [inputs, prepared, outputs]: [usize; 3]) -> Self {
        Self { width, inputs, prepared, outputs, steps: Vec::new(), operands: Vec::new() }
    }

    /// One with the same inputs and outputs, and no steps yet.
    pub(super) fn emptied(&self) -> Self {
        Self::new(self.width, [self.inputs, self.prepared, self.outputs])
    }

    pub(super) fn push(&mut self, operation: Operation, operands: &[Value]) -> Value {
        self.operands.extend_from_slice(operands);
        self.steps.push((operation, self.operands.len() as u32));
        Value(self.steps.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn values(&self) -> impl DoubleEndedIterator<Item = Value> + use<> {
        (0..self.len() as u32).map(Value)
    }

    pub(super) fn operation(&self, value: Value) -> Operation {
        self.steps[value.index()].0
    }

    pub(super) fn operands(&self, value: Value) -> &[Value] {
        let start = if value.0 == 0 { 0 } else { self.steps[value.index() - 1].1 };
        &self.operands[start as usize..self.steps[value.index()].1 as usize]
    }

    pub(super) fn any(&self, test: impl Fn(Operation) -> bool) -> bool {
        self.steps.iter().any(|step| test(step.0))
    }

    /// Whether an output depends on each value.
    pub(super) fn needed(&self) -> Vec<bool> {
        let mut needed = vec![false; self.len()];
        for value in self.values().rev() {
            needed[value.index()] |= matches!(self.operation(value), Operation::Output(_));
            if needed[value.index()] {
                self.operands(value).iter().for_each(|operand| needed[operand.index()] = true);
            }
        }
        needed
    }

    /// The steps of `order`, which holds the operands of each before it.
    pub(super) fn arranged(&self, order: impl IntoIterator<Item = Value>) -> Self {
        let (mut arranged, mut moved, mut operands) = (self.emptied(), vec![Value(u32::MAX); self.len()], Vec::new());
        for value in order {
            operands.clear();
            operands.extend(self.operands(value).iter().map(|operand| moved[operand.index()]));
            moved[value.index()] = arranged.push(self.operation(value), &operands);
        }
        arranged
    }

    pub(super) fn without_unused(&self) -> Self {
        let needed = self.needed();
        self.arranged(self.values().filter(|value| needed[value.index()]))
    }
}

/// A function that a flat program calls. It takes reals, two for a complex argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Callee {
    /// A built-in name such as `_sin`, `_pow`, `_divide` for a complex divisor, or `_sin_cos` for both at once; or else
    /// the name of a user's function.
    pub name: String,
    /// Whether each argument is complex.
    pub arguments: Vec<bool>,
    /// Whether it gives two reals.
    pub has_two_results: bool,
    /// Whether it has its built-in meaning, which a configuration can change.
    pub is_usual: bool,
}

impl Callee {
    /// The reals that it takes.
    pub fn reals(&self) -> usize {
        self.arguments.iter().map(|&is_complex| 1 + usize::from(is_complex)).sum()
    }

    /// Whether it is the usual function `name` of so many real arguments.
    pub(crate) fn is_real(&self, name: &str, count: usize) -> bool {
        self.name == name && self.is_usual && (self.arguments.len(), self.reals()) == (count, count)
    }
}
