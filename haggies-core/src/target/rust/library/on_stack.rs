//! A state that needs no allocator.

/// # Safety
///
/// All bytes of an `S` may be 0.
#[inline(always)]
pub unsafe fn with_zeros<S>(work: impl FnOnce(&mut S)) {
    work(&mut unsafe { ::core::mem::zeroed() });
}
