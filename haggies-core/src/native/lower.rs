//! Lowers a checked program to a flat one with the same bits. What is no plain arithmetic becomes a call.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::flat::{Callee, Flat, MAX_ARGUMENTS, Operation, Width};
use super::scalar::{Scalar, inlined};
use super::{Lowered, MAX_REALS, Stage, Stages, guards, rewrite};
use crate::circuit::{NodeId, Op};
use crate::config::{OperatorId, Pattern, TypeId};
use crate::error::Diagnostic;
use crate::functions::DIVIDE;
use crate::kernel::{Interface, Kernel};
use crate::names::NameId;
use crate::number::Number;
use crate::options::Options;
use crate::program::{Part, Program, Slot, Target};
use crate::read::Item;

/// A checked program for a built-in target.
pub(crate) struct Source<'a> {
    pub program: &'a Program,
    pub kernel: &'a Kernel,
    pub interface: &'a Interface,
    pub options: &'a Options,
    /// The text of the built-in configuration. A pattern that it lacks has no meaning that we know.
    pub usual: &'a str,
    /// Whether the first index of an array runs fastest.
    pub is_column_major: bool,
}

/// Where the elements of some items lie, in a record of reals.
#[derive(Default)]
struct Record {
    places: FxHashMap<NameId, u32>,
    reals: usize,
}

/// The callees, each with a node that calls it.
#[derive(Default)]
pub(super) struct Table {
    pub callees: Vec<(Callee, NodeId)>,
    indices: FxHashMap<Callee, u16>,
}

impl Table {
    pub fn index(&mut self, callee: Callee, node: NodeId) -> Result<u16, Diagnostic> {
        if let Some(&index) = self.indices.get(&callee) {
            return Ok(index);
        }
        if callee.reals() > MAX_ARGUMENTS {
            return Err(unsupported(format!("`{}`, which takes more than {MAX_ARGUMENTS} reals", callee.name)));
        }
        let index = self.callees.len().try_into().map_err(|_| unsupported("so many different functions"))?;
        self.indices.insert(callee.clone(), index);
        self.callees.push((callee, node));
        Ok(index)
    }
}

fn unsupported(what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(format!("machine code cannot be made for {what}")).note("generated code without `native` can do it")
}

