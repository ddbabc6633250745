//! Single calls, batches and columns, portable and with `--native`.

use std::fs;

use haggies_bench::formulas::Formula;
use haggies_bench::{Result, mean, process};
use haggies_core::{Field, Generated, Job, Language, Source};

use crate::kernels;

/// Each function with its heading.
const COLUMNS: [(&str, &str); 14] = [
    ("c_eval", "C"),
    ("c_batch", "batch"),
    ("rust_eval", "Rust"),
    ("rust_batch", "batch"),
    ("rust_columns", "columns"),
    ("native_eval", "Native"),
    ("native_batch", "batch"),
    ("native_columns", "columns"),
    ("native_debug_eval", "Native, debug"),
    ("native_debug_batch", "batch"),
    ("native_debug_columns", "columns"),
    ("rust_debug_eval", "Rust, debug"),
    ("rust_debug_batch", "batch"),
    ("rust_debug_columns", "columns"),
];

/// The faster function, the slower one, and what that compares.
const RATIOS: [(&str, &str, &str); 10] = [
    ("native_eval", "c_eval", "native `eval` over C"),
    ("native_batch", "native_eval", "native `eval_batch` over its `eval`"),
    ("native_columns", "native_eval", "native `eval_columns` over its `eval`"),
    ("native_debug_eval", "native_eval", "native `eval`, debug over release"),
    ("native_debug_columns", "native_columns", "native `eval_columns`, debug over release"),
    ("c_batch", "c_eval", "C batch over its single calls"),
    ("rust_batch", "rust_eval", "portable `eval_batch` over its `eval`"),
    ("rust_columns", "rust_eval", "portable `eval_columns` over its `eval`"),
    ("rust_debug_batch", "rust_debug_eval", "portable `eval_batch` over its `eval`, in debug"),
    ("rust_debug_columns", "rust_debug_eval", "portable `eval_columns` over its `eval`, in debug"),
];

const RUSTC: &str = "rustc --edition 2024 -C codegen-units=1 --crate-type lib --emit obj";

struct Row {
    name: String,
    operations: u64,
    nanoseconds: Vec<f64>,
    /// The least that the operations could take for one point.
    peak: f64,
}

fn column(function: &str) -> usize {
    COLUMNS.iter().position(|column| column.0 == function).expect("each function has a column")
}

/// The log-likelihood of a point under a mixture of normal distributions in the plane, with its gradient by their
/// centres and widths.
pub fn mixture(count: usize) -> Formula {
    let term = |k| format!("w{k}*exp(-((u - a{k})^2 + (v - b{k})^2)/(2*s{k}^2))/s{k}^2");
    let text = format!("y0 = log({});\n", Vec::from_iter((0..count).map(term)).join(" + "));
    let jacobian = (0..count).flat_map(|k| ["a", "b", "s"].map(|letter| format!("{letter}{k}"))).collect();
    Formula { name: format!("mixture-{count}"), text, jacobian }
}

pub fn report(polynomials: &[Formula], with_calls: &[Formula]) -> Result<()> {
    let groups = [polynomials, with_calls].map(|group| group.iter().map(measure).collect::<Result<Vec<_>>>());
    let [polynomials, with_calls] = groups;
    let groups = [polynomials?, with_calls?];
    let headings = COLUMNS.map(|column| column.1).join(" | ");
    println!("Nanoseconds per point:\n\n| Input | Operations | {headings} | Share of the peak |");
    println!("|---|--:|{}--:|", "--:|".repeat(COLUMNS.len()));
    for (has_calls, rows) in [false, true].into_iter().zip(&groups) {
        for Row { name, operations, nanoseconds, peak } in rows {
            let cells = Vec::from_iter(nanoseconds.iter().map(|time| format!("{time:.1}"))).join(" | ");
            let share = if has_calls || peak.is_nan() {
                String::new()
            } else {
                format!("{:.0}%", 100.0 * peak / nanoseconds[column("native_columns")])
            };
            println!("| {name} | {operations} | {cells} | {share} |");
        }
    }
    println!("\n| Speed-up | Polynomials | Least | Kernels with calls | Least |\n|---|--:|--:|--:|--:|");
    for (fast, slow, title) in RATIOS {
        let cells = groups.each_ref().map(|rows| {
            let ratios =
                Vec::from_iter(rows.iter().map(|row| row.nanoseconds[column(slow)] / row.nanoseconds[column(fast)]));
            let least = ratios.iter().copied().reduce(f64::min);
            least.map_or(" | ".into(), |least| format!("{:.2} | {least:.2}", mean(&ratios)))
        });
        println!("| {title} | {} |", cells.join(" | "));
    }
    println!();
    Ok(())
}

