//! Which operations the configuration declares, and what type each gives.

mod pairing;

pub(crate) use pairing::power;

use crate::config::{Config, Operator, OperatorId, OperatorKind, TypeId};
use crate::error::Diagnostic;

/// The optimiser keeps a type and one flag in a byte.
pub(crate) const MOST_TYPES: usize = 127;

/// An operator that two operands fit.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub operator: OperatorId,
    /// Whether the operator declares the operands the other way round.
    pub swapped: bool,
    /// What each operand is coerced to, in the order asked for.
    pub operands: [TypeId; 2],
    pub result: TypeId,
}

pub(crate) struct Rules<'a> {
    pub config: &'a Config,
    /// Whether some type has a [`shadowed_product`](Self::shadowed_product).
    pub has_shadowed_products: bool,
    fits: Box<[bool]>,
    products: Box<[Option<Entry>]>,
    count: usize,
}

impl<'a> Rules<'a> {
    pub fn new(config: &'a Config) -> Result<Self, Diagnostic> {
        let count = config.types.len();
        if count > MOST_TYPES {
            let (found, most) = (count - 2, MOST_TYPES - 2);
            return Err(Diagnostic::new(format!(
                "the configuration has {found} types, and at most {most} are possible"
            )));
        }
        let mut fits: Box<[bool]> = (0..count * count).map(|cell| cell / count == cell % count).collect();
        for coercion in &config.coercions {
            fits[coercion.from.index() * count + coercion.to.index()] = true;
        }
        // An integer is also the fraction n/1.
        for to in 0..count {
            fits[TypeId::INTEGER.index() * count + to] |= fits[TypeId::FRACTION.index() * count + to];
        }
        let mut rules = Self { config, has_shadowed_products: false, fits, products: Box::default(), count };
        let pairs = rules.types().flat_map(|a| rules.types().map(move |b| (a, b)));
        rules.products = pairs.map(|(a, b)| rules.entry(OperatorKind::Product, a, b)).collect();
        rules.has_shadowed_products = rules.types().any(|ty| rules.shadowed_product(ty).is_some());
        Ok(rules)
    }

    pub fn types(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.count as u32).map(TypeId)
    }

    pub fn name(&self, ty: TypeId) -> &str {
        &self.config.types[ty.index()].name
    }

    /// Whether a value of type `from` has type `to` after at most one coercion.
    #[inline]
    pub fn fits(&self, from: TypeId, to: TypeId) -> bool {
        self.fits[from.index() * self.count + to.index()]
    }

    /// The first operator of `kind` that the operands fit. Only a power keeps them in order.
    pub fn entry(&self, kind: OperatorKind, a: TypeId, b: TypeId) -> Option<Entry> {
        let mut candidates = self.config.operators.iter().enumerate().filter(|(_, operator)| operator.kind == kind);
        candidates.find_map(|(index, operator)| {
            let (left, right) = (operator.left, operator.right);
            let straight = self.fits(a, left) && self.fits(b, right);
            let turned = kind != OperatorKind::Power && self.fits(a, right) && self.fits(b, left);
            let swapped = turned && (!straight || (left != right && [a, b] == [right, left]));
            (straight || turned).then_some(Entry {
                operator: OperatorId(index as u32),
                swapped,
                operands: if swapped { [right, left] } else { [left, right] },
                result: operator.result,
            })
        })
    }

    /// The operator for `a*b` and for `a/b`.
    #[inline]
    pub fn product(&self, a: TypeId, b: TypeId) -> Option<Entry> {
        self.products[a.index() * self.count + b.index()]
    }

    #[inline]
    pub fn product_type(&self, a: TypeId, b: TypeId) -> Option<TypeId> {
        self.product(a, b).map(|entry| entry.result)
    }

    /// The operator `ty*ty -> ty`, where an earlier one takes products to another type but `^` says that integer powers
    /// stay in `ty`.
    pub fn shadowed_product(&self, ty: TypeId) -> Option<Entry> {
        self.product_type(ty, ty).filter(|&result| result != ty)?;
        self.entry(OperatorKind::Power, ty, TypeId::INTEGER).filter(|power| power.result == ty)?;
        let is_own = |it: &Operator| it.kind == OperatorKind::Product && [it.left, it.right, it.result] == [ty; 3];
        let operator = OperatorId(self.config.operators.iter().position(is_own)? as u32);
        Some(Entry { operator, swapped: false, operands: [ty; 2], result: ty })
    }

    /// Whether `ty` divides as numbers do, so that `x/y` may become `x*(1/y)`. An integer type does not.
    pub fn has_reciprocals(&self, ty: TypeId) -> bool {
        !ty.is_literal()
            && self.fits(TypeId::FRACTION, ty)
            && self.product_type(ty, ty) == Some(ty)
            && self.product_type(TypeId::INTEGER, ty) == Some(ty)
    }

    /// The type of a sum whose terms have `types`: the first of them that all fit.
    pub fn sum_type(&self, types: &[TypeId]) -> Option<TypeId> {
        types.iter().copied().find(|&to| types.iter().all(|&from| self.fits(from, to)))
    }

    /// A configuration does not say what a type costs, so its name has to.
    pub fn is_complex(&self, ty: TypeId) -> bool {
        let declared = &self.config.types[ty.index()];
        let text = format!("{} {}", declared.name, declared.representation).to_lowercase();
        ["complex", "cmplx", "cplx"].iter().any(|word| text.contains(word))
    }
}
