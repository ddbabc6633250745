//! Quotients. The square of a large divisor overflows long before the derivative does, so the change of the divisor
//! is divided by it before anything else.

use super::{Edges, Slopes, Vertex, edge};
use crate::derivative::algebra::Value;
use crate::derivative::graph::{Graph, Id, Op};
use crate::functions::{DIVIDE, KEEP};

/// How many nodes of a divisor are looked into.
const MAX_STEPS: usize = 64;
/// A polynomial in more values than this is differentiated as a whole, since each would cost a product.
const MAX_VALUES: usize = 1;
/// In single precision, the squares of ordinary distances in three dimensions leave the range.
const MAX_VALUES_SINGLE: usize = 3;

impl Slopes<'_, '_> {
    pub(super) fn of_quotient(&mut self, id: Id) -> Option<Edges> {
        let graph = &*self.graph;
        let divisor = |id: Id| if let Op::Raise(divisor, -1) = graph[id].op { Some(divisor) } else { None };
        let (dividend, divisor) = match graph[id].op {
            Op::Raise(base, exponent @ ..0) => {
                let slope = Value::from(id).scaled(&i64::from(exponent).into());
                return self.needs_care(base).then(|| vec![(Vertex::Logarithm(base), slope.into())]);
            }
            Op::Multiply([a, b]) => divisor(b).map(|below| (a, below)).or(divisor(a).map(|below| (b, below)))?,
            _ if graph.function(id) == DIVIDE => (graph.operand(id, 0), graph.operand(id, 1)),
            _ => return None,
        };
        if !graph.is_built_in(graph[id].ty) || !graph.is_built_in(graph[divisor].ty) || !self.is_active(divisor) {
            return None;
        }
        self.with_common_term(id, dividend, divisor).or_else(|| {
            let mut edges = self.change_over(&self.graph.value(dividend), divisor);
            edges.push((Vertex::Logarithm(divisor), self.graph.value(id).negated().into()));
            Some(edges)
        })
    }

    /// `(c*t + a)/(k*t + b)`, whose two slopes by `t` would cancel where `t` is large.
    fn with_common_term(&mut self, id: Id, dividend: Id, divisor: Id) -> Option<Edges> {
        for [below, rest_below] in self.graph.terms(divisor).into_iter().filter(|[_, rest]| !rest.is_zero()) {
            let Some(term) = below.node.filter(|&term| self.is_active(term)) else { continue };
            if let Some([above, rest_above]) =
                self.graph.terms(dividend).into_iter().find(|it| it[0].node == below.node)
            {
                let excess = [rest_below.scaled(&above.coefficient), rest_above.scaled(&-&below.coefficient)];
                let excess = self.graph.add(&excess[0], &excess[1]);
                let factors = [self.ratio(&excess, divisor), Value::ONE, self.graph.value(id).negated()];
                let parts = [term.into(), rest_above, rest_below].into_iter().zip(factors).map(|(part, factor)| {
                    let edges = self.relative_change(&part, divisor);
                    self.scaled(edges, &factor)
                });
                return Some(parts.flatten().collect());
            }
            if let Op::Multiply(pair) = self.graph[self.graph.bare(dividend)].op
                && let Some(index) = pair.iter().position(|&factor| self.graph.bare(factor) == term)
            {
                let reciprocal = self.graph.intern(Op::Raise(divisor, -1));
                let (share, other) = (self.graph.intern(Op::Multiply([term, reciprocal])), pair[1 - index]);
                return Some(vec![edge(share, self.graph.value(other)), edge(other, share.into())]);
            }
        }
        None
    }

    /// Whether the change of `divisor` may be as far out of range as its square.
    pub(super) fn needs_care(&mut self, divisor: Id) -> bool {
        self.graph.is_built_in(self.graph[divisor].ty)
            && (self.graph[divisor].facts.is_steep || self.is_short_polynomial(divisor))
    }

    /// Whether the node is a sum of higher degree in a few values, or the root of one.
    fn is_short_polynomial(&mut self, id: Id) -> bool {
        let (mut pending, mut values, mut is_sum, mut is_linear) = (vec![id], Vec::new(), false, true);
        for _ in 0..MAX_STEPS {
            let Some(next) = pending.pop() else { return is_sum && !is_linear };
            let (base, exponent) = self.graph.as_power(next);
            if !self.is_active(next) {
                continue;
            } else if exponent > 1 || !self.is_arithmetic(next, id) {
                is_linear &= exponent <= 1;
                values.extend(Some(if exponent > 1 { base } else { next }).filter(|value| !values.contains(value)));
            } else {
                is_sum |= matches!(self.graph[next].op, Op::Add(_));
                if let Op::Multiply([a, b]) = self.graph[next].op {
                    is_linear &= !self.is_active(a) || !self.is_active(b);
                }
                pending.extend(self.graph[next].op.operands());
            }
            if values.len() > if self.is_single { MAX_VALUES_SINGLE } else { MAX_VALUES } {
                return false;
            }
        }
        false
    }

