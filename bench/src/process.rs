//! Runs programs in a folder under `target/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::Result;

/// A folder that outlasts the run.
pub fn folder(name: &str) -> Result<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/bench").join(name);
    fs::create_dir_all(&path)?;
    Ok(path)
}

/// What a program printed, and the time that it took: processor time on Linux, and elapsed time elsewhere.
pub struct Finished {
    pub stdout: String,
    pub seconds: f64,
}

/// Runs a command, whose words are separated by blanks and which must succeed.
pub fn run(folder: &Path, command: &str) -> Result<Finished> {
    let (program, arguments) = command.split_once(' ').unwrap_or((command, ""));
    let program = program.strip_prefix("./").map_or(program.into(), |local| folder.join(local));
    let (start, before) = (Instant::now(), seconds_in_children());
    let output = Command::new(&program).args(arguments.split_whitespace()).current_dir(folder).output();
    let output = output.map_err(|error| format!("cannot run {}: {error}", program.display()))?;
    let seconds = seconds_in_children().zip(before).map_or(start.elapsed().as_secs_f64(), |(now, then)| now - then);
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if !output.status.success() {
        return Err(format!("`{command}` failed: {}\n{stdout}{stderr}", output.status).into());
    }
    Ok(Finished { stdout, seconds })
}

fn seconds_in_children() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = status.rsplit_once(") ")?.1.split(' ').skip(13).take(2);
    user_and_system.map(|hundredths| Some(hundredths.parse::<f64>().ok()? / 100.0)).sum()
}
