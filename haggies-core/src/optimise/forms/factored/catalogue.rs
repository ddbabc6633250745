//! Each polynomial that was met, once, with what is known of its factors.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::rounding;
use crate::factor::{Budget, Monomial, Polynomial, Term, factors, over};
use crate::id::id;
use crate::number::Number;
use crate::optimise::problem::is_unit;

id!(
    /// A primitive polynomial of several terms that share no monomial.
    PartId
);

/// `scale` times `monomial` times powers of parts.
#[derive(Clone)]
pub(super) struct Product {
    pub scale: Number,
    pub monomial: Monomial,
    pub factors: Vec<(PartId, u32)>,
}

struct Entry {
    polynomial: Rc<Polynomial>,
    cost: i64,
    factors: Option<Vec<(PartId, u32)>>,
    loss: Option<f64>,
}

/// What [`Catalogue::cost`] takes an operation for.
pub(super) const OPERATION: i64 = 12;

pub(super) struct Catalogue {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<Polynomial>, PartId>,
    pub budget: Budget,
}

impl Catalogue {
    pub fn new(budget: Budget) -> Self {
        Self { entries: Vec::new(), ids: FxHashMap::default(), budget }
    }

    /// The product has one part. A polynomial comes back if it has one term, or fractions too unlike to be scaled.
    pub fn enter(&mut self, polynomial: Polynomial) -> Result<Product, Polynomial> {
        let Some(scale) = (polynomial.len() > 1).then(|| polynomial.content()).flatten() else {
            return Err(polynomial);
        };
        let (monomial, rest) = polynomial.without_monomial();
        let primitive = rest.scaled(&over(&Number::ONE, &scale));
        Ok(Product { scale, monomial, factors: vec![(self.id(primitive), 1)] })
    }

    fn id(&mut self, polynomial: Polynomial) -> PartId {
        *self.ids.entry(Rc::new(polynomial)).or_insert_with_key(|polynomial| {
            let cost = polynomial.terms().iter().map(cost_of_term).sum::<i64>() - OPERATION;
            self.entries.push(Entry { polynomial: Rc::clone(polynomial), cost, factors: None, loss: None });
            PartId(self.entries.len() as u32 - 1)
        })
    }

    pub fn polynomial(&self, part: PartId) -> &Polynomial {
        &self.entries[part.index()].polynomial
    }

    /// An estimate of what it costs as it stands.
    pub fn cost(&self, part: PartId) -> i64 {
        self.entries[part.index()].cost
    }

    pub fn factors(&mut self, part: PartId) -> &[(PartId, u32)] {
        if self.entries[part.index()].factors.is_none() {
            let polynomial = &self.entries[part.index()].polynomial;
            let found = if polynomial.len() > 2 { factors(polynomial, &mut self.budget) } else { Vec::new() };
            let found = match found[..] {
                [] | [(_, 1)] => vec![(part, 1)],
                _ => found.into_iter().map(|(factor, exponent)| (self.id(factor), exponent)).collect(),
            };
            for &(factor, _) in &found {
                self.entries[factor.index()].factors.get_or_insert_with(|| vec![(factor, 1)]);
            }
            self.entries[part.index()].factors = Some(found);
        }
        self.entries[part.index()].factors.as_deref().unwrap_or_default()
    }

    /// The bits by which its factors raise the bound on its error.
    pub fn loss(&mut self, part: PartId) -> f64 {
        let Entry { polynomial, factors, loss, .. } = &self.entries[part.index()];
        let loss = loss.unwrap_or_else(|| {
            let factors = factors.iter().flatten().filter(|factor| factor.0 != part);
            let factors = factors.map(|factor| &*self.entries[factor.0.index()].polynomial);
            rounding::loss(polynomial, factors, &mut self.budget).unwrap_or(f64::INFINITY)
        });
        *self.entries[part.index()].loss.insert(loss)
    }
}

/// A sum, and a share of the products, since most are used for several terms.
fn cost_of_term(term: &Term) -> i64 {
    let degree: u64 = term.monomial.powers().iter().map(|power| u64::from(power.exponent)).sum();
    let (has_number, has_product) = (degree > 0 && !is_unit(&term.coefficient), degree > 1);
    OPERATION + i64::from(has_number) * OPERATION / 2 + i64::from(has_product) * OPERATION / 2
}