    /// Whether a part of `divisor` is a sum or a product. Only the divisor itself may be a root, as it cannot vanish.
    fn is_arithmetic(&self, id: Id, divisor: Id) -> bool {
        match self.graph[id].op {
            _ if self.graph[id].facts.root.is_some() => id == divisor && self.graph.function(id) == "_sqrt",
            Op::Add(_) | Op::Negate(_) => true,
            Op::Multiply(pair) => {
                pair.iter().all(|&factor| self.graph.as_power(factor).1 > 0 || self.graph.as_number(factor).is_some())
            }
            _ => self.graph.function(id) == KEEP,
        }
    }

    /// The change of `dividend`, over `divisor`.
    fn change_over(&mut self, dividend: &Value, divisor: Id) -> Edges {
        match dividend.node {
            Some(_) if self.graph[divisor].facts.is_steep => self.relative_change(dividend, divisor),
            Some(node) => vec![edge(node, self.graph.reciprocal(divisor).scaled(&dividend.coefficient))],
            None => Vec::new(),
        }
    }

    /// The change of `part`, over `divisor`, by the operands from which it grows.
    pub(super) fn relative_change(&mut self, part: &Value, divisor: Id) -> Edges {
        let (is_steep, needs_care) = (self.graph[divisor].facts.is_steep, self.needs_care(divisor));
        let start =
            part.node.map(|node| (node, Value::number(part.coefficient.clone()), needs_care || node == divisor));
        let (mut ends, mut pending, mut steps) = (Vec::<(Id, Value)>::new(), Vec::from_iter(start), 0);
        while let Some((id, factor, may_open)) = pending.pop() {
            steps += 1;
            let (base, exponent) = self.graph.as_power(id);
            if !self.is_active(id) {
                continue;
            } else if may_open && !is_steep && exponent > 1 && self.graph[base].facts.root.is_none() {
                let slope = self.graph.raise(&base.into(), exponent - 1).scaled(&i64::from(exponent).into());
                pending.push((base, self.graph.multiply(&factor, &slope), false));
                continue;
            }
            let grows =
                if is_steep { self.graph[id].facts.is_steep } else { needs_care && self.is_arithmetic(id, divisor) };
            // The slopes of a power need guards of their own.
            let inner = match self.graph[id].op {
                _ if !may_open || !grows || steps > MAX_STEPS || self.is_mapped(id) => None,
                Op::Power(_) => self.of_call(id),
                _ => Some(self.plain(id)),
            };
            let Some(inner) = inner else {
                // The terms of a steep divisor may overflow with either sign, so each has its own ratio.
                match ends.iter_mut().find(|end| end.0 == id && !is_steep) {
                    Some((_, sum)) => *sum = self.graph.add(sum, &factor),
                    None => ends.push((id, factor)),
                }
                continue;
            };
            for (Vertex::Node(operand) | Vertex::Logarithm(operand), slope) in inner {
                let slope = self.graph.closed(&slope);
                pending.push((operand, self.graph.multiply(&factor, &slope), true));
            }
        }
        ends.into_iter().map(|(id, slope)| edge(id, self.ratio(&slope, divisor))).collect()
    }

    /// `dividend/divisor`, rounded before it meets another factor, and 0 where the divisor has overflowed.
    fn ratio(&mut self, dividend: &Value, divisor: Id) -> Value {
        let reciprocal = self.graph.reciprocal(divisor);
        let quotient = self.graph.multiply(dividend, &reciprocal);
        match (dividend.node, quotient.node, reciprocal.node) {
            (Some(_), Some(node), Some(reciprocal)) if matches!(self.graph[node].op, Op::Multiply(_)) => {
                if self.guards && self.graph[divisor].facts.is_steep {
                    let is_finite = self.graph.not_zero(reciprocal);
                    return self.graph.masked(&quotient, &[is_finite]);
                }
                Value::from(self.graph.call(KEEP, &[node])).scaled(&quotient.coefficient)
            }
            _ => quotient,
        }
    }
}

impl Graph<'_> {
    /// The node as one term and the rest, in each way that its last operation allows.
    fn terms(&self, id: Id) -> Vec<[Value; 2]> {
        let bare = |id: Id| {
            let value = self.value(self.bare(id));
            value.node.map_or(value.clone(), |node| self.value(self.bare(node)).scaled(&value.coefficient))
        };
        match self[self.bare(id)].op {
            Op::Add([a, b]) => vec![[bare(a), bare(b)], [bare(b), bare(a)], [bare(id), Value::ZERO]],
            _ => vec![[bare(id), Value::ZERO]],
        }
    }
}
