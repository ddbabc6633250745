//! The run-time evaluator, with every back end that this processor has.

mod accuracy;
mod backends;
mod functions;
mod interface;
mod programs;

use haggies_runtime::{Backend, Function, InstructionSet, Job, Options, Real, Source};

fn job(text: &str, adjust: impl FnOnce(&mut Options)) -> Job {
    let mut job = Job::default();
    job.inputs.push(Source::text("test.txt", text));
    adjust(&mut job.options);
    job
}

fn function<T: Real>(text: &str, adjust: impl FnOnce(&mut Options)) -> Function<T> {
    Function::new(&job(text, adjust), &|_| {}).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The interpreter comes first.
fn with_each_backend<T: Real>(function: &Function<T>) -> Vec<Function<T>> {
    let each = |backend| function.with_backend(backend).inspect(|other| assert_eq!(other.backend(), backend)).unwrap();
    Backend::available().into_iter().map(each).collect()
}

fn has_vectors<T: Real>(function: &Function<T>) -> bool {
    ![Backend::Interpreter, Backend::Native(InstructionSet::Sse2)].contains(&function.backend())
}

/// All NaNs are alike, and the two zeros are not.
fn bits<T: Real>(values: &[T]) -> Vec<u64> {
    values
        .iter()
        .map(|&value| value.into())
        .map(|value: f64| if value.is_nan() { 1 } else { value.to_bits() })
        .collect()
}
