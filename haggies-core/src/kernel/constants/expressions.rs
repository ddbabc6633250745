//! One right side as a graph in which equal parts are one, and constant parts know their formulas.

use std::ops::{Index, RangeInclusive};
use std::rc::Rc;

use dashu_base::{BitTest, UnsignedAbs};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::functions::FUNCTIONS;
use crate::id::id;
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::options::Options;
use crate::precise::{Fault, FormulaId, Formulas, MAX_ORDER, Operation, Precision, Value, built_in};

use crate::functions::{DIVIDE, KEEP};
use crate::read::{Node, Statement, Tree};

/// The orders of the polylogarithms that generated code can compute.
const POLYLOG_ORDERS: RangeInclusive<i64> = 1..=20;

id!(
    /// An entry of [`Expressions`].
    Id
);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Literal(Number),
    Name(NameId),
    Call(NameId),
    Sum,
    Product,
    Negate,
    Raise(i16),
    Power,
    Dot,
}

#[derive(Clone, Copy)]
pub(super) struct Constant {
    pub formula: FormulaId,
    /// Whether it needs more than the arithmetic of fractions.
    pub is_irrational: bool,
    /// Whether it has the complex type, whatever its value.
    pub is_complex: bool,
    /// Whether generated code could not compute it.
    pub is_awkward: bool,
    /// Roughly its binary exponent.
    pub magnitude: i64,
}

pub(super) struct Expression {
    pub head: Head,
    pub operands: Rc<[Id]>,
    /// Its place in the file.
    pub offset: u32,
    pub constant: Option<Constant>,
    /// Whether an irrational constant is in the coefficient of one of its terms.
    pub is_tinged: bool,
    /// Roughly the binary exponent of its constant factors.
    pub magnitude: i64,
    /// Its leaves, where a constant or a call is one.
    pub size: usize,
}

pub(super) struct Expressions<'a> {
    pub names: &'a mut Names,
    pub keep: NameId,
    /// Whether every irrational constant is folded, rather than only the awkward ones.
    pub folds_all: bool,
    /// The magnitudes of the scalar's normal numbers.
    pub range: RangeInclusive<i64>,
    /// Places and messages.
    pub faults: Vec<(u32, String)>,
    /// The sums whose coefficients are new.
    pub collected_sums: FxHashSet<Id>,
    /// The place of what is being made.
    offset: u32,
    bits: usize,
    formulas: Formulas,
    assigned: FxHashMap<NameId, Constant>,
    list: Vec<Expression>,
    ids: FxHashMap<(Head, Rc<[Id]>), Id>,
}

impl Index<Id> for Expressions<'_> {
    type Output = Expression;

    fn index(&self, id: Id) -> &Expression {
        &self.list[id.index()]
    }
}

impl<'a> Expressions<'a> {
    pub fn new(names: &'a mut Names, options: &Options, bits: usize) -> Self {
        Self {
            keep: names.intern(KEEP),
            names,
            folds_all: options.level > 0,
            range: Precision::of(options.scalar).normal_range(),
            faults: Vec::new(),
            collected_sums: FxHashSet::default(),
            offset: 0,
            bits,
            formulas: Formulas::default(),
            assigned: FxHashMap::default(),
            list: Vec::new(),
            ids: FxHashMap::default(),
        }
    }

    /// Forgets the last right side.
    pub fn read(&mut self, tree: &Tree, statement: &Statement) -> Id {
        self.list.clear();
        self.collected_sums.clear();
        self.ids = FxHashMap::default();
        let mut stack = Vec::new();
        for index in statement.nodes.clone() {
            let node = tree.nodes[index];
            let first = stack.len() - node.stack_effect().0;
            let head = match node {
                Node::Integer(integer) => Head::Literal(i64::from(integer).into()),
                Node::Number(id) => Head::Literal(tree.number(id).clone()),
                Node::Name(name) => Head::Name(name),
                Node::Call { name, .. } => Head::Call(name),
                Node::Sum(_) => Head::Sum,
                Node::Product(_) => Head::Product,
                Node::Negate => Head::Negate,
                Node::Raise(power) => Head::Raise(power),
                Node::Power => Head::Power,
                Node::Dot => Head::Dot,
                Node::Swap => {
                    stack.swap(first, first + 1);
                    continue;
                }
            };
            self.offset = tree.span(statement.span.file, index).start;
            let operands = stack.split_off(first);
            stack.push(self.simplified(head, operands));
        }
        stack[0]
    }

    pub fn assign(&mut self, name: NameId, constant: Option<Constant>) {
        match constant {
            Some(constant) => self.assigned.insert(name, constant),
            None => self.assigned.remove(&name),
        };
    }

    pub fn value(&mut self, constant: Constant) -> Result<Value, Fault> {
        self.formulas.value(constant.formula, self.bits)
    }

