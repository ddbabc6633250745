//! Runs a job on a thread of its own, while the caller's thread reports progress and listens for Ctrl-C.

use std::panic::resume_unwind;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use haggies_core::{Progress, Source};
use haggies_runtime::Function;
use pyo3::prelude::*;

use crate::kernel::Kernel;
use crate::raise;

const POLL: Duration = Duration::from_millis(50);

#[derive(FromPyObject)]
enum Input {
    /// A name and the text.
    Text(String, String),
    File(PathBuf),
}

impl From<Input> for Source {
    fn from(input: Input) -> Self {
        match input {
            Input::Text(name, text) => Self::text(name, text),
            Input::File(path) => Self::File(path),
        }
    }
}

#[pyclass(frozen, module = "haggies._native")]
pub struct Job(haggies_core::Job);

/// The text, the header, the companion, the operations before and after, and the warnings.
type Generated = (Vec<u8>, Option<Vec<u8>>, Option<Vec<u8>>, u64, u64, Vec<String>);

#[pymethods]
impl Job {
    #[new]
    #[pyo3(signature = (inputs, options, config=None, template=None))]
    fn new(
        inputs: Vec<Input>,
        options: Vec<(String, String)>,
        config: Option<Input>,
        template: Option<Input>,
    ) -> PyResult<Self> {
        let mut job = haggies_core::Job::default();
        job.inputs = inputs.into_iter().map(Source::from).collect();
        (job.config, job.template) = (config.map(Source::from), template.map(Source::from));
        options.iter().try_for_each(|(name, value)| job.options.set(name, value)).map_err(raise)?;
        Ok(Self(job))
    }

    fn generate(&self, report: &Bound<'_, PyAny>) -> PyResult<Generated> {
        let generated = self.attend(report, |job, progress| job.run(progress))?;
        let (before, after) = (generated.statistics.operations_before, generated.statistics.operations_after);
        Ok((generated.text, generated.header, generated.companion, before, after, generated.warnings))
    }

    /// `slots` names the inputs and `results` the outputs, in the caller's order. It also returns the warnings.
    fn compile(
        &self,
        slots: Vec<String>,
        results: Vec<String>,
        report: &Bound<'_, PyAny>,
    ) -> PyResult<(Kernel, Vec<String>)> {
        let function = self.attend(report, |job, progress| Function::new(job, progress))?;
        let warnings = function.warnings().to_vec();
        Ok((Kernel::of(function, slots, results)?, warnings))
    }
}

type Work<T> = fn(&haggies_core::Job, &(dyn Fn(Progress) + Sync)) -> Result<T, haggies_core::Error>;

impl Job {
    /// After an exception from a signal or from `report`, it returns at once. The job ends at its next step.
    fn attend<T: Send + 'static>(&self, report: &Bound<'_, PyAny>, work: Work<T>) -> PyResult<T> {
        let latest = Arc::new(Mutex::new(None::<Progress>));
        let (job, listener) = (self.0.clone(), Arc::downgrade(&latest));
        let (working, mut finished) = mpsc::channel::<()>();
        let worker = thread::Builder::new().name("haggies".into()).spawn(move || {
            let _working = working;
            work(&job, &|progress| match listener.upgrade() {
                Some(latest) => *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress),
                // Unlike `panic!`, this prints nothing.
                None => resume_unwind(Box::new("cancelled")),
            })
        })?;
        let py = report.py();
        loop {
            let receiver = &mut finished;
            if py.detach(move || receiver.recv_timeout(POLL)) != Err(RecvTimeoutError::Timeout) {
                return worker.join().unwrap_or_else(|panic| resume_unwind(panic)).map_err(raise);
            }
            py.check_signals()?;
            let progress = *latest.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(Progress { stage, search, .. }) = progress {
                let (share, operations) = search.unzip();
                report.call1((stage, share, operations))?;
            }
        }
    }
}
