//! How much each level may try. Budgets count work, never time, so that results do not depend on the machine.

use crate::optimise::forms::Allowance;

/// Beyond this size, the search does one thing at a time to save memory, and makes no diagram.
pub(in crate::optimise) const HUGE: usize = 3_000_000;
/// Up to this size, more orders are sifted.
pub(super) const MODEST: usize = 60_000;
/// Up to this size, level 1 has time for every kind of start.
pub(in crate::optimise) const SHORT: usize = 30_000;
/// The terms of a sum in which annealing finds about all that there is.
pub(in crate::optimise) const SHORT_SUM: usize = 24;

/// Some runs of annealing or of sifting, side by side.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub runs: usize,
    /// Of each run: moves in annealing, and branches in sifting.
    pub work: usize,
}

pub(super) struct Budget {
    /// 1 to 3.
    pub level: u8,
    /// The terms and powers of the subprogram.
    pub size: usize,
    pub effort: f64,
    /// The subprogram's part of the job, and so of each allowance that does not grow with the size.
    pub share: f64,
}

fn scaled(work: usize, factor: f64) -> usize {
    (work as f64 * factor).min(1e15) as usize
}

impl Budget {
    fn part_of(&self, allowance: usize) -> usize {
        scaled(allowance, self.share)
    }

    /// `None` if there is no time to look for factors.
    pub fn factors(&self) -> Option<Allowance> {
        let (visits, passes) = if self.level == 2 { (40_000, 48) } else { (1_000_000, 256) };
        let visits = scaled(self.part_of(visits), self.effort);
        // A long input has no time for many passes, and a job of a few kB must take milliseconds.
        let affordable = (16 * visits / self.size.max(1)).min(self.size.max(500) * passes / 1500);
        let allowance = Allowance { visits, passes: affordable.clamp(passes / 6, passes) };
        (self.size <= HUGE / 2).then_some(allowance)
    }

    /// Powers visited in growing one order by width.
    pub fn width(&self) -> usize {
        match self.level {
            3 if self.size <= HUGE => 64 * self.size,
            _ => 16 * self.size,
        }
    }

    /// Each round sifts the best orders so far, or changed copies of them.
    pub fn siftings(&self) -> Vec<Round> {
        let (size, spread) = (self.size, self.effort.sqrt().clamp(1.0, 1000.0));
        let work = |per_unit: usize, most: usize| {
            size + scaled((per_unit * size).min(self.part_of(most)), self.effort / spread)
        };
        let (round, rounds) = match self.level {
            _ if size > HUGE => return Vec::new(),
            2 if size >= 2_000 && size < self.part_of(MODEST) => (Round { runs: 6, work: work(8, 1_000_000) }, spread),
            2 => (Round { runs: 2, work: work(8, 1_000_000) }, spread),
            _ => (Round { runs: if size < 4 * MODEST { 8 } else { 4 }, work: work(40, 3_000_000) }, 2.0 * spread),
        };
        vec![round; rounds as usize]
    }

    /// The rounds of annealing for a circuit of `operations`. The best of one round go on to the next.
    pub fn rounds(&self, operations: usize) -> Vec<Round> {
        let round = |runs: usize, work: usize| Round { runs, work: scaled(work, self.effort) };
        // Small circuits get fewer sweeps, so that a job of a few kB takes milliseconds.
        let sweeps = (40 + operations / 8).min(200);
        match self.level {
            // Level 1 has no time for a few sweeps over a large circuit, which gain next to nothing.
            1 if self.size > HUGE || (SHORT..16 * operations).contains(&self.size) => Vec::new(),
            1 => vec![round(
                1,
                (self.size / 4).min(SHORT / 8 + self.size / 8).max(self.part_of(2_000)).min(40 * operations),
            )],
            2 if self.size > HUGE => vec![round(1, 12 * operations)],
            2 => vec![round(2, (sweeps * operations).min(self.part_of(1_200_000) + 6 * operations))],
            _ => {
                // A long input with a short circuit has much structure, and repays a long search.
                let total = (80 * sweeps * operations)
                    .max(200 * self.size.min(400 * operations))
                    .min(self.part_of(30_000_000) + 100 * operations);
                let starts = (total / (240 * operations)).clamp(2, 16) & !1;
                vec![round(starts, total / 4 / starts), round(4, total / 16), round(2, total / 4)]
            }
        }
    }
}
