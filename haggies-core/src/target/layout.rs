//! Puts the scalar inputs and outputs of a program into the fields of an interface.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::description::bracketed;
use super::spelling;
use crate::circuit::{Node, NodeId, Op};
use crate::config::{Config, TypeId};
use crate::kernel::{Interface, Kernel};
use crate::names::{NameId, Names};
use crate::options::Language;
use crate::program::{Instruction, Part, Program, Target};
use crate::read::Item;

/// With more scalar outputs that are 0, as in a large Jacobian, the whole record is cleared at once.
const MAX_ZERO_SCALARS: usize = 64;

/// What a template does with arrays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrays {
    /// It declares them, and sets the elements that are 0 by itself.
    Cleared,
    /// It would declare them as scalars, so each element is a field.
    Flattened,
    /// It gets an instruction for each element that the input assigns.
    Assigned,
}

/// A field of the interface.
#[derive(Clone)]
pub(super) struct Member {
    pub item: Item,
    pub ty: TypeId,
    pub is_parameter: bool,
}

impl Member {
    pub fn size(&self) -> usize {
        self.item.shape.iter().product()
    }
}

pub(super) struct Layout<'a> {
    pub inputs: Vec<Member>,
    /// Each lists the elements that an instruction sets.
    pub outputs: Vec<Member>,
    pub names: Cow<'a, Names>,
    pub program: Cow<'a, Program>,
    /// Whether the template sets all outputs to 0 first.
    pub clears_all: bool,
}

impl<'a> Layout<'a> {
    pub fn new(interface: &Interface, program: &'a Program, kernel: &'a Kernel, arrays: Arrays) -> Self {
        let Kernel { config, names, .. } = kernel;
        let default_type = config.default_type.unwrap_or(TypeId::INTEGER);
        let parameters = FxHashSet::from_iter(&interface.parameters);
        let input = |item: &Item| {
            let ty = config.symbol(names.text(item.name)).map_or(default_type, |id| config.definitions[id.index()].ty);
            Member { item: item.clone(), ty, is_parameter: parameters.contains(&item.name) }
        };
        let types: FxHashMap<NameId, TypeId> = assigned(program).collect();
        let output = |item: &Item| {
            let wider = |a, b| if config.coercion(a, b).is_some() { b } else { a };
            let ty = item.names().filter_map(|name| types.get(&name).copied()).reduce(wider);
            Member { item: item.clone(), ty: ty.unwrap_or(default_type), is_parameter: false }
        };
        let mut layout = Self {
            inputs: interface.inputs.iter().map(input).collect(),
            outputs: interface.outputs.iter().map(output).collect(),
            names: Cow::Borrowed(names),
            program: Cow::Borrowed(program),
            clears_all: false,
        };
        match arrays {
            Arrays::Cleared => layout.drop_zeros(),
            Arrays::Flattened => layout.flatten(),
            Arrays::Assigned => {}
        }
        layout.complete_outputs(config, &types);
        layout
    }

    /// The names as `language` writes them: legal for each field, and with subscripts for each element.
    pub fn spelled(&self, language: Language) -> Names {
        let items = || self.inputs.iter().chain(&self.outputs).map(|member| &member.item);
        let mut spellings = spelling::fields(language, &Vec::from_iter(items().map(|item| item.name)), &self.names);
        let mut elements = Vec::new();
        for item in items() {
            let field = spellings.get(&item.name).map_or(self.names.text(item.name), |spelling| spelling);
            for &(position, name) in item.elements.iter().filter(|element| element.1 != item.name) {
                let subscripts =
                    (!item.shape.is_empty()).then(|| (language.description().subscripts)(&indices(item, position)));
                elements.push((name, format!("{field}{}", subscripts.unwrap_or_default())));
            }
        }
        spellings.extend(elements);
        self.names.respelled(spellings)
    }

    fn flatten(&mut self) {
        for members in [&mut self.inputs, &mut self.outputs] {
            for member in std::mem::take(members) {
                if member.item.shape.is_empty() {
                    members.push(member);
                    continue;
                }
                let mut listed = member.item.elements.iter().peekable();
                for position in 0..member.size() {
                    let text =
                        self.names.text(member.item.name).to_owned() + &bracketed(&indices(&member.item, position));
                    let elements =
                        Vec::from_iter(listed.next_if(|element| element.0 == position).map(|element| (0, element.1)));
                    let item = Item { name: self.names.to_mut().intern(&text), shape: Vec::new(), elements };
                    members.push(Member { item, ..member });
                }
            }
        }
    }

