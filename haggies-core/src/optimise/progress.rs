//! Sums up how far the searches of all subprograms have come. Nothing here affects a result.

use std::sync::{Mutex, PoisonError};

pub(super) struct Progress<'a> {
    report: &'a (dyn Fn(f64, u64) + Sync),
    sizes: &'a [usize],
    total: usize,
    state: Mutex<State>,
}

struct State {
    done: f64,
    operations: u64,
    /// The share done and the fewest operations, by subprogram.
    each: Vec<(f64, u64)>,
}

/// The progress of one subprogram.
#[derive(Clone, Copy)]
pub(super) struct Meter<'a> {
    progress: &'a Progress<'a>,
    index: usize,
}

impl<'a> Progress<'a> {
    /// A subprogram's size is both its share of the work and a first guess at its operations.
    pub fn new(sizes: &'a [usize], report: &'a (dyn Fn(f64, u64) + Sync)) -> Self {
        let (total, each) = (sizes.iter().sum(), sizes.iter().map(|&size| (0.0, size as u64)).collect());
        Self { report, sizes, total, state: Mutex::new(State { done: 0.0, operations: total as u64, each }) }
    }

    pub fn meter(&'a self, index: usize) -> Meter<'a> {
        Meter { progress: self, index }
    }
}

impl Meter<'_> {
    /// Another `share` of the subprogram's work is done, and has led to a circuit of `operations`.
    pub fn advance(self, share: f64, operations: usize) {
        let Progress { report, sizes, total, state } = self.progress;
        // A caller may stop the job by unwinding out of `report`, which every thread must then reach.
        let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
        let (done, fewest) = state.each[self.index];
        let (share, saved) = (share.min(1.0 - done), fewest.saturating_sub(operations as u64));
        state.each[self.index] = (done + share, fewest - saved);
        state.done += share * sizes[self.index] as f64 / (*total).max(1) as f64;
        state.operations -= saved;
        report(state.done.min(1.0), state.operations);
    }
}
