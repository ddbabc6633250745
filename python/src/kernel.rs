//! A compiled function, with its inputs and outputs in the caller's order.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use haggies_core::Diagnostic;
use haggies_runtime::{Column, Function, Variable};
use numpy::Complex64;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::raise;

/// One point of a smaller kernel is done sooner than the interpreter's lock changes hands.
const OPERATIONS_WORTH_UNLOCKING: u64 = 10_000;
/// How many operations are done on arrays before a look at the clock.
const OPERATIONS_PER_CHUNK: u64 = 1 << 24;
/// Chunks are multiples of this many points, to keep all vector lanes busy.
const LANES: usize = 64;
const BETWEEN_SIGNALS: Duration = Duration::from_millis(100);

/// An input or an output of the function.
#[derive(Clone, Copy)]
pub struct Port {
    /// Its place in the caller's list.
    pub place: usize,
    pub is_complex: bool,
}

#[pyclass(frozen, module = "haggies._native")]
pub struct Kernel {
    function: Function,
    slots: Vec<String>,
    results: Vec<String>,
    inputs: Vec<Port>,
    outputs: Vec<Port>,
    /// For each result.
    pub is_complex: Vec<bool>,
}

fn ports(variables: &[Variable], names: &[String]) -> PyResult<Vec<Port>> {
    let places: HashMap<_, _> = names.iter().zip(0..).collect();
    let port = |variable: &Variable| match places.get(&variable.name) {
        Some(&place) if variable.shape.is_empty() => Ok(Port { place, is_complex: variable.is_complex }),
        _ => Err(raise(Diagnostic::new(format!("`{}` is not among the arguments or the results", variable.name)))),
    };
    variables.iter().map(port).collect()
}

impl Port {
    fn reals(self) -> usize {
        1 + usize::from(self.is_complex)
    }
}

impl Kernel {
    pub fn of(function: Function, slots: Vec<String>, results: Vec<String>) -> PyResult<Self> {
        let (inputs, outputs) = (ports(function.inputs(), &slots)?, ports(function.outputs(), &results)?);
        let mut is_complex = vec![false; results.len()];
        outputs.iter().for_each(|port| is_complex[port.place] = port.is_complex);
        Ok(Self { function, slots, results, inputs, outputs, is_complex })
    }

    /// The results for a value in each slot.
    pub fn at_point(&self, py: Python<'_>, slots: &[Complex64]) -> Vec<Complex64> {
        let mut reals = Vec::with_capacity(self.function.input_len() + self.function.output_len());
        for port in &self.inputs {
            reals.extend_from_slice(&[slots[port.place].re, slots[port.place].im][..port.reals()]);
        }
        reals.resize(reals.len() + self.function.output_len(), 0.0);
        let (input, mut output) = reals.split_at_mut(self.function.input_len());
        if self.function.operations() < OPERATIONS_WORTH_UNLOCKING {
            self.function.eval(input, output);
        } else {
            py.detach(|| self.function.eval(input, output));
        }
        let mut results = vec![Complex64::ZERO; self.results.len()];
        for port in &self.outputs {
            results[port.place] = Complex64::new(output[0], if port.is_complex { output[1] } else { 0.0 });
            output = &mut output[port.reals()..];
        }
        results
    }

    /// Each slot has `count` values or one, and each result has room for `count`. Call it without the interpreter's lock.
    pub fn on_columns(&self, count: usize, slots: &[&[f64]], results: &mut [&mut [f64]]) -> PyResult<()> {
        let chunk = ((OPERATIONS_PER_CHUNK / self.function.operations().max(1)) as usize + 1).next_multiple_of(LANES);
        let mut last_look = Instant::now();
        for start in (0..count).step_by(chunk) {
            let end = count.min(start + chunk);
            let part = |port: &Port| start * port.reals()..end * port.reals();
            let column = |port: &Port| match slots[port.place] {
                one if one.len() == port.reals() => Column::repeated(one),
                all => Column::new(&all[part(port)]),
            };
            let mut rooms: Vec<&mut [f64]> = results.iter_mut().map(|room| &mut **room).collect();
            let room = |port: &Port| &mut std::mem::take(&mut rooms[port.place])[part(port)];
            let (inputs, mut outputs) =
                (Vec::from_iter(self.inputs.iter().map(column)), Vec::from_iter(self.outputs.iter().map(room)));
            self.function.eval_columns(end - start, &inputs, &mut outputs);
            if last_look.elapsed() > BETWEEN_SIGNALS {
                Python::attach(|py| py.check_signals())?;
                last_look = Instant::now();
            }
        }
        Ok(())
    }
}

/// The optimised program, the slots and the results.
type State = (Vec<u8>, Vec<String>, Vec<String>);

#[pymethods]
impl Kernel {
    #[new]
    fn new(program: &[u8], slots: Vec<String>, results: Vec<String>) -> PyResult<Self> {
        Self::of(Function::from_bytes(program).map_err(raise)?, slots, results)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, State) {
        (py.get_type::<Self>(), (self.function.to_bytes(), self.slots.clone(), self.results.clone()))
    }

    #[getter]
    fn operations(&self) -> u64 {
        self.function.operations()
    }

    #[getter]
    fn backend(&self) -> String {
        self.function.backend().to_string()
    }

    /// The slots that it reads, and whether each as complex numbers.
    #[getter]
    fn inputs(&self) -> Vec<(usize, bool)> {
        self.inputs.iter().map(|port| (port.place, port.is_complex)).collect()
    }
}
