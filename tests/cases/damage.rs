//! The cases as editors save them, and with random damage.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use haggies_core::{Job, Language, Source};

use crate::case::{self, Case};

/// The case as a job at level 0, with `text` in place of its own.
fn job(case: &Case, text: impl Into<Vec<u8>>) -> Job {
    let mut job = Job::default();
    job.inputs.push(Source::text(&case.file, text));
    for pair in case.flags.windows(2) {
        if let name @ ("--outputs" | "--function" | "--lines" | "--as-inputs" | "--external" | "--syntax") =
            pair[0].as_str()
        {
            job.options.set(&name[2..].replace('-', "_"), &pair[1]).unwrap();
        }
    }
    (job.options.emit, job.options.level, job.options.jobs) = (Some(Language::C), 0, Some(1));
    let limits = &mut job.options.limits;
    (limits.terms, limits.digits, limits.unroll_steps, limits.array_size) = (20_000, 1000, 50_000, 10_000);
    job
}

/// Those that are about reading.
fn cases() -> Vec<Case> {
    ["reading:", "languages:", "matrices:", "semantics:"].into_iter().flat_map(case::all).collect()
}

#[test]
fn marks_and_line_ends_change_nothing() {
    let read = |job: Job| job.describe().map(|it| it.text).map_err(|error| error.diagnostics()[0].message.clone());
    for case in cases() {
        let windows = format!("\u{FEFF}{}", case.text.replace('\n', "\r\n"));
        let wide = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
        let expected = read(job(&case, case.text.clone()));
        for text in [windows.into_bytes(), wide] {
            assert_eq!(read(job(&case, text)), expected, "{}", case.name);
        }
    }
}

/// Cuts a piece out, repeats one, or puts in a piece of another case.
fn damaged(text: &[u8], other: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut piece = |text: &[u8]| {
        let start = rng.usize(..=text.len());
        start..text.len().min(start + rng.usize(..12))
    };
    let (gap, own, foreign) = (piece(text), piece(text), piece(other));
    let filling = [&[][..], &text[own], &other[foreign]][rng.usize(..3)];
    [&text[..gap.start], filling, &text[if rng.bool() { gap.start } else { gap.end }..]].concat()
}

/// `ROUNDS=1000` tries more.
#[test]
fn damaged_files_are_read_or_refused() {
    let (cases, mut faults, mut refused) = (cases(), Vec::new(), 0);
    let rounds = std::env::var("ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    for (seed, case) in (0..).zip(cases.iter().cycle().take(rounds * cases.len())) {
        let rng = &mut Rng::with_seed(seed);
        let mut text = case.text.clone().into_bytes();
        for _ in 0..rng.u8(1..4) {
            text = damaged(&text, cases[rng.usize(..cases.len())].text.as_bytes(), rng);
        }
        let said = match catch_unwind(AssertUnwindSafe(|| job(case, text.clone()).run(&|_| {}))) {
            Ok(Ok(generated)) => generated.warnings.concat(),
            Ok(Err(error)) => {
                refused += 1;
                error.to_string()
            }
            Err(_) => "a panic, which is a fault in haggies".into(),
        };
        if said.contains("fault in haggies") {
            faults.push(format!("{}: {said}\n{}", case.file, String::from_utf8_lossy(&text)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(0 < refused && refused < rounds * cases.len());
}
