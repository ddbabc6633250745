//! Evaluates a job at given points: exactly, as the generated code does, and as the input is written.

mod machines;
mod points;
mod table;

use std::fmt;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use self::machines::{Exact, Rounded, Run};
use super::sources::{Text, Texts};
use super::start::{self, Started};
use super::statistics::Clock;
use super::{Job, stages};
use crate::error::{Diagnostic, Error};
use crate::kernel::{Interface, Kernel};
use crate::number::Number;
use crate::options::{Language, Scalar};
use crate::precise::{Fault, Float, Precision, Rounding, decimal};
use crate::program::Program;
use crate::read::Item;

/// The digits that are shown of each value, and the bits that they need.
const DIGITS: usize = 30;
const BITS: usize = 150;

/// Where to evaluate a job.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Points {
    /// One point, as `x=1,y=2/3,z=1+2i,v=[1,2,3],m[0][1]=4`.
    Listed(String),
    /// A CSV file with a column for each input and a row for each point.
    File(PathBuf),
}

/// The values of a job's outputs. It is displayed as a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// A list for each point, with an entry for each output or element of one.
    pub points: Vec<Vec<Evaluated>>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// One output at one point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluated {
    /// Its name, with indices from 0 if it is an element.
    pub name: String,
    /// Its exact value to 30 digits, or a word if it has none.
    pub value: String,
    /// The digits of that value which the generated code gets right.
    pub digits_generated: Option<usize>,
    /// The same for the input as written.
    pub digits_as_written: Option<usize>,
}

struct Built {
    kernel: Kernel,
    interface: Interface,
    program: Program,
    warnings: Vec<String>,
}

impl Job {
    /// Evaluates the outputs at `points`, for the job's scalar and target, by default Rust. It needs no compiler.
    pub fn evaluate(&self, points: &Points) -> Result<Evaluation, Error> {
        if self.options.scalar == Scalar::Generic {
            return Err(Diagnostic::new("a job with the scalar `generic` has no precision to evaluate it in").into());
        }
        let mut job = Job { template: None, with_bindings: false, ..self.clone() };
        let texts = Texts::read(&job)?;
        let mut reference = job.clone();
        (reference.options.level, reference.options.expand, reference.options.fma) = (0, None, false);
        // In the widest scalar no literal is refused, and the operations are the same. A configuration fixes the target.
        if job.config.is_none() {
            let scalar = if job.options.scalar.is_complex() { Scalar::Complex128 } else { Scalar::F128 };
            (reference.options.scalar, reference.options.emit) = (scalar, Some(Language::C));
            (reference.options.native, reference.options.libm) = (false, false);
        }
        let copy = |text: &Text| Text { name: text.name.clone(), bytes: text.bytes.clone() };
        let copies = Texts {
            inputs: texts.inputs.iter().map(copy).collect(),
            config: texts.config.as_ref().map(copy),
            template: None,
        };
        let written = Built::new(&mut reference, copies)?;
        let (points, remarks) = points::read(points, &self.directory, &written.interface.inputs, &written.kernel)?;
        let generated = Built::new(&mut job, texts)?;

        let precision = Precision::of(job.options.scalar);
        let points: Result<_, Error> =
            points.iter().map(|point| at_point(point, &written, &generated, precision)).collect();
        Ok(Evaluation { points: points?, warnings: [generated.warnings, remarks].concat() })
    }
}

impl Built {
    fn new(job: &mut Job, texts: Texts) -> Result<Self, Error> {
        let usual = if job.options.scalar.is_quad() { Language::C } else { Language::Rust };
        let language = *job.options.emit.get_or_insert(usual);
        job.validate()?;
        let (Started { sources, kernel, target, .. }, tree) = start::built_in(job, language, texts)?;
        let mut clock = Clock::start("read", &|_| {});
        let stages::Checked { program, warnings, .. } =
            stages::compile(job, tree, &kernel, &target, &sources, &mut clock)?;
        Ok(Self { kernel, interface: target.interface, program, warnings })
    }

