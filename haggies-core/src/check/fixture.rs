//! Programs for tests, written by hand in postfix notation.
//!
//! | Word | Meaning |
//! |---|---|
//! | `a`, `3`, `-2/3`, `$0`, `#0` | a symbol, a literal, a temporary, a slot |
//! | `+ - * / \ ^ . neg fma` | operations; `\` is the reversed quotient |
//! | `:R`, `f(2)` | a coercion to `R`, a call with two arguments |
//! | `>y`, `>$0`, `>#0`, `>&` | an instruction |
//! | `{ ... }`, `;` | a bracket, the end of a part |

use dashu_ratio::RBig;

use crate::circuit::{Node, NodeId, Op};
use crate::config::{Config, OperatorId, OperatorKind, TypeId};
use crate::names::Names;
use crate::number::Number;
use crate::program::{Instruction, Part, Program, Slot, Target};
use crate::source::Sources;

pub(crate) struct Fixture {
    pub sources: Sources,
    pub config: Config,
    pub names: Names,
}

impl Fixture {
    pub fn new(config: &str) -> Self {
        let mut sources = Sources::default();
        let file = sources.add("test.in", config.into()).unwrap();
        Self { config: Config::parse(&sources, &[file]).unwrap(), sources, names: Names::default() }
    }

    pub fn program(&mut self, text: &str) -> Program {
        self.subprogram(&mut text.split_whitespace())
    }

    /// Temporaries and slots have the type `R`.
    fn subprogram<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> Program {
        let (mut program, mut stack) = (Program::default(), Vec::new());
        let real = self.config.type_named("R").unwrap();
        loop {
            let word = words.next().unwrap_or("}");
            let node = if word == ";" || word == "}" {
                let start = program.parts.last().map_or(0, |part| part.instructions.end);
                program.parts.push(Part { instructions: start..program.instructions.len(), prepares: false });
                if word == "}" {
                    return program;
                }
                continue;
            } else if word == "{" {
                program.brackets.push(self.subprogram(words));
                Node { op: Op::Bracket(program.brackets.len() as u32 - 1), ty: real }
            } else if let Some(target) = word.strip_prefix('>') {
                let target = match storage(target, &mut program, real) {
                    Some(Op::Temporary(index)) => Target::Temporary(index),
                    Some(Op::Slot(index)) => Target::Slot(index),
                    _ if target == "&" => Target::Result,
                    _ => Target::Name(self.names.intern(target)),
                };
                program.instructions.push(Instruction::new(target, stack.pop().unwrap()));
                continue;
            } else if let Some(op) = storage(word, &mut program, real) {
                Node { op, ty: real }
            } else {
                self.node(word, &program.nodes, &mut stack)
            };
            stack.push(NodeId(program.nodes.len() as u32));
            program.nodes.push(node);
        }
    }

    fn node(&mut self, word: &str, nodes: &[Node], stack: &mut Vec<NodeId>) -> Node {
        let config = &self.config;
        let top = stack.last().map(|id| nodes[id.index()].ty);
        let mut take = |count: usize| stack.split_off(stack.len() - count);
        let mut operator = |kind, op: fn(OperatorId, [NodeId; 2]) -> Op| {
            let pair: [NodeId; 2] = take(2).try_into().unwrap();
            let entries = config.operators.iter().enumerate().filter(|(_, entry)| entry.kind == kind);
            let types = pair.map(|id| nodes[id.index()].ty);
            let (index, entry) = entries.min_by_key(|(_, entry)| [entry.left, entry.right] != types).unwrap();
            (op(OperatorId(index as u32), pair), entry.result)
        };
        let (op, ty) = match word {
            "*" => operator(OperatorKind::Product, Op::Multiply),
            "/" => operator(OperatorKind::Product, Op::Divide),
            "\\" => operator(OperatorKind::Product, Op::DivideReversed),
            "^" => operator(OperatorKind::Power, Op::Power),
            "." => operator(OperatorKind::Dot, Op::Dot),
            "+" => (Op::Add(take(2).try_into().unwrap()), top.unwrap()),
            "-" => (Op::Subtract(take(2).try_into().unwrap()), top.unwrap()),
            "fma" => (Op::MultiplyAdd(take(3).try_into().unwrap()), top.unwrap()),
            "neg" => (Op::Negate(take(1)[0]), top.unwrap()),
            _ if word.starts_with(':') => (Op::Coerce(take(1)[0]), config.type_named(&word[1..]).unwrap()),
            _ if !word.trim_start_matches('_').starts_with(char::is_alphabetic) => {
                let ty = if word.contains('/') { TypeId::FRACTION } else { TypeId::INTEGER };
                (Op::Literal(Number::from(word.parse::<RBig>().unwrap())), ty)
            }
            _ => {
                let (text, count) = word.trim_end_matches(')').split_once('(').unwrap_or((word, ""));
                let (name, definition) = (self.names.intern(text), config.symbol(text).unwrap());
                let op = match count.parse() {
                    Ok(count) => Op::Call { name, definition, arguments: take(count).into() },
                    Err(_) => Op::Symbol { name, definition, version: 0 },
                };
                (op, config.definitions[definition.index()].ty)
            }
        };
        Node { op, ty }
    }
}

/// The temporary or slot that `word` names, which `program` then has.
fn storage(word: &str, program: &mut Program, ty: TypeId) -> Option<Op> {
    let index: u32 = word.strip_prefix(['$', '#'])?.parse().unwrap();
    if word.starts_with('$') {
        program.temporaries.resize(program.temporaries.len().max(index as usize + 1), ty);
        return Some(Op::Temporary(index));
    }
    program.slots.extend((program.slots.len() as u32..=index).map(|position| Slot { ty, prepared: false, position }));
    Some(Op::Slot(index))
}
