//! A state that is too large for the stack.

use super::*;

/// Does nothing if there is no memory.
///
/// # Safety
///
/// An `S` has some bytes, and all may be 0.
pub unsafe fn with_zeros<S>(work: impl FnOnce(&mut S)) {
    let memory = unsafe { alloc::alloc::alloc_zeroed(::core::alloc::Layout::new::<S>()) };
    if !memory.is_null() {
        work(&mut *unsafe { alloc::boxed::Box::from_raw(memory.cast()) });
    }
}
