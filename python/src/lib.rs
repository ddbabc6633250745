//! `haggies._native`: jobs, compiled kernels and the command, for the Python code beside it.
#![forbid(unsafe_code)]

mod arguments;
mod caller;
mod job;
mod kernel;
mod results;

use pyo3::prelude::*;

pyo3::create_exception!(
    haggies,
    Error,
    pyo3::exceptions::PyValueError,
    "Why a job failed, as the command would say it."
);

fn raise(error: impl Into<haggies_core::Error>) -> PyErr {
    Error::new_err(error.into().to_string())
}

#[pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{Error, caller::Caller, job::Job, kernel::Kernel};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `haggies` command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| haggies::run(arguments))
    }

    /// The name of each option, and whether further values add to it.
    #[pyfunction]
    fn settings() -> Vec<(&'static str, bool)> {
        haggies_core::SETTINGS.iter().map(|setting| (setting.name, setting.accumulates)).collect()
    }
}
