//! The error function, the gamma function with its derivatives, and the zeta function.

use dashu_int::UBig;

use super::Fault;
use super::elementary::{Arithmetic, bounded};
use super::real::Real;

impl Arithmetic {
    /// B(2j)/(2j)!, for j from 1.
    pub fn bernoulli(&self, j: usize) -> Real {
        let mut known = self.bernoulli.borrow_mut();
        if known.len() < j {
            *known = self.bernoulli_table((2 * j).max(self.bits / 6));
        }
        known[j - 1].clone()
    }

    /// Through the tangent numbers, which need only integers.
    fn bernoulli_table(&self, count: usize) -> Vec<Real> {
        let mut tangents = vec![UBig::ONE; count];
        for index in 1..count {
            tangents[index] = &tangents[index - 1] * index;
        }
        for round in 1..count {
            for index in round..count {
                tangents[index] = &tangents[index - 1] * (index - round) + &tangents[index] * (index - round + 2);
            }
        }
        let mut factor = self.integer(1);
        let entry = |(tangent, j): (UBig, i64)| {
            let value = (self.integer(tangent) * &factor).shifted(-2 * j).over(&(self.integer(1).shifted(2 * j) - 1));
            factor = factor.over_integer(-2 * j * (2 * j + 1));
            value.ok()
        };
        tangents.into_iter().zip(1..).map_while(entry).collect()
    }

    /// The sum of B(2j)/(2j)! t(j), where t(j + 1) = t(j) (s + 2j - 1)(s + 2j)/x², for x beyond `far` plus |s|.
    fn asymptotic(&self, first: Real, s: &Real, x: &Real) -> Result<Real, Fault> {
        let (shrink, mut factor) = (x.square().reciprocal()?, first);
        Ok(self.series(self.bernoulli(1) * &factor, |j| {
            factor = &factor * (s + (2 * j - 1)) * (s + 2 * j) * &shrink;
            self.bernoulli(j as usize + 1) * &factor
        }))
    }

    /// The steps from `x`, which is positive, to where the asymptotic series reach the precision.
    fn steps_to_far(&self, x: &Real, beyond: i64) -> Result<i64, Fault> {
        if !x.has_bits(4) {
            return Err(Fault::Unsure);
        }
        let start = if x.magnitude() > 60 { i64::MAX } else { i64::try_from(x.nearest()).unwrap_or(i64::MAX) };
        Ok((self.bits as i64 / 3 + beyond).saturating_sub(start).max(0))
    }

    /// The sum of (x + k)^-s over all k from 0, continued to s above -1, for a positive x.
    pub fn hurwitz(&self, s: &Real, x: &Real) -> Result<Real, Fault> {
        if !s.has_bits(4) {
            return Err(Fault::Unsure);
        }
        let order = if s.magnitude() > 40 { 1 << 40 } else { i64::try_from(s.nearest()).unwrap_or(0) };
        let (steps, mut sum) = (self.steps_to_far(x, order)?, self.integer(0));
        for step in 0..steps {
            let term = self.power(&(x + step), &-s)?;
            // The rest is at most this term times 1 + (x + k)/(s - 1).
            let rest = term.magnitude() + (x + step + 1).magnitude();
            if order > 2 && (term.is_zero() || rest < sum.magnitude() - self.bits as i64) {
                return Ok(sum.widened(rest));
            }
            sum = sum + term;
        }
        let far = x + steps;
        let rest = far.over(&(s - 1))? + self.integer(1).shifted(-1) + self.asymptotic(s.over(&far)?, s, &far)?;
        Ok(sum + rest * self.power(&far, &-s)?)
    }

    pub fn zeta(&self, s: &Real) -> Result<Real, Fault> {
        if !s.seems_negative() || s.magnitude() < 0 {
            return self.hurwitz(s, &self.integer(1));
        }
        let (sine, mirrored) = (self.sin_cos_pi(&s.shifted(-1))?.0, -s + 1);
        if sine.is_zero() {
            return Ok(sine);
        }
        let power = self.power(&self.pi().shifted(1), &-&mirrored)?;
        Ok(power.shifted(1) * sine * self.gamma(&mirrored)? * self.hurwitz(&mirrored, &self.integer(1))?)
    }

