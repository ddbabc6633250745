//! An order in which a long product can be taken two operands at a time.

use std::collections::BTreeMap;

use super::Rules;
use crate::config::TypeId;
use crate::sort::Arrange;

/// Every order is tried for this many operands; longer products are first shortened greedily.
const EXHAUSTIVE: usize = 8;

/// Each step multiplies two operands, by index; its result becomes the next operand of the list.
pub(crate) struct Pairing {
    pub steps: Vec<[usize; 2]>,
    pub result: TypeId,
}

/// `base` to a positive power, by squaring.
#[inline]
pub(crate) fn power<T: Copy>(base: T, exponent: u32, mut multiply: impl FnMut(T, T) -> T) -> T {
    let mut result = base;
    let mut bit = exponent.ilog2();
    while bit > 0 {
        bit -= 1;
        result = multiply(result, result);
        if exponent >> bit & 1 == 1 {
            result = multiply(result, base);
        }
    }
    result
}

impl Rules<'_> {
    #[inline]
    pub fn power_type(&self, base: TypeId, exponent: u32) -> Option<TypeId> {
        if self.product_type(base, base) == Some(base) {
            return Some(base);
        }
        power(Some(base), exponent, |a, b| self.product_type(a?, b?))
    }

    /// The type of the product of `types`, if it can be taken in any order.
    pub fn long_product_type(&self, types: &[TypeId]) -> Option<TypeId> {
        self.left_to_right(types).or_else(|| Some(self.pairing(types)?.result))
    }

    fn left_to_right(&self, types: &[TypeId]) -> Option<TypeId> {
        let (first, rest) = types.split_first()?;
        rest.iter().try_fold(*first, |product, &next| self.product_type(product, next))
    }

    pub fn pairing(&self, types: &[TypeId]) -> Option<Pairing> {
        let count = types.len();
        if let Some(result) = self.left_to_right(types) {
            let steps = (1..count).map(|next| [if next == 1 { 0 } else { count + next - 2 }, next]).collect();
            return Some(Pairing { steps, result });
        }
        let mut search = Search { rules: self, waiting: BTreeMap::new(), steps: Vec::new(), count };
        for (index, &ty) in types.iter().enumerate() {
            search.waiting.entry(ty).or_default().push(index);
        }
        while count - search.steps.len() > EXHAUSTIVE {
            let choice = *search.choices().first()?;
            search.take(choice)?;
        }
        let result = search.finish()?;
        Some(Pairing { steps: search.steps, result })
    }
}

struct Search<'a> {
    rules: &'a Rules<'a>,
    /// The operands not yet used, by type.
    waiting: BTreeMap<TypeId, Vec<usize>>,
    steps: Vec<[usize; 2]>,
    count: usize,
}

impl Search<'_> {
    /// The types of two waiting operands and of their product, equal ones first.
    fn choices(&self) -> Vec<[TypeId; 3]> {
        let mut choices = Vec::new();
        for (&a, first) in self.waiting.iter().filter(|(_, operands)| !operands.is_empty()) {
            for (&b, second) in self.waiting.range(a..) {
                if (a == b && first.len() > 1) || (a != b && !second.is_empty()) {
                    choices.extend(self.rules.product_type(a, b).map(|result| [a, b, result]));
                }
            }
        }
        choices.arrange_by(|&[a, b, _]| a != b);
        choices
    }

    fn take(&mut self, [a, b, result]: [TypeId; 3]) -> Option<()> {
        let step = [self.waiting.get_mut(&a)?.pop()?, self.waiting.get_mut(&b)?.pop()?];
        self.waiting.entry(result).or_default().push(self.count + self.steps.len());
        self.steps.push(step);
        Some(())
    }

    /// Recurses at most `EXHAUSTIVE` deep.
    fn finish(&mut self) -> Option<TypeId> {
        if self.steps.len() + 1 >= self.count {
            return self.waiting.iter().find(|(_, operands)| !operands.is_empty()).map(|(&ty, _)| ty);
        }
        let (waiting, done) = (self.waiting.clone(), self.steps.len());
        self.choices().into_iter().find_map(|choice| {
            self.waiting.clone_from(&waiting);
            self.steps.truncate(done);
            self.take(choice)?;
            self.finish()
        })
    }
}
