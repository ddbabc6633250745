//! Measures the operations that haggies finds and the time that it takes, beside others where they are installed.
//!
//! `cargo run --release -p haggies-bench --bin optimiser [kinds] [levels] [speed] [scale]`; without a part, all but the
//! last.

mod chart;
mod kinds;
mod levels;
mod runs;

use haggies_bench::inputs::{self, Input};
use haggies_bench::{Result, process};
use runs::Bench;

fn main() -> Result<()> {
    let mut parts: Vec<String> = std::env::args().skip(1).collect();
    if parts.is_empty() {
        parts = vec!["kinds".into(), "levels".into(), "speed".into()];
    }
    let bench = Bench::new()?;
    for part in parts {
        match part.as_str() {
            "levels" => {
                let chart = process::folder("optimiser")?.join("optimiser.svg");
                std::fs::write(&chart, chart::svg(&levels::compare(&bench)?))?;
                println!("\nThe chart is {}.", chart.canonicalize()?.display());
            }
            "kinds" => kinds::compare(&bench)?,
            "speed" => speed(&bench)?,
            "scale" => scale(&bench)?,
            _ => return Err(format!("`{part}` is none of `kinds`, `levels`, `speed` and `scale`").into()),
        }
    }
    Ok(())
}

/// What a user waits for: whole jobs, start-up included.
fn speed(bench: &Bench) -> Result<()> {
    println!("\n| Input | kB | Flags | Operations | Elapsed s |\n|---|--:|---|--:|--:|");
    let jobs = [
        (inputs::resultant(4, 3), "-O2"),
        (inputs::abbreviations(2), "-O2"),
        (inputs::abbreviations(1100), "-O2"),
        (inputs::resultant(6, 5), "-O3 --jobs 1"),
        (inputs::resultant(6, 5), "-O3 --jobs 2"),
    ];
    for (input, flags) in jobs {
        let (run, size) = (bench.haggies(&input, flags)?, input.text().len() / 1000);
        println!("| `{}` | {size} | `{flags}` | {} | {:.3} |", input.name, run.operations, run.elapsed);
    }
    Ok(())
}

/// How time and memory grow. Making the largest input takes minutes and several GB.
fn scale(bench: &Bench) -> Result<()> {
    println!("\n| Input | MB | Program | Operations | CPU s | Peak MB |\n|---|--:|---|--:|--:|--:|");
    let makers: [fn() -> Input; 5] = [
        || inputs::resultant(7, 6),
        || inputs::resultant(8, 7),
        || inputs::resultant(8, 8),
        || assignments(10_000),
        || assignments(100_000),
    ];
    for input in makers.into_iter().map(|make| make()) {
        let size = input.text().len() as f64 / 1e6;
        let form = if input.outputs.len() == 1 { bench.form(&input, 1)? } else { None };
        let own = [("`-O1`", Some(bench.haggies(&input, "-O1")?)), ("`-O2`", Some(bench.haggies(&input, "-O2")?))];
        for (program, run) in own.into_iter().chain([("FORM O1", form)]).filter_map(|(name, run)| Some((name, run?))) {
            let peak = run.peak_megabytes.map_or(String::new(), |peak| peak.to_string());
            println!("| `{}` | {size:.1} | {program} | {} | {:.2} | {peak} |", input.name, run.operations, run.seconds);
        }
    }
    Ok(())
}

fn assignments(count: usize) -> Input {
    let mut random = fastrand::Rng::with_seed(3);
    let variables: Vec<_> = (0..count / 10).map(|index| format!("x{index}")).collect();
    let output = |index| {
        let [a, b, c] = [(); 3].map(|()| &variables[random.u32(..variables.len() as u32) as usize]);
        format!(" {a}^2*{b} + 3*{a}*{c} - {index}")
    };
    Input { name: format!("assignments-{count}"), outputs: (0..count).map(output).collect(), variables }
}
