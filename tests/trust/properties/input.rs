//! Random assignments of the right types, each with its value.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::field::Exact;
use super::world::Type::{self, *};
use super::world::{TAGGED, World, apply, pick};

/// A larger expression is drawn again.
const MAX_TERMS: f64 = 200.0;

#[derive(Clone)]
struct Expression {
    text: String,
    value: Exact,
    /// A bound on the terms that multiplying out gives.
    terms: f64,
}

fn atom(text: impl Into<String>, value: Exact) -> Expression {
    Expression { text: text.into(), value, terms: 1.0 }
}

fn combine(left: Expression, sign: char, right: Expression) -> Expression {
    let (value, terms) = match sign {
        '+' => (left.value + right.value, left.terms + right.terms),
        '-' => (left.value - right.value, left.terms + right.terms),
        '*' => (left.value * right.value, left.terms * right.terms),
        _ => (left.value / right.value, left.terms * right.terms),
    };
    Expression { text: format!("({}{sign}{})", left.text, right.text), value, terms }
}

struct Author<'a> {
    rng: &'a mut Rng,
    world: &'a World,
    values: BTreeMap<&'static str, Exact>,
    /// Earlier scalars, to be used again: equal text is what the optimiser looks for. Emptied by each assignment.
    earlier: Vec<(Type, Expression)>,
}

/// The text, and the name and value of each assignment.
pub fn assignments(rng: &mut Rng, world: &World, depth: u32) -> (String, Vec<(String, Exact)>) {
    let values = world.symbols.keys().map(|&name| (name, Exact::arbitrary(name))).collect();
    let mut author = Author { rng, world, values, earlier: Vec::new() };
    let (mut text, mut results) = (String::new(), Vec::new());
    for number in 0..author.rng.u32(1..=depth) {
        let is_vector = world.has_vectors && author.rng.bool();
        let ty = if is_vector { Vector } else { pick(author.rng, &world.stable) };
        let right = author.right_side(ty, depth);
        let mut name = format!("y{number}");
        if author.rng.u8(..3) == 0 {
            let symbol = pick(author.rng, ty.symbols());
            // A symbol that is zero could not be a divisor.
            if right.value != Exact::ZERO {
                name = symbol.into();
                author.values.insert(symbol, right.value);
                author.earlier.clear();
            }
        }
        text += &format!("{name} = {};\n", right.text);
        results.push((name, right.value));
    }
    (text, results)
}

