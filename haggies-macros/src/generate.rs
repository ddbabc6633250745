//! Runs a job inside the compiler.

use std::io::Write;
use std::path::PathBuf;

use haggies_core::{Diagnostic, Generated, Job};
use proc_macro2::{Span, TokenStream};

/// A job with the defaults of the macro.
pub fn new_job() -> Job {
    let mut job = Job::default();
    // rustc runs in the root of the workspace, and an editor anywhere.
    job.directory = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    job
}

/// `locate` turns each fault into a compile error.
pub fn run(job: &Job, locate: impl Fn(&Diagnostic) -> syn::Error) -> syn::Result<(Generated, TokenStream)> {
    const SHOWN: usize = 20;
    haggies_core::obey_jobserver();
    let generated = job.run(&|_| {}).map_err(|error| {
        let mut errors = error.diagnostics().iter().take(SHOWN).map(&locate);
        let mut all = errors.next().unwrap_or_else(|| syn::Error::new(Span::call_site(), &error));
        all.extend(errors);
        all
    })?;

    // A macro cannot raise a warning on stable Rust, but Cargo passes on what the compiler prints.
    for warning in generated.warnings.iter().map(String::as_str).chain(generated.statistics.advice_on_speed()) {
        let _ = writeln!(std::io::stderr(), "warning: {warning}");
    }

    let tokens = lex(&generated.text, job.template.is_some()).map_err(|reason| {
        let advice = "`haggies_build` and the command write any language, and let you read the result";
        locate(&Diagnostic::new(format!("the generated text is not Rust: {reason}")).note(advice))
    })?;
    Ok((generated, tokens))
}

fn lex(text: &[u8], is_foreign: bool) -> Result<TokenStream, String> {
    let text = std::str::from_utf8(text).map_err(|error| error.to_string())?;
    if is_foreign {
        // Slower, but the compiler's own lexer would report a fault without a place, and then abort the macro.
        text.parse().map_err(|_| "it has a stray character, or unbalanced brackets or quotes".into())
    } else {
        text.parse::<proc_macro::TokenStream>().map(Into::into).map_err(|error| error.to_string())
    }
}
