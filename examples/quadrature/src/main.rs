//! Compiles and runs the Java program.

use std::process::Command;

const OUT: &str = env!("OUT_DIR");
const MAIN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/Quadrature.java");
const KERNEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/Kernel.java");

fn main() {
    let compiled = Command::new("javac").args([MAIN, KERNEL, "-sourcepath", OUT, "-d", OUT]).status();
    assert!(compiled.expect("this example needs a Java development kit").success());
    assert!(Command::new("java").args(["-classpath", OUT, "Quadrature"]).status().expect("java is missing").success());
}
