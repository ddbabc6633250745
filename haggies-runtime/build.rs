//! Copies the functions that generated Rust uses, without the line that chooses their precision.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const LINK: &str = "src/support.rs.in";

fn main() -> io::Result<()> {
    let (mut path, mut text) = (PathBuf::from(LINK), fs::read_to_string(LINK)?);
    // Where Git cannot make a link, the file holds its target.
    if text.starts_with("../") {
        path.set_file_name(text.trim());
        text = fs::read_to_string(&path)?;
    }
    println!("cargo::rerun-if-changed={}", path.display());
    let lines = text.lines().filter(|line| !line.starts_with("//!") && !line.starts_with("type Real"));
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("Cargo sets OUT_DIR"))?;
    fs::write(Path::new(&folder).join("support.rs"), lines.collect::<Vec<_>>().join("\n"))
}
