//! A function, and its evaluation on records.

use std::fmt;
use std::sync::Arc;

use haggies_core::compiled::{Compiled, Stage};

use crate::real::{self, Pointer, Real};
use crate::routine::{Context, Routine};
use crate::{Backend, Diagnostic, Error, Job, Progress, Scalar, Source, Variable};

/// Optimised expressions, ready to be evaluated from any thread. Clones share their code.
///
/// A record holds the reals of [`Self::inputs`] or [`Self::outputs`] in their order.
#[derive(Clone)]
pub struct Function<T: Real = f64> {
    program: Arc<Program<T>>,
    stage: Stage,
    prepared: Arc<[T]>,
    /// The parameters that gave the prepared values.
    parameters: Arc<[T]>,
}

struct Program<T> {
    compiled: Compiled,
    backend: Backend,
    table: Vec<Pointer<T>>,
    /// For each stage.
    routines: [Routines; 3],
    /// The inputs that are no parameters.
    variables: Vec<Variable>,
}

#[derive(Default)]
struct Routines {
    scalar: Option<Routine>,
    vector: Option<Routine>,
}

impl<T: Real> Function<T> {
    /// Reads assignments such as `y = x^2 + 1;`, with the default options.
    pub fn from_text(text: &str) -> Result<Self, Error> {
        let mut job = Job::default();
        job.inputs.push(Source::text("<text>", text));
        Self::new(&job, &|_| {})
    }

    /// Runs `job` as for generated Rust, in the precision of `T`. `progress` may be called often, and from any thread.
    pub fn new(job: &Job, progress: &(dyn Fn(Progress) + Sync)) -> Result<Self, Error> {
        let mut job = job.clone();
        job.options.scalar = match job.options.scalar {
            Scalar::F64 if T::IS_SINGLE => Scalar::F32,
            Scalar::Complex64 if T::IS_SINGLE => Scalar::Complex32,
            scalar => scalar,
        };
        Self::fastest(Compiled::new(&job, progress)?)
    }

    /// The same function with another of [`Backend::available`].
    pub fn with_backend(&self, backend: Backend) -> Result<Self, Error> {
        if !Backend::available().contains(&backend) {
            return Err(Diagnostic::new(format!("this processor lacks the instruction set {backend}")).into());
        }
        Ok(Self { program: Program::new(self.program.compiled.clone(), backend)?.into(), ..self.clone() })
    }

    fn fastest(compiled: Compiled) -> Result<Self, Error> {
        let program = Program::new(compiled, Backend::available().pop().unwrap_or(Backend::Interpreter))?.into();
        Ok(Self { program, stage: Stage::Whole, prepared: Arc::default(), parameters: Arc::default() })
    }

