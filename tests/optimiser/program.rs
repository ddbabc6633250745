//! Runs a job in process, and reads the result back to evaluate it and count its operations.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use haggies_core::{Job, Options, Source};

pub const REALS: &str = r#"@language form -> c;
@coerce @int -> R; @int/@int -> R = "fraction(%s,%s)";
@operator R * R -> R;
@define f, g : R -> R; ... : R;"#;

const PRIME: u128 = 1_000_000_000_000_000_003;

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
    values: BTreeMap<String, u128>,
    /// In reverse.
    tokens: Vec<String>,
}

fn power(base: u128, exponent: u128) -> u128 {
    (0..u128::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |result, bit| result * result % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

fn draw(key: impl Hash) -> u128 {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    u128::from(hasher.finish()) % PRIME
}

impl Program {
    /// Evaluates assignments modulo a prime, with hashes for the inputs and the functions.
    pub fn read(text: &str) -> Self {
        let spaced: String =
            text.chars().map(|c| if c.is_alphanumeric() || c == '_' { c.into() } else { format!(" {c} ") }).collect();
        let tokens = spaced.split_whitespace().rev().map(String::from).collect();
        let mut program = Self { text: text.into(), tokens, ..Self::default() };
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

    pub fn outputs(&self) -> Vec<(&String, &u128)> {
        self.values.iter().filter(|(name, _)| !name.starts_with("t_")).collect()
    }

    /// The same text with every sign positive.
    pub fn unsigned(&self) -> Self {
        Self::read(&self.text.replace('-', "+"))
    }

    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    fn sum(&mut self) -> u128 {
        let mut total = self.product();
        while let Some(sign) = self.tokens.pop_if(|next| next == "+" || next == "-") {
            let term = self.product();
            total = (total + if sign == "+" { term } else { PRIME - term }) % PRIME;
            self.sums += 1;
        }
        total
    }

    fn product(&mut self) -> u128 {
        let mut total = self.power();
        while let Some(operator) = self.tokens.pop_if(|next| next == "*" || next == "/") {
            let factor = self.power();
            total = total * if operator == "*" { factor } else { power(factor, PRIME - 2) } % PRIME;
            *if operator == "*" { &mut self.products } else { &mut self.divisions } += 1;
        }
        total
    }

    fn power(&mut self) -> u128 {
        if let Some(sign) = self.tokens.pop_if(|next| next == "+" || next == "-") {
            return if sign == "+" { self.power() } else { (PRIME - self.power()) % PRIME };
        }
        let base = self.atom();
        if !self.takes("^") {
            return base;
        }
        let exponent = self.atom();
        self.products += exponent.ilog2() + exponent.count_ones() - 1;
        power(base, exponent)
    }

    fn atom(&mut self) -> u128 {
        let token = self.tokens.pop().unwrap();
        if token.starts_with(|c: char| c.is_ascii_digit()) {
            return token.bytes().fold(0, |value, digit| (10 * value + u128::from(digit - b'0')) % PRIME);
        }
        if token != "(" && !self.takes("(") {
            return self.values.get(&token).copied().unwrap_or_else(|| draw(token));
        }
        let mut arguments = vec![self.sum()];
        while self.takes(",") {
            arguments.push(self.sum());
        }
        assert!(self.takes(")"));
        match token.as_str() {
            "(" => arguments[0],
            "fraction" => arguments[0] * power(arguments[1], PRIME - 2) % PRIME,
            _ => {
                self.calls += 1;
                draw((token, arguments))
            }
        }
    }
}
