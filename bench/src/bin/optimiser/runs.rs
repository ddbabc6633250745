//! One measurement of haggies or of FORM.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use haggies_bench::inputs::Input;
use haggies_bench::{Result, form, process};
use haggies_core::{Job, Source};

const CONFIG: &str = r#"@language form -> c;
@coerce @int -> R = "%s.0"; @int/@int -> R = "%s.0/%s.0";
@operator R * R -> R;
@define ... : R;"#;
const TEMPLATE: &str = "[% @for instructions registers=\"t%d\" %][% $_ %] = [% expression %];\n[% @end @for %]";

/// Processor time comes in steps of 10 ms, so a short job is repeated for this long.
const SHORTEST_SECONDS: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct Run {
    pub operations: u64,
    /// Processor time, on all cores together.
    pub seconds: f64,
    pub elapsed: f64,
    pub peak_megabytes: Option<u64>,
}

pub struct Bench {
    folder: PathBuf,
    has_form: bool,
    has_time: bool,
}

impl Bench {
    /// Builds the command in this program's profile, and forgets FORM's earlier results so that both are timed now.
    pub fn new() -> Result<Self> {
        let folder = process::folder("optimiser")?;
        let mut build = Command::new(env!("CARGO"));
        let own = std::env::current_exe()?;
        let profile = own.parent().and_then(Path::file_name).filter(|&folder| folder != "debug");
        build.args(["build", "--package", "haggies", "--profile"]).arg(profile.unwrap_or("dev".as_ref()));
        build.current_dir(env!("CARGO_MANIFEST_DIR"));
        if !build.status()?.success() {
            return Err("haggies does not build".into());
        }
        let command = format!("haggies{}", std::env::consts::EXE_SUFFIX);
        fs::copy(own.with_file_name(&command), folder.join(&command))?;
        fs::write(folder.join("types.in"), CONFIG)?;
        fs::write(folder.join("flat.out"), TEMPLATE)?;
        fs::remove_dir_all(process::folder("form")?)?;
        let form = process::run(&folder, "form -v").ok();
        println!("{}", form.as_ref().and_then(|form| form.stdout.lines().next()).unwrap_or("FORM is not installed."));
        Ok(Self { has_form: form.is_some(), has_time: process::run(&folder, "time -f %M true").is_ok(), folder })
    }

    /// Where the command is, and where all programs run.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The processor time and the elapsed time of one run of a command.
    pub fn repeated(&self, command: &str) -> Result<(f64, f64)> {
        let (start, mut seconds, mut runs) = (Instant::now(), 0.0, 0.0);
        while start.elapsed().as_secs_f64() < SHORTEST_SECONDS {
            (seconds, runs) = (seconds + process::run(&self.folder, command)?.seconds, runs + 1.0);
        }
        Ok((seconds / runs, start.elapsed().as_secs_f64() / runs))
    }

    pub fn haggies(&self, input: &Input, flags: &str) -> Result<Run> {
        fs::write(self.folder.join("input.txt"), input.text())?;
        let job = format!("./haggies {flags} -c types.in -t flat.out -o output.txt input.txt");
        let command = if self.has_time { format!("time -f %M -o peak {job}") } else { job };
        let (seconds, elapsed) = self.repeated(&command)?;
        let peak = self.has_time.then(|| fs::read_to_string(self.folder.join("peak"))).transpose()?;
        let peak_megabytes = peak.and_then(|kilobytes| Some(kilobytes.trim().parse::<u64>().ok()? / 1024));
        let operations = count(&fs::read_to_string(self.folder.join("output.txt"))?)?;
        Ok(Run { operations, seconds, elapsed, peak_megabytes })
    }

    pub fn form(&self, input: &Input, level: u8) -> Result<Option<Run>> {
        if !self.has_form {
            return Ok(None);
        }
        let start = Instant::now();
        let form::Optimised { program, seconds } = form::optimise(input, level)?;
        let elapsed = start.elapsed().as_secs_f64();
        Ok(Some(Run { operations: count(&program)?, seconds, elapsed, peak_megabytes: None }))
    }
}

/// The operations of some assignments as they are written: one rule for the input, for FORM and for haggies.
pub fn count(program: &str) -> Result<u64> {
    let mut job = Job::default();
    job.inputs.push(Source::text("program.txt", program));
    job.config = Some(Source::text("types.in", CONFIG));
    job.template = Some(Source::text("empty.out", ""));
    (job.options.level, job.options.expand) = (0, Some(false));
    Ok(job.run(&|_| {})?.statistics.operations_before)
}
