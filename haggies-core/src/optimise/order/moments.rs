//! Recognises sums that are equal up to a number and a monomial, without building them.

use crate::random::combine;

/// The power sums of a set of terms' hashes. Sums of disjoint sets add, so the cofactors for every variable come
/// from one pass over the terms.
#[derive(Clone, Copy, Default)]
pub(super) struct Moments([u64; 4]);

impl Moments {
    #[inline]
    pub fn of(hash: u64) -> Self {
        let square = hash.wrapping_mul(hash);
        Self([1, hash, square, square.wrapping_mul(hash)])
    }

    #[inline]
    pub fn add(&mut self, other: &Self) {
        let (a, b) = (&mut self.0, &other.0);
        *a = [a[0] + b[0], a[1].wrapping_add(b[1]), a[2].wrapping_add(b[2]), a[3].wrapping_add(b[3])];
    }

    pub fn minus(&self, other: &Self) -> Self {
        let (a, b) = (&self.0, &other.0);
        Self([a[0] - b[0], a[1].wrapping_sub(b[1]), a[2].wrapping_sub(b[2]), a[3].wrapping_sub(b[3])])
    }

    /// The moments after `offset` is added to every hash.
    #[inline]
    pub fn shifted(&self, offset: u64) -> Self {
        let [n, s1, s2, s3] = self.0;
        let t1 = s1.wrapping_add(n.wrapping_mul(offset));
        let t2 = s2.wrapping_add(s1.wrapping_add(t1).wrapping_mul(offset));
        let middle = s2.wrapping_mul(2).wrapping_add(t2).wrapping_add(s1.wrapping_mul(offset));
        Self([n, t1, t2, s3.wrapping_add(middle.wrapping_mul(offset))])
    }

    pub fn terms(&self) -> u64 {
        self.0[0]
    }

    /// A hash of the central moments, which a common factor, being a common offset, does not change.
    pub fn shape(&self) -> u64 {
        let [n, s1, s2, s3] = self.0;
        let spread = n.wrapping_mul(s2).wrapping_sub(s1.wrapping_mul(s1));
        let lean = n.wrapping_mul(n.wrapping_mul(s3).wrapping_sub(s1.wrapping_mul(s2)));
        combine(combine(n, spread), lean.wrapping_sub(s1.wrapping_mul(spread).wrapping_mul(2)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_all(hashes: &[u64]) -> Moments {
        let mut total = Moments::default();
        hashes.iter().for_each(|&hash| total.add(&Moments::of(hash)));
        total
    }

    #[test]
    fn a_common_factor_keeps_the_shape() {
        let (hashes, offset) = ([3, 1 << 60, 77], u64::MAX - 12_345);
        let moved = of_all(&hashes.map(|hash: u64| hash.wrapping_add(offset)));
        assert_eq!(of_all(&hashes).shifted(offset).0, moved.0);
        assert_eq!(of_all(&hashes).shape(), moved.shape());
        assert_ne!(of_all(&hashes).shape(), of_all(&hashes.map(u64::wrapping_neg)).shape());
    }
}
