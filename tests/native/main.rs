//! Code generated with `--native`, against the portable code for the same job.

mod c;
#[path = "../common/mod.rs"]
mod common;
mod fortran;
mod messages;
#[path = "../../haggies-runtime/tests/runtime/programs.rs"]
mod programs;
mod rust;

use haggies_core::{Generated, Job, Language, Options, Scalar, Source};

use self::programs::{Mix, numbers, program};

/// More than two vectors of any width, and a rest.
const POINTS: usize = 37;

/// A job, and how closely the two kinds of code must agree for it.
struct Case {
    text: String,
    options: Options,
    /// Whether all its functions are the portable ones in single calls, and in columns.
    keeps_bits: [bool; 2],
}

impl Case {
    fn random(seed: u64) -> Self {
        let pick = |divisor: u64, choices: &[usize]| choices[(seed / divisor) as usize % choices.len()];
        let has_lane_functions = seed % 3 == 1;
        let mix = Mix {
            statements: pick(1, &[90, 40, 12, 30, 70]),
            inputs: pick(1, &[7, 3, 2, 20, 4]),
            outputs: pick(1, &[9, 3, 1, 14, 2]),
            complex: pick(2, &[0, 1]) == 1,
            functions: if has_lane_functions { &["sin", "cos", "tanh", "atan", "asinh"] } else { &["erf", "erfc"] },
        };
        let (text, outputs) = program(seed, mix);
        let mut options = Options::default();
        (options.outputs, options.level, options.fma) = (Some(outputs), (seed % 5).min(1) as u8, seed % 4 == 3);
        options.scalar = [Scalar::F64, Scalar::F64, Scalar::F32, Scalar::F64, Scalar::F32][seed as usize % 5];
        options.complex.extend(mix.complex.then(|| "z".into()));
        options.parameters.extend((seed % 3 == 2).then(|| "x0".into()));
        Self { keeps_bits: [!has_lane_functions || options.level == 0, !has_lane_functions], text, options }
    }

    /// Arrays of two indices with rows of zeros, and every function that runs in lanes.
    fn arrays() -> Self {
        let text = "f[0] = exp(x[0])*x[1] + log(abs(x[2])); f[1] = abs(x[0])^x[1] + hypot(x[1], x[3])*cbrt(x[0]);
            f[2] = tan(x[2]) + atan2(x[0], x[4]) + acos(x[1]/2) + log1p(abs(x[3])); f[4] = sinh(x[4]) + m[1][2]*m[0][1];";
        let mut options = Options::default();
        options.jacobian.push("x".into());
        Self { text: text.into(), options, keeps_bits: [false; 2] }
    }

    /// So short that it stands at the call in Rust.
    fn short() -> Self {
        let text = "y = 3*x0*x1 - 1/7; w = x0 < x1 ? sqrt(abs(x0)) : x1/5;";
        Self { text: text.into(), options: Options::default(), keeps_bits: [true; 2] }
    }

    fn all(seeds: std::ops::Range<u64>) -> Vec<Self> {
        let more = std::env::var("SEEDS").map_or(0, |count| count.parse().unwrap());
        (seeds.start..seeds.end + more).map(Self::random).chain([Self::arrays(), Self::short()]).collect()
    }

    fn is_single(&self) -> bool {
        self.options.scalar == Scalar::F32
    }

    fn has_parameters(&self) -> bool {
        !self.options.parameters.is_empty()
    }

    fn generate(&self, name: &str, language: Language, native: bool) -> Generated {
        let mut job = Job::default();
        job.inputs.push(Source::text(format!("{name}.txt"), &*self.text));
        job.options = self.options.clone();
        (job.options.emit, job.options.native, job.options.batch) = (Some(language), native, native);
        job.run(&|_| {}).unwrap_or_else(|error| panic!("{error}\n{}", self.text))
    }

    /// `lines` are the results of the portable code, and of native single calls, a batch and columns.
    fn judge(&self, lines: &[Vec<f64>], what: &str) {
        let [portable, single, batch, columns] = lines else { panic!("{what} printed {} lines", lines.len()) };
        assert!(portable.iter().filter(|value| value.is_finite()).count() > portable.len() / 4, "{what} is mostly NaN");
        let tolerance = if self.is_single() { 1e-3 } else { 1e-11 };
        let agree = |left: &[f64], right: &[f64], is_exact: bool, which: &str| {
            let is_near = |a: f64, b: f64| !is_exact && (a - b).abs() <= tolerance * a.abs().max(1.0);
            let mut pairs = left.iter().zip(right).enumerate();
            let first = pairs.find(|&(_, (&a, &b))| !(a == b || (a.is_nan() && b.is_nan()) || is_near(a, b)));
            assert!(left.len() == right.len() && first.is_none(), "{which} of {what}: {first:?}\n{}", self.text);
        };
        agree(portable, single, self.keeps_bits[0], "single calls");
        agree(single, batch, true, "the batch");
        agree(single, columns, self.keeps_bits[1], "the columns");
    }
}

/// Each case has printed four lines, with the bits of doubles as integers.
fn judge(cases: &[Case], printed: &str, what: &str) {
    let number = |word: &str| f64::from_bits(word.parse::<i64>().unwrap() as u64);
    let lines = Vec::from_iter(printed.lines().map(|line| Vec::from_iter(line.split_whitespace().map(number))));
    assert_eq!(lines.len(), 4 * cases.len(), "{what}");
    for (index, (case, lines)) in cases.iter().zip(lines.chunks(4)).enumerate() {
        case.judge(lines, &format!("case {index} in {what}"));
    }
}

/// A file of doubles, from which the drivers fill their records.
fn points() -> Vec<u8> {
    numbers(7, 4096).into_iter().flat_map(f64::to_le_bytes).collect()
}
