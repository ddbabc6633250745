//! Runs a fixed list of tasks on several threads, with results that do not depend on how many.

use std::sync::Mutex;

/// Applies `work` to each task on up to `threads` threads, and returns the results in the order of the tasks.
pub(crate) fn map<T: Send, R: Send>(threads: usize, tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let helpers = threads.min(tasks.len()).saturating_sub(1);
    let queue = Mutex::new(tasks.into_iter().enumerate());
    let next = || queue.lock().ok()?.next();
    let drain = || std::iter::from_fn(next).map(|(index, task)| (index, work(task))).collect::<Vec<_>>();
    let mut results = std::thread::scope(|scope| {
        // A thread that the system refuses only leaves more for the others.
        let spawned: Vec<_> =
            (0..helpers).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, drain).ok()).collect();
        let mut results = drain();
        for thread in spawned {
            results.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
