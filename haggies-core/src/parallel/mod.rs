//! Runs a fixed list of tasks on several threads, with results that do not depend on how many.

mod jobserver;

use std::sync::{Mutex, OnceLock, PoisonError};

use self::jobserver::Jobserver;

use crate::sort::Arrange;

static JOBSERVER: OnceLock<Option<Jobserver>> = OnceLock::new();

/// From now on, a job of this process starts further threads only as far as Cargo's jobserver allows.
///
/// It is for build scripts and macros, and does nothing outside Cargo or on Windows.
pub fn obey_jobserver() {
    JOBSERVER.get_or_init(|| Jobserver::named_in(&std::env::var("CARGO_MAKEFLAGS").ok()?));
}

/// Applies `work` to each task on up to `threads` threads, and returns the results in the order of the tasks.
pub(crate) fn map<T: Send, R: Send>(threads: usize, tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    map_within(JOBSERVER.get().and_then(Option::as_ref), threads, tasks, work)
}

fn map_within<T: Send, R: Send>(
    jobserver: Option<&Jobserver>,
    threads: usize,
    tasks: Vec<T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let helpers = threads.min(tasks.len()).saturating_sub(1);
    let queue = Mutex::new(tasks.into_iter().enumerate());
    let waiting = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let drain = || {
        // Also after a panic, which is how a caller cancels a job: no thread starts another task or waits for a token.
        let _close = OnDrop(|| {
            waiting().by_ref().for_each(drop);
            jobserver.inspect(|jobserver| jobserver.wake());
        });
        std::iter::from_fn(|| waiting().next()).map(|(index, task)| (index, work(task))).collect::<Vec<_>>()
    };
    let help = || {
        let _token = jobserver.map(|jobserver| jobserver.acquire(|| waiting().len() > 0));
        drain()
    };
    let mut results = std::thread::scope(|scope| {
        // A thread that the system refuses only leaves more for the others.
        let spawned: Vec<_> =
            (0..helpers).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, help).ok()).collect();
        let mut results = drain();
        for thread in spawned {
            results.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.arrange_by(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::collections::HashSet;
    use std::io::{PipeReader, PipeWriter, Read, Write};
    use std::os::fd::AsRawFd;
    use std::sync::Barrier;
    use std::thread;
    use std::time::Duration;

    use super::*;

    fn jobserver(tokens: &[u8]) -> (Jobserver, PipeReader, PipeWriter) {
        let (reader, mut writer) = std::io::pipe().unwrap();
        writer.write_all(tokens).unwrap();
        let flags = format!("-j --jobserver-auth={},{}", reader.as_raw_fd(), writer.as_raw_fd());
        (Jobserver::named_in(&flags).unwrap(), reader, writer)
    }

    #[test]
    fn without_a_token_the_caller_does_all_the_work() {
        let (jobserver, _reader, _writer) = jobserver(b"");
        let workers = map_within(Some(&jobserver), 4, vec![(); 8], |()| {
            thread::sleep(Duration::from_millis(2));
            thread::current().id()
        });
        assert_eq!(workers, [thread::current().id(); 8]);
    }

    #[test]
    fn each_token_starts_one_thread_and_is_given_back() {
        let (jobserver, mut reader, _writer) = jobserver(b"ab");
        let three_at_once = Barrier::new(3);
        let workers = map_within(Some(&jobserver), 8, vec![(); 12], |()| {
            three_at_once.wait();
            thread::current().id()
        });
        assert_eq!(HashSet::<_>::from_iter(workers).len(), 3);
        let mut tokens = [0; 2];
        reader.read_exact(&mut tokens).unwrap();
        tokens.sort_unstable();
        assert_eq!(&tokens, b"ab");
    }

    #[test]
    fn descriptors_that_are_no_pipe_are_left_alone() {
        let file = std::fs::File::open("Cargo.toml").unwrap();
        assert!(Jobserver::named_in(&format!("--jobserver-auth={0},{0}", file.as_raw_fd())).is_none());
        assert!(Jobserver::named_in("--jobserver-auth=fifo:Cargo.toml").is_none());
        assert!(Jobserver::named_in("--jobserver-auth=-2,-2").is_none());
    }

    #[test]
    fn a_panic_releases_the_threads_that_wait_for_a_token() {
        let (jobserver, _reader, _writer) = jobserver(b"");
        let cancel = |()| std::panic::resume_unwind(Box::new("cancelled"));
        let outcome = std::panic::catch_unwind(|| map_within::<(), ()>(Some(&jobserver), 4, vec![(); 8], cancel));
        assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"cancelled"));
    }
}
