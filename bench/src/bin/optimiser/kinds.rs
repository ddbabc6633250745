//! The cost of the generated code for inputs of several kinds, beside CasADi, SymEngine and FORM.

use std::fs;
use std::path::Path;

use haggies_bench::formulas::{self, Formula};
use haggies_bench::inputs::Input;
use haggies_bench::{Result, cost, mean, process};

use crate::runs::Bench;

const TEMPLATE: &str = "[% @for instructions slots=\"s[%d]\" %][% expression %];\n[% @end @for %]";
const PEERS: [&str; 2] = ["casadi", "symengine"];
/// As in all summaries: its highest.
const FORM_LEVEL: u8 = 4;

/// A cost, and the CPU seconds that it took to reach.
type Cell = Option<(u64, f64)>;

/// Prints the table.
pub fn compare(bench: &Bench) -> Result<()> {
    let folder = bench.folder();
    fs::write(folder.join("sides.out"), TEMPLATE)?;
    fs::write(folder.join("peers.py"), include_str!("peers.py"))?;
    fs::write(folder.join("version.py"), "import sys\nprint(__import__(sys.argv[1]).__version__)\n")?;
    let installed = PEERS.map(|peer| {
        let version = process::run(folder, &format!("python3 version.py {peer}")).ok();
        println!("{peer} {}", version.as_ref().map_or("is not installed.", |version| version.stdout.trim()));
        version.is_some()
    });
    println!("\n| Input | `-O0` | CasADi | SymEngine | FORM O{FORM_LEVEL} | `-O2` |\n|---|{}", "--:|".repeat(5));
    let polynomials = [formulas::products(10), formulas::cofactors(4)];
    let others = [
        formulas::series(24),
        formulas::quotients(16),
        formulas::kinematics(7),
        formulas::pendulum(6),
        formulas::reactions(20),
    ];
    let polynomials = polynomials.iter().map(|input| (Formula::from(input), Some(input)));
    let mut ratios = Vec::new();
    for (formula, polynomial) in polynomials.chain(others.map(|formula| (formula, None::<&Input>))) {
        fs::write(folder.join("formula.txt"), &formula.text)?;
        let mut rivals: Vec<Cell> = Vec::new();
        for (name, is_installed) in PEERS.into_iter().zip(installed) {
            rivals.push(is_installed.then(|| peer(folder, name, &formula)).transpose()?);
        }
        let form = polynomial.map(|input| bench.form(input, FORM_LEVEL)).transpose()?.flatten();
        rivals.push(form.map(|run| (run.operations, run.seconds)));
        let ((shared, _), own) = (haggies(bench, &formula, 0)?, haggies(bench, &formula, 2)?);
        ratios.extend(rivals.iter().flatten().map(|rival| rival.0).min().map(|best| own.0 as f64 / best as f64));
        let cell = |cell: Cell| cell.map_or(" |".into(), |(cost, seconds)| format!(" {cost} ({seconds:.2}) |"));
        println!(
            "| `{}` | {shared} |{}",
            formula.name,
            String::from_iter(rivals.into_iter().chain([Some(own)]).map(cell))
        );
    }
    if !ratios.is_empty() {
        println!("\nRelative to the best of the others, `-O2` costs {:.3} in the geometric mean.", mean(&ratios));
    }
    Ok(())
}

fn haggies(bench: &Bench, formula: &Formula, level: u8) -> Result<(u64, f64)> {
    let jacobian = if formula.jacobian.is_empty() { "" } else { "--jacobian" };
    let left_sides = formula.text.lines().filter_map(|line| Some(line.split_once(" =")?.0));
    let outputs = Vec::from_iter(left_sides.filter(|name| name.starts_with('y'))).join(",");
    let flags =
        format!("-O{level} --emit c -t sides.out --outputs {outputs} {jacobian} {}", formula.jacobian.join(","));
    let (seconds, _) = bench.repeated(&format!("./haggies {flags} -o output.txt formula.txt"))?;
    Ok((cost::of_c(&fs::read_to_string(bench.folder().join("output.txt"))?), seconds))
}

fn peer(folder: &Path, name: &str, formula: &Formula) -> Result<(u64, f64)> {
    let run = process::run(folder, &format!("python3 peers.py {name} formula.txt {}", formula.jacobian.join(" ")))?;
    let (cost, seconds) = run.stdout.trim().split_once(' ').ok_or("peers.py printed no cost")?;
    Ok((cost.parse()?, seconds.parse()?))
}
