//! The template language beyond the conformance cases.

#[path = "../common/mod.rs"]
mod common;
mod depfile;
mod files;
mod java;
mod language;
mod numerator;

use std::path::Path;

use haggies_core::{Error, Generated, Job, Source};

const CONFIGURATION: &str = "@language form -> c; @type R; @coerce @int -> R; @operator R * R -> R;
    @define f : R -> R; ... : R;";

fn job(template: impl Into<Vec<u8>>, directory: &Path) -> Job {
    let mut job = Job::default();
    job.config = Some(Source::text("c.in", CONFIGURATION));
    job.template = Some(Source::text("t.out", template));
    job.directory = directory.into();
    job
}

fn run(job: &Job) -> Result<Generated, Error> {
    job.run(&|_| {})
}

/// The text, or the first message.
fn render(template: &str) -> Result<String, String> {
    let generated = run(&job(template, Path::new(""))).map_err(|error| error.diagnostics()[0].message.clone())?;
    Ok(String::from_utf8(generated.text).unwrap())
}
