//! Reads a printed program back and runs it, refusing each operation that the configuration does not declare.

use std::collections::BTreeMap;

use super::field::Exact;
use super::input::dot;
use super::world::Type::{self, *};
use super::world::{World, apply};

/// Prints a line `name: declarations | instructions` for each bracket, and last for the main program.
pub const TEMPLATE: &str = concat!(
    r#"[% @for brackets bracket="B%d" %][% @for brackets bracket="B%2$d_%1$d" %][% include file="body" %][% @end @for %]"#,
    r#"[% @with env bracket="B%2$d_%1$d" %][% include file="body" %][% @end @with %][% @end @for %]"#,
    r#"[% @with env $_=main bracket="B%d" %][% include file="body" %][% @end @with %]"#,
);
pub const BODY: &str = r#"[% $_ %]:[% @for symbols registers="t%d" %] [% type.name %] [% $_ %][% @end @for %]|
[% @for instructions registers="t%d" %][% type.name %] [% $_ %] = [% expression %];
[% @end @for %]~"#;

type Value = (Type, Exact);

fn type_named(name: &str) -> Option<Type> {
    Type::ALL.into_iter().find(|ty| ty.name() == name)
}

/// Runs the main program and gives the name and value of each assignment.
pub fn run(text: &str, world: &World, is_single_step: bool) -> Vec<(String, Exact)> {
    let mut lines = text.split('\n').map(|line| line.trim_start().strip_prefix('&').unwrap_or(line));
    let joined: String = std::iter::from_fn(|| lines.next().map(|line| line.trim_end_matches(['\\', '&']))).collect();
    let programs = joined.split_terminator('~').map(|program| program.split_once(':').unwrap()).collect();
    let values = world.symbols.iter().map(|(&name, &ty)| (name, (ty, Exact::arbitrary(name)))).collect();
    let mut machine = Machine { world, is_single_step, programs, values, results: Vec::new() };
    machine.run("main");
    assert!(machine.programs.is_empty(), "a bracket is never used");
    machine.results
}

struct Machine<'a> {
    world: &'a World,
    /// Whether an instruction may hold only one operation.
    is_single_step: bool,
    /// Those that have not run yet.
    programs: BTreeMap<&'a str, &'a str>,
    values: BTreeMap<&'a str, Value>,
    results: Vec<(String, Exact)>,
}

impl Machine<'_> {
    fn run(&mut self, name: &str) -> Option<Value> {
        let program = self.programs.remove(name).unwrap_or_else(|| panic!("`{name}` has no value here"));
        let (declarations, instructions) = program.split_once('|').unwrap();
        let declarations: Vec<_> = declarations.split_whitespace().collect();
        let mut temporaries = BTreeMap::new();
        for instruction in instructions.split_terminator(';') {
            let (left, rest) = instruction.split_once('=').unwrap();
            let (ty, target) = left.trim().split_once(' ').unwrap();
            if let ("@int/@int", Some((numerator, denominator))) = (ty, rest.split_once('/')) {
                let [numerator, denominator] = [numerator, denominator]
                    .map(|rest| Reader { machine: self, temporaries: &temporaries, rest, operations: 0 }.sum().1);
                self.results.push((target.into(), numerator / denominator));
                continue;
            }
            let mut reader = Reader { machine: self, temporaries: &temporaries, rest, operations: 0 };
            let (result, value) = reader.sum();
            assert_eq!(reader.rest.trim(), "", "in {instruction}");
            assert!(reader.operations <= 1 || !self.is_single_step, "more than one operation in {instruction}");
            assert_eq!(result.name(), ty, "in {instruction}");
            if target == "&result" {
                return Some((result, value));
            } else if target.starts_with('t') {
                assert!(declarations.chunks(2).any(|pair| pair == [ty, target]), "{left} is not declared");
                temporaries.insert(target, (result, value));
            } else {
                let old = self.values.insert(target, (result, value));
                assert!(old.is_none_or(|(ty, _)| ty == result), "{target} changes its type");
                self.results.push((target.into(), value));
            }
        }
        None
    }
}

struct Reader<'a, 'b> {
    machine: &'b mut Machine<'a>,
    temporaries: &'b BTreeMap<&'a str, Value>,
    rest: &'a str,
    operations: usize,
}

