//! A job that ends in a function to run, instead of in text. The crate `haggies-runtime` runs it.

use super::sources::Texts;
use super::start::{self, Started};
use super::statistics::{self, Clock};
use super::{Job, Progress, stages};
use crate::error::{Diagnostic, Error};
use crate::native::stored::{Reader, Writer};
pub use crate::native::{Callee, Code, InstructionSet, Stage};
use crate::native::{Lowered, Source, Stages, Width};
use crate::options::Language;
use crate::read::Item;

/// Stored programs start so. It changes with their format.
const SIGNATURE: &[u8] = b"haggies program 1\n";

/// An input or an output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name in the expressions.
    pub name: String,
    /// The length of each index; none for a scalar. The last index runs fastest.
    pub shape: Vec<usize>,
    /// Whether each element is two reals: the real part, and then the imaginary one.
    pub is_complex: bool,
    /// Whether it is among the option `parameters`.
    pub is_parameter: bool,
}

impl Variable {
    /// The product of its shape.
    pub fn elements(&self) -> usize {
        self.shape.iter().product()
    }

    /// The reals that it takes in a record.
    pub fn reals(&self) -> usize {
        self.elements() << u8::from(self.is_complex)
    }
}

/// A checked program of operations on reals.
#[derive(Clone, Debug)]
pub struct Compiled {
    inputs: Vec<Variable>,
    outputs: Vec<Variable>,
    warnings: Vec<String>,
    operations: u64,
    stages: Stages,
}

impl Compiled {
    /// Reads, optimises and checks as for generated Rust. `progress` is as for [`Job::run`].
    pub fn new(job: &Job, progress: &(dyn Fn(Progress) + Sync)) -> Result<Self, Error> {
        let mut job = Job { template: None, with_bindings: false, ..job.clone() };
        (job.options.emit, job.options.native, job.options.batch) = (Some(Language::Rust), false, false);
        job.validate()?;
        Width::of(job.options.scalar)?;
        let mut clock = Clock::start("read", progress);
        let (Started { sources, kernel, target, operations_before }, tree) =
            start::built_in(&job, Language::Rust, Texts::read(&job)?)?;
        let stages::Checked { program, warnings, .. } =
            stages::compile(&job, tree, &kernel, &target, &sources, &mut clock)?;

        clock.begin("lower");
        let (interface, usual) = (&target.interface, &Language::Rust.config(&job.options));

        let Lowered { stages, is_complex, .. } = Source {
            program: &program,
            kernel: &kernel,
            interface,
            options: &job.options,
            usual,
            is_column_major: false,
        }
        .lower()?;
        let variable = |(item, is_complex): (&Item, bool)| Variable {
            name: kernel.names.text(item.name).into(),
            shape: item.shape.clone(),
            is_complex,
            is_parameter: false,
        };
        let mut inputs =
            Vec::from_iter(interface.inputs.iter().chain(&interface.outputs).zip(is_complex).map(variable));
        let outputs = inputs.split_off(interface.inputs.len());
        for (input, item) in inputs.iter_mut().zip(&interface.inputs) {
            input.is_parameter = interface.parameters.contains(&item.name);
        }
        let operations = statistics::of_program(&program, operations_before).operations_after;
        Ok(Self { inputs, outputs, warnings, operations, stages })
    }

    /// In the order of a record, parameters included.
    pub fn inputs(&self) -> &[Variable] {
        &self.inputs
    }

    /// In the order of a record.
    pub fn outputs(&self) -> &[Variable] {
        &self.outputs
    }

    /// What the user should know although the result is right.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// As `--report` counts them.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// Whether its reals are `f32`, and not `f64`.
    pub fn is_single(&self) -> bool {
        self.stages.whole.width == Width::Single
    }

    /// The table of functions.
    pub fn callees(&self) -> &[Callee] {
        &self.stages.callees
    }

    /// The reals that `stage` takes and gives.
    pub fn lengths(&self, stage: Stage) -> [usize; 2] {
        [self.stages.flat(stage).inputs, self.stages.flat(stage).outputs]
    }