impl Source<'_> {
    pub fn lower(&self) -> Result<Lowered, Diagnostic> {
        self.lower_as(self.complex_items()?)
    }

    /// With the types that a target has given the inputs and then the outputs.
    pub fn lower_as(&self, is_complex: Vec<bool>) -> Result<Lowered, Diagnostic> {
        let width = Width::of(self.options.scalar)?;
        self.check_arithmetic()?;
        let (program, interface) = (self.program, self.interface);
        let is_parameter: rustc_hash::FxHashSet<_> = interface.parameters.iter().collect();

        let (complex_inputs, complex_outputs) = is_complex.split_at(interface.inputs.len());
        let inputs = |wanted: &dyn Fn(bool) -> bool| {
            let items = interface.inputs.iter().zip(complex_inputs);
            self.record(items.filter(|(item, _)| wanted(is_parameter.contains(&item.name))))
        };
        let outputs = self.record(interface.outputs.iter().zip(complex_outputs))?;

        let mut table = Table::default();
        let mut lowered = |parts: &[Part], inputs: Record, stage: Stage| {
            let prepared = self.prepared();
            let sizes = match stage {
                Stage::Whole => [inputs.reals, 0, outputs.reals],
                Stage::Prepare => [inputs.reals, 0, prepared.1],
                Stage::Prepared => [inputs.reals, prepared.1, outputs.reals],
            };
            let builder = &Builder::new(Flat::new(width, sizes));
            let (temporaries, slots) = (vec![None; program.temporaries.len()], vec![None; program.slots.len()]);
            let mut lowering = Lowering { source: self, builder, table: &mut table, inputs, temporaries, slots };
            lowering.run(parts, stage, &prepared.0, &outputs)?;
            rewrite::pair_sines_and_cosines(guards::added(builder.finish()), &mut table)
        };
        let whole = lowered(&program.parts, inputs(&|_| true)?, Stage::Whole)?;
        let (before, after) = program.parts.split_at(program.parts.partition_point(|part| part.prepares));
        let split = match interface.parameters.is_empty() {
            true => None,
            false => Some([
                lowered(before, inputs(&|is_parameter| is_parameter)?, Stage::Prepare)?,
                lowered(after, inputs(&|is_parameter| !is_parameter)?, Stage::Prepared)?,
            ]),
        };
        let (callees, examples) = table.callees.into_iter().unzip();
        Ok(Lowered {
            stages: Stages { whole, split, callees, keeps_calls: self.options.level == 0 },
            examples,
            is_complex,
        })
    }

    fn is_complex(&self, ty: TypeId) -> Result<bool, Diagnostic> {
        match self.kernel.config.types[ty.index()].name.as_str() {
            "complex" => Ok(true),
            name if name == "real" || ty.is_literal() => Ok(false),
            name => Err(unsupported(format!("the type `{name}`"))),
        }
    }

    /// For each input and then each output. An array is complex if any element is.
    fn complex_items(&self) -> Result<Vec<bool>, Diagnostic> {
        let (Kernel { config, names, .. }, program) = (self.kernel, self.program);
        let declared = |name| config.symbol(names.text(name)).map(|id| config.definitions[id.index()].ty);
        let mut assigned = FxHashMap::default();
        for instruction in &program.instructions {
            if let Target::Name(name) = instruction.target {
                assigned.insert(name, program.nodes[instruction.value.index()].ty);
            }
        }
        let any = |types: Vec<TypeId>| types.into_iter().try_fold(false, |any, ty| Ok(self.is_complex(ty)? || any));
        let inputs = self
            .interface
            .inputs
            .iter()
            .map(|item| any(item.names().chain([item.name]).filter_map(declared).collect()));
        let output = |item: &Item| {
            let types: Vec<_> = item.names().filter_map(|name| assigned.get(&name).copied()).collect();
            any(if types.is_empty() { config.default_type.into_iter().collect() } else { types })
        };
        inputs.chain(self.interface.outputs.iter().map(output)).collect()
    }

    /// The place of each prepared slot, and the reals in all. As in the portable code, each type has its array.
    fn prepared(&self) -> (Vec<Option<u32>>, usize) {
        let size = |slot: &Slot| if self.is_complex(slot.ty).is_ok_and(|is_complex| is_complex) { 2 } else { 1 };
        let prepared = || self.program.slots.iter().filter(|slot| slot.prepared);
        let first = prepared().map(|slot| slot.ty).min();
        let border: u32 = prepared().filter(|slot| Some(slot.ty) == first).map(size).sum();
        let place = |slot: &Slot| slot.position * size(slot) + if Some(slot.ty) == first { 0 } else { border };
        let places = self.program.slots.iter().map(|slot| slot.prepared.then(|| place(slot))).collect();
        (places, prepared().map(size).sum::<u32>() as usize)
    }

    fn is_usual(&self, name: &str, pattern: Option<&Pattern>) -> bool {
        pattern.is_none_or(|pattern| self.usual.lines().any(|line| line.contains(name) && line.contains(&pattern.text)))
    }

    /// Fails if the configuration gives sums, products or coercions patterns of its own.
    fn check_arithmetic(&self) -> Result<(), Diagnostic> {
        let config = &self.kernel.config;
        let is_scalar = |ty| self.is_complex(ty).is_ok();
        let types = config.types.iter().filter(|ty| ["real", "complex"].contains(&ty.name.as_str()));
        let of_types = types.flat_map(|ty| [&ty.add, &ty.subtract, &ty.negate]);
        let coercions = config.coercions.iter().filter(|coercion| is_scalar(coercion.from) && is_scalar(coercion.to));
        let mut patterns = of_types.chain(coercions.map(|coercion| &coercion.pattern)).flatten();
        match patterns.find(|pattern| !self.is_usual("", Some(pattern))) {
            Some(pattern) => Err(unsupported(format!("the pattern \"{}\" of the configuration", pattern.text))),
            None => Ok(()),
        }
    }

    fn record<'a>(&self, items: impl Iterator<Item = (&'a Item, &'a bool)>) -> Result<Record, Diagnostic> {
        let mut record = Record::default();
        for (item, &is_complex) in items {
            let (start, size) = (record.reals, 1 + usize::from(is_complex));
            record.reals += item.shape.iter().product::<usize>() * size;
            if record.reals > MAX_REALS {
                return Err(unsupported(format!("more than {MAX_REALS} inputs or outputs")));
            }
            // A target may set a scalar that the input leaves out.
            let whole = item.shape.is_empty().then_some((0, item.name));
            for (position, name) in item.elements.iter().copied().chain(whole) {
                let position = if self.is_column_major { transposed(position, &item.shape) } else { position };
                record.places.insert(name, (start + position * size) as u32);
            }
        }
        Ok(record)
    }
}