    /// Takes out the instructions that give 0 to what the template clears.
    fn drop_zeros(&mut self) {
        let set_to_zero = self.program.instructions.iter().filter(|instruction| instruction.is_zero).count();
        let scalars = || self.outputs.iter().filter(|member| member.item.shape.is_empty());
        let unset = scalars().filter(|member| member.item.elements.is_empty()).count();
        self.clears_all = scalars().count().min(unset + set_to_zero) > MAX_ZERO_SCALARS;
        let members = self.outputs.iter().filter(|member| self.clears_all || !member.item.shape.is_empty());
        let elements = FxHashSet::from_iter(members.flat_map(|member| member.item.names()));
        let cleared = |instruction: &Instruction| match instruction.target {
            Target::Name(name) if instruction.is_zero && elements.contains(&name) => Some(name),
            _ => None,
        };
        let zeros = FxHashSet::from_iter(self.program.instructions.iter().filter_map(cleared));
        if zeros.is_empty() {
            return;
        }
        self.outputs.iter_mut().for_each(|member| member.item.elements.retain(|element| !zeros.contains(&element.1)));
        let program = self.program.to_mut();
        let all = std::mem::take(&mut program.instructions);
        for part in &mut program.parts {
            let start = program.instructions.len();
            program
                .instructions
                .extend(all[part.instructions.clone()].iter().filter(|step| cleared(step).is_none()).cloned());
            part.instructions = start..program.instructions.len();
        }
        program.parts.retain(|part| !part.instructions.is_empty());
    }

    /// Gives each element the type of its array, and each scalar that nothing sets an instruction that makes it 0.
    fn complete_outputs(&mut self, config: &Config, types: &FxHashMap<NameId, TypeId>) {
        let mut widened = FxHashMap::default();
        for member in &mut self.outputs {
            let needs_coercion =
                |name: &NameId| types.get(name).is_some_and(|&ty| config.coercion(ty, member.ty).is_some());
            widened.extend(member.item.names().filter(needs_coercion).map(|name| (name, member.ty)));
            if member.item.shape.is_empty() && member.item.elements.is_empty() && !self.clears_all {
                member.item.elements.push((0, member.item.name));
                set_to_zero(self.program.to_mut(), member.item.name, member.ty);
            }
        }
        if widened.is_empty() {
            return;
        }
        let Program { nodes, instructions, .. } = self.program.to_mut();
        for instruction in instructions {
            if let Target::Name(name) = instruction.target
                && let Some(&ty) = widened.get(&name)
            {
                instruction.value = push(nodes, Op::Coerce(instruction.value), ty);
            }
        }
    }
}

/// The left sides with their types.
pub(super) fn assigned(program: &Program) -> impl Iterator<Item = (NameId, TypeId)> {
    program.instructions.iter().filter_map(|instruction| match instruction.target {
        Target::Name(name) => Some((name, program.nodes[instruction.value.index()].ty)),
        _ => None,
    })
}

/// The indices of an element, from 0.
fn indices(item: &Item, mut position: usize) -> Vec<usize> {
    let mut indices = item.shape.clone();
    for index in indices.iter_mut().rev() {
        (position, *index) = (position / *index, position % *index);
    }
    indices
}

fn push(nodes: &mut Vec<Node>, op: Op, ty: TypeId) -> NodeId {
    nodes.push(Node { op, ty });
    NodeId(nodes.len() as u32 - 1)
}

fn set_to_zero(program: &mut Program, name: NameId, ty: TypeId) {
    let literal = push(&mut program.nodes, Op::Literal(0.into()), TypeId::INTEGER);
    let value = push(&mut program.nodes, Op::Coerce(literal), ty);
    program.instructions.push(Instruction { is_zero: true, ..Instruction::new(Target::Name(name), value) });
    let end = program.instructions.len();
    match program.parts.last_mut() {
        Some(last) if !last.prepares => last.instructions.end = end,
        _ => program.parts.push(Part { instructions: end - 1..end, prepares: false }),
    }
}
