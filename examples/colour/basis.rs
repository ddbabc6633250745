//! The trace basis for gluons.

pub const GLUONS: usize = 6;

/// Each product of traces is a permutation: it says which gluon follows which in its trace. None follows itself,
/// since the generators are traceless.
pub fn basis() -> Vec<[usize; GLUONS]> {
    let digits = |code: usize| std::array::from_fn(|i| code / GLUONS.pow((GLUONS - 1 - i) as u32) % GLUONS);
    let is_derangement = |next: &[usize; GLUONS]| (0..GLUONS).all(|i| next[i] != i && next.contains(&i));
    (0..GLUONS.pow(GLUONS as u32)).map(digits).filter(is_derangement).collect()
}
