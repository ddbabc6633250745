//! Spells comparisons and choices with the language's own operators.

use super::expression::Expression;
use super::shape::Shape;
use crate::circuit::{NodeId, Op};
use crate::config::Dialect;
use crate::error::Error;
use crate::names::Names;
use crate::number::Number;
use crate::program::Guard;

/// A call of one of the built-in functions for conditions.
#[derive(Clone, Copy)]
pub(crate) enum Condition {
    /// The operator as C has it, and the one for swapped operands.
    Comparison([&'static str; 2], [NodeId; 2]),
    /// The condition, the value if it is not 0, and the other value.
    Choice([NodeId; 3]),
}

impl Condition {
    pub fn of(op: &Op, names: &Names) -> Option<Self> {
        let Op::Call { name, arguments, .. } = op else { return None };
        let operators = match names.text(*name) {
            "_select" => return Some(Self::Choice((**arguments).try_into().ok()?)),
            "_less" => ["<", ">"],
            "_less_equal" => ["<=", ">="],
            "_equal" => ["=="; 2],
            "_not_equal" => ["!="; 2],
            _ => return None,
        };
        Some(Self::Comparison(operators, (**arguments).try_into().ok()?))
    }
}

impl<'a> Expression<'a, '_> {
    /// The condition that `id` is, unless the configuration has a pattern for it.
    pub fn condition(&self, id: NodeId) -> Option<Condition> {
        let (printer, nodes) = (self.printer, &self.program.nodes);
        let node = &nodes[id.index()];
        Condition::of(&node.op, printer.names).filter(|_| printer.is_tidy && printer.patterns.of(nodes, node).is_none())
    }

    /// Appends a condition as a number.
    pub fn value_of(&mut self, condition: Condition, id: NodeId) -> Result<Shape, Error> {
        let Condition::Choice([test, chosen, other]) = condition else { return self.truth_value(id) };
        match self.dialect() {
            Dialect::Rust => {
                self.put("if ").test(test)?;
                self.put(" { ").node(chosen)?;
                let is_chain = matches!(self.condition(other), Some(Condition::Choice(_)));
                self.put(if is_chain { " } else " } else { " } else { " }).node(other)?;
                self.put(if is_chain { "" } else { " }" });
                Ok(Shape::Open)
            }
            Dialect::C => {
                self.test(test)?;
                self.put(" ? ").operand(chosen)?;
                self.put(" : ").node(other)?;
                Ok(Shape::Open)
            }
            Dialect::Python => {
                let is_lazy = self.has_call(chosen) || self.has_call(other);
                let (function, separator) = if is_lazy { ("_choose(", ", lambda: ") } else { ("_select(", ", ") };
                self.put(function).test(test)?;
                self.put(separator).node(chosen)?;
                self.put(separator).node(other)?;
                self.put(")");
                Ok(Shape::Closed)
            }
            _ => {
                self.put("merge(").node(chosen)?;
                self.put(", ").node(other)?;
                self.put(", ").test(test)?;
                self.put(")");
                Ok(Shape::Closed)
            }
        }
    }

    /// Appends the 0 or 1 that a comparison is worth.
    fn truth_value(&mut self, id: NodeId) -> Result<Shape, Error> {
        let ty = &self.printer.config.types[self.program.nodes[id.index()].ty.index()].representation;
        let (before, shape) = match self.dialect() {
            Dialect::Rust => (format!("{ty}::from("), Shape::Closed),
            Dialect::C => (format!("({ty})("), Shape::Power),
            Dialect::Python => ("1.0 * (".into(), Shape::Product),
            _ => ("merge(1.0_rk, 0.0_rk, ".into(), Shape::Closed),
        };
        self.put(&before).test(id)?;
        self.put(")");
        Ok(shape)
    }

    pub fn guard(&mut self, Guard { condition, holds }: Guard) -> Result<Shape, Error> {
        if holds {
            self.test(condition)?
        } else {
            self.against_zero(condition, "==")?
        }
        Ok(Shape::Open)
    }

    /// For an array of points the test is not `False`, so the value is computed.
    pub fn guarded(&mut self, value: NodeId, guard: Option<Guard>) -> Result<Shape, Error> {
        let Some(guard) = guard else { return self.node(value) };
        self.put("(0.0 if (").guard(guard)?;
        self.put(") is False else ").node(value)?;
        self.put(")");
        Ok(Shape::Closed)
    }

    /// Appends what is true if `id` is not 0.
    fn test(&mut self, id: NodeId) -> Result<(), Error> {
        if let Some((operator, [left, right])) = self.connective(id) {
            self.clause(left, operator)?;
            self.put(operator).clause(right, "")?;
            return Ok(());
        }
        let Some(Condition::Comparison([operator, mirrored], [left, right])) = self.condition(id) else {
            let is_leaf = matches!(self.program.nodes[id.index()].op, Op::Temporary(_) | Op::Slot(_));
            let needs_no_test = is_leaf && self.dialect() == Dialect::C;
            return if needs_no_test { self.operand(id) } else { self.against_zero(id, "!=") };
        };
        let (left, operator, right) =
            if self.constant(left).is_some() { (right, mirrored, left) } else { (left, operator, right) };
        self.operand(left)?;
        self.compare(operator).operand(right)
    }

    /// The logical operator and its operands, if `id` joins two tests. NumPy's arrays have no such operators.
    fn connective(&self, id: NodeId) -> Option<(&'static str, [NodeId; 2])> {
        let [and, or] = match self.dialect() {
            Dialect::Python => return None,
            Dialect::Fortran90 => [" .and. ", " .or. "],
            _ => [" && ", " || "],
        };
        let is_comparison = |&id: &NodeId| matches!(self.condition(id), Some(Condition::Comparison(..)));
        match (self.condition(id), &self.program.nodes[id.index()].op) {
            (Some(Condition::Choice([a, b, c])), _) if self.constant(c).is_some_and(Number::is_zero) => {
                Some((and, [a, b]))
            }
            (Some(Condition::Choice([a, b, c])), _) if self.constant(b).is_some_and(Number::is_one) => {
                Some((or, [a, c]))
            }
            (_, Op::Multiply(_, pair)) if pair.iter().all(is_comparison) => Some((and, *pair)),
            (_, Op::Add(pair)) if pair.iter().all(is_comparison) => Some((or, *pair)),
            _ => None,
        }
    }

    /// A test beside a logical operator. It needs no parentheses if it joins tests by `own`.
    fn clause(&mut self, id: NodeId, own: &str) -> Result<(), Error> {
        let encloses = self.connective(id).is_some_and(|(operator, _)| operator != own);
        self.put(if encloses { "(" } else { "" }).test(id)?;
        self.put(if encloses { ")" } else { "" });
        Ok(())
    }

    fn against_zero(&mut self, id: NodeId, operator: &str) -> Result<(), Error> {
        self.operand(id)?;
        let zero = if self.dialect() == Dialect::Rust { "0.0" } else { "0" };
        self.compare(operator).put(zero);
        Ok(())
    }

    fn compare(&mut self, operator: &str) -> &mut Self {
        let operator = if operator == "!=" && self.dialect().is_fortran() { "/=" } else { operator };
        self.put(" ").put(operator).put(" ")
    }

    /// Appends a value that binds more tightly than a comparison.
    fn operand(&mut self, id: NodeId) -> Result<(), Error> {
        let start = self.text.len();
        if self.node(id)? == Shape::Open {
            self.text.insert(start, b'(');
            self.text.push(b')');
        }
        Ok(())
    }

    fn has_call(&self, id: NodeId) -> bool {
        let op = &self.program.nodes[id.index()].op;
        op.is_call() || op.operands().iter().any(|&operand| self.has_call(operand))
    }

    fn constant(&self, id: NodeId) -> Option<&'a Number> {
        if let Op::Coerce(operand) = self.program.nodes[id.index()].op { self.number(operand) } else { None }
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.text.extend_from_slice(text.as_bytes());
        self
    }
}