/// Where an element lies if the first index runs fastest.
fn transposed(position: usize, shape: &[usize]) -> usize {
    shape.iter().rev().fold((0, position), |(place, rest), length| (place * length + rest % length, rest / length)).0
}

struct Lowering<'a, 'b> {
    source: &'b Source<'b>,
    builder: &'a Builder,
    table: &'b mut Table,
    inputs: Record,
    temporaries: Vec<Option<Scalar<'a>>>,
    slots: Vec<Option<Scalar<'a>>>,
}

impl<'a> Lowering<'a, '_> {
    fn run(
        &mut self,
        parts: &[Part],
        stage: Stage,
        prepared: &[Option<u32>],
        outputs: &Record,
    ) -> Result<(), Diagnostic> {
        let (program, builder) = (self.source.program, self.builder);
        let mut is_set = vec![false; if stage == Stage::Prepare { 0 } else { outputs.reals }];
        let mut set = |place: u32, Scalar { re, im }: Scalar| {
            for (place, part) in (place..).zip([re].into_iter().chain(im)) {
                part.apply(Operation::Output(place));
                is_set.get_mut(place as usize).into_iter().for_each(|is_set| *is_set = true);
            }
        };
        for (index, slot) in program.slots.iter().enumerate().filter(|_| stage == Stage::Prepared) {
            if let Some(place) = prepared[index] {
                self.slots[index] = Some(self.load(Operation::Prepared, place, slot.ty)?);
            }
        }
        for instruction in parts.iter().flat_map(|part| &program.instructions[part.instructions.clone()]) {
            let value = self.node(instruction.value)?;
            match instruction.target {
                Target::Temporary(index) => self.temporaries[index as usize] = Some(value),
                Target::Slot(index) => {
                    self.slots[index as usize] = Some(value);
                    prepared[index as usize]
                        .filter(|_| stage == Stage::Prepare)
                        .into_iter()
                        .for_each(|place| set(place, value));
                }
                Target::Name(name) => {
                    set(*outputs.places.get(&name).ok_or_else(|| unsupported("a lost output"))?, value)
                }
                Target::Result => return Err(unsupported("brackets")),
            }
        }
        for (place, _) in (0..).zip(is_set).filter(|(_, is_set)| !is_set) {
            builder.number(0.0).apply(Operation::Output(place));
        }
        Ok(())
    }

    fn load(&self, area: fn(u32) -> Operation, place: u32, ty: TypeId) -> Result<Scalar<'a>, Diagnostic> {
        let part = |place| self.builder.step(area(place), &[]);
        Ok(Scalar { re: part(place), im: self.source.is_complex(ty)?.then(|| part(place + 1)) })
    }

    /// It recurses, since the depth of a right side is bounded.
    fn node(&mut self, id: NodeId) -> Result<Scalar<'a>, Diagnostic> {
        let (Source { program, kernel: Kernel { config, names, .. }, .. }, builder) = (self.source, self.builder);
        let node = &program.nodes[id.index()];
        let is_complex = self.source.is_complex(node.ty)?;
        let x = node.op.operands().iter().map(|&operand| self.node(operand)).collect::<Result<Vec<_>, _>>()?;
        let is_usual = |operator: OperatorId, which: usize| {
            self.source.is_usual("", config.operators[operator.index()].patterns[which].as_ref())
        };
        let unwritten = || unsupported("a value that is read before it is set");
        Ok(match node.op {
            Op::Literal(ref number) => builder.bits(rounded(number, builder.width)).into(),
            Op::Temporary(index) => self.temporaries[index as usize].ok_or_else(unwritten)?,
            Op::Slot(index) => self.slots[index as usize].ok_or_else(unwritten)?,
            Op::Symbol { name, .. } if self.inputs.places.contains_key(&name) => {
                self.load(Operation::Input, self.inputs.places[&name], node.ty)?
            }
            Op::Coerce(_) if is_complex => x[0].widened(),
            Op::Coerce(_) => x[0],
            Op::Negate(_) => x[0].map(|part| -part),
            Op::Add(_) => x[0].zip(x[1], |left, right| left + right),
            Op::Subtract(_) => x[0].zip(x[1], |left, right| left - right),
            Op::Multiply(operator, _) if is_usual(operator, 0) => x[0].times(x[1]),
            Op::Multiply(..) => self.call(id, "_multiply", false, &x)?,
            Op::Divide(operator, _) if is_usual(operator, 1) && x[1].im.is_none() => x[0].map(|part| part / x[1].re),
            Op::Divide(operator, _) => {
                let called = self.call(id, DIVIDE, is_usual(operator, 1), &x)?;
                let is_shipped = is_usual(operator, 1) && config.operators[operator.index()].patterns[1].is_some();
                if is_shipped { x[0].over(x[1], called) } else { called }
            }
            Op::DivideReversed(operator, _) if is_usual(operator, 2) && x[0].im.is_none() => {
                x[1].map(|part| part / x[0].re)
            }
            Op::DivideReversed(operator, _) => self.call(id, "_divide_reversed", is_usual(operator, 2), &x)?,
            Op::Power(operator, _) => self.call(id, "_pow", is_usual(operator, 0), &x)?,
            Op::Dot(..) => self.call(id, "_dot", false, &x)?,
            Op::MultiplyAdd(_) => self.fused(id, &x)?,
            Op::Symbol { name, definition, .. } | Op::Call { name, definition, .. } => {
                let (name, pattern) = (names.text(name), config.definitions[definition.index()].pattern.as_ref());
                let is_usual = name.starts_with('_') && self.source.is_usual(name, pattern);
                match is_usual.then(|| inlined(builder, name, &x)).flatten() {
                    Some(value) => value,
                    None if is_usual && name == "_fma" => self.fused(id, &x)?,
                    None => self.call(id, name, is_usual, &x)?,
                }
            }
            Op::Bracket(_) => return Err(unsupported("brackets")),
        })
    }

    /// The table gets the function too, for processors that lack the instruction.
    fn fused(&mut self, node: NodeId, x: &[Scalar<'a>]) -> Result<Scalar<'a>, Diagnostic> {
        self.call(node, "_fma", true, x)?;
        Ok(x[0].re.fma(x[1].re, x[2].re).into())
    }

    fn call(&mut self, node: NodeId, name: &str, is_usual: bool, x: &[Scalar<'a>]) -> Result<Scalar<'a>, Diagnostic> {
        let has_two_results = self.source.is_complex(self.source.program.nodes[node.index()].ty)?;
        let arguments = x.iter().map(|argument| argument.im.is_some()).collect();
        let function = self.table.index(Callee { name: name.into(), arguments, has_two_results, is_usual }, node)?;
        let reals: Vec<_> = x.iter().flat_map(|argument| [argument.re].into_iter().chain(argument.im)).collect();
        let re = self.builder.step(Operation::Call { function, is_guarded: false }, &reals);
        Ok(Scalar { re, im: has_two_results.then(|| re.apply(Operation::Second)) })
    }
}

fn rounded(number: &Number, width: Width) -> u64 {
    match (number.small(), width) {
        (Some((integer, 1)), Width::Single) => (integer as f32).to_bits().into(),
        (Some((integer, 1)), Width::Double) => (integer as f64).to_bits(),
        (_, Width::Single) => number.to_big().to_f32().value().to_bits().into(),
        (_, Width::Double) => number.to_big().to_f64().value().to_bits(),
    }
}
