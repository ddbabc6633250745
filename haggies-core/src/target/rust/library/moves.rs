//! Moves numbers between records or columns and the lanes of vectors.

use super::*;

/// Transposes `reals` numbers of each lane's record, a square at a time. The last square may overlap.
#[inline(always)]
unsafe fn transpose<R: Register>(
    reals: usize,
    from: impl Fn(usize, usize) -> *const Real,
    to: impl Fn(usize, usize) -> *mut Real,
) {
    for square in 0..reals.div_ceil(R::LANES) {
        let first = (square * R::LANES).min(reals - R::LANES);
        let mut rows = [R::splat(0.0); 16];
        for (index, row) in rows[..R::LANES].iter_mut().enumerate() {
            *row = unsafe { from(first, index).cast::<R>().read_unaligned() };
        }
        for _ in 0..R::LANES.ilog2() {
            let old = rows;
            for index in 0..R::LANES / 2 {
                let (a, b) = (old[index], old[index + R::LANES / 2]);
                (rows[2 * index], rows[2 * index + 1]) = (R::zip_low(a, b), R::zip_high(a, b));
            }
        }
        for (index, &row) in rows[..R::LANES].iter().enumerate() {
            unsafe { to(first, index).cast::<R>().write_unaligned(row) };
        }
    }
}

/// # Safety
///
/// There is a record for each lane. It is made of reals, and `V` has a vector for each of them.
#[inline(always)]
pub unsafe fn load_records<R: Register, T, V>(records: *const T, vectors: &mut V) {
    let reals = size_of::<T>() / size_of::<Real>();
    let (records, vectors) = (records.cast::<Real>(), (&raw mut *vectors).cast::<Reals<R>>());
    unsafe {
        if reals >= R::LANES {
            let to = |first, row| vectors.add(first).add(row).cast();
            return transpose::<R>(reals, |first, lane| records.add(lane * reals + first), to);
        }
        for field in 0..reals {
            *vectors.add(field) = each::<R, _>(|lane| *records.add(lane * reals + field));
        }
    }
}

/// # Safety
///
/// As for [`load_records`].
#[inline(always)]
pub unsafe fn store_records<R: Register, T, V>(vectors: &V, records: *mut T) {
    let reals = size_of::<T>() / size_of::<Real>();
    let (records, vectors) = (records.cast::<Real>(), (&raw const *vectors).cast::<Reals<R>>());
    unsafe {
        if reals >= R::LANES {
            let from = |first, row| vectors.add(first).add(row).cast();
            return transpose::<R>(reals, from, |first, lane| records.add(lane * reals + first));
        }
        for start in (0..reals).map(|index| index * R::LANES) {
            let flat = each::<R, _>(|lane| (*vectors.add((start + lane) % reals)).at((start + lane) / reals));
            flat.write(records.add(start));
        }
    }
}

/// A processor follows only a few columns by itself. This is the end of the next line's worth, however that is aligned.
#[inline(always)]
fn fetch_ahead<S>(place: *const S) {
    // SAFETY: it is only a hint, so any address will do.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use ::core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(place.wrapping_byte_add(127).cast());
    }
}

/// Takes the columns of `field` off the table `starts`.
///
/// # Safety
///
/// `F` is a `V`, or an array of them. The column of each has a vector of points from `first` on.
#[inline(always)]
pub unsafe fn load_columns<R: Register, V: Vector<R>, F>(starts: &mut *const *mut u8, first: usize, field: &mut F) {
    let vectors = (&raw mut *field).cast::<V>();
    for index in 0..size_of::<F>() / size_of::<V>() {
        let from = unsafe { starts.read().cast::<V::Scalar>().add(first) };
        fetch_ahead(from);
        unsafe { (*vectors.add(index), *starts) = (V::read(from), starts.add(1)) };
    }
}

/// Sets an output. It goes to its column at once, so that the store overlaps with the arithmetic that follows.
///
/// # Safety
///
/// With `COLUMNS`, there is room for a vector from the point `first` of `column` on.
#[inline(always)]
pub unsafe fn put<R: Register, V: Vector<R>, const COLUMNS: bool>(
    value: V,
    vector: &mut V,
    column: *mut V::Scalar,
    first: usize,
) {
    if COLUMNS {
        fetch_ahead(column.wrapping_add(first));
        unsafe { value.write(column.add(first)) };
    } else {
        *vector = value;
    }
}
