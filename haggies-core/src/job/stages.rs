//! The stages of a job, in order.

use super::as_written::AsWritten;
use super::expansion::Expansion;
use super::search::{self, Search};
use super::sources::Texts;
use super::start::{self, Started};
use super::statistics::{self, Clock};
use super::{Generated, Job, derivatives, render};
use crate::check::Expected;
use crate::error::{Diagnostic, Error};
use crate::kernel::Kernel;
use crate::program::Program;
use crate::read::Tree;
use crate::source::Sources;
use crate::target::{Target, Written};

/// A program that has passed its check.
pub(super) struct Checked {
    pub program: Program,
    pub warnings: Vec<String>,
    /// The lines of `-V2` for the assignments.
    pub counts: Option<String>,
}

/// Also tells whether the same files and environment would give the same text again.
pub(super) fn generate(job: &Job, texts: Texts, clock: &mut Clock) -> Result<(Generated, bool), Error> {
    let (Started { sources, kernel, target, operations_before }, tree) = start::start(job, texts)?;
    let Checked { program, warnings, counts } = compile(job, tree, &kernel, &*target, &sources, clock)?;

    clock.begin("print");
    let Written { main, header, companion, bindings, inputs, outputs } =
        render::write(job, &*target, &program, &kernel, &sources)?;
    let generated = Generated {
        text: main.text,
        header,
        companion,
        bindings,
        inputs,
        outputs,
        counts: counts.map(|input| input + &statistics::line_of_counts("(optimized)", program.counts())),
        statistics: statistics::of_program(&program, operations_before),
        warnings,
        files_read: main.files_read,
        environment_read: main.environment_read,
    };
    Ok((generated, !main.volatile))
}

/// The stages between reading and printing.
pub(super) fn compile(
    job: &Job,
    tree: Tree,
    kernel: &Kernel,
    target: &dyn Target,
    sources: &Sources,
    clock: &mut Clock,
) -> Result<Checked, Error> {
    clock.begin("collect");
    let collected = search::collect(&tree, kernel, sources, &job.options)?;
    let counts =
        job.with_counts.then(|| statistics::counts_of_input(&collected.terms, &collected.block, &kernel.names));
    let as_written = AsWritten::new(&tree, kernel, &job.options);
    let mut expansion = Expansion::new(&tree, &collected.terms, kernel, sources, &job.options);

    clock.begin("check");
    derivatives::verify(kernel)?;
    let expected = Expected::new(&tree, &kernel.config, &kernel.names, kernel.outputs.as_deref());
    drop(tree);

    clock.begin("optimise");
    let search = Search::new(collected, kernel, sources, &job.options)?;
    let ((program, remarks), failures) = first_right(job.options.level, |level| {
        clock.begin("optimise");
        let progress = &|share, operations| clock.report(share, operations);
        let rough = match &as_written {
            AsWritten::Wanted(circuit) => circuit.clone(),
            _ => as_written.or(search.run(level, progress)?, &search),
        };
        let rough_cost = if expansion.is_open() { search.cost(&rough) } else { 0 };
        let (circuit, expected) = search.polish(rough, &expected, level, progress);
        let mut remarks = Vec::from_iter(expansion.advice(&circuit, rough_cost, kernel, sources, &job.options));
        remarks.extend(target.vet(&circuit, kernel, sources)?);

        clock.begin("schedule");
        let program = target.schedule(&circuit, kernel);

        clock.begin("check");
        let verdict = expected.and_then(|expected| expected.verify(&program, &kernel.config, &kernel.names));
        Ok(verdict.map(|()| (program, remarks)).map_err(|fault| fault.to_string()))
    })?;
    Ok(Checked { program, warnings: [kernel.warnings.clone(), failures, remarks].concat(), counts })
}

/// The result of the highest level up to `wanted` that passes the check, and a warning for each that does not.
fn first_right<T>(
    wanted: u8,
    mut attempt: impl FnMut(u8) -> Result<Result<T, String>, Error>,
) -> Result<(T, Vec<String>), Error> {
    const APOLOGY: &str = "this is a fault in haggies; please report it with the input";
    let mut warnings = Vec::new();
    let mut level = wanted.min(3);
    loop {
        match attempt(level)? {
            Ok(result) => return Ok((result, warnings)),
            Err(mismatch) if level == 0 => {
                let message = format!("the generated code failed its check even at level 0: {mismatch}");
                return Err(Diagnostic::new(message).note(APOLOGY).into());
            }
            Err(mismatch) => warnings.push(format!(
                "the code of level {level} failed its check ({mismatch}), so a lower level was used; {APOLOGY}"
            )),
        }
        level -= 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_check_lowers_the_level_with_a_warning() {
        let (level, warnings) =
            first_right(3, |level| Ok(if level > 1 { Err("y differs".into()) } else { Ok(level) })).unwrap();
        assert_eq!((level, warnings.len()), (1, 2));
        assert!(warnings[0].contains("level 3") && warnings[0].contains("y differs"));
    }

    #[test]
    fn wrong_code_at_every_level_is_an_error() {
        let error = first_right::<()>(2, |_| Ok(Err("y differs".into()))).unwrap_err();
        assert!(error.to_string().contains("even at level 0: y differs"));
    }
}