    /// Evaluates `stage` step by step. `read` gives the inputs and the prepared values, `call` applies a callee, and
    /// `write` takes each output. Numbers pass as `f64` in either precision.
    pub fn interpret(
        &self,
        stage: Stage,
        read: [&dyn Fn(usize) -> f64; 2],
        call: &dyn Fn(usize, &[f64]) -> [f64; 2],
        write: &mut dyn FnMut(usize, f64),
    ) {
        self.stages.flat(stage).interpret(read, call, write);
    }

    /// Checked machine code for one point.
    pub fn scalar_code(&self, stage: Stage, set: InstructionSet) -> Result<Code, Error> {
        Ok(self.stages.scalar(stage, set)?)
    }

    /// Checked machine code for many points, unless `set` has no vectors or `stage` only prepares.
    pub fn vector_code(&self, stage: Stage, set: InstructionSet) -> Result<Option<Code>, Error> {
        let elements = |variables: &[Variable]| -> Vec<bool> {
            let wanted = variables.iter().filter(|variable| stage == Stage::Whole || !variable.is_parameter);
            wanted.flat_map(|variable| std::iter::repeat_n(variable.is_complex, variable.elements())).collect()
        };
        if stage == Stage::Prepare {
            return Ok(None);
        }
        Ok(self.stages.vector(stage, set, [&elements(&self.inputs), &elements(&self.outputs)])?)
    }

    /// The same bytes on every machine. They hold no machine code.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut writer = Writer(SIGNATURE.into());
        for variables in [&self.inputs, &self.outputs] {
            writer.list(variables, |writer, variable| {
                writer.text(&variable.name);
                writer.list(&variable.shape, |writer, &length| writer.number(length as u64));
                writer.number(variable.is_complex.into());
                writer.number(variable.is_parameter.into());
            });
        }
        writer.list(&self.warnings, |writer, warning| writer.text(warning));
        writer.number(self.operations);
        writer.stages(&self.stages);
        writer.sealed()
    }

    /// Reads what [`Self::to_bytes`] wrote, and refuses all else.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let fault = || Diagnostic::new("these bytes are damaged, or no program that this version of haggies stored");
        Ok(Self::read(bytes).filter(Self::is_consistent).ok_or_else(fault)?)
    }

    fn read(bytes: &[u8]) -> Option<Self> {
        let mut reader = Reader(Reader::unsealed(bytes)?.strip_prefix(SIGNATURE)?);
        let variable = |reader: &mut Reader| {
            let (name, shape) = (reader.text()?, reader.list(Reader::size)?);
            shape.iter().try_fold(2_u32, |reals, &length| reals.checked_mul(length as u32))?;
            Some(Variable { name, shape, is_complex: reader.flag()?, is_parameter: reader.flag()? })
        };
        let (inputs, outputs, warnings) = (reader.list(variable)?, reader.list(variable)?, reader.list(Reader::text)?);
        Some(Self { inputs, outputs, warnings, operations: reader.number()?, stages: reader.stages()? })
            .filter(|_| reader.0.is_empty())
    }

    /// Whether the variables fill the records of the programs.
    fn is_consistent(&self) -> bool {
        let reals = |variables: &[Variable], is_parameter| -> u64 {
            let wanted = variables.iter().filter(|variable| variable.is_parameter == is_parameter);
            wanted.map(|variable| variable.reals() as u64).sum()
        };
        let [parameters, others] = [true, false].map(|is_parameter| reals(&self.inputs, is_parameter));
        let lengths = |stage| self.lengths(stage).map(|length| length as u64);
        lengths(Stage::Whole) == [parameters + others, reals(&self.outputs, false)]
            && lengths(Stage::Prepared)[0] == others
            && self.inputs.iter().any(|input| input.is_parameter) == self.stages.split.is_some()
            && !self.outputs.iter().any(|output| output.is_parameter)
            && (self.stages.split.is_none() || lengths(Stage::Prepare)[0] == parameters)
    }
}
