//! Gives results the nesting that the expressions had.

use std::ops::Range;

use numpy::{Complex64, PyArray1, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyDict, PyList, PyTuple};

/// Results that become one number or one array.
#[derive(FromPyObject)]
pub struct Block {
    first: usize,
    shape: Vec<usize>,
    is_boolean: bool,
}

pub enum Layout {
    /// An index into the blocks.
    Block(usize),
    List(Vec<Layout>),
    Tuple(Vec<Layout>),
    Dictionary(Vec<(Py<PyAny>, Layout)>),
}

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl Layout {
    /// From lists, tuples and dictionaries of numbers.
    pub fn new(layout: &Bound<'_, PyAny>) -> PyResult<Self> {
        let parts = || layout.try_iter()?.map(|part| Self::new(&part?)).collect::<PyResult<_>>();
        if let Ok(dictionary) = layout.cast::<PyDict>() {
            let entries = dictionary.iter().map(|(key, part)| Ok((key.unbind(), Self::new(&part)?)));
            entries.collect::<PyResult<_>>().map(Self::Dictionary)
        } else if layout.is_instance_of::<PyList>() {
            parts().map(Self::List)
        } else if layout.is_instance_of::<PyTuple>() {
            parts().map(Self::Tuple)
        } else {
            layout.extract().map(Self::Block)
        }
    }

    pub fn fill<'py>(&self, py: Python<'py>, block: &impl Fn(usize) -> Object<'py>) -> Object<'py> {
        let filled = |parts: &[Self]| parts.iter().map(|part| part.fill(py, block)).collect::<PyResult<Vec<_>>>();
        match self {
            Self::Block(index) => block(*index),
            Self::List(parts) => Ok(PyList::new(py, filled(parts)?)?.into_any()),
            Self::Tuple(parts) => Ok(PyTuple::new(py, filled(parts)?)?.into_any()),
            Self::Dictionary(entries) => {
                let dictionary = PyDict::new(py);
                entries.iter().try_for_each(|(key, part)| dictionary.set_item(key, part.fill(py, block)?))?;
                Ok(dictionary.into_any())
            }
        }
    }
}

impl Block {
    pub fn results(&self) -> Range<usize> {
        self.first..self.first + self.shape.iter().product::<usize>()
    }

    /// `is_complex` has an entry for each result of the kernel.
    pub fn is_complex(&self, is_complex: &[bool]) -> bool {
        is_complex[self.results()].contains(&true)
    }

    pub fn of_point<'py>(&self, py: Python<'py>, results: &[Complex64], is_complex: bool) -> Object<'py> {
        match &results[self.results()] {
            [one] if self.shape.is_empty() && self.is_boolean => (one.re != 0.0).into_bound_py_any(py),
            [one] if self.shape.is_empty() && is_complex => Ok(PyComplex::from_doubles(py, one.re, one.im).into_any()),
            [one] if self.shape.is_empty() => one.re.into_bound_py_any(py),
            all if is_complex => Ok(PyArray1::from_slice(py, all).reshape(&self.shape[..])?.into_any()),
            all => self.of_columns(&PyArray1::from_iter(py, all.iter().map(|number| number.re)), &[], false),
        }
    }

    /// `reals` has one column after another, each for all the points in `points`.
    pub fn of_columns<'py>(
        &self,
        reals: &Bound<'py, PyArray1<f64>>,
        points: &[usize],
        is_complex: bool,
    ) -> Object<'py> {
        let shape = [&self.shape, points].concat();
        let array = if is_complex {
            reals.call_method1("view", ("complex128",))?.call_method1("reshape", (&shape,))?
        } else if self.is_boolean {
            reals.reshape(&shape[..])?.call_method1("astype", ("bool",))?
        } else if shape.len() == 1 {
            reals.clone().into_any()
        } else {
            reals.reshape(&shape[..])?.into_any()
        };
        if shape.is_empty() { array.get_item(()) } else { Ok(array) }
    }
}
