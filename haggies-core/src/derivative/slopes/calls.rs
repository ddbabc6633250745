//! Choices, kinks and powers, and functions that level off where their argument overflows.

use super::{Edges, Slopes, Vertex, edge};
use crate::derivative::algebra::Value;
use crate::derivative::facts::Sign;
use crate::derivative::graph::{Graph, Id, Op};
use crate::derivative::label::Label;
use crate::functions::DIVIDE;
use crate::number::Number;

impl Slopes<'_, '_> {
    pub(super) fn of_call(&mut self, id: Id) -> Option<Edges> {
        if let Op::Power([base, exponent]) = self.graph[id].op {
            return Some(self.of_power(id, base, exponent));
        }
        let operands = self.graph[id].op.operands().to_vec();
        match (self.graph.function(id), &operands[..]) {
            ("_select", &[condition, a, b]) => {
                let branch = |(id, holds)| (Vertex::Node(id), Label::gated(Value::ONE, (condition, holds)));
                Some([(a, true), (b, false)].map(branch).into())
            }
            ("_log", &[a]) if self.graph[a].facts.is_steep => Some(vec![(Vertex::Logarithm(a), Value::ONE.into())]),
            ("_log1p", &[a]) if self.graph[a].facts.is_steep => {
                Some(vec![(Vertex::Logarithm(self.graph.intern(Op::Add([Graph::ONE, a]))), Value::ONE.into())])
            }
            ("_atan", &[a]) => self.of_arccotangent(a).or_else(|| self.of_saturating(id, a)),
            _ if !self.guards => None,
            ("_abs", &[a]) => Some(vec![edge(a, self.sign(a))]),
            ("_min" | "_max", &[a, b]) if a != b => Some(self.of_extremum(id, a, b)),
            ("_exp" | "_expm1" | "_tanh" | "_erf" | "_erfc", &[a]) => self.of_saturating(id, a),
            _ => None,
        }
    }

    /// Whether the side of a kink at `value` = 0 on which higher derivatives are taken is the negative one. It must
    /// be the same side for every function that has a kink there.
    fn leans_down(&self, value: &Value) -> bool {
        value.coefficient.is_negative() != value.node.is_some_and(|node| self.graph[node].fingerprint.is_upper())
    }

    /// The slope of `abs`.
    fn sign(&mut self, argument: Id) -> Value {
        let graph = &*self.graph;
        let value = graph.value(graph.bare(argument));
        let comparison = if self.leans_down(&value) { "_less_equal" } else { "_less" };
        let is_negative = self.graph.call(comparison, &[argument, Graph::ZERO]);
        let one_sided = self.graph.call("_select", &[is_negative, Graph::MINUS_ONE, Graph::ONE]);
        let centred = self.graph.call("_sign", &[argument]);
        self.graph.at_kink(one_sided, centred)
    }

    fn of_extremum(&mut self, id: Id, a: Id, b: Id) -> Edges {
        let [first, second] = [a, b].map(|operand| self.graph.value(self.graph.bare(operand)));
        let excess = self.graph.add(&first, &second.negated());
        let first_wins_ties = self.leans_down(&excess) == (self.graph.function(id) == "_min");
        let (differ, half) = (self.graph.call("_not_equal", &[a, b]), Number::from(2).reciprocal());
        let half = self.graph.number(half.unwrap_or(Number::ONE));
        let centred = self.graph.call("_select", &[differ, Graph::ONE, half]);
        let side = |(operand, wins_ties)| {
            let weight = self.graph.at_kink(if wins_ties { Graph::ONE } else { differ }, centred);
            (Vertex::Node(operand), Label::gated(weight, (self.graph.call("_equal", &[id, operand]), true)))
        };
        [(a, first_wins_ties), (b, !first_wins_ties)].map(side).into()
    }

    fn of_power(&mut self, id: Id, base: Id, exponent: Id) -> Edges {
        let (graph, guards) = (&mut *self.graph, self.guards);
        let factor = graph.value(exponent);
        let lower = graph.add(&factor, &Value::ONE.negated());
        let by_base: Label = if lower.as_number().is_some_and(Number::is_negative) {
            // At 0 such a power has no slope, and elsewhere the quotient has the range of the slope: no second `pow`.
            let reciprocal = graph.reciprocal(base);
            let slope = graph.multiply(&id.into(), &reciprocal);
            let is_norm = guards && !factor.coefficient.is_negative();
            let slope = if is_norm { graph.zero_at_minimum(&slope, base) } else { slope };
            graph.multiply(&factor, &slope).into()
        } else {
            let lower = graph.node(&lower);
            let power = graph.simplified(Op::Power([base, lower]));
            let slope = graph.multiply(&factor, &graph.value(power));
            // At the base 0, the power 0 is constant although the power -1 is infinite.
            let may_be_flat = guards && factor.node.is_some() && graph[base].facts.sign != Sign::Positive;
            let condition = may_be_flat.then(|| graph.not_zero(exponent));
            graph.masked(&slope, condition.as_slice()).into()
        };
        let mut edges = vec![(Vertex::Node(base), by_base)];
        if self.is_active(exponent) {
            let slope = self.slope(id, 1).value;
            let may_vanish = guards && self.graph[base].facts.sign != Sign::Positive;
            let condition = may_vanish.then(|| self.graph.not_zero(base));
            edges.push(edge(exponent, self.graph.masked(&slope, condition.as_slice())));
        }
        edges
    }

    /// `atan(c/x)`, which has a slope at 0.
    fn of_arccotangent(&mut self, argument: Id) -> Option<Edges> {
        let graph = &mut *self.graph;
        let Value { coefficient, node } = graph.value(graph.bare(argument));
        let (number, divisor) = match graph[node?].op {
            Op::Raise(divisor, -1) => (coefficient, divisor),
            Op::Call(_, ref pair) if graph.function(node?) == DIVIDE => {
                (&coefficient * graph.as_number(pair[0])?, pair[1])
            }
            _ => return None,
        };
        let square = graph.raise(&divisor.into(), 2);
        let sum = graph.add(&Value::number(&number * &number), &square);
        Some(vec![edge(divisor, graph.raise(&sum, -1).scaled(&-&number))])
    }

    /// A function whose slope falls to 0 faster than that of its argument can grow: `exp(-exp(x))`, `exp(-1/x^2)`.
    fn of_saturating(&mut self, id: Id, argument: Id) -> Option<Edges> {
        let is_arctangent = self.graph.function(id) == "_atan";
        let factors = self.graph.factors(argument, |_| true);
        let is_pole = |&(factor, exponent): &(Id, i16)| exponent < 0 && exponent % 2 == 0 && self.is_active(factor);
        let has_pole = !is_arctangent && factors.iter().any(is_pole);
        if !self.guards || !self.graph[argument].facts.is_steep && !has_pole {
            return None;
        }
        let slope = self.slope(id, 0).value;
        let condition = self.graph.not_zero(slope.node?);
        Some(vec![(Vertex::Node(argument), Label::gated(slope, condition))])
    }
}
