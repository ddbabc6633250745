//! Shows how far a job has come: a bar on a terminal, or the lines of `-V4`.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use haggies_core::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// Quicker jobs show nothing.
const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

/// The bar keeps the last count through the stages that have none.
#[derive(Clone, Copy, Default)]
struct State {
    stage: &'static str,
    search: Option<(f64, u64)>,
}

pub struct Meter {
    start: Instant,
    logs_stages: bool,
    state: Mutex<State>,
}

impl Meter {
    /// Shows the progress of `work`, and clears the bar before it returns.
    pub fn during<T>(logs_stages: bool, work: impl FnOnce(&Self) -> T) -> T {
        let meter = &Self { start: Instant::now(), logs_stages, state: Mutex::default() };
        let result = thread::scope(|scope| {
            let (_working, finished) = mpsc::channel::<()>();
            if !logs_stages && io::stderr().is_terminal() {
                let is_busy_after = move |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
                let _ = thread::Builder::new().spawn_scoped(scope, || meter.draw(is_busy_after));
            }
            work(meter)
        });
        meter.log("done");
        result
    }

    pub fn update(&self, progress: Progress) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if state.stage != progress.stage {
            self.log(progress.stage);
        }
        *state = State { stage: progress.stage, search: progress.search.or(state.search) };
    }

    fn log(&self, stage: &str) {
        if self.logs_stages {
            crate::say(&format!("# {:8.3} s  {stage}\n", self.start.elapsed().as_secs_f64()));
        }
    }

    fn draw(&self, is_busy_after: impl Fn(Duration) -> bool) {
        if !is_busy_after(DELAY) {
            return;
        }
        let style = ProgressStyle::with_template("{prefix:>8} [{bar:30}] {elapsed:>3}  {msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::new(STEPS).with_style(style).with_elapsed(self.start.elapsed());
        loop {
            let State { stage, search } = *self.state.lock().unwrap_or_else(PoisonError::into_inner);
            // The user may still be typing the input.
            if stage != "read" || !io::stdin().is_terminal() {
                bar.set_prefix(stage);
                if let Some((share, operations)) = search {
                    bar.set_message(format!("{operations} operations"));
                    bar.set_position((share * STEPS as f64) as u64);
                }
            }
            if !is_busy_after(REFRESH) {
                return bar.finish_and_clear();
            }
        }
    }
}
