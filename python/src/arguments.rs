//! Takes the numbers of one point out of a call's arguments. What is more than that is left to `_arrays.py`.

use numpy::{Complex64, PyArray1, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyDict, PyFloat, PyInt, PyList, PyTuple};

/// How an argument is unpacked into slots.
pub enum Pattern {
    Slot(usize),
    Sequence(Vec<Pattern>),
    /// The subscripts that are read, and their slots.
    Elements(Vec<(Py<PyAny>, usize)>),
}

/// The value of each slot, and which of them were given as complex numbers.
pub struct Point {
    pub values: Vec<Complex64>,
    pub complex: Vec<usize>,
}

impl Pattern {
    /// From a number, a list of patterns, or a dictionary from subscripts to numbers.
    pub fn new(pattern: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(list) = pattern.cast::<PyList>() {
            list.iter().map(|part| Self::new(&part)).collect::<PyResult<_>>().map(Self::Sequence)
        } else if let Ok(elements) = pattern.cast::<PyDict>() {
            let elements = elements.iter().map(|(subscript, slot)| Ok((subscript.unbind(), slot.extract()?)));
            elements.collect::<PyResult<_>>().map(Self::Elements)
        } else {
            pattern.extract().map(Self::Slot)
        }
    }

    /// `None` unless each slot gets a plain number.
    pub fn unpack(&self, value: &Bound<'_, PyAny>, point: &mut Point) -> Option<()> {
        match self {
            Self::Slot(slot) => point.take(*slot, value),
            Self::Elements(elements) => {
                elements.iter().try_for_each(|(subscript, slot)| point.take(*slot, &value.get_item(subscript).ok()?))
            }
            Self::Sequence(parts) => {
                if let Ok(tuple) = value.cast::<PyTuple>() {
                    each(parts, tuple.iter(), |part, item| part.unpack(&item, point))
                } else if let Ok(list) = value.cast::<PyList>() {
                    each(parts, list.iter(), |part, item| part.unpack(&item, point))
                } else if let Ok(array) = value.cast::<PyArray1<f64>>() {
                    let array = array.try_readonly().ok().filter(|array| array.is_aligned())?;
                    each(parts, array.as_array().iter(), |part, &real| {
                        part.slot().map(|slot| point.values[slot].re = real)
                    })
                } else {
                    let array = value
                        .cast::<PyArray1<Complex64>>()
                        .ok()?
                        .try_readonly()
                        .ok()
                        .filter(|array| array.is_aligned())?;
                    each(parts, array.as_array().iter(), |part, &number| {
                        part.slot().map(|slot| point.set_complex(slot, number))
                    })
                }
            }
        }
    }

    fn slot(&self) -> Option<usize> {
        if let Self::Slot(slot) = *self { Some(slot) } else { None }
    }
}

fn each<T>(
    parts: &[Pattern],
    items: impl ExactSizeIterator<Item = T>,
    mut take: impl FnMut(&Pattern, T) -> Option<()>,
) -> Option<()> {
    (parts.len() == items.len()).then_some(())?;
    parts.iter().zip(items).try_for_each(|(part, item)| take(part, item))
}

impl Point {
    fn take(&mut self, slot: usize, value: &Bound<'_, PyAny>) -> Option<()> {
        if value.is_instance_of::<PyFloat>() || value.is_instance_of::<PyInt>() {
            self.values[slot].re = value.extract().ok()?;
        } else {
            let number = value.cast::<PyComplex>().ok()?;
            self.set_complex(slot, Complex64::new(number.real(), number.imag()));
        }
        Some(())
    }

    fn set_complex(&mut self, slot: usize, number: Complex64) {
        self.values[slot] = number;
        self.complex.push(slot);
    }
}