    /// For a positive x: the logarithm of Γ further right, and what that Γ must be divided by.
    fn stirling(&self, x: &Real) -> Result<(Real, Real), Fault> {
        let steps = self.steps_to_far(x, 0)?;
        let far = x + steps;
        let leading = (far.shifted(1) - 1) * self.log(&far)? + self.log(&self.pi().shifted(1))?;
        let logarithm = leading.shifted(-1) - &far + self.asymptotic(far.reciprocal()?, &self.integer(0), &far)?;
        Ok((logarithm, (0..steps).fold(self.integer(1), |product, step| product * (x + step))))
    }

    /// The sine and cosine of πx, for a formula of reflection.
    fn beside_pole(&self, x: &Real, at_pole: Fault) -> Result<(Real, Real), Fault> {
        let (sine, cosine) = self.sin_cos_pi(x)?;
        if sine.sign()?.is_eq() { Err(at_pole) } else { Ok((sine, cosine)) }
    }

    pub fn gamma(&self, x: &Real) -> Result<Real, Fault> {
        if x.sign()?.is_gt() {
            let (logarithm, divisor) = self.stirling(x)?;
            return self.exp(&logarithm)?.over(&divisor);
        }
        // Infinite rather than undefined, so that its reciprocal is 0.
        let (sine, _) = self.beside_pole(x, Fault::Infinite { is_negative: false })?;
        let (logarithm, divisor) = self.stirling(&(-x + 1))?;
        (self.exp(&-logarithm)? * divisor * self.pi()).over(&sine)
    }

    pub fn lgamma(&self, x: &Real) -> Result<Real, Fault> {
        if x.sign()?.is_gt() {
            let (logarithm, divisor) = self.stirling(x)?;
            return Ok(logarithm - self.log(&divisor)?);
        }
        let (sine, _) = self.beside_pole(x, Fault::Infinite { is_negative: false })?;
        Ok(self.log(&self.pi().over(&sine.abs())?)? - self.lgamma(&(-x + 1))?)
    }

    pub fn digamma(&self, x: &Real) -> Result<Real, Fault> {
        if x.sign()?.is_le() {
            let at_pole = if x.is_zero() { Fault::Infinite { is_negative: true } } else { Fault::Undefined };
            let (sine, cosine) = self.beside_pole(x, at_pole)?;
            return Ok(self.digamma(&(-x + 1))? - (cosine * self.pi()).over(&sine)?);
        }
        let steps = self.steps_to_far(x, 1)?;
        let (far, inverse) = (x + steps, (x + steps).reciprocal()?);
        let value =
            self.log(&far)? - inverse.shifted(-1) - self.asymptotic(inverse.square(), &self.integer(1), &far)?;
        (0..steps).try_fold(value, |sum, step| Ok(sum - (x + step).reciprocal()?))
    }

    pub fn polygamma(&self, order: i64, x: &Real) -> Result<Real, Fault> {
        if order == 0 {
            return self.digamma(x);
        }
        let (s, sign) = (self.integer(order + 1), if order % 2 == 1 { 1 } else { -1 });
        let sum = if x.sign()?.is_gt() {
            self.hurwitz(&s, x)?
        } else {
            let part = x - x.floor()?;
            if part.sign()?.is_eq() {
                return Err(if sign > 0 { Fault::Infinite { is_negative: false } } else { Fault::Undefined });
            }
            self.hurwitz(&s, &part)? + (self.hurwitz(&s, &(-part + 1))? - self.hurwitz(&s, &(-x + 1))?) * sign
        };
        Ok((2..=order).fold(sum * sign, |product, factor| product * factor))
    }

    /// erf(x) and erfc(x).
    pub fn error_functions(&self, x: &Real) -> Result<(Real, Real), Fault> {
        let (size, square) = (x.abs(), x.square());
        let scale = self.exp(&-&square)?.over(&self.pi().sqrt()?)?;
        let (erf, erfc) = if (&square - self.bits as i64).seems_negative() {
            let (mut term, ratio) = (size.clone(), bounded(&square, 20)?.shifted(1));
            let sum = self.series(size, |index| {
                term = (&term * &ratio).over_integer(2 * index + 1);
                term.clone()
            });
            let erf = (sum * scale).shifted(1);
            (erf.clone(), -erf + 1)
        } else if x.has_bits(8) {
            let (mut term, ratio) = (size.reciprocal()?, -square.shifted(1).reciprocal()?);
            let sum = self.series(term.clone(), |index| {
                term = &term * &ratio * (2 * index - 1);
                term.clone()
            });
            let erfc = sum * scale;
            (-&erfc + 1, erfc)
        } else {
            return Err(Fault::Unsure);
        };
        Ok(if x.seems_negative() { (-erf, -erfc + 2) } else { (erf, erfc) })
    }
}
