//! Each level of both programs, on inputs of many kinds.

use haggies_bench::{Result, inputs, mean};

use crate::runs::{Bench, Run, count};

const FORM_LEVELS: [u8; 3] = [1, 2, 4];
const OWN_LEVELS: [u8; 3] = [1, 2, 3];

/// One level of one program, over all inputs.
pub struct Summary {
    pub label: String,
    pub is_form: bool,
    /// The geometric mean, relative to FORM's best; without FORM, to the input as written.
    pub operations: f64,
    pub seconds: f64,
}

/// Prints the tables.
pub fn compare(bench: &Bench) -> Result<Vec<Summary>> {
    let inputs = [
        inputs::resultant(7, 4),
        inputs::resultant(7, 5),
        inputs::discriminant(7),
        inputs::determinant(7),
        inputs::adjugate(5),
        inputs::wheel(8),
        inputs::harmonics(12),
        inputs::arm(5),
        inputs::sparse(3000),
        inputs::abbreviations(60),
    ];
    println!(
        "\n| Input | As written | FORM O1 | FORM O2 | FORM O4 | `-O1` | `-O2` | `-O3` |\n|---|{}",
        "--:|".repeat(7)
    );
    let mut rows: Vec<(u64, Vec<Option<Run>>)> = Vec::new();
    for input in &inputs {
        let written = count(&input.text())?;
        let form = FORM_LEVELS.map(|level| bench.form(input, level));
        let own = OWN_LEVELS.map(|level| bench.haggies(input, &format!("-O{level}")).map(Some));
        let runs = form.into_iter().chain(own).collect::<Result<Vec<_>>>()?;
        let cell =
            |run: &Option<Run>| run.map_or(" |".into(), |run| format!(" {} ({:.2}) |", run.operations, run.seconds));
        println!("| `{}` | {written} |{}", input.name, runs.iter().map(cell).collect::<String>());
        let best_of_form = runs[..FORM_LEVELS.len()].iter().flatten().map(|run| run.operations).min();
        rows.push((best_of_form.unwrap_or(written), runs));
    }
    let labels = FORM_LEVELS
        .map(|level| format!("FORM O{level}"))
        .into_iter()
        .chain(OWN_LEVELS.map(|level| format!("-O{level}")));
    let summaries = labels.enumerate().filter_map(|(column, label)| {
        let ratios: Option<Vec<f64>> =
            rows.iter().map(|(best, runs)| Some(runs[column]?.operations as f64 / *best as f64)).collect();
        let seconds = rows.iter().filter_map(|(_, runs)| runs[column]).map(|run| run.seconds).sum();
        Some(Summary { label, is_form: column < FORM_LEVELS.len(), operations: mean(&ratios?), seconds })
    });
    let summaries: Vec<Summary> = summaries.collect();
    println!("\n| Level | Relative operations | CPU s |\n|---|--:|--:|");
    for Summary { label, operations, seconds, .. } in &summaries {
        println!("| {label} | {operations:.3} | {seconds:.2} |");
    }
    Ok(summaries)
}
