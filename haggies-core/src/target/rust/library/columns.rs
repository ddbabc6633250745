//! The table of where each column starts, on which vector code works.

use super::*;

/// Fills the table from the start of each field. `shapes` has its elements, and the bytes of each.
#[inline]
pub(crate) fn _find_starts(starts: &mut [*mut u8], fields: &[*mut u8], shapes: &[(usize, usize)], count: usize) {
    let (mut field, mut column) = (0, 0);
    while field < fields.len() {
        let (mut start, (elements, bytes)) = (fields[field], shapes[field]);
        let (end, distance) = (column + elements, count * bytes);
        while column < end {
            (starts[column], start, column) = (start, start.wrapping_add(distance), column + 1);
        }
        field += 1;
    }
}

/// Whether many columns start in one set of the first-level cache, as they do if their length is a power of two. Stores
/// to them then wait for each other, and take five times as long. Short columns are not worth the question.
#[inline]
pub(crate) fn _are_crowded(starts: &[*mut u8], count: usize) -> bool {
    let mut sets = [0_u8; 64];
    let overflows = |start: &*mut u8| {
        let set = &mut sets[*start as usize / 64 % 64];
        *set += 1;
        *set > 16
    };
    count >= 2 * _BLOCK && starts.iter().any(overflows)
}

/// The points of a block. They fill an odd number of lines, so that blocks in a row take turns with the sets.
const _BLOCK: usize = 9 * 64 / size_of::<Real>();

/// A block for each real of the outputs, and where each output belongs.
#[repr(C, align(64))]
pub(crate) struct _Blocks<const REALS: usize, const OUTPUTS: usize>([[Real; _BLOCK]; REALS], [*mut u8; OUTPUTS]);

/// Has `work` write to `blocks`, and copies those to the columns. Like `work`, it gives the points done: all or none.
///
/// # Safety
///
/// `starts` ends in the outputs, and `rows` has its columns that are alike, with the bytes of a value. Each column holds
/// `count` points, and those fill a block.
#[allow(unsafe_code)]
pub(crate) unsafe fn _through_blocks<const REALS: usize, const OUTPUTS: usize>(
    blocks: *mut _Blocks<REALS, OUTPUTS>,
    starts: &mut [*mut u8],
    rows: &[(usize, usize)],
    count: usize,
    work: &dyn Fn(*const *mut u8, usize) -> usize,
) -> usize {
    let targets = unsafe { &raw mut (*blocks).1 }.cast::<*mut u8>();
    let (inputs, mut block, mut first) = (starts.len() - OUTPUTS, blocks.cast::<u8>(), 0);
    let sizes = rows.iter().flat_map(|&(columns, bytes)| ::core::iter::repeat_n(bytes, columns));
    for (output, bytes) in sizes.skip(inputs).enumerate() {
        unsafe { targets.add(output).write(::core::mem::replace(&mut starts[inputs + output], block)) };
        block = block.wrapping_add(_BLOCK * bytes);
    }
    let targets = unsafe { ::core::slice::from_raw_parts(targets, OUTPUTS) };
    while work(starts.as_ptr(), _BLOCK) > 0 {
        // The last block overlaps the one before.
        let (step, mut column) = (_BLOCK.min(count - _BLOCK - first), 0);
        for &(columns, bytes) in rows {
            // In a debug build, `while` is faster than an iterator.
            let end = column + columns;
            while column < end {
                if column < inputs {
                    starts[column] = starts[column].wrapping_add(step * bytes);
                } else {
                    unsafe { targets[column - inputs].add(first * bytes).copy_from(starts[column], _BLOCK * bytes) };
                }
                column += 1;
            }
        }
        if step == 0 {
            return count;
        }
        first += step;
    }
    0
}

/// Moves `POINTS` points from some columns into records of `RECORD` bytes, or back. Unoptimised Rust takes longer for
/// that than for the arithmetic.
///
/// # Safety
///
/// There are so many `columns`, at least one, with values of 4, 8 or 16 `BYTES`. They have those points from the byte
/// `offset` on, and `records` has a value for each in a row.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64"))]
#[allow(unsafe_code)]
#[inline(always)]
pub(crate) unsafe fn _move_points<const READS: bool, const POINTS: usize, const RECORD: usize, const BYTES: usize>(
    starts: *const *mut u8,
    columns: usize,
    offset: usize,
    records: usize,
) {
    #[cfg(target_arch = "x86_64")]
    unsafe {
        ::core::arch::asm!(
            "2: mov rax, [rsi]", "add rax, rdx",
            ".irp k, 0, 1, 2, 3, 4, 5, 6, 7", ".if \\k >= {points}",
            ".elseif {reads} && {bytes} == 4", "mov r8d, [rax + 4*\\k]", "mov [rdi + {record}*\\k], r8d",
            ".elseif {reads} && {bytes} == 8", "mov r8, [rax + 8*\\k]", "mov [rdi + {record}*\\k], r8",
            ".elseif {reads}", "movups xmm0, [rax + 16*\\k]", "movups [rdi + {record}*\\k], xmm0",
            ".elseif {bytes} == 4", "mov r8d, [rdi + {record}*\\k]", "mov [rax + 4*\\k], r8d",
            ".elseif {bytes} == 8", "mov r8, [rdi + {record}*\\k]", "mov [rax + 8*\\k], r8",
            ".else", "movups xmm0, [rdi + {record}*\\k]", "movups [rax + 16*\\k], xmm0",
            ".endif", ".endr",
            "add rsi, 8", "add rdi, {bytes}", "dec rcx", "jnz 2b",
            reads = const READS as u8, points = const POINTS, record = const RECORD, bytes = const BYTES,
            inout("rsi") starts => _, inout("rcx") columns => _, in("rdx") offset, inout("rdi") records => _,
            out("rax") _, out("r8") _, out("xmm0") _, options(nostack),
        );
    }
    #[cfg(target_arch = "aarch64")]
    unsafe {
        ::core::arch::asm!(
            "2: ldr x5, [x0], 8", "add x5, x5, x2", "mov x6, x3",
            ".rept {points}",
            ".if {reads} && {bytes} == 4", "ldr s0, [x5], 4", "str s0, [x6]",
            ".elseif {reads} && {bytes} == 8", "ldr d0, [x5], 8", "str d0, [x6]",
            ".elseif {reads}", "ldr q0, [x5], 16", "str q0, [x6]",
            ".elseif {bytes} == 4", "ldr s0, [x6]", "str s0, [x5], 4",
            ".elseif {bytes} == 8", "ldr d0, [x6]", "str d0, [x5], 8",
            ".else", "ldr q0, [x6]", "str q0, [x5], 16",
            ".endif", "add x6, x6, x4", ".endr",
            "add x3, x3, {bytes}", "subs x1, x1, 1", "b.ne 2b",
            reads = const READS as u8, points = const POINTS, bytes = const BYTES,
            inout("x0") starts => _, inout("x1") columns => _, in("x2") offset, inout("x3") records => _,
            in("x4") RECORD, out("x5") _, out("x6") _, out("v0") _, options(nostack),
        );
    }
}
