//! The `haggies` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    haggies::run(std::env::args_os().skip(1)).into()
}
