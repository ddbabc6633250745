//! Machine code in memory, which is never writable and executable at once.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::mem::MaybeUninit;

use haggies_core::compiled::Code;

use crate::real::Pointer;

/// Scratch space up to this many lines is on the stack.
const STACK_LINES: usize = 32;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line(#[allow(dead_code, reason = "machine code uses it")] [u8; 64]);

#[cfg(target_arch = "x86_64")]
type Entry<T> = unsafe extern "sysv64" fn(*const c_void, *mut c_void, *const T, *mut Line, *const Pointer<T>, usize);
#[cfg(not(target_arch = "x86_64"))]
type Entry<T> = unsafe extern "C" fn(*const c_void, *mut c_void, *const T, *mut Line, *const Pointer<T>, usize);

pub(crate) struct Routine {
    memory: Box<dyn AsRef<[u8]> + Send + Sync>,
    lines: usize,
    records: usize,
    columns: usize,
    /// The least count of points.
    pub lanes: usize,
}

/// What all entries need besides the points.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a, T> {
    pub prepared: &'a [T],
    pub table: &'a [Pointer<T>],
}

impl Routine {
    /// Nothing if the system refuses executable memory.
    pub fn new(code: &Code) -> Option<Self> {
        let (lines, columns) = (code.scratch.div_ceil(size_of::<Line>()), code.columns.unwrap_or_default());
        Some(Self { memory: executable(&code.bytes)?, lines, records: code.records, columns, lanes: code.lanes })
    }

    /// # Safety
    ///
    /// The processor must have the code's instruction set, and `context` must belong to its program. The slices must
    /// hold `count` records of that program: one for scalar code, and else at least [`Self::lanes`].
    #[inline]
    pub unsafe fn on_records<T>(&self, context: Context<T>, count: usize, inputs: &[T], outputs: &mut [T]) {
        unsafe { self.run(self.records, context, count, inputs.as_ptr().cast(), outputs.as_mut_ptr().cast()) }
    }

    /// # Safety
    ///
    /// The same for vector code, with a pointer to `count` values for each element. No output may overlap another
    /// column.
    pub unsafe fn on_columns<T>(&self, context: Context<T>, count: usize, inputs: &[*const T], outputs: &[*mut T]) {
        unsafe { self.run(self.columns, context, count, inputs.as_ptr().cast(), outputs.as_ptr().cast_mut().cast()) }
    }

    #[inline]
    unsafe fn run<T>(
        &self,
        entry: usize,
        context: Context<T>,
        count: usize,
        input: *const c_void,
        output: *mut c_void,
    ) {
        let (mut stack, mut heap) = (MaybeUninit::<[Line; STACK_LINES]>::uninit(), Vec::<Line>::new());
        let scratch = if self.lines <= STACK_LINES {
            stack.as_mut_ptr().cast()
        } else {
            heap.reserve_exact(self.lines);
            heap.as_mut_ptr()
        };
        // SAFETY: an entry of this type is there. Its check has shown that it stays within the records and the scratch
        // space, and that it reads nothing of the latter that it has not written.
        unsafe {
            let entry: Entry<T> = std::mem::transmute((*self.memory).as_ref()[entry..].as_ptr());
            entry(input, output, context.prepared.as_ptr(), scratch, context.table.as_ptr(), count);
        }
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn executable(bytes: &[u8]) -> Option<Box<dyn AsRef<[u8]> + Send + Sync>> {
    let mut writable = memmap2::MmapMut::map_anon(bytes.len()).ok()?;
    writable.copy_from_slice(bytes);
    let memory = writable.make_exec().ok()?;
    #[cfg(target_arch = "aarch64")]
    show_to_instruction_cache(&memory);
    Some(Box::new(memory))
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn executable(_: &[u8]) -> Option<Box<dyn AsRef<[u8]> + Send + Sync>> {
    None
}

/// AArch64 does not keep its two caches in step.
#[cfg(target_arch = "aarch64")]
fn show_to_instruction_cache(code: &[u8]) {
    unsafe extern "system" {
        #[cfg(target_vendor = "apple")]
        fn sys_icache_invalidate(start: *const u8, length: usize);
        #[cfg(windows)]
        fn FlushInstructionCache(process: isize, start: *const u8, length: usize) -> i32;
        #[cfg(not(any(target_vendor = "apple", windows)))]
        fn __clear_cache(start: *const u8, end: *const u8);
    }
    // SAFETY: the range is mapped. On Windows, -1 is the handle of this process.
    unsafe {
        #[cfg(target_vendor = "apple")]
        sys_icache_invalidate(code.as_ptr(), code.len());
        #[cfg(windows)]
        FlushInstructionCache(-1, code.as_ptr(), code.len());
        #[cfg(not(any(target_vendor = "apple", windows)))]
        __clear_cache(code.as_ptr(), code.as_ptr_range().end);
    }
}
