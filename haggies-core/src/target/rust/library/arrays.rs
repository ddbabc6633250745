//! Arrays on the heap, and in columns.

use super::*;

/// An array that never passes through the stack.
fn _boxed<V: Clone, const N: usize>(value: V) -> alloc::boxed::Box<[V; N]> {
    alloc::vec![value; N].try_into().unwrap_or_else(|_| unreachable!())
}

/// The number of points, given the length of each slice and the number of elements that it holds for one point.
#[inline]
fn _points(slices: &[(usize, usize)]) -> usize {
    let (mut count, mut index) = (usize::MAX, 0);
    while index < slices.len() {
        let (length, size) = slices[index];
        if count == usize::MAX && size > 0 {
            count = length / size;
        }
        assert!(length as u128 == count as u128 * size as u128, "the same number of points in each slice");
        index += 1;
    }
    if count == usize::MAX { 0 } else { count }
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

/// Where the column of each element starts, given the slice of each field and its elements.
fn _starts<const N: usize>(fields: &[(*const Real, usize)], count: usize) -> [*const Real; N] {
    let (mut starts, mut field, mut column) = ([::core::ptr::null(); N], 0, 0);
    while column < N {
        let (mut start, end) = (fields[field].0, column + fields[field].1);
        loop {
            (starts[column], column) = (start, column + 1);
            if column == end {
                break;
            }
            start = start.wrapping_add(count);
        }
        field += 1;
    }
    starts
}

/// Moves a point from its columns into a record, or back. Unoptimised Rust takes longer for that than for the arithmetic.
///
/// # Safety
///
/// There are so many `reals`, at least one, and a column for each. It has that point, and may be written unless `READS`.
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
#[allow(unsafe_code)]
#[inline(always)]
unsafe fn _move_point<const READS: bool>(starts: *const *const Real, reals: usize, point: usize, record: *mut Real) {
    unsafe {
        ::core::arch::asm!(
            "2: mov rax, [rsi + 8*rcx - 8]",
            ".if {reads} && {size} == 8", "mov rax, [rax + 8*rdx]", "mov [rdi + 8*rcx - 8], rax",
            ".elseif {reads}", "mov eax, [rax + 4*rdx]", "mov [rdi + 4*rcx - 4], eax",
            ".elseif {size} == 8", "mov r8, [rdi + 8*rcx - 8]", "mov [rax + 8*rdx], r8",
            ".else", "mov r8d, [rdi + 4*rcx - 4]", "mov [rax + 4*rdx], r8d",
            ".endif",
            "dec rcx", "jnz 2b",
            reads = const READS as u8, size = const size_of::<Real>(),
            in("rsi") starts, in("rdx") point, in("rdi") record, inout("rcx") reals => _, out("rax") _, out("r8") _,
            options(nostack),
        );
    }
}