impl Reader<'_, '_> {
    fn take(&mut self, signs: &[&'static str]) -> Option<&'static str> {
        let rest = self.rest.trim_start();
        let sign = signs.iter().find(|&sign| rest.starts_with(sign))?;
        self.rest = &rest[sign.len()..];
        Some(sign)
    }

    fn chain(&mut self, signs: &[&'static str], operand: fn(&mut Self) -> Value) -> Value {
        let mut left = operand(self);
        while let Some(sign) = self.take(signs) {
            let right = operand(self);
            left = self.operate(sign, &[left, right]);
        }
        left
    }

    fn sum(&mut self) -> Value {
        self.chain(&["+", "-"], |reader| reader.chain(&["*", "/"], Self::factor))
    }

    fn factor(&mut self) -> Value {
        if self.take(&["-"]).is_some() {
            let operand = self.factor();
            return self.operate("neg", &[operand]);
        }
        self.chain(&["**", "^"], |reader| reader.chain(&["."], Self::primary))
    }

    fn arguments(&mut self) -> Vec<Value> {
        let mut arguments = Vec::new();
        while self.take(&[")"]).is_none() {
            arguments.push(self.sum());
            self.take(&[","]);
        }
        arguments
    }

    fn primary(&mut self) -> Value {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
        match (word.chars().next(), self.take(&["("])) {
            (None, Some(_)) => <[Value; 1]>::try_from(self.arguments()).unwrap()[0],
            (None, None) => panic!("no operand at `{rest}`"),
            (_, Some(_)) => {
                let arguments = self.arguments();
                self.operate(word, &arguments)
            }
            (Some('0'..='9'), None) => (Literal, Exact::digits(word)),
            _ => match self.temporaries.get(word).or(self.machine.values.get(word)) {
                Some(&value) => value,
                None => self.machine.run(word).unwrap(),
            },
        }
    }

    fn operate(&mut self, name: &str, operands: &[Value]) -> Value {
        let (types, values): (Vec<Type>, Vec<Exact>) = operands.iter().copied().unzip();
        let result = coercion(self.machine.world, name, &types, &values).or_else(|| {
            self.operations += 1;
            operation(self.machine.world, name, &types, &values)
        });
        result.unwrap_or_else(|| panic!("`{name}` is not declared for {types:?}"))
    }
}

/// Negation too, since neither counts as an operation.
fn coercion(world: &World, name: &str, types: &[Type], values: &[Exact]) -> Option<Value> {
    let to = |prefix| name.strip_prefix(prefix).and_then(type_named).filter(|ty| world.scalars.contains(ty));
    match *types {
        [ty] if name == "neg" && ty != Tag => Some((ty, -values[0])),
        [from] => to("to").filter(|&to| from < to).map(|to| (to, values[0])),
        [Literal, Literal] => to("fraction").map(|to| (to, values[0] / values[1])),
        _ => None,
    }
}

fn operation(world: &World, name: &str, types: &[Type], values: &[Exact]) -> Option<Value> {
    let product = |left, right| world.products.iter().find(|entry| entry[..2] == [left, right]).map(|entry| entry[2]);
    let has_sums = |ty| !matches!(ty, Literal | Tag);
    Some(match (name, types) {
        ("+" | "add", &[left, right]) if left == right && has_sums(left) => (left, values[0] + values[1]),
        ("-" | "sub", &[left, right]) if left == right && has_sums(left) => (left, values[0] - values[1]),
        ("*" | "mul", &[left, right]) => (product(left, right)?, values[0] * values[1]),
        ("/" | "div", &[left, right]) if !matches!(right, Vector | Tag) => {
            (product(left, right).or(product(right, left)).filter(|&ty| ty != Integer)?, values[0] / values[1])
        }
        ("**" | "^" | "pow", _) if types == [world.widest(); 2] => (types[0], apply("^", values)),
        ("." | "__DOT__", [Vector, Vector]) => (Real, dot(values[0], values[1])),
        _ => (world.functions.get(name).filter(|(parameters, _)| parameters == types)?.1, apply(name, values)),
    })
}
