//! Each target runs a whole job, of which one file is the fuzzer's. It may be refused, but nothing may panic, and
//! the generated code must pass the check at the first attempt.

use haggies_core::{Job, Language, Source, Syntax};

const CONFIGURATION: &str = "@language form -> fortran90; @type R = \"real\"; C = \"complex\";
    @coerce @int -> R; @int/@int -> R; R -> C; @operator R * R -> R; C * C -> C;
    @define f : R -> R; v, w : C; ... : R; @brackets v;";
const EXPRESSIONS: &str = "y = f(x)^2/3 + f(x); w = v*(a + b)^2 - x; z = 0;";
const TEMPLATE: &str = r#"[% @for brackets %][% @for instructions %][% expression bracket="c%d" %][% @end @for %][%
    @end @for %][% @for instructions %][% $_ %] = [% expression bracket="b%d" %][% nl %][% @end @for %]"#;

fn job(configuration: &[u8], expressions: &[u8], template: &[u8]) -> Job {
    let mut job = Job::default();
    job.config = Some(Source::text("fuzz.in", configuration));
    job.inputs.push(Source::text("fuzz.txt", expressions));
    job.template = Some(Source::text("fuzz.out", template));
    job.options.level = 0;
    job
}

fn run(mut job: Job) {
    (job.options.jobs, job.options.effort) = (Some(1), 0.05);
    let limits = &mut job.options.limits;
    (limits.terms, limits.digits, limits.output_bytes) = (2000, 400, 1 << 20);
    (limits.template_steps, limits.regex_steps) = (200_000, 10_000);
    (limits.unroll_steps, limits.inline_depth, limits.array_size) = (20_000, 30, 1000);
    match job.run(&|_| {}) {
        Ok(generated) => assert!(generated.warnings.iter().all(|text| !text.contains("failed its check"))),
        Err(error) => assert!(!error.to_string().contains("failed its check"), "{error}"),
    }
}

/// The options that go with an input, spread by its length so that any text is a valid seed.
fn vary(job: &mut Job, length: usize) {
    job.options.level = (length % 3) as u8;
    job.options.expand = Some(length % 5 < 2);
}

fn built_in(data: &[u8], syntax: Option<Syntax>) {
    let mut job = Job::default();
    job.inputs.push(Source::text("fuzz.txt", data));
    job.options.emit = Some([Language::C, Language::Rust, Language::Fortran, Language::Python][data.len() % 4]);
    job.options.syntax = syntax;
    vary(&mut job, data.len());
    run(job);
}

/// An expression file whose content decides its syntax, for any built-in target.
pub fn expression(data: &[u8]) {
    built_in(data, None);
}

/// A digit that picks one of the nine readers, and a file for it.
pub fn reader(data: &[u8]) {
    use Syntax::*;
    const SYNTAXES: [Syntax; 9] = [Form, Mathematica, Maple, Maxima, Python, C, Fortran, Matlab, Julia];
    if let [digit, file @ ..] = data {
        built_in(file, Some(SYNTAXES[usize::from(digit.wrapping_sub(b'0')) % SYNTAXES.len()]));
    }
}

/// A configuration, and after a form feed its expressions.
pub fn configuration(data: &[u8]) {
    let mut files = data.splitn(2, |&byte| byte == b'\x0C');
    let (configuration, expressions) = (files.next().unwrap_or_default(), files.next());
    let mut job = job(configuration, expressions.unwrap_or(EXPRESSIONS.as_bytes()), TEMPLATE.as_bytes());
    vary(&mut job, data.len());
    run(job);
}

/// A template. One that could name a file is left out, so that the fuzzer opens none.
pub fn template(data: &[u8]) {
    if !data.windows(4).any(|word| word == b"file" || word == b"f\0i\0") {
        run(job(CONFIGURATION.as_bytes(), EXPRESSIONS.as_bytes(), data));
    }
}

/// An expression for the calculator, whose functions also reach the formats and the regular expressions.
pub fn calculator(data: &[u8]) {
    let escaped: String = String::from_utf8_lossy(data).encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
    let template = format!(
        "[% @with env n=5 neg=-3 x=2.5 s=héllo e t=true f=false %][% eval expression=\"{escaped}\" %][% @end @with %]"
    );
    run(job(b"@language form -> c;", b"", template.as_bytes()));
}
