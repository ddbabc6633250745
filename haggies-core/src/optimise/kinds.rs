//! The type rules and the costs of sums and products, as tables for the search.

use super::prices::Prices;
use super::problem::Problem;
use crate::config::TypeId;
use crate::types::Rules;

/// Any operation of a call outweighs 2 to this power on parameters alone.
const PER_CALL: u8 = 22;
/// In real operations: a product with no, one or two complex operands, a complex sum, and a typical one of those.
pub(super) const PRODUCTS: [u8; 3] = [1, 2, 6];
pub(super) const COMPLEX_SUM: u8 = 2;
const COMPLEX_SCALE: u8 = 4;

/// A type, and whether the value depends on parameters alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind(pub u8);

impl Kind {
    /// What an operation gives that the configuration does not declare.
    pub const UNDECLARED: Self = Self(0);
    pub const INTEGER: Self = Self::new(TypeId::INTEGER, true);
    pub const FRACTION: Self = Self::new(TypeId::FRACTION, true);

    pub const fn new(ty: TypeId, prepared: bool) -> Self {
        Self(1 + 2 * ty.0 as u8 + prepared as u8)
    }

    pub fn ty(self) -> TypeId {
        TypeId(u32::from(self.0.saturating_sub(1) / 2))
    }

    #[inline(always)]
    pub fn is_prepared(self) -> bool {
        self.0 & 1 == 0
    }

    /// What `operations` real operations count for in a value of this kind.
    #[inline(always)]
    pub const fn weigh(self, operations: u8) -> i64 {
        (operations as i64) << (PER_CALL * (self.0 & 1))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub kind: Kind,
    pub cost: u8,
}

/// In a product, cheap factors are multiplied first: parameters, reals, complex numbers, then all else.
pub(super) const TIERS: usize = 4;

pub(super) struct Kinds<'a> {
    pub rules: &'a Rules<'a>,
    pub prices: &'a Prices,
    count: usize,
    sums: Box<[Outcome]>,
    products: Box<[Outcome]>,
    /// What one operation of each kind typically costs, which scales the temperature.
    pub scales: [u8; 256],
    pub tiers: [u8; 256],
    summable: Vec<bool>,
}

impl<'a> Kinds<'a> {
    /// `problems` tell which types the input adds.
    pub fn new<'p>(rules: &'a Rules<'a>, prices: &'a Prices, problems: impl Iterator<Item = &'p Problem>) -> Self {
        let closed = |ty: TypeId| rules.product_type(ty, ty) == Some(ty);
        let mut summable: Vec<bool> = rules.types().map(closed).collect();
        for polynomial in problems.flat_map(|problem| &problem.polynomials).filter(|polynomial| polynomial.len() > 1) {
            summable[polynomial.ty.index()] = true;
        }
        let complex: Vec<bool> = rules.types().map(|ty| rules.is_complex(ty)).collect();
        let count = 1 + 2 * summable.len();
        let nothing = vec![Outcome { kind: Kind::UNDECLARED, cost: 0 }; count * count].into_boxed_slice();
        let (sums, products) = (nothing.clone(), nothing);
        let mut kinds = Self { rules, prices, count, sums, products, scales: [0; 256], tiers: [0; 256], summable };
        for a in (1..count).map(|kind| Kind(kind as u8)) {
            let (ty, is_complex) = (a.ty(), complex[a.ty().index()]);
            kinds.scales[usize::from(a.0)] = if is_complex { COMPLEX_SCALE } else { 1 };
            let tier = if rules.product(ty, ty).is_none() { 3 } else { 1 + u8::from(is_complex) };
            kinds.tiers[usize::from(a.0)] = if a.is_prepared() { 0 } else { tier };
            for b in (1..count).map(|kind| Kind(kind as u8)) {
                let (cell, prepared) = (kinds.cell(a, b), a.is_prepared() && b.is_prepared());
                let outcome = |ty, cost| Outcome { kind: Kind::new(ty, prepared), cost };
                if let Some(ty) = kinds.sum_type(a.ty(), b.ty()) {
                    kinds.sums[cell] = outcome(ty, if complex[ty.index()] { COMPLEX_SUM } else { 1 });
                }
                if let Some(entry) = rules.product(a.ty(), b.ty()) {
                    let complex_operands = entry.operands.iter().filter(|ty| complex[ty.index()]).count();
                    kinds.products[cell] = outcome(entry.result, PRODUCTS[complex_operands]);
                }
            }
        }
        kinds
    }

    /// A new sum needs a type that has a product or that the input adds: the product of a tag type may be a
    /// condition, which does not distribute. A type that has no product of its own may be added as a wider one.
    fn sum_type(&self, a: TypeId, b: TypeId) -> Option<TypeId> {
        let rules = self.rules;
        let widens = |ty: TypeId| {
            self.summable[ty.index()]
                || rules.config.operators.iter().all(|entry| entry.left != ty && entry.right != ty)
        };
        let wider = rules.types().filter(|ty| !ty.is_literal() && widens(a) && widens(b));
        [a, b].into_iter().chain(wider).find(|&ty| self.summable[ty.index()] && rules.fits(a, ty) && rules.fits(b, ty))
    }

    /// Whether values of this type can be added to each other.
    pub fn can_add(&self, ty: TypeId) -> bool {
        self.sum_type(ty, ty).is_some()
    }

    #[inline(always)]
    fn cell(&self, a: Kind, b: Kind) -> usize {
        a.0 as usize * self.count + b.0 as usize
    }

    #[inline(always)]
    pub fn sum(&self, a: Kind, b: Kind) -> Outcome {
        self.sums[self.cell(a, b)]
    }

    #[inline(always)]
    pub fn product(&self, a: Kind, b: Kind) -> Outcome {
        self.products[self.cell(a, b)]
    }
}
