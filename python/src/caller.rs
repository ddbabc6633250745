//! The base class of `haggies.Function`. A call with plain numbers runs no Python code.

use numpy::{Complex64, PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arguments::{Pattern, Point};
use crate::kernel::Kernel;
use crate::results::{Block, Layout};

#[pyclass(frozen, subclass, module = "haggies._native")]
pub struct Caller {
    /// The one for real arguments.
    kernel: Py<Kernel>,
    slots: usize,
    arguments: Pattern,
    blocks: Vec<Block>,
    layout: Layout,
}

#[pymethods]
impl Caller {
    #[new]
    fn new(
        kernel: Py<Kernel>,
        slots: usize,
        arguments: &Bound<'_, PyAny>,
        blocks: Vec<Block>,
        layout: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        Ok(Self { kernel, slots, arguments: Pattern::new(arguments)?, blocks, layout: Layout::new(layout)? })
    }

    #[pyo3(signature = (*args, **kwargs))]
    fn __call__<'py>(
        slf: &Bound<'py, Self>,
        args: &Bound<'py, PyTuple>,
        kwargs: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, this) = (slf.py(), slf.get());
        let mut point = Point { values: vec![Complex64::ZERO; this.slots], complex: Vec::new() };
        if kwargs.is_some_and(|kwargs| !kwargs.is_empty()) || this.arguments.unpack(args, &mut point).is_none() {
            return slf.call_method1(intern!(py, "_call_in_general"), (args, kwargs));
        }
        let kernel = if point.complex.is_empty() {
            this.kernel.bind(py).clone()
        } else {
            slf.call_method1(intern!(py, "_kernel_for"), (point.complex,))?.cast_into::<Kernel>()?
        };
        let (kernel, blocks) = (kernel.get(), &this.blocks);
        let results = kernel.at_point(py, &point.values);
        this.layout
            .fill(py, &|index| blocks[index].of_point(py, &results, blocks[index].is_complex(&kernel.is_complex)))
    }

    /// Each slot that `kernel` reads has the reals of one point, or of all that an array of the shape `points` holds.
    fn _call_on_columns<'py>(
        &self,
        kernel: &Bound<'py, Kernel>,
        points: Vec<usize>,
        slots: Vec<Option<PyReadonlyArray1<'py, f64>>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, kernel, count) = (kernel.py(), kernel.get(), points.iter().product::<usize>());
        let slots = slots.iter().map(|slot| slot.as_ref().map_or(Ok(&[][..]), |array| array.as_slice()));
        let slots = slots.collect::<Result<Vec<_>, _>>().map_err(|error| PyValueError::new_err(error.to_string()))?;

        let is_complex: Vec<bool> = self.blocks.iter().map(|block| block.is_complex(&kernel.is_complex)).collect();
        let width = |index: usize| count.saturating_mul(1 + usize::from(is_complex[index]));
        // Through Python, so that a lack of memory is an exception.
        let empty = py.import(intern!(py, "numpy"))?.getattr(intern!(py, "empty"))?;
        let allocate = |(index, block): (usize, &Block)| {
            Ok(empty.call1((block.results().len().saturating_mul(width(index)),))?.cast_into::<PyArray1<f64>>()?)
        };
        let arrays = self.blocks.iter().enumerate().map(allocate).collect::<PyResult<Vec<_>>>()?;
        if count > 0 {
            let mut borrowed: Vec<_> = arrays.iter().map(PyArrayMethods::readwrite).collect();
            let mut columns = Vec::new();
            for (index, array) in borrowed.iter_mut().enumerate() {
                columns.extend(array.as_slice_mut()?.chunks_mut(width(index)));
            }
            py.detach(|| {
                kernel.on_columns(count, &slots, &mut columns)?;
                let real = columns.iter_mut().zip(&kernel.is_complex).filter(|&(_, &is_complex)| !is_complex);
                real.filter(|(column, _)| column.len() > count).for_each(|(column, _)| widen(column));
                PyResult::Ok(())
            })?;
        }
        self.layout.fill(py, &|index| self.blocks[index].of_columns(&arrays[index], &points, is_complex[index]))
    }
}

/// Turns the reals in the first half of `column` into complex numbers that fill it.
fn widen(column: &mut [f64]) {
    for index in (0..column.len() / 2).rev() {
        (column[2 * index], column[2 * index + 1]) = (column[index], 0.0);
    }
}