    pub fn is_irrational(&self, id: Id) -> bool {
        self[id].constant.is_some_and(|constant| constant.is_irrational)
    }

    fn real_value(&mut self, id: Id) -> Option<Number> {
        let [re, _] = self.value(self[id].constant?).ok().filter(Value::is_real)?.parts()?;
        Some(re)
    }

    fn simplified(&mut self, head: Head, operands: Vec<Id>) -> Id {
        let is_constant = operands.iter().all(|&operand| self[operand].constant.is_some());
        match head {
            Head::Raise(0) if is_constant => self.literal(Number::ONE),
            _ if !self.folds_all => self.make(head, &operands),
            Head::Sum if !is_constant => self.collected(operands),
            Head::Product if !is_constant => self.merged(operands),
            Head::Raise(power) if !is_constant => self.raised(operands[0], power),
            Head::Call(name) if self.names.text(name) == "_select" && operands.len() == 3 => {
                match self.real_value(operands[0]) {
                    Some(condition) => operands[if condition.is_zero() { 2 } else { 1 }],
                    None => self.make(head, &operands),
                }
            }
            _ => self.make(head, &operands),
        }
    }

    pub fn literal(&mut self, number: Number) -> Id {
        self.make(Head::Literal(number), &[])
    }

    /// A sum or product of any number of operands but 0.
    pub fn combined(&mut self, head: Head, operands: &[Id]) -> Id {
        if let [only] = *operands { only } else { self.make(head, operands) }
    }

    pub fn make(&mut self, head: Head, operands: &[Id]) -> Id {
        let key = (head, Rc::from(operands));
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let id = match self.constant(&key.0, operands) {
            Some(constant) if self.needs_value(&key.0, constant) => self.evaluated(&key, constant),
            constant => self.push(&key, constant),
        };
        self.ids.insert(key, id);
        id
    }

    fn push(&mut self, (head, operands): &(Head, Rc<[Id]>), constant: Option<Constant>) -> Id {
        if let (None, Head::Call(name), [order, _]) = (constant, head, &operands[..]) {
            self.check_order(*name, *order);
        }
        let is_linear = matches!(head, Head::Sum | Head::Product | Head::Negate | Head::Raise(-1));
        let all = || operands.iter().map(|&operand| &self[operand]);
        let (is_tinged, magnitude, size) = match constant {
            Some(constant) => (constant.is_irrational, constant.magnitude, 1),
            None if is_linear => {
                let size = all().fold(0, |size: usize, operand| size.saturating_add(operand.size));
                let magnitude = if *head == Head::Sum { 0 } else { self.magnitude(head, operands) };
                (all().any(|operand| operand.is_tinged), magnitude, size)
            }
            None => (false, 0, 1),
        };
        let (head, operands) = (head.clone(), operands.clone());
        self.list.push(Expression { head, operands, offset: self.offset, constant, is_tinged, magnitude, size });
        Id(self.list.len() as u32 - 1)
    }

    fn check_order(&mut self, name: NameId, order: Id) {
        let (function, orders) = match self.names.text(name) {
            "_polylog" => ("a polylogarithm", POLYLOG_ORDERS),
            "_polygamma" => ("a polygamma function", 0..=MAX_ORDER),
            _ => return,
        };
        let order = self.real_value(order).and_then(|order| order.small());
        if !matches!(order, Some((order, 1)) if orders.contains(&order)) {
            let message =
                format!("the order of {function} must be an integer from {} to {}", orders.start(), orders.end());
            self.faults.push((self.offset, message));
        }
    }

    pub fn magnitude(&self, head: &Head, operands: &[Id]) -> i64 {
        let magnitudes = operands.iter().map(|&operand| self[operand].magnitude);
        match head {
            Head::Literal(number) => {
                let (numerator, denominator) = number.to_big().into_parts();
                numerator.unsigned_abs().bit_len() as i64 - denominator.bit_len() as i64
            }
            Head::Sum => magnitudes.max().unwrap_or(0),
            Head::Raise(power) => magnitudes.sum::<i64>().saturating_mul((*power).into()),
            _ => magnitudes.fold(0, i64::saturating_add),
        }
    }