impl Author<'_> {
    fn right_side(&mut self, ty: Type, depth: u32) -> Expression {
        let mut sum = self.expression(ty, depth, false);
        if self.world.has_fractions && ty == self.world.widest() && self.rng.u8(..8) == 0 {
            sum = combine(sum, '+', self.series());
        }
        while self.world.has_tags && ty == self.world.widest() && self.rng.u8(..3) > 0 {
            let tagged = combine(self.symbol(Tag), '*', atom(TAGGED, self.values[TAGGED]));
            let term = combine(tagged, '*', self.expression(ty, depth - 1, false));
            sum = combine(sum, pick(self.rng, &['+', '-']), term);
        }
        sum
    }

    fn symbol(&mut self, ty: Type) -> Expression {
        let name = pick(self.rng, ty.symbols());
        atom(name, self.values[name])
    }

    fn integer(&mut self) -> Expression {
        let usual = ["1", "1", "2", "2", "3", "4", "6", "12"];
        let odd = ["0", "2147483648", "2305843009213693951", "9223372036854775808", "100000000000000000000000000007"];
        let choices = if self.rng.u8(..12) == 0 { &odd[..] } else { &usual };
        let digits = pick(self.rng, choices);
        atom(digits, Exact::digits(digits))
    }

    /// As the coefficients of a high-order series are. One such fraction in 20,000 is congruent to a short one.
    fn long_fraction(&mut self) -> Expression {
        let [above, below] = [(); 2].map(|()| {
            let (bound, shift) = (10_u128.pow(self.rng.u32(8..=30)), 10_000_000);
            let digits = (self.rng.u128(..bound) + shift).to_string();
            atom(&digits, Exact::digits(&digits))
        });
        combine(above, '/', below)
    }

    /// Many terms in few variables, a third of them with long coefficients.
    fn series(&mut self) -> Expression {
        let mut sum = self.symbol(Real);
        for _ in 0..self.rng.u32(20..40) {
            let mut term = if self.rng.u8(..3) == 0 { self.long_fraction() } else { self.integer() };
            for _ in 0..self.rng.u32(1..6) {
                term = combine(term, '*', self.symbol(Real));
            }
            sum = combine(sum, pick(self.rng, &['+', '-']), term);
        }
        sum
    }

    /// Of a type that fits `ty`. Integers have a division of their own, so a divisor holds none outside calls.
    fn expression(&mut self, ty: Type, depth: u32, is_divisor: bool) -> Expression {
        loop {
            let candidate = if ty == Vector { self.vector(depth) } else { self.scalar(ty, depth, is_divisor) };
            if candidate.terms <= MAX_TERMS && (candidate.value != Exact::ZERO || ty != Vector && !is_divisor) {
                return candidate;
            }
        }
    }

    fn call(&mut self, name: &str, depth: u32) -> Expression {
        let parameters = &self.world.functions[name].0;
        let argument = |&ty: &Type| if ty == Literal { self.integer() } else { self.expression(ty, depth, false) };
        let (texts, values): (Vec<_>, Vec<_>) =
            parameters.iter().map(argument).map(|argument| (argument.text, argument.value)).unzip();
        atom(if texts.is_empty() { name.into() } else { format!("{name}({})", texts.join(",")) }, apply(name, &values))
    }

    fn vector(&mut self, depth: u32) -> Expression {
        let Some(less) = depth.checked_sub(1) else { return self.symbol(Vector) };
        match pick(self.rng, &['+', '+', '-', '*', '*', '/', 'f']) {
            'f' => self.call("flow", less / 2),
            '*' => {
                combine(self.expression(self.world.widest(), less, false), '*', self.expression(Vector, less, false))
            }
            '/' => combine(self.expression(Vector, less, false), '/', self.divisor(self.world.widest(), less / 2)),
            sign => combine(self.expression(Vector, less, false), sign, self.expression(Vector, less, false)),
        }
    }

    fn divisor(&mut self, ty: Type, depth: u32) -> Expression {
        if self.world.has_fractions { self.expression(ty, depth, true) } else { self.symbol(ty) }
    }

    fn leaf(&mut self, ty: Type, is_divisor: bool) -> Expression {
        let fitting =
            self.world.scalars.iter().copied().filter(|&other| other <= ty && !(is_divisor && other == Integer));
        let other = pick(self.rng, &fitting.collect::<Vec<_>>());
        match self.rng.u8(..8) {
            0 | 1 => self.integer(),
            2 if self.world.has_vectors && ty >= Real => {
                let (left, right) = (self.symbol(Vector), self.symbol(Vector));
                atom(format!("{}.{}", left.text, right.text), dot(left.value, right.value))
            }
            _ => self.symbol(other),
        }
    }

    fn power(&mut self, ty: Type, depth: u32, is_divisor: bool) -> Expression {
        let is_inverse = ty != Integer && self.rng.u8(..4) == 0;
        let base = if is_inverse { self.divisor(ty, depth) } else { self.expression(ty, depth, is_divisor) };
        let exponent = pick(self.rng, &[0, 1, 2, 2, 2, 3, 3, 5, 12]);
        let (sign, value) = if is_inverse { ("-", Exact::ONE / base.value) } else { ("", base.value) };
        let text = format!("({}^{sign}{exponent})", base.text);
        Expression { text, value: value.power(exponent), terms: base.terms.powi(exponent as i32) }
    }

    fn opaque_power(&mut self, ty: Type, depth: u32) -> Expression {
        let base = self.expression(ty, depth, true);
        let half = atom("(1/2)", Exact::ONE / Exact::digits("2"));
        let exponent = if self.world.has_fractions && self.rng.bool() { half } else { self.symbol(Real) };
        atom(format!("({}^{})", base.text, exponent.text), apply("^", &[base.value, exponent.value]))
    }

    fn scalar(&mut self, ty: Type, depth: u32, is_divisor: bool) -> Expression {
        let Some(less) = depth.checked_sub(1) else { return self.leaf(ty, is_divisor) };
        let (&name, &(_, result)) = self.rng.choice(&self.world.functions).unwrap();
        let earlier = self.rng.choice(&self.earlier).filter(|(other, _)| *other <= ty && !is_divisor).cloned();
        let expression = match (char::from(pick(self.rng, b"++++---******//^^nffpeel")), earlier) {
            (sign @ ('+' | '-' | '*'), _) => {
                combine(self.expression(ty, less, is_divisor), sign, self.expression(ty, less, is_divisor))
            }
            ('/', _) if ty != Integer => {
                combine(self.expression(ty, less, is_divisor), '/', self.divisor(ty, less / 2))
            }
            ('^', _) => self.power(ty, less / 2, is_divisor),
            ('n', _) => {
                let operand = self.expression(ty, less, is_divisor);
                Expression { text: format!("(-{})", operand.text), value: -operand.value, ..operand }
            }
            ('f', _) if result <= ty && !(is_divisor && result == Integer) => self.call(name, less / 2),
            ('p', _) if ty == self.world.widest() => self.opaque_power(ty, less / 2),
            ('e', Some((_, earlier))) => return earlier,
            _ => return self.leaf(ty, is_divisor),
        };
        self.earlier.push((ty, expression.clone()));
        expression
    }
}

/// Symmetric, and not the plain product.
pub fn dot(left: Exact, right: Exact) -> Exact {
    left * right * Exact::arbitrary("metric")
}
