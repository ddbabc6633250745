//! Counts operations and times the stages.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::circuit::Op;
use crate::functions::{DIVIDE, KEEP};
use crate::names::Names;
use crate::program::Program;
use crate::read::{Node, Tree};
use crate::terms::{self, Block, Counts, Terms};

/// What a job achieved, and how long it took.
///
/// An operation is a sum, difference, product, quotient, dot product or call. Signs and coercions are free.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The operations of the input as written, with integer powers by repeated squaring and numbers folded.
    /// Derivatives count with the operations of the chain rule.
    pub operations_before: u64,
    /// The operations of the generated code.
    pub operations_after: u64,
    /// How many of those depend on parameters alone, and are not repeated at each call.
    pub operations_prepared: u64,
    /// How many of the operations of the input divide by something other than a number.
    pub divisions_before: u64,
    /// How many of the operations of the generated code are divisions.
    pub divisions_after: u64,
    /// How many of the operations of the input are calls, or powers whose exponent is no integer.
    pub calls_before: u64,
    /// How many of the operations of the generated code are such.
    pub calls_after: u64,
    /// The temporaries of the generated code.
    pub temporaries: u64,
    /// Whether the result came from the cache.
    pub cached: bool,
    /// The wall time of each stage.
    pub stages: Vec<(&'static str, Duration)>,
}

impl Statistics {
    /// The wall time of all stages.
    pub fn time(&self) -> Duration {
        self.stages.iter().map(|&(_, time)| time).sum()
    }

    /// Advice for Cargo.toml, if haggies itself was compiled without optimisation and this is the job with which
    /// those of the process have become slow. Each job should ask once.
    pub fn advice_on_speed(&self) -> Option<&'static str> {
        static MILLISECONDS: AtomicU64 = AtomicU64::new(0);
        let spent = if self.cached { 0 } else { self.time().as_millis() as u64 };
        let before = MILLISECONDS.fetch_add(spent, Ordering::Relaxed);
        (env!("HAGGIES_OPT_LEVEL") == "0" && (before..before + spent).contains(&PATIENCE)).then_some(ADVICE)
    }
}

/// The milliseconds from which jobs count as slow.
const PATIENCE: u64 = 5000;

const ADVICE: &str = "haggies is slow here, because Cargo compiles build scripts and macros without optimisation.
For the same code many times sooner, add this to the Cargo.toml at the root of the workspace:
[profile.dev.build-override]
opt-level = 2
[profile.release.build-override]
opt-level = 2";

/// How far a job has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// `read`, `collect`, `optimise`, `schedule`, `check` or `print`.
    pub stage: &'static str,
    /// Within `optimise`: the share of the search that is done, from 0 to 1, and the fewest operations so far.
    pub search: Option<(f64, u64)>,
}

/// Knows the current stage.
pub(super) struct Clock<'a> {
    progress: &'a (dyn Fn(Progress) + Sync),
    stage: &'static str,
    since: Instant,
    times: Vec<(&'static str, Duration)>,
}

impl<'a> Clock<'a> {
    pub fn start(stage: &'static str, progress: &'a (dyn Fn(Progress) + Sync)) -> Self {
        progress(Progress { stage, search: None });
        Self { progress, stage, since: Instant::now(), times: Vec::new() }
    }

    pub fn begin(&mut self, stage: &'static str) {
        self.book();
        (self.stage, self.since) = (stage, Instant::now());
        (self.progress)(Progress { stage, search: None });
    }

    pub fn report(&self, share: f64, operations: u64) {
        (self.progress)(Progress { stage: self.stage, search: Some((share, operations)) });
    }

    pub fn finish(mut self) -> Vec<(&'static str, Duration)> {
        self.book();
        self.times
    }

    /// A stage that runs twice is listed once, where it ran last.
    fn book(&mut self) {
        let earlier = self.times.iter().position(|&(stage, _)| stage == self.stage);
        let earlier = earlier.map_or(Duration::ZERO, |index| self.times.remove(index).1);
        self.times.push((self.stage, earlier + self.since.elapsed()));
    }
}

/// Operations, and how many of them are slow.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    operations: u64,
    divisions: u64,
    calls: u64,
}

