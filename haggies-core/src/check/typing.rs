//! Verifies that a program uses only the operations that the configuration declares.

use rustc_hash::FxHashSet;

use super::Mismatch;
use crate::circuit::{Node, NodeId, Op};
use crate::config::{Config, DefinitionId, OperatorId, OperatorKind, TypeId};
use crate::names::{NameId, Names};
use crate::program::{Program, Target};

pub(super) struct Typing<'a> {
    config: &'a Config,
    names: &'a Names,
    /// The definition of each name that has been read as a symbol.
    symbols: Vec<Option<DefinitionId>>,
    calls: FxHashSet<(NameId, DefinitionId)>,
}

impl<'a> Typing<'a> {
    pub fn new(config: &'a Config, names: &'a Names) -> Self {
        Self { config, names, symbols: vec![None; names.len()], calls: FxHashSet::default() }
    }

    /// Once this has passed, every index in `program` is in range. It recurses once per level of brackets.
    pub fn program(&mut self, program: &Program) -> Result<(), Mismatch> {
        program.brackets.iter().try_for_each(|bracket| self.program(bracket))?;
        for (index, node) in program.nodes.iter().enumerate() {
            if !self.node(program, &program.nodes[..index], node) {
                return Err(Mismatch(format!("the configuration does not declare {:?} for its types", node.op)));
            }
        }
        for instruction in &program.instructions {
            let ty = type_of(&program.nodes, instruction.value);
            let wanted = match instruction.target {
                Target::Name(name) => self.config.declared(self.names.text(name)).or(ty),
                Target::Result => ty,
                Target::Temporary(index) => program.temporaries.get(index as usize).copied(),
                Target::Slot(index) => program.slots.get(index as usize).map(|slot| slot.ty),
            };
            if ty.is_none() || ty != wanted {
                return Err(Mismatch(format!("{:?} is given a value of another type", instruction.target)));
            }
        }
        if program.temporaries.iter().any(|ty| ty.is_literal()) {
            return Err(Mismatch("a temporary has the type of a literal".into()));
        }
        Ok(())
    }

    fn node(&mut self, program: &Program, earlier: &[Node], node: &Node) -> bool {
        let (config, ty) = (self.config, node.ty);
        let has = |operand: NodeId, ty: TypeId| type_of(earlier, operand) == Some(ty);
        let declares = |id: OperatorId, kind: OperatorKind, [left, right]: [NodeId; 2]| {
            config.operators.get(id.index()).is_some_and(|entry| {
                entry.kind == kind && has(left, entry.left) && has(right, entry.right) && entry.result == ty
            })
        };
        let fits = |id: DefinitionId, arguments: &[NodeId]| {
            let definition = &config.definitions[id.index()];
            definition.ty == ty
                && definition.parameters.len() == arguments.len()
                && arguments.iter().zip(&definition.parameters).all(|(&argument, &ty)| has(argument, ty))
        };
        match node.op {
            Op::Literal(ref number) => ty == TypeId::FRACTION || (ty == TypeId::INTEGER && number.is_integer()),
            Op::Symbol { name, definition, .. } => self.is_symbol(name, definition) && fits(definition, &[]),
            Op::Call { name, definition, ref arguments } => {
                self.is_function(name, definition) && fits(definition, arguments)
            }
            Op::Bracket(index) => program.brackets.get(index as usize).and_then(result_type) == Some(ty),
            Op::Temporary(index) => program.temporaries.get(index as usize) == Some(&ty),
            Op::Slot(index) => program.slots.get(index as usize).is_some_and(|slot| slot.ty == ty),
            Op::Coerce(operand) => type_of(earlier, operand).is_some_and(|from| config.coercion(from, ty).is_some()),
            Op::Negate(operand) => has(operand, ty),
            Op::Add([a, b]) | Op::Subtract([a, b]) => has(a, ty) && has(b, ty),
            Op::MultiplyAdd([a, b, c]) => has(a, ty) && has(b, ty) && has(c, ty),
            Op::Multiply(id, pair) | Op::Divide(id, pair) | Op::DivideReversed(id, pair) => {
                declares(id, OperatorKind::Product, pair)
            }
            Op::Power(id, pair) => declares(id, OperatorKind::Power, pair),
            Op::Dot(id, pair) => declares(id, OperatorKind::Dot, pair),
        }
    }

    fn is_symbol(&mut self, name: NameId, definition: DefinitionId) -> bool {
        let known = &mut self.symbols[name.index()];
        if known.is_none() {
            *known = self.config.symbol(self.names.text(name));
        }
        *known == Some(definition)
    }

    /// A symbol can be called too, without arguments.
    fn is_function(&mut self, name: NameId, definition: DefinitionId) -> bool {
        !self.calls.insert((name, definition))
            || self.config.signatures(self.names.text(name)).contains(&definition)
            || self.is_symbol(name, definition)
    }
}

fn type_of(nodes: &[Node], id: NodeId) -> Option<TypeId> {
    nodes.get(id.index()).map(|node| node.ty)
}

fn result_type(bracket: &Program) -> Option<TypeId> {
    type_of(&bracket.nodes, bracket.instructions.last()?.value)
}
