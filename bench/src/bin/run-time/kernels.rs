//! The competitors. Each becomes an object file with one function, which evaluates a number of points.

use std::fs;
use std::path::Path;

use haggies_bench::inputs::Input;
use haggies_bench::{Result, process};
use haggies_core::{Job, Language, Options, Source};

const PROCESSES: usize = 5;

pub struct Kernel {
    pub name: &'static str,
    language: Language,
    source: String,
}

impl Kernel {
    /// `item` defines `eval` as a built-in target would.
    fn new(name: &'static str, language: Language, item: &str, is_batch: bool) -> Self {
        let entry = if language == Language::C {
            let call = match is_batch {
                true => format!("{name}_eval_batch(count, in, out);"),
                false => format!("for (long k = 0; k < count; k++) {name}_eval(in + k, out + k);"),
            };
            format!("void {name}(long count, const struct {name}_input *in, struct {name}_output *out) {{ {call} }}")
        } else {
            // `black_box` keeps the compiler from vectorising the loop over single calls.
            let call = match is_batch {
                true => "eval_batch(inputs, outputs)",
                false => "for (i, o) in inputs.iter().zip(outputs) { *o = eval(std::hint::black_box(i)) }",
            };
            format!(
                "use {name}::*;
                #[unsafe(no_mangle)]
                unsafe extern \"C\" fn {name}(count: usize, inputs: *const Input, outputs: *mut Output) {{
                    let inputs = unsafe {{ std::slice::from_raw_parts(inputs, count) }};
                    let outputs = unsafe {{ std::slice::from_raw_parts_mut(outputs, count) }};
                    {call}
                }}"
            )
        };
        Self { name, language, source: format!("{item}\n{entry}\n") }
    }

    /// The seconds that it took.
    pub fn compile(&self, folder: &Path) -> Result<f64> {
        let name = self.name;
        let (file, compiler) = match self.language {
            Language::C => (format!("{name}.c"), "gcc -O2 -c"),
            _ => (
                format!("{name}.rs"),
                "rustc --edition 2024 -C opt-level=3 -C codegen-units=1 --crate-type lib --emit obj",
            ),
        };
        fs::write(folder.join(&file), &self.source)?;
        Ok(process::run(folder, &format!("{compiler} {file}"))?.seconds)
    }
}

/// Our code at the default level, and its operations.
pub fn generated(
    name: &'static str,
    text: &str,
    language: Language,
    adjust: fn(&mut Options),
) -> Result<(Kernel, u64)> {
    let mut job = Job::default();
    job.inputs.push(Source::text(format!("{name}.txt"), text));
    job.options.emit = Some(language);
    adjust(&mut job.options);
    let generated = job.run(&|_| {})?;
    let kernel = Kernel::new(name, language, std::str::from_utf8(&generated.text)?, job.options.batch);
    Ok((kernel, generated.statistics.operations_after))
}

/// Assignments without white space, as a C function.
pub fn plain_c(name: &'static str, input: &Input, program: &str) -> Kernel {
    let (inputs, outputs) = (input.variables.len(), input.outputs.len());
    let mut left_sides: Vec<&str> =
        program.split(';').filter_map(|statement| Some(statement.split_once('=')?.0)).collect();
    left_sides.sort_unstable();
    left_sides.dedup();
    let loads: String =
        input.variables.iter().enumerate().map(|(index, name)| format!("double {name} = in->x[{index}];\n")).collect();
    let stores: String = (0..outputs).map(|index| format!("out->y[{index}] = y{index};\n")).collect();
    let item = format!(
        "struct {name}_input {{ double x[{inputs}]; }};
        struct {name}_output {{ double y[{outputs}]; }};
        void {name}_eval(const struct {name}_input *in, struct {name}_output *out) {{
        {loads} double {};\n{}{stores} }}",
        left_sides.join(", "),
        with_floats(program, |base, power| format!("({})", vec![base; power].join("*"))).replace(';', ";\n"),
    );
    Kernel::new(name, Language::C, &item, false)
}

/// The expressions as they are, in one Rust function.
pub fn pasted(name: &'static str, input: &Input) -> Kernel {
    let (inputs, outputs) = (input.variables.len(), input.outputs.len());
    let right_sides =
        with_floats(&input.outputs.join(",").replace('\n', ""), |base, power| format!("{base}.powi({power})"));
    let item = format!(
        "mod {name} {{
            pub type Input = [f64; {inputs}];
            pub type Output = [f64; {outputs}];
            pub fn eval(&[{}]: &Input) -> Output {{ [{right_sides}] }}
        }}",
        input.variables.join(", "),
    );
    Kernel::new(name, Language::Rust, &item, false)
}

/// Writes integers as floats, and each `name^n` through `power`.
fn with_floats(text: &str, power: impl Fn(&str, usize) -> String) -> String {
    let is_word = |character: char| character.is_alphanumeric() || "_^".contains(character);
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|character| !is_word(character));
        let spelt = match word.split_once('^').and_then(|(base, exponent)| Some((base, exponent.parse().ok()?))) {
            Some((base, exponent)) => power(base, exponent),
            None if word.starts_with(|first: char| first.is_ascii_digit()) => format!("{word}.0"),
            None => word.into(),
        };
        spelt + &piece[word.len()..]
    };
    text.split_inclusive(|character| !is_word(character)).map(piece).collect()
}

/// Checks the `functions` of some object files against the first. Gives the nanoseconds per point of each, and those
/// per operation at the processor's peak. The name of a function that takes columns ends in `columns`.
pub fn time(
    folder: &Path,
    objects: &[&str],
    functions: &[&str],
    [inputs, outputs]: [usize; 2],
) -> Result<(Vec<f64>, f64)> {
    let declarations: String =
        functions.iter().map(|name| format!("fn {name}(_: usize, _: *const f64, _: *mut f64);")).collect();
    let list: String = functions.iter().map(|name| format!("({name}, {}), ", name.ends_with("columns"))).collect();
    let main =
        format!("unsafe extern \"C\" {{ {declarations} }}\nfn main() {{ compare(&[{list}], {inputs}, {outputs}) }}");
    fs::write(folder.join("timer.rs"), format!("{}{main}", include_str!("timer.rs")))?;
    let objects: String = objects.iter().map(|name| format!(" -C link-arg={name}.o")).collect();
    process::run(folder, &format!("rustc --edition 2024 -C opt-level=2 timer.rs{objects} -C link-arg=-lm"))?;
    // Now and then the addresses of one process make one function up to twice as slow, in all its rounds.
    let mut samples = vec![Vec::new(); functions.len() + 1];
    for _ in 0..PROCESSES {
        let printed = process::run(folder, "./timer")?.stdout;
        for (sample, line) in samples.iter_mut().zip(printed.lines()) {
            sample.push(line.parse::<f64>()?);
        }
    }
    samples.iter_mut().for_each(|sample| sample.sort_by(f64::total_cmp));
    let medians = samples.iter().map(|sample| sample.get(PROCESSES / 2).copied());
    let mut times = medians.collect::<Option<Vec<_>>>().ok_or("the timer printed too few figures")?;
    let peak = times.pop().ok_or("the timer printed nothing")?;
    Ok((times, peak))
}
