//! Arrays on the heap, and in columns.

use super::*;

/// An array that never passes through the stack.
fn _boxed<V: Clone, const N: usize>(value: V) -> alloc::boxed::Box<[V; N]> {
    alloc::vec![value; N].try_into().unwrap_or_else(|_| unreachable!())
}

/// The number of points, given the length of each slice and the number of elements that it holds for one point.
#[inline]
fn _points(slices: &[(usize, usize)]) -> usize {
    let count = slices.iter().find_map(|&(length, size)| length.checked_div(size)).unwrap_or(0);
    let fits = |&(length, size): &(usize, usize)| count.checked_mul(size) == Some(length);
    assert!(slices.iter().all(fits), "the same number of points in each slice");
    count
}

/// Takes the elements of an array from their columns. In a debug build, `while` is faster than an iterator.
fn _gather<V: Clone>(elements: &mut [V], columns: &[V], point: usize, count: usize) {
    let mut index = 0;
    while index < elements.len() {
        elements[index] = columns[index * count + point].clone();
        index += 1;
    }
}

fn _scatter<V: Clone>(elements: &[V], columns: &mut [V], point: usize, count: usize) {
    let mut index = 0;
    while index < elements.len() {
        columns[index * count + point] = elements[index].clone();
        index += 1;
    }
}
