//! Arrays on the heap, and in columns.

use super::*;

/// An array that never passes through the stack.
fn _boxed<V: Clone, const N: usize>(value: V) -> alloc::boxed::Box<[V; N]> {
    alloc::vec![value; N].try_into().unwrap_or_else(|_| unreachable!())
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