    /// The optimised program, the same on every machine. [`Self::from_bytes`] needs no new search.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![u8::from(self.stage == Stage::Prepared)];
        bytes.extend((self.parameters.len() as u64).to_le_bytes());
        bytes.extend(self.parameters.iter().flat_map(|&parameter| parameter.into().to_le_bytes()));
        bytes.extend(self.program.compiled.to_bytes());
        bytes
    }

    /// Reads what [`Self::to_bytes`] wrote, and makes code for this processor.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let parts = bytes.split_first().and_then(|(&is_prepared, rest)| {
            let (count, rest) = rest.split_first_chunk()?;
            Some((
                is_prepared,
                rest.split_at_checked(usize::try_from(u64::from_le_bytes(*count)).ok()?.checked_mul(8)?)?,
            ))
        });
        let (is_prepared, (parameters, program)) = parts.unwrap_or_default();
        let function = Self::fastest(Compiled::from_bytes(program)?)?;
        let parameters =
            Vec::from_iter(parameters.as_chunks().0.iter().map(|&bytes| T::rounded(f64::from_le_bytes(bytes))));
        match is_prepared {
            0 if parameters.is_empty() => Ok(function),
            1 if parameters.len() == function.parameter_len() => Ok(function.prepare(&parameters)),
            _ => Err(Diagnostic::new("the parameters in these bytes do not fit their program").into()),
        }
    }

    /// In the order of a record.
    pub fn inputs(&self) -> &[Variable] {
        if self.stage == Stage::Prepared { &self.program.variables } else { self.program.compiled.inputs() }
    }

    /// In the order of a record.
    pub fn outputs(&self) -> &[Variable] {
        self.program.compiled.outputs()
    }

    /// The reals in a record of inputs.
    pub fn input_len(&self) -> usize {
        self.program.compiled.lengths(self.stage)[0]
    }

    /// The reals in a record of outputs.
    pub fn output_len(&self) -> usize {
        self.program.compiled.lengths(self.stage)[1]
    }

    /// What the user should know although the results are right.
    pub fn warnings(&self) -> &[String] {
        self.program.compiled.warnings()
    }

    /// The operations that the optimiser has left.
    pub fn operations(&self) -> u64 {
        self.program.compiled.operations()
    }

    /// How it is evaluated.
    pub fn backend(&self) -> Backend {
        self.program.backend
    }

    fn parameter_len(&self) -> usize {
        self.program.compiled.inputs().iter().filter(|input| input.is_parameter).map(Variable::reals).sum()
    }

    /// Computes all that depends on the job's `parameters` alone, and gives the function of the other inputs.
    ///
    /// # Panics
    ///
    /// Unless `parameters` is a record of those inputs.
    pub fn prepare(&self, parameters: &[T]) -> Self {
        assert_eq!(parameters.len(), self.parameter_len(), "the reals of the parameters");
        if !self.program.compiled.inputs().iter().any(|input| input.is_parameter) {
            return self.clone();
        }
        let first = Self { stage: Stage::Prepare, ..self.clone() };
        let mut prepared = vec![T::default(); first.output_len()];
        first.eval(parameters, &mut prepared);
        Self { stage: Stage::Prepared, prepared: prepared.into(), parameters: parameters.into(), ..first }
    }

    /// Evaluates at one point.
    ///
    /// # Panics
    ///
    /// Unless the slices have the lengths [`Self::input_len`] and [`Self::output_len`].
    #[allow(unsafe_code)]
    pub fn eval(&self, input: &[T], output: &mut [T]) {
        let Program { compiled, table, routines, .. } = &*self.program;
        assert_eq!([input.len(), output.len()], compiled.lengths(self.stage), "the reals of the inputs and outputs");
        match &routines[self.stage as usize].scalar {
            // SAFETY: only available instruction sets get routines, and the lengths are right.
            Some(routine) => unsafe { routine.on_records(self.context(), 1, input, output) },
            None => compiled.interpret(
                self.stage,
                [&|index| input[index].into(), &|index| self.prepared[index].into()],
                &|function, arguments| real::apply(table[function], arguments),
                &mut |index, value| output[index] = T::rounded(value),
            ),
        }
    }

    /// Evaluates at each of a row of records, with the values that [`Self::eval`] gives.
    ///
    /// # Panics
    ///
    /// Unless the slices hold the same number of records.
    #[allow(unsafe_code)]
    pub fn eval_batch(&self, inputs: &[T], outputs: &mut [T]) {
        let (reads, writes) = (self.input_len(), self.output_len());
        let count = outputs.len().checked_div(writes).or(inputs.len().checked_div(reads)).unwrap_or(0);
        let lengths = [count.saturating_mul(reads), count * writes];
        assert_eq!([inputs.len(), outputs.len()], lengths, "one record of outputs for each of inputs");
        match self.vector().filter(|routine| count >= routine.lanes) {
            // SAFETY: as above, and there are points enough.
            Some(routine) => unsafe { routine.on_records(self.context(), count, inputs, outputs) },
            None => (0..count).for_each(|point| {
                self.eval(&inputs[point * reads..][..reads], &mut outputs[point * writes..][..writes])
            }),
        }
    }

    pub(crate) fn vector(&self) -> Option<&Routine> {
        self.program.routines[self.stage as usize].vector.as_ref()
    }

    pub(crate) fn context(&self) -> Context<'_, T> {
        Context { prepared: &self.prepared, table: &self.program.table }
    }
}

impl<T: Real> Program<T> {
    /// The interpreter takes over if the system refuses executable memory.
    fn new(compiled: Compiled, backend: Backend) -> Result<Self, Error> {
        if compiled.is_single() != T::IS_SINGLE {
            let (has, wanted) = if T::IS_SINGLE { ("f64", "f32") } else { ("f32", "f64") };
            return Err(
                Diagnostic::new(format!("the program computes in {has}, but the function is one of {wanted}")).into()
            );
        }
        let table = compiled.callees().iter().map(|callee| {
            T::function(callee).filter(|_| callee.is_usual).ok_or_else(|| {
                Diagnostic::new(format!("`{}` is not a function that can be evaluated at run time", callee.name))
                    .note("define it among the expressions, or make its calls inputs with `as_inputs`")
            })
        });
        let (table, mut routines) = (table.collect::<Result<_, _>>()?, <[Routines; 3]>::default());
        let variables = Vec::from_iter(compiled.inputs().iter().filter(|input| !input.is_parameter).cloned());
        let stages = if variables.len() == compiled.inputs().len() { 1 } else { 3 };
        if let Backend::Native(set) = backend {
            for stage in [Stage::Whole, Stage::Prepare, Stage::Prepared].into_iter().take(stages) {
                let Some(scalar) = Routine::new(&compiled.scalar_code(stage, set)?) else {
                    return Self::new(compiled, Backend::Interpreter);
                };
                let vector = compiled.vector_code(stage, set)?.as_ref().and_then(Routine::new);
                routines[stage as usize] = Routines { scalar: Some(scalar), vector };
            }
        }
        Ok(Self { compiled, backend, table, routines, variables })
    }
}

impl<T: Real> fmt::Debug for Function<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut function = f.debug_struct("Function");
        function.field("inputs", &self.inputs()).field("outputs", &self.outputs());
        function.field("backend", &self.backend()).finish_non_exhaustive()
    }
}
