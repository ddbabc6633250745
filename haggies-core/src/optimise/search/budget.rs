//! How much each level may try. Budgets count work, never time, so that results do not depend on the machine.
//!
//! `size` is the number of terms and powers in the input, `operations` that of the best circuit so far.

/// Beyond this size, starts are built one at a time to save memory, and no diagram is made.
pub(super) const HUGE: usize = 3_000_000;
/// Up to this size, level 1 tries a few more orders.
pub(super) const MODEST: usize = 60_000;

/// Several annealing runs, of which the best go on to the next round.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub runs: usize,
    /// Of each run, in moves.
    pub work: usize,
}

/// Several siftings, of the best orders so far or of changed copies of them.
#[derive(Clone, Copy)]
pub(super) struct Sifting {
    pub runs: usize,
    /// Of each run, in branches.
    pub work: usize,
}

fn scaled(work: usize, effort: f64) -> usize {
    (work as f64 * effort).min(1e15) as usize
}

/// Powers visited in growing one order by width.
pub(super) fn width(level: u8, size: usize) -> usize {
    match level {
        1 if size > MODEST => 10 * size,
        1 | 2 => 16 * size,
        _ => 64 * size.min(HUGE),
    }
}

pub(super) fn siftings(level: u8, size: usize, effort: f64) -> Vec<Sifting> {
    let work =
        |per_unit: usize, most: usize| size + scaled((per_unit * size).min(most), effort.min(1.0).max(effort.sqrt()));
    let generations = if size > HUGE { 0 } else { (2.0 * effort.sqrt()).clamp(1.0, 1000.0) as usize };
    match level {
        2 if size <= HUGE => {
            vec![Sifting { runs: if (2_000..MODEST).contains(&size) { 6 } else { 2 }, work: work(8, 1_000_000) }]
        }
        3 => vec![Sifting { runs: if size < 4 * MODEST { 8 } else { 4 }, work: work(40, 3_000_000) }; generations],
        _ => Vec::new(),
    }
}

pub(super) fn rounds(level: u8, size: usize, operations: usize, effort: f64) -> Vec<Round> {
    let round = |runs: usize, work: usize| Round { runs, work: scaled(work, effort) };
    match level {
        1 if size > HUGE => Vec::new(),
        1 => vec![round(1, (size / 4).clamp(2_000, 1_000_000).min(40 * operations))],
        2 if size > HUGE => vec![round(1, 12 * operations)],
        // Small circuits get fewer sweeps, so that a job of a few kB takes milliseconds.
        2 => vec![round(2, (operations * (40 + operations / 8).min(200)).min(1_200_000 + 6 * operations))],
        _ => {
            let total = (operations * (2_000 + 32 * operations).min(16_000)).min(30_000_000 + 100 * operations);
            let starts = (total / 4 / (60 * operations + 1)).clamp(2, 16) & !1;
            let middle = Round { runs: 4, work: total / 16 };
            [Round { runs: starts, work: total / 4 / starts }, middle, Round { runs: 2, work: total / 4 }]
                .map(|Round { runs, work }| round(runs, work))
                .to_vec()
        }
    }
}