    /// What is known of a constant before it is evaluated.
    fn constant(&mut self, head: &Head, operands: &[Id]) -> Option<Constant> {
        let all: Vec<Constant> = operands.iter().map(|&operand| self[operand].constant).collect::<Option<_>>()?;
        let mut formulas = Vec::from_iter(all.iter().map(|constant| constant.formula));
        let mut is_irrational = all.iter().any(|constant| constant.is_irrational);
        let mut is_complex = all.iter().any(|constant| constant.is_complex);
        let mut is_awkward = all.iter().any(|constant| constant.is_awkward);
        let mut magnitude = self.magnitude(head, operands);
        let operation = match head {
            Head::Literal(number) => Operation::Number(number.clone()),
            Head::Name(name) => return self.assigned.get(name).copied(),
            Head::Sum => Operation::Sum,
            Head::Product => Operation::Product,
            Head::Negate => Operation::Negate,
            Head::Raise(power) => Operation::Raise(*power),
            Head::Dot => return None,
            Head::Power => {
                is_irrational |= !self.real_value(operands[1]).is_some_and(|exponent| exponent.is_integer());
                Operation::Power
            }
            Head::Call(name) => match (self.names.text(*name), &all[..]) {
                (KEEP, &[constant]) => return Some(constant),
                (DIVIDE, [above, below]) => {
                    formulas[1] = self.formulas.add(Operation::Raise(-1), &[below.formula]);
                    magnitude = above.magnitude.saturating_sub(below.magnitude);
                    Operation::Product
                }
                (text, _) => {
                    let name = built_in(text, all.len())?;
                    is_complex = has_complex_result(name, &all)?;
                    is_awkward |= matches!(name, "_zeta" | "_polylog" | "_polygamma");
                    // Fortran refuses the angle of the origin.
                    is_awkward |= matches!(name, "_atan2" | "_arg");
                    is_irrational = true;
                    Operation::Call(name)
                }
            },
        };
        Some(Constant {
            formula: self.formulas.add(operation, &formulas),
            is_irrational,
            is_complex,
            is_awkward,
            magnitude,
        })
    }

    /// Whether its value may change its type or be a pole, or decides whether it is folded.
    fn needs_value(&self, head: &Head, constant: Constant) -> bool {
        constant.is_irrational && (!self.folds_all || matches!(head, Head::Call(_) | Head::Power | Head::Raise(..0)))
    }

    fn evaluated(&mut self, key: &(Head, Rc<[Id]>), mut constant: Constant) -> Id {
        let value = match self.value(constant) {
            Ok(value) => value,
            Err(Fault::Unsure) => return self.push(key, None),
            Err(fault) => return self.without_value(fault, constant.is_complex),
        };
        constant.magnitude = value.magnitude().unwrap_or(0);
        constant.is_awkward |= !self.range.contains(&constant.magnitude) || !(constant.is_complex || value.is_real());
        constant.is_complex |= !value.is_real();
        if let Some([number, _]) = value.parts().filter(|_| self.folds_all && !constant.is_complex)
            && let Some(fraction) = self.as_fraction(key, number)
            && self.are_equal(constant, fraction)
        {
            return fraction;
        }
        self.push(key, Some(constant))
    }

    fn are_equal(&mut self, constant: Constant, fraction: Id) -> bool {
        let Some(fraction) = self[fraction].constant else { return false };
        let negated = self.formulas.add(Operation::Negate, &[fraction.formula]);
        let difference = self.formulas.add(Operation::Sum, &[constant.formula, negated]);
        self.formulas.value(difference, 1).is_ok_and(|value| value.magnitude().is_none())
    }

    /// Something exact with the rounded value `number`, as `gamma(5)` and `abs(-1/3)` have.
    fn as_fraction(&mut self, (head, operands): &(Head, Rc<[Id]>), number: Number) -> Option<Id> {
        if number.small().is_some() {
            return Some(self.literal(number));
        } else if !matches!(head, Head::Call(name) if matches!(self.names.text(*name), "_abs" | "_min" | "_max")) {
            return None;
        }
        operands.iter().find_map(|&operand| {
            match self.real_value(operand).filter(|_| !self.is_irrational(operand))? {
                value if value == number => Some(operand),
                value => (-&value == number).then(|| self.make(Head::Negate, &[operand])),
            }
        })
    }

    /// Infinity or NaN, which is no constant from here on, so that the arithmetic of the target deals with it.
    fn without_value(&mut self, fault: Fault, is_complex: bool) -> Id {
        let name = self.names.intern(if fault == Fault::Undefined { "_nan" } else { "_inf" });
        let mut id = self.push(&(Head::Call(name), Rc::from([])), None);
        if fault == (Fault::Infinite { is_negative: true }) {
            id = self.make(Head::Negate, &[id]);
        }
        let complex = self.names.intern("_complex");
        if is_complex { self.make(Head::Call(complex), &[id]) } else { id }
    }
}

/// `None` if an argument has a type that the function does not take, which the check of types will report.
fn has_complex_result(name: &str, arguments: &[Constant]) -> Option<bool> {
    let Some(first) = arguments.iter().position(|argument| argument.is_complex).filter(|_| name != "_complex") else {
        return Some(matches!(name, "_i" | "_complex"));
    };
    let signature = FUNCTIONS.iter().find(|function| function.name == name)?.of_complex?;
    (first >= signature.real_arguments).then_some(signature.has_complex_result)
}
