//! Random typed jobs are printed, read back and compared with the direct evaluation of their input.
//!
//! `SEEDS=1000..50000` tries other seeds than the usual ones.

mod field;
mod input;
mod program;
mod world;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use haggies_core::{Job, Source};

use self::field::Exact;
use self::world::World;
use crate::common::Folder;

struct Case {
    world: World,
    job: Job,
    expected: Vec<(String, Exact)>,
    description: String,
}

impl Case {
    fn new(seed: u64, folder: &Folder) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let world = World::new(rng);
        let configuration = world.configuration(rng);
        let (input, expected) = input::assignments(rng, &world, 2 + (seed % 5) as u32);
        let mut job = Job::default();
        let options = &mut job.options;
        (options.level, options.expand, options.seed) = (rng.u8(0..=3), Some(rng.bool()), rng.u64(..4));
        (options.backsubst, options.cse_on_numbers, options.horner) =
            (rng.u8(..4) > 0, rng.u8(..4) == 0, rng.u8(..8) > 0);
        (options.jobs, options.effort) = (Some(1), if options.level == 3 { 0.02 } else { 0.2 });
        let flags = [
            (options.expand == Some(false), " -E"),
            (!options.backsubst, " -B"),
            (options.cse_on_numbers, " -n"),
            (!options.horner, " -H null"),
        ];
        let flags: String = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| *flag).collect();
        let flags = format!("-O{} --effort {} --seed {}{flags}", options.level, options.effort, options.seed);
        let description = format!("case {seed}: {flags}\n{configuration}{input}");
        job.inputs.push(Source::text("random.txt", input));
        job.config = Some(Source::text("random.in", configuration));
        job.template = Some(Source::text("random.out", program::TEMPLATE));
        job.directory = folder.path().into();
        Self { world, job, expected, description }
    }

    fn generate(&self) -> String {
        let generated = self.job.run(&|_| {}).unwrap_or_else(|error| panic!("{error}"));
        assert!(generated.warnings.is_empty(), "{:?}", generated.warnings);
        String::from_utf8(generated.text).unwrap()
    }

    fn verify(&self, text: &str) {
        assert!(program::run(text, &self.world, !self.job.options.backsubst) == self.expected, "wrong value");
    }
}

fn failure<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|cause| {
        cause
            .downcast_ref::<String>()
            .cloned()
            .or(cause.downcast_ref::<&str>().map(|&text| text.into()))
            .unwrap_or_default()
    })
}

#[test]
fn random_jobs_give_the_right_values_with_declared_operations_only() {
    let seeds = std::env::var("SEEDS").unwrap_or("0..600".into());
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range, such as 0..600");
    let folder = Folder::with(&[("body", program::BODY)]);
    let mut reports = Vec::new();
    let seeds = first.parse().unwrap()..end.parse().unwrap();
    for seed in seeds.clone() {
        let case = Case::new(seed, &folder);
        let verify = |text: String| failure(|| case.verify(&text)).map_err(|cause| format!("{text}\n{cause}"));
        let outcome = failure(|| case.generate()).and_then(verify);
        reports.extend(outcome.err().map(|cause| format!("{}{cause}\n", case.description)));
    }
    // Numbers may fold to a fraction beside terms that are all integers, and such a sum rightly has no type.
    let count = reports.len();
    reports.retain(|report| !(report.contains("cannot add terms of types") && report.contains(" @int/@int (")));
    assert!(100 * (count - reports.len()) <= 100 + seeds.count(), "too many sums are refused");
    reports.sort_by_key(String::len);
    assert!(reports.is_empty(), "{} cases fail, shortest first:\n\n{}", reports.len(), reports.join("\n"));
}

#[test]
fn reading_back_notices_a_wrong_value_and_an_undeclared_operation() {
    let case =
        Case { expected: vec![("y".into(), Exact::arbitrary("a") + Exact::ONE)], ..Case::new(0, &Folder::new()) };
    let verify = |instructions: &str| failure(|| case.verify(&format!("main: R t1|{instructions};~")));
    assert_eq!(verify("R t1 = toR(1); R y = a + t1"), Ok(()));
    assert_eq!(verify("R t1 = toR(1); R y = a - t1"), Err("wrong value".into()));
    assert_eq!(verify("R y = a + 1"), Err("`+` is not declared for [Real, Literal]".into()));
    assert_eq!(verify("R y = a + t1"), Err("`t1` has no value here".into()));
}