impl Tally {
    fn count_call(&mut self) {
        self.operations += 1;
        self.calls += 1;
    }

    fn count_division(&mut self) {
        self.operations += 1;
        self.divisions += 1;
    }
}

pub(super) fn as_written(tree: &Tree, names: &Names) -> Tally {
    let mut tally = Tally::default();
    // The places on the stack that hold numbers.
    let mut numbers: Vec<usize> = Vec::new();
    for statement in &tree.statements {
        let mut depth = 0;
        for &node in tree.right_side(statement) {
            let (taken, cost) = match node {
                Node::Name(_) => {
                    depth += 1;
                    continue;
                }
                Node::Integer(_) | Node::Number(_) => (0, 0),
                Node::Negate | Node::Swap | Node::Raise(0 | 1) => continue,
                Node::Raise(power) => (1, power.unsigned_abs().ilog2() + power.unsigned_abs().count_ones() - 1),
                Node::Sum(count) | Node::Product(count) => (count as usize, count - 1),
                _ => (node.stack_effect().0, 1),
            };
            depth -= taken;
            let mut taken_numbers = 0;
            while numbers.pop_if(|place| *place >= depth).is_some() {
                taken_numbers += 1;
            }
            match node {
                Node::Call { arguments: 0, .. } => {}
                Node::Call { name, .. } if names.text(name) == KEEP => {}
                Node::Call { name, .. } if names.text(name) == DIVIDE => tally.count_division(),
                Node::Call { .. } | Node::Power => tally.count_call(),
                Node::Dot => tally.operations += 1,
                _ if taken_numbers == taken => numbers.push(depth),
                _ => {
                    tally.operations += u64::from(cost) - taken_numbers.saturating_sub(1) as u64;
                    tally.divisions += u64::from(matches!(node, Node::Raise(..0)));
                }
            }
            depth += 1;
        }
        numbers.clear();
    }
    tally
}

pub(super) fn of_program(program: &Program, before: Tally) -> Statistics {
    let (mut after, mut operations_prepared, mut temporaries) = (Tally::default(), 0, 0);
    let mut programs = vec![program];
    while let Some(program) = programs.pop() {
        programs.extend(&program.brackets);
        temporaries += program.temporaries.len() as u64;
        for part in &program.parts {
            let earlier = after.operations;
            let mut pending: Vec<_> =
                program.instructions[part.instructions.clone()].iter().map(|it| it.value).collect();
            while let Some(node) = pending.pop() {
                let op = &program.nodes[node.index()].op;
                pending.extend_from_slice(op.operands());
                match op {
                    Op::Coerce(_) | Op::Negate(_) => {}
                    Op::MultiplyAdd(_) => after.operations += 2,
                    Op::Call { .. } | Op::Power(..) if !op.operands().is_empty() => after.count_call(),
                    Op::Divide(..) | Op::DivideReversed(..) => after.count_division(),
                    _ => after.operations += u64::from(!op.operands().is_empty()),
                }
            }
            operations_prepared += if part.prepares { after.operations - earlier } else { 0 };
        }
    }
    Statistics {
        operations_before: before.operations,
        operations_after: after.operations,
        operations_prepared,
        divisions_before: before.divisions,
        divisions_after: after.divisions,
        calls_before: before.calls,
        calls_after: after.calls,
        temporaries,
        ..Statistics::default()
    }
}

/// The lines of `-V2` for the assignments.
pub(super) fn counts_of_input(terms: &Terms, block: &Block, names: &Names) -> String {
    let labels = block.assignments.iter().map(|assignment| assignment.target.map_or("", |name| names.text(name)));
    labels.zip(terms::count(terms, block)).map(|(label, counts)| line_of_counts(label, counts)).collect()
}

pub(super) fn line_of_counts(label: &str, Counts { products, sums, dots, calls }: Counts) -> String {
    const WIDTH: usize = 20;
    let label = if label.chars().count() > WIDTH { &format!("{label:.0$}...", WIDTH - 3) } else { label };
    format!("{label:>WIDTH$}: {products:7} (*), {sums:7} (+), {dots:7} (.), {calls:7} ()\n")
}
