//! The stages of a job, in order.

use super::render::{Renderer, parse_template};
use super::sources::{Text, Texts};
use super::statistics::{self, Clock};
use super::{Generated, Job, Options, Source, Syntax};
use crate::builtin::{self, Interface};
use crate::check::Expected;
use crate::circuit::Circuit;
use crate::config::Config;
use crate::derivative::Request;
use crate::error::{Diagnostic, Error};
use crate::names::Names;
use crate::optimise::Optimiser;
use crate::program::Program;
use crate::source::Sources;
use crate::syntax::{self, Tree};
use crate::{optimise, schedule, terms};

/// What the program is compared with.
enum Reference {
    Values(Expected),
    /// The values of derivatives are known only once they have been taken.
    Input(Box<Request>, Tree),
}

/// Also tells whether the same files and environment would give the same text again.
pub(super) fn generate(job: &Job, texts: Texts, clock: &mut Clock) -> Result<(Generated, bool), Error> {
    let options = &job.options;
    let (mut sources, mut names) = (Sources::default(), Names::default());

    let mut config = parse_config(options, texts.config, &mut sources)?;
    let template = parse_template(options, texts.template)?;
    let mut tree = parse_inputs(job, texts.inputs, &config, &mut sources, &mut names)?;
    let operations_before = statistics::operations_as_written(&tree);
    let mut widened = options.clone();
    let request = |_| Request::find(&mut tree, &mut config, &mut names, &sources, &mut widened);
    let request = options.emit.map(request).transpose()?.flatten();
    let interface = |language| Interface::new(language, &mut tree, &mut config, &mut names, &sources, &widened);
    let interface = options.emit.map(interface).transpose()?;

    clock.begin("collect");
    let outputs = interface.as_ref().map(|interface| &interface.outputs[..]);
    let expand = options.expand.unwrap_or(options.emit.is_none());
    let settings = terms::Settings { expand, outputs, limits: &options.limits };
    let (terms, block) = terms::canonicalise(&tree, &config, &names, &sources, &settings)?;

    clock.begin("check");
    let reference = match request {
        Some(request) => Reference::Input(Box::new(request), std::mem::take(&mut tree)),
        None => Reference::Values(Expected::new(&tree, &config, &names, outputs)),
    };
    drop(tree);

    clock.begin("optimise");
    let parameters = interface.as_ref().map_or(&[][..], |interface| &interface.parameters);
    let optimiser = Optimiser::new(&terms, &block, &config, &names, &sources, parameters)?;
    let counts = job.with_counts.then(|| statistics::counts_of_input(&terms, &block, &names));
    let left_sides = block.assignments.iter().filter_map(|it| Some((it.target?, it.span))).collect();
    drop((terms, block));

    let mut underflows = Vec::new();
    let (program, mut warnings) = first_right(options.level, |level| {
        clock.begin("optimise");
        let settings = optimise::Settings {
            level,
            effort: options.effort,
            seed: options.seed,
            threads: options.threads(),
            horner: options.horner,
            progress: &|share, operations| clock.report(share, operations),
        };
        let mut circuit = optimiser.run(&settings)?;
        let with_derivatives;
        let expected = match &reference {
            Reference::Values(expected) => Ok(expected),
            Reference::Input(request, tree) => {
                let differentiated = request.differentiate(&circuit, tree, &config, &names, &sources)?;
                with_derivatives = Expected::with_derivatives(tree, &config, &names, outputs, request, &differentiated);
                circuit = optimiser.refine(differentiated.into_circuit(), &settings);
                with_derivatives.as_ref().map_err(ToString::to_string)
            }
        };
        if interface.is_some() {
            underflows = builtin::check_constants(&circuit, options.scalar, &config, &left_sides, &sources)?;
        }

        clock.begin("schedule");
        let program = schedule(&circuit, interface.as_ref(), &config, options);

        clock.begin("check");
        let verify =
            |expected: &Expected| expected.verify(&program, &config, &names).map_err(|fault| fault.to_string());
        Ok(expected.and_then(verify).map(|()| program))
    })?;
    warnings.append(&mut underflows);
    let counts = counts.map(|input| input + &statistics::line_of_counts("(optimized)", program.counts()));
    drop(optimiser);

    clock.begin("print");
    let renderer = Renderer { job, program: &program, interface: interface.as_ref(), names: &names, sources: &sources };
    let (generated, is_repeatable) = renderer.render(&template, config)?;
    let statistics = statistics::of_program(&program, operations_before);
    Ok((Generated { counts, statistics, warnings, ..generated }, is_repeatable))
}

fn parse_config(options: &Options, own: Option<Text>, sources: &mut Sources) -> Result<Config, Error> {
    let built_in = options.emit.map(|language| builtin::config(language, options));
    let built_in = built_in.map(|text| Text { name: "<built-in configuration>".into(), bytes: text.into() });
    let files: Result<Vec<_>, _> =
        own.into_iter().chain(built_in).map(|text| sources.add(&text.name, text.bytes)).collect();
    let mut config = Config::parse(sources, &files?)?;
    options.polynomial.iter().for_each(|name| config.add_polynomial(name));
    Ok(config)
}

fn parse_inputs(
    job: &Job,
    texts: Vec<Text>,
    config: &Config,
    sources: &mut Sources,
    names: &mut Names,
) -> Result<Tree, Error> {
    let builtin = job.options.emit.is_some();
    let mut inputs = Vec::new();
    for (source, text) in job.inputs.iter().zip(texts) {
        let is_mathematica = builtin && [".m", ".wl"].iter().any(|ending| text.name.ends_with(ending));
        inputs.push(syntax::Input {
            syntax: job.options.syntax.unwrap_or(if is_mathematica { Syntax::Mathematica } else { config.syntax }),
            file: sources.add(&text.name, text.bytes)?,
            is_standard_input: matches!(source, Source::StandardInput),
        });
    }
    syntax::parse(sources, &inputs, names, &syntax::Settings { builtin, limits: &job.options.limits })
}

fn schedule(circuit: &Circuit, interface: Option<&Interface>, config: &Config, options: &Options) -> Program {
    let settings = schedule::Settings { inline: options.backsubst, share_numbers: options.cse_on_numbers };
    match interface {
        Some(interface) => interface.schedule(circuit, config, options),
        None => schedule::schedule(circuit, config, &settings),
    }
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