    /// The value of each element of each output that is not always 0, by its name. `point` follows the inputs' elements.
    fn run<M: Run>(&self, machine: &mut M, point: &[[Number; 2]]) -> Result<FxHashMap<String, M::Value>, Error> {
        let inputs = self.interface.inputs.iter().flat_map(Item::names).zip(point);
        let inputs = inputs.map(|(name, parts)| (name, machine.number(parts))).collect();
        let assigned = machine.run(&self.program, &self.kernel, &inputs)?;
        let elements =
            self.interface.outputs.iter().flat_map(|item| item.elements.iter().map(move |element| (item, element)));
        let named = elements.filter_map(|(item, (position, name))| {
            Some((element_name(item, *position, &self.kernel), assigned.get(name)?.clone()))
        });
        Ok(named.collect())
    }
}

fn at_point(
    point: &[[Number; 2]],
    written: &Built,
    generated: &Built,
    precision: Precision,
) -> Result<Vec<Evaluated>, Error> {
    let (mut exact, mut rounded) = (Exact::default(), Rounded::new(Rounding(precision)));
    let formulas = written.run(&mut exact, point)?;
    let results = [generated.run(&mut rounded, point)?, written.run(&mut rounded, point)?];
    let zeros = [Number::ZERO, Number::ZERO];
    let rounded_zero = rounded.number(&zeros);
    let mut entry = |name: String| {
        let value =
            formulas.get(&name).map_or(Ok(Some(zeros.clone())), |&formula| Ok(exact.0.value(formula, BITS)?.parts()));
        let [digits_generated, digits_as_written] = results.each_ref().map(|results| {
            Some(right_digits(results.get(&name).unwrap_or(&rounded_zero), value.as_ref().ok()?.as_ref()?, precision))
        });
        Evaluated { name, value: shown(value), digits_generated, digits_as_written }
    };
    let names = |item| (0..elements(item)).map(move |position| element_name(item, position, &written.kernel));
    Ok(written.interface.outputs.iter().flat_map(names).map(&mut entry).collect())
}

fn elements(item: &Item) -> usize {
    item.shape.iter().product()
}

/// As `m[0][1]`.
fn element_name(item: &Item, mut position: usize, kernel: &Kernel) -> String {
    let mut indices = String::new();
    for length in item.shape.iter().rev() {
        indices.insert_str(0, &format!("[{}]", position % length));
        position /= length;
    }
    format!("{}{indices}", kernel.names.text(item.name))
}

fn shown(value: Result<Option<[Number; 2]>, Fault>) -> String {
    match value {
        Ok(Some([re, im])) if im.is_zero() => decimal(&re, DIGITS),
        Ok(Some([re, im])) => {
            format!("{}{}{}i", decimal(&re, DIGITS), if im.is_negative() { "" } else { "+" }, decimal(&im, DIGITS))
        }
        Ok(None) | Err(Fault::Infinite { .. }) => "infinite".into(),
        Err(Fault::Undefined) => "undefined".into(),
        Err(Fault::Unsure) => "unknown".into(),
    }
}

/// The largest d for which the error is at most 10^-d times the value, up to the digits that the scalar has.
fn right_digits(found: &[Float; 2], exact: &[Number; 2], precision: Precision) -> usize {
    let (Some(re), Some(im)) = (found[0].number(), found[1].number()) else { return 0 };
    let norm = |re: &Number, im: &Number| (&(re * re) + &(im * im)).to_big();
    let (mut error, size) = (norm(&(&re + &-&exact[0]), &(&im + &-&exact[1])), norm(&exact[0], &exact[1]));
    let most = precision.bits() * 30_103 / 100_000;
    let is_right = |_: &usize| {
        error *= Number::from(100).to_big();
        error <= size
    };
    (0..most).take_while(is_right).count()
}

impl fmt::Display for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |count: Option<usize>| count.map_or("-".into(), |count| count.to_string());
        let mut rows = vec![["point", "output", "value", "generated", "as written"].map(String::from)];
        for (index, point) in self.points.iter().enumerate() {
            rows.extend(point.iter().map(|Evaluated { name, value, digits_generated, digits_as_written }| {
                [
                    (index + 1).to_string(),
                    name.clone(),
                    value.clone(),
                    digits(*digits_generated),
                    digits(*digits_as_written),
                ]
            }));
        }
        let [point, name, value] = [0, 1, 2].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
        for row in &rows {
            if self.points.len() > 1 {
                write!(f, "{:point$}  ", row[0])?;
            }
            writeln!(f, "{:name$}  {:value$}  {:>9}  {:>10}", row[1], row[2], row[3], row[4])?;
        }
        Ok(())
    }
}
