//! Generated code beside FORM's, and beside the expressions as written.

use haggies_bench::inputs::Input;
use haggies_bench::{Result, form, mean, process};
use haggies_core::Language;

use crate::kernels::{self, Kernel};

/// FORM's search takes minutes on a larger input.
const MAX_FORM_BYTES: usize = 500_000;
/// Compilers take minutes, or crash, on a larger expression.
const MAX_PASTED_BYTES: usize = 30_000;

const COLUMNS: [&str; 7] = ["FORM O4, C", "Pasted, Rust", "Rust", "C", "Rust, fma", "Rust batch", "C batch"];

struct Row {
    name: String,
    operations: u64,
    /// For each column, nanoseconds per point and seconds to compile.
    cells: [Option<(f64, f64)>; COLUMNS.len()],
}

pub fn report(inputs: &[Input]) -> Result<()> {
    let rows = inputs.iter().map(measure).collect::<Result<Vec<_>>>()?;
    table("Nanoseconds per point", &rows, |_, (nanoseconds, _)| format!("{nanoseconds:.1}"));
    table("Seconds to compile, per thousand of our operations", &rows, |row, (_, seconds)| {
        format!("{:.2}", seconds * 1000.0 / row.operations as f64)
    });
    println!("| Speed-up | Geometric mean | Median | Least |\n|---|--:|--:|--:|");
    for (fast, slow) in [(2, 0), (3, 0), (2, 1), (4, 2), (5, 2), (6, 3)] {
        let mut ratios: Vec<f64> =
            rows.iter().filter_map(|row| Some(row.cells[slow]?.0 / row.cells[fast]?.0)).collect();
        ratios.sort_by(f64::total_cmp);
        if let Some(least) = ratios.first() {
            let (mean, median) = (mean(&ratios), ratios[(ratios.len() - 1) / 2]);
            println!("| {} over {} | {mean:.2} | {median:.2} | {least:.2} |", COLUMNS[fast], COLUMNS[slow]);
        }
    }
    Ok(())
}

fn measure(input: &Input) -> Result<Row> {
    eprintln!("{}", input.name);
    let (folder, text) = (process::folder(&format!("run-time/{}", input.name))?, input.text());
    let (rust, operations) = kernels::generated("rust", &text, Language::Rust, |_| {})?;
    let ours = |name, language, adjust| Ok(Some(kernels::generated(name, &text, language, adjust)?.0)) as Result<_>;
    let form = (text.len() <= MAX_FORM_BYTES).then(|| form::optimise(input, 4)).transpose()?;
    let kernels: [Option<Kernel>; COLUMNS.len()] = [
        form.map(|form| kernels::plain_c("form", input, &form.program)),
        (text.len() <= MAX_PASTED_BYTES).then(|| kernels::pasted("pasted", input)),
        Some(rust),
        ours("c", Language::C, |_| {})?,
        ours("fused", Language::Rust, |options| options.fma = true)?,
        ours("rust_batch", Language::Rust, |options| options.batch = true)?,
        ours("c_batch", Language::C, |options| options.batch = true)?,
    ];
    let present: Vec<&Kernel> = kernels.iter().flatten().collect();
    let compile_times = present.iter().map(|kernel| kernel.compile(&folder)).collect::<Result<Vec<_>>>()?;

    let names = Vec::from_iter(present.iter().map(|kernel| kernel.name));
    let run_times = kernels::time(&folder, &names, &names, [input.variables.len(), input.outputs.len()])?.0;
    let mut cells = run_times.into_iter().zip(compile_times);
    Ok(Row {
        name: input.name.clone(),
        operations,
        cells: kernels.each_ref().map(|kernel| kernel.as_ref().and_then(|_| cells.next())),
    })
}

fn table(title: &str, rows: &[Row], show: impl Fn(&Row, (f64, f64)) -> String) {
    println!("{title}:\n\n| Input | Operations | {} |\n|---|--:|{}", COLUMNS.join(" | "), "--:|".repeat(COLUMNS.len()));
    for row in rows {
        let cells = row.cells.map(|cell| cell.map_or_else(String::new, |cell| show(row, cell)));
        println!("| {} | {} | {} |", row.name, row.operations, cells.join(" | "));
    }
    println!();
}
