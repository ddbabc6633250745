//! Compiles and runs the Fortran program.

use std::path::Path;
use std::process::Command;

fn main() {
    let out = Path::new(env!("OUT_DIR"));
    let main = concat!(env!("CARGO_MANIFEST_DIR"), "/src/main.f90");
    let compiled = Command::new("gfortran").args(["colour.f90", main, "-o", "colour"]).current_dir(out).status();
    assert!(compiled.expect("this example needs gfortran").success());
    let status = Command::new(out.join("colour")).args(std::env::args().skip(1)).status();
    assert!(status.expect("the program has just been built").success());
}