/// What rustc needs for a module with `--native`.
pub fn report_compilation(formula: &Formula) -> Result<()> {
    let folder = process::folder(&format!("run-time/{}", formula.name))?;
    println!(
        "| Input | Operations | Megabytes of Rust | Seconds in rustc | Megabytes of memory |\n|---|--:|--:|--:|--:|"
    );
    let generated = generate(formula, Language::Rust, [true, false])?;
    let user = "pub fn run(input: &k::Input) -> k::Output { k::eval(input) }";
    fs::write(folder.join("large.rs"), [&generated.text, user.as_bytes()].concat())?;
    let compile = "time -f %M -o memory rustc --edition 2024 -C opt-level=3 --crate-type lib large.rs";
    let seconds = process::run(&folder, compile)?.seconds;
    let memory = fs::read_to_string(folder.join("memory"))?.trim().parse::<u64>()? / 1000;
    let (operations, size) = (generated.statistics.operations_after, generated.text.len() / 1_000_000);
    println!("| {} | {operations} | {size} | {seconds:.1} | {memory} |\n", formula.name);
    Ok(())
}

fn generate(formula: &Formula, language: Language, [native, batch]: [bool; 2]) -> Result<Generated> {
    let left_sides = formula.text.split(';').filter_map(|statement| Some(statement.split_once('=')?.0.trim()));
    let mut job = Job::default();
    job.inputs.push(Source::text("k.txt", &*formula.text));
    job.options.outputs = Some(left_sides.filter(|name| name.starts_with('y')).map(String::from).collect());
    (job.options.emit, job.options.native, job.options.batch) = (Some(language), native, batch);
    job.options.jacobian.clone_from(&formula.jacobian);
    Ok(job.run(&|_| {})?)
}

fn measure(formula: &Formula) -> Result<Row> {
    eprintln!("{}", formula.name);
    let folder = process::folder(&format!("run-time/entries/{}", formula.name))?;
    let c = generate(formula, Language::C, [false, true])?;
    // As a user's call would, this one crosses from one object file to another.
    let caller = r#"#include "k.h"
        void c_eval(long count, const struct k_input *in, struct k_output *out) {
            for (long point = 0; point < count; point++) k_eval(in + point, out + point);
        }
        void c_batch(long count, const struct k_input *in, struct k_output *out) { k_eval_batch(count, in, out); }"#;
    for (name, text) in
        [("k.c", &c.text[..]), ("k.h", c.header.as_deref().unwrap_or_default()), ("c.c", caller.as_bytes())]
    {
        fs::write(folder.join(name), text)?;
    }
    process::run(&folder, "gcc -O2 -c k.c c.c")?;
    let [portable, native] = [false, true].map(|native| generate(formula, Language::Rust, [native, true]));
    let (portable, native) = (portable?, native?);
    let builds =
        [("rust", &portable, 3), ("native", &native, 3), ("rust_debug", &portable, 0), ("native_debug", &native, 0)];
    for (name, generated, level) in builds {
        fs::write(folder.join(format!("{name}.rs")), [&generated.text, callers(name, generated).as_bytes()].concat())?;
        process::run(
            &folder,
            &format!("{RUSTC} -C opt-level={level} -C debuginfo={} {name}.rs", if level == 0 { 2 } else { 0 }),
        )?;
    }
    let reals = [&c.inputs, &c.outputs].map(|fields| fields.iter().map(size).sum());
    let (nanoseconds, peak) = kernels::time(
        &folder,
        &["k", "c", "rust", "native", "rust_debug", "native_debug"],
        &COLUMNS.map(|column| column.0),
        reals,
    )?;
    let operations = native.statistics.operations_after;
    Ok(Row { name: formula.name.clone(), operations, nanoseconds, peak: peak * operations as f64 })
}

fn size(field: &Field) -> usize {
    field.shape.iter().product()
}

/// The three functions that the timer calls.
fn callers(name: &str, generated: &Generated) -> String {
    let single = match name {
        // The compiler must not vectorise the loop over single calls.
        "rust" => "eval_into(std::hint::black_box(&inputs[p]), &mut outputs[p])",
        "rust_debug" => "outputs[p] = eval(&inputs[p])",
        _ => "eval_into(&inputs[p], &mut outputs[p])",
    };
    let slices = "let (inputs, outputs) = (from_raw_parts(inputs, count), from_raw_parts_mut(outputs, count));";
    // Unoptimised, the functions that make a slice would take longer than the call that is timed.
    let columns = |fields: &[Field], side: &str| {
        let mut end = 0;
        String::from_iter(fields.iter().map(|field| {
            end += size(field);
            let (name, start, size) = (&field.spelling, 8 * (end - size(field)), size(field));
            format!("{name}: std::mem::transmute([{side} as usize + {start} * count, {size} * count]),\n")
        }))
    };
    let (from, to) = (columns(&generated.inputs, "inputs"), columns(&generated.outputs, "outputs"));
    let bodies = [
        ("eval", format!("{slices} let mut p = 0; while p < count {{ {single}; p += 1 }}")),
        ("batch", format!("{slices} eval_batch(inputs, outputs)")),
        ("columns", format!("eval_columns(&InputColumns {{ {from} }}, &mut OutputColumns {{ {to} }})")),
    ];
    let function = |(entry, body)| {
        format!(
            "#[unsafe(no_mangle)]
            unsafe extern \"C\" fn {name}_{entry}(count: usize, inputs: *const Input, outputs: *mut Output) {{
                unsafe {{ {body} }}
            }}\n"
        )
    };
    format!("use {{k::*, std::slice::*}};\n{}", String::from_iter(bodies.map(function)))
}
