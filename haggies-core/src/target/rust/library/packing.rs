//! Copies arrays to and from the structures of C and Fortran, which hold nothing but real numbers.

use super::*;

/// Where an element lies in the other language. In Fortran the first index runs fastest, and here the last.
fn _place(mut index: usize, shape: &[usize], is_fortran: bool) -> usize {
    if !is_fortran {
        return index;
    }
    let mut place = 0;
    for &length in shape.iter().rev() {
        (place, index) = (place * length + index % length, index / length);
    }
    place
}

/// The real numbers that an array of real or complex `V` takes there, where no length is 0.
fn _reals<V>(shape: &[usize]) -> usize {
    shape.iter().map(|&length| length.max(1)).product::<usize>() * size_of::<V>() / size_of::<Real>()
}

#[allow(unsafe_code)]
fn _pack<V: Copy>(reals: &mut alloc::vec::Vec<Real>, elements: &[V], shape: &[usize], is_fortran: bool) {
    let start = reals.len();
    reals.resize(start + _reals::<V>(shape), 0.0);
    let array = reals[start..].as_mut_ptr().cast::<V>();
    for (index, &element) in elements.iter().enumerate() {
        // SAFETY: `array` has room for all elements of this shape.
        unsafe { array.add(_place(index, shape, is_fortran)).write(element) };
    }
}

#[allow(unsafe_code)]
fn _unpack<V: Copy>(reals: &mut &[Real], elements: &mut [V], shape: &[usize], is_fortran: bool) {
    let (array, rest) = reals.split_at(_reals::<V>(shape));
    for (index, element) in elements.iter_mut().enumerate() {
        // SAFETY: `array` holds all elements of this shape.
        *element = unsafe { array.as_ptr().cast::<V>().add(_place(index, shape, is_fortran)).read() };
    }
    *reals = rest;
}
