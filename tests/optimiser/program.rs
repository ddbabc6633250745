//! Runs a job in process, and reads the result back to evaluate it and count its operations.

use std::collections::BTreeMap;
use std::hash::Hash;

use haggies_core::{Job, Options, Source};

use crate::value::Value;

pub const REALS: &str = r#"@language form -> c;
@coerce @int -> R; @int/@int -> R = "fraction(%s,%s)";
@operator R * R -> R;
@define f, g : R -> R; ... : R;"#;

/// The generated assignments. A job that needed a second try is a failure.
pub fn generate(config: &str, input: &str, adjust: impl FnOnce(&mut Options)) -> String {
    let mut job = Job::default();
    job.inputs.push(Source::text("input.txt", input));
    job.config = Some(Source::text("types.in", config));
    let template = "[% @for instructions registers=\"t_%d\" %][% $_ %] = [% expression %];\n[% @end @for %]";
    job.template = Some(Source::text("flat.out", template));
    adjust(&mut job.options);
    let generated = job.run(&|_| {}).unwrap();
    assert_eq!(generated.warnings, [""; 0]);
    String::from_utf8(generated.text).unwrap()
}

/// Optimises real expressions at `level`, and checks the values.
pub fn optimise(input: &str, level: u8, expand: bool) -> Program {
    let text = generate(REALS, input, |options| (options.level, options.expand) = (level, Some(expand)));
    let program = Program::read(&text);
    assert_eq!(program.outputs(), Program::read(input).outputs(), "{text}");
    program
}

#[derive(Default)]
pub struct Program {
    pub text: String,
    pub sums: u32,
    pub products: u32,
    pub divisions: u32,
    pub calls: u32,
    point: u64,
    values: BTreeMap<String, Value>,
    /// In reverse.
    tokens: Vec<String>,
}

impl Program {
    /// Evaluates assignments modulo a prime, with hashes for the inputs and the functions.
    pub fn read(text: &str) -> Self {
        Self::at(text, 0)
    }

    /// At one of many points. Of each three, one has inputs close to 1 or -1, and one has them of very unlike sizes.
    fn at(text: &str, point: u64) -> Self {
        let spaced: String =
            text.chars().map(|c| if c.is_alphanumeric() || c == '_' { c.into() } else { format!(" {c} ") }).collect();
        let tokens = spaced.split_whitespace().rev().map(String::from).collect();
        let mut program = Self { text: text.into(), tokens, point, ..Self::default() };
        while let Some(name) = program.tokens.pop() {
            assert!(program.takes("="));
            let value = program.sum();
            assert!(program.takes(";"), "{text}");
            program.values.insert(name, value);
        }
        program
    }

    pub fn operations(&self) -> u32 {
        self.sums + self.products + self.divisions
    }

    pub fn outputs(&self) -> Vec<(&String, u128)> {
        let outputs = self.values.iter().filter(|(name, _)| !name.starts_with("t_"));
        outputs.map(|(name, value)| (name, value.residue)).collect()
    }

    /// The largest bound on the rounding error at some points, in rounding units times the magnitude of `input`.
    pub fn worst_error(&self, input: &str) -> f64 {
        let errors = (0..9).flat_map(|point| {
            let own = Self::at(&self.text, point).values;
            Self::at(input, point).values.into_iter().map(move |(name, exact)| own[&name].error / exact.magnitude)
        });
        errors.max_by(f64::total_cmp).unwrap()
    }

    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    fn sum(&mut self) -> Value {
        let mut total = self.product();
        while let Some(sign) = self.tokens.pop_if(|next| next == "+" || next == "-") {
            let term = self.product();
            total = total.plus(if sign == "+" { term } else { term.negated() });
            self.sums += 1;
        }
        total
    }

    fn product(&mut self) -> Value {
        let mut total = self.power();
        while let Some(operator) = self.tokens.pop_if(|next| next == "*" || next == "/") {
            let factor = self.power();
            total = if operator == "*" { total.times(factor) } else { total.over(factor) };
            *if operator == "*" { &mut self.products } else { &mut self.divisions } += 1;
        }
        total
    }

    fn power(&mut self) -> Value {
        if let Some(sign) = self.tokens.pop_if(|next| next == "+" || next == "-") {
            return if sign == "+" { self.power() } else { self.power().negated() };
        }
        let base = self.atom();
        if !self.takes("^") {
            return base;
        }
        let exponent = self.atom().residue;
        self.products += exponent.ilog2() + exponent.count_ones() - 1;
        (1..exponent).fold(base, |power, _| power.times(base))
    }

    fn atom(&mut self) -> Value {
        let token = self.tokens.pop().unwrap();
        if token.starts_with(|c: char| c.is_ascii_digit()) {
            return Value::integer(&token);
        }
        if token != "(" && !self.takes("(") {
            return self.values.get(&token).copied().unwrap_or_else(|| self.free(token));
        }
        let mut arguments = vec![self.sum()];
        while self.takes(",") {
            arguments.push(self.sum());
        }
        assert!(self.takes(")"));
        match token.as_str() {
            "(" => arguments[0],
            "fraction" => arguments[0].over(arguments[1]),
            _ => {
                self.calls += 1;
                self.free((token, Vec::from_iter(arguments.iter().map(|argument| argument.residue))))
            }
        }
    }

    fn free(&self, key: impl Hash) -> Value {
        let mut random = fastrand::Rng::with_seed(Value::drawn((&key, self.point), 0.0).residue as u64);
        let size = ((2.0 * random.f64() - 1.0) * [1.0, 0.001, 8.0][self.point as usize % 3]).exp();
        Value::drawn(key, if random.bool() { size } else { -size })
    }
}
