//! The paper's choice: in each branch, pull out the variable that the most terms have.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::horner::{Ranked, Rest};
use crate::optimise::order::Order;

const UNCHOSEN: u64 = u64::MAX;

pub(super) struct Greedy {
    /// By rank.
    classes: Vec<u8>,
    /// By rank: how many terms without a choice have the variable. All 0 between calls.
    counts: Vec<u32>,
    /// By rank: where its terms lie in `holders`.
    spans: Vec<(u32, u32)>,
    holders: Vec<u32>,
    present: Vec<u32>,
    queue: BinaryHeap<(Reverse<u8>, u32, Reverse<u32>)>,
}

impl Greedy {
    pub fn new(order: &Order) -> Self {
        let classes = order.classes_by_rank();
        let (counts, spans) = (vec![0; classes.len()], vec![(0, 0); classes.len()]);
        Self { classes, counts, spans, holders: Vec::new(), present: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Moves each term's chosen power to its front, and gives terms with the same variable the same key.
    pub fn choose(&mut self, rests: &mut [Rest], powers: &mut [Ranked]) {
        self.index(rests, powers);
        let mut group = 0;
        while let Some((class, count, Reverse(rank))) = self.queue.pop() {
            let current = self.counts[rank as usize];
            if current != count {
                self.queue.extend((current > 0).then_some((class, current, Reverse(rank))));
                continue;
            }
            let (start, end) = self.spans[rank as usize];
            for &holder in &self.holders[start as usize..end as usize] {
                let rest = &mut rests[holder as usize];
                if rest.key == UNCHOSEN {
                    rest.key = group << 32;
                    let own = &mut powers[rest.start as usize..rest.end as usize];
                    own.iter().for_each(|power| self.counts[power.rank as usize] -= 1);
                    let chosen = own.iter().position(|power| power.rank == rank).unwrap_or(0);
                    own[..=chosen].rotate_right(1);
                }
            }
            group += 1;
        }
    }

    fn index(&mut self, rests: &mut [Rest], powers: &[Ranked]) {
        self.present.clear();
        for rest in rests.iter_mut() {
            rest.key = UNCHOSEN;
            for power in &powers[rest.start as usize..rest.end as usize] {
                if self.counts[power.rank as usize] == 0 {
                    self.present.push(power.rank);
                }
                self.counts[power.rank as usize] += 1;
            }
        }
        let mut total = 0;
        for &rank in &self.present {
            let count = self.counts[rank as usize];
            self.spans[rank as usize] = (total, total);
            self.queue.push((Reverse(self.classes[rank as usize]), count, Reverse(rank)));
            total += count;
        }
        self.holders.resize(total as usize, 0);
        for (holder, rest) in rests.iter().enumerate() {
            for power in &powers[rest.start as usize..rest.end as usize] {
                let (_, end) = &mut self.spans[power.rank as usize];
                self.holders[*end as usize] = holder as u32;
                *end += 1;
            }
        }
    }
}
