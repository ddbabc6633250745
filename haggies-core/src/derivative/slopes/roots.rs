//! Powers of roots. The slope of a root is infinite where it vanishes, but that of its square is not.

use super::{Edges, Slopes, edge};
use crate::derivative::algebra::Value;
use crate::derivative::facts::{Sign, degree};
use crate::derivative::graph::{Graph, Id, Op};

impl Slopes<'_, '_> {
    pub(super) fn of_roots(&mut self, id: Id) -> Option<Edges> {
        let (base, exponent) = self.graph.as_power(id);
        let root = self.graph[id].facts.root.or(self.graph[base].facts.root)?;
        if !self.is_active(root) || !self.graph.is_built_in(self.graph[id].ty) {
            return None;
        } else if base == root {
            return (exponent > 0 || !self.needs_care(root)).then(|| self.of_root_power(root, exponent));
        }
        let has_root = |id: Id| self.graph[id].facts.root == Some(root);
        match self.graph[id].op {
            _ if exponent > 1 => self.of_gathered(id, root),
            Op::Multiply([a, b]) if has_root(a) && has_root(b) => self.of_gathered(id, root),
            Op::Multiply([a, b]) if has_root(a) => self.beside_radicand(a, b, root),
            Op::Multiply([a, b]) => self.beside_radicand(b, a, root),
            _ => None,
        }
    }

    fn of_root_power(&mut self, root: Id, exponent: i16) -> Edges {
        let slope = self.graph.root_power_slope(root, exponent, self.guards);
        let operands = self.graph[root].op.operands().to_vec();
        let inner = |(index, operand)| {
            // Without the root itself, its rule gives the slope of its smooth power, over the degree.
            let of_smooth = self.graph.by_rule(self.table, root, index, &Value::ONE, &Value::ONE);
            edge(operand, self.graph.multiply(&slope, &of_smooth))
        };
        operands.into_iter().enumerate().map(inner).collect()
    }

    /// The exponent of `root` in a product, and the rest of it.
    fn split(&mut self, id: Id, root: Id) -> Option<(i16, Value)> {
        let factors = self.graph.factors(id, |id| self.graph[id].facts.root == Some(root));
        let (mut total, mut rest) = (0_i16, Value::ONE);
        for (factor, exponent) in factors {
            if factor == root {
                total = total.checked_add(exponent)?;
            } else if self.graph[factor].facts.root == Some(root) {
                return None;
            } else {
                let power = self.graph.raise(&self.graph.value(factor), exponent);
                rest = self.graph.multiply(&rest, &power);
            }
        }
        Some((total, rest))
    }

    /// A product that holds `root` more than once.
    fn of_gathered(&mut self, id: Id, root: Id) -> Option<Edges> {
        let (exponent, rest) = self.split(id, root)?;
        let power = self.graph.simplified(Op::Raise(root, exponent));
        let of_rest = rest.node.map(|node| edge(node, self.graph.value(power).scaled(&rest.coefficient)));
        Some([edge(power, rest)].into_iter().chain(of_rest).collect())
    }

    /// `rooted * other`, if `other` vanishes with the radicand, as in `x*sqrt(x)`.
    fn beside_radicand(&mut self, rooted: Id, other: Id, root: Id) -> Option<Edges> {
        let &[radicand] = self.graph[root].op.operands() else { return None };
        let wanted = self.graph.bare(radicand);
        let factors = self.graph.factors(other, |id| id != wanted);
        let vanishes = factors.iter().any(|&(factor, exponent)| factor == wanted && exponent > 0);
        if !self.guards || !vanishes || self.graph[root].facts.sign == Sign::Positive || self.is_mapped(root) {
            return None;
        }
        let (1, rest) = self.split(rooted, root)? else { return None };
        let (cofactor, condition) = (self.graph.value(other), self.graph.not_zero(radicand));
        let (outer, slope) = (self.graph.multiply(&cofactor, &rest), self.graph.root_power_slope(root, 1, false));
        let slope = self.graph.by_rule(self.table, root, 0, &Value::ONE, &slope);
        let slope = self.graph.multiply(&outer, &slope);
        let mut edges =
            vec![edge(radicand, self.graph.masked(&slope, &[condition])), edge(other, self.graph.value(rooted))];
        if let Some(node) = rest.node {
            edges.push(edge(node, self.graph.multiply(&cofactor, &root.into()).scaled(&rest.coefficient)));
        }
        Some(edges)
    }
}

impl Graph<'_> {
    /// The slope of a power of `root` by its smooth power, times the degree.
    pub(super) fn root_power_slope(&mut self, root: Id, exponent: i16, guards: bool) -> Value {
        let degree = degree(self.function(root), self.is_complex(self.operand(root, 0))).unwrap_or(1);
        let power = self.raise(&root.into(), exponent.saturating_sub(degree));
        let power = if guards && (1..degree).contains(&exponent) { self.zero_at_minimum(&power, root) } else { power };
        power.scaled(&i64::from(exponent).into())
    }

    /// `slope`, which is infinite where `norm` vanishes. If that is its minimum, a smooth function of it has the
    /// first derivative 0 there.
    pub(super) fn zero_at_minimum(&mut self, slope: &Value, norm: Id) -> Value {
        if self[norm].facts.sign != Sign::NotNegative || self.divisors.contains(&norm) {
            return slope.clone();
        }
        let [plain, guarded] = [slope.clone(), self.masked(slope, &[(norm, true)])].map(|value| self.node(&value));
        self.at_kink(plain, guarded)
    }
}
