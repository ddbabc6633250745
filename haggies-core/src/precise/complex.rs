//! Complex numbers and their functions. A value on a cut is the one that algebra systems give.

use std::cmp::Ordering;

use super::Fault;
use super::elementary::{Arithmetic, repeated};
use super::real::Real;

/// A real number has an exact 0 for its imaginary part.
#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub re: Real,
    pub im: Real,
}

impl From<Real> for Complex {
    fn from(re: Real) -> Self {
        Self { im: re.like(0), re }
    }
}

impl Complex {
    pub fn map(&self, change: impl Fn(&Real) -> Real) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn magnitude(&self) -> i64 {
        self.re.magnitude().max(self.im.magnitude())
    }

    pub fn negated(&self) -> Self {
        self.map(|part| -part)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    pub fn plus_integer(&self, integer: i64) -> Self {
        Self { re: &self.re + integer, im: self.im.clone() }
    }

    pub fn times(&self, other: &Self) -> Self {
        if other.im.is_zero() {
            return self.map(|part| part * &other.re);
        }
        Self { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    pub fn norm(&self) -> Real {
        self.re.square() + self.im.square()
    }

    pub fn abs(&self) -> Result<Real, Fault> {
        if self.im.is_zero() { Ok(self.re.abs()) } else { self.norm().sqrt() }
    }

    pub fn reciprocal(&self) -> Result<Self, Fault> {
        if self.im.is_zero() {
            return Ok(self.re.reciprocal()?.into());
        }
        Ok(self.conjugate().times(&self.norm().reciprocal()?.into()))
    }

    pub fn raised(&self, power: i64) -> Result<Self, Fault> {
        let raised = repeated(self, power.unsigned_abs(), self.re.like(1).into(), Self::times);
        if power < 0 { raised.reciprocal() } else { Ok(raised) }
    }

    pub fn sqrt(&self) -> Result<Self, Fault> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let large = (self.abs()? + self.re.abs()).shifted(-1).sqrt()?;
        let other = self.im.over(&large)?.shifted(-1);
        Ok(match self.re.seems_negative() {
            false => Self { re: large, im: other },
            true if self.im.sign()?.is_lt() => Self { re: -other, im: -large },
            true => Self { re: other, im: large },
        })
    }

    /// f(iz)/i, which turns a hyperbolic function into a circular one and back.
    pub fn turned(&self, function: impl Fn(&Self) -> Result<Self, Fault>) -> Result<Self, Fault> {
        Ok(function(&self.times_i())?.times_i().negated())
    }
}

impl Arithmetic {
    pub fn complex_exp(&self, z: &Complex) -> Result<Complex, Fault> {
        let (size, (sine, cosine)) = (self.exp(&z.re)?, self.sin_cos(&z.im)?);
        Ok(Complex { re: &size * cosine, im: size * sine })
    }

    pub fn complex_log(&self, z: &Complex) -> Result<Complex, Fault> {
        let re = if z.im.is_zero() { self.log(&z.re.abs())? } else { self.log(&z.norm())?.shifted(-1) };
        Ok(Complex { re, im: self.atan2(&z.im, &z.re)? })
    }

    pub fn complex_power(&self, base: &Complex, exponent: &Complex) -> Result<Complex, Fault> {
        if base.is_zero() {
            return Ok(self.power(&base.re, &exponent.re)?.into());
        }
        if !(base.im.is_zero() && exponent.im.is_zero()) {
            return self.complex_exp(&self.complex_log(base)?.times(exponent));
        }
        let size = self.power(&base.re.abs(), &exponent.re)?;
        if base.re.sign()?.is_gt() {
            return Ok(size.into());
        }
        let (sine, cosine) = self.sin_cos_pi(&exponent.re)?;
        Ok(Complex { re: &size * cosine, im: size * sine })
    }

    pub fn complex_sinh_cosh(&self, z: &Complex) -> Result<(Complex, Complex), Fault> {
        let ((sinh, cosh), (sine, cosine)) = (self.sinh_cosh(&z.re)?, self.sin_cos(&z.im)?);
        Ok((Complex { re: &sinh * &cosine, im: &cosh * &sine }, Complex { re: cosh * cosine, im: sinh * sine }))
    }

    pub fn complex_tanh(&self, z: &Complex) -> Result<Complex, Fault> {
        let (tanh, (sine, cosine)) = (self.tanh(&z.re)?, self.sin_cos(&z.im)?);
        let decay = self.exp(&-z.re.abs().shifted(1))?;
        let sech_squared = decay.shifted(2).over(&(&decay + 1).square())?;
        let inverse = (cosine.square() + (&tanh * &sine).square()).reciprocal()?;
        Ok(Complex { re: tanh * &inverse, im: sine * cosine * sech_squared * inverse })
    }

    /// asin(z) and acos(z). These and the next follow Kahan's "Branch cuts for complex elementary functions".
    pub fn complex_asin_acos(&self, z: &Complex) -> Result<(Complex, Complex), Fault> {
        let (left, right) = (z.negated().plus_integer(1).sqrt()?, z.plus_integer(1).sqrt()?);
        let im = self.asinh(&left.conjugate().times(&right).im)?;
        let acos = Complex { re: self.atan2(&left.re, &right.re)?.shifted(1), im: -&im };
        Ok((Complex { re: self.atan2(&z.re, &left.times(&right).re)?, im }, acos))
    }

    pub fn complex_acosh(&self, z: &Complex) -> Result<Complex, Fault> {
        let (left, right) = (z.plus_integer(-1).sqrt()?, z.plus_integer(1).sqrt()?);
        let re = self.asinh(&left.conjugate().times(&right).re)?;
        Ok(Complex { re, im: self.atan2(&left.im, &right.re)?.shifted(1) })
    }

    pub fn complex_atanh(&self, z: &Complex) -> Result<Complex, Fault> {
        let (above, below) = (z.plus_integer(1), z.negated().plus_integer(1));
        let nearer = if z.re.seems_negative() { &above } else { &below };
        let re = match z.re.abs().shifted(2).over(&nearer.norm()) {
            Err(Fault::Infinite { .. }) => return Err(Fault::Infinite { is_negative: z.re.seems_negative() }),
            ratio => self.log1p(&ratio?)?.shifted(-2),
        };
        let im = (self.atan2(&above.im, &above.re)? - self.atan2(&below.im, &below.re)?).shifted(-1);
        Ok(Complex { re: if z.re.seems_negative() { -re } else { re }, im })
    }

    /// As [`Arithmetic::series`].
    fn complex_series(
        &self,
        first: Complex,
        mut next: impl FnMut(i64) -> Result<Complex, Fault>,
    ) -> Result<Complex, Fault> {
        let (limit, mut sum, mut index) = (first.magnitude() - self.bits as i64, first, 0);
        loop {
            index += 1;
            let term = next(index)?;
            if term.is_zero() || term.magnitude() < limit {
                let is_real = sum.im.is_zero() && term.im.is_zero();
                let widened = sum.map(|part| part.widened(term.magnitude() + 3));
                return Ok(if is_real { widened.re.into() } else { widened });
            }
            sum = sum.plus(&term);
        }
    }

    pub fn polylog(&self, order: i64, z: &Complex) -> Result<Complex, Fault> {
        if order < 1 {
            return self.rational_polylog(order.unsigned_abs() as usize, z);
        }
        let norm = z.norm();
        if z.plus_integer(-1).is_zero() {
            return Ok(self.zeta(&self.integer(order))?.into());
        } else if !norm.has_bits(8) {
            return Err(Fault::Unsure);
        }
        let value = match norm.magnitude() {
            _ if order == 1 && norm.magnitude() > -2 => self.complex_log(&z.negated().plus_integer(1))?.negated(),
            ..=-2 => self.small_polylog(order, z)?,
            -1..=2 => self.middle_polylog(order, z)?,
            _ => self.large_polylog(order, z)?,
        };
        let is_real = z.im.is_zero() && (&z.re - 1).sign()? == Ordering::Less;
        Ok(if is_real { value.re.into() } else { value })
    }

    /// Of order -`degree`: a polynomial in z/(1 - z).
    fn rational_polylog(&self, degree: usize, z: &Complex) -> Result<Complex, Fault> {
        let ratio = z.times(&z.negated().plus_integer(1).reciprocal()?);
        let mut coefficients = vec![self.integer(0); degree + 2];
        coefficients[1] = self.integer(1);
        for done in 0..degree {
            for power in (1..=done + 2).rev() {
                coefficients[power] =
                    &coefficients[power] * power as i64 + &coefficients[power - 1] * (power as i64 - 1);
            }
        }
        let step = |sum: Complex, coefficient: Real| sum.times(&ratio).plus(&coefficient.into());
        Ok(coefficients.into_iter().rev().fold(self.integer(0).into(), step))
    }

    fn small_polylog(&self, order: i64, z: &Complex) -> Result<Complex, Fault> {
        let mut power = z.clone();
        self.complex_series(z.clone(), |index| {
            power = power.times(z);
            Ok(power.times(&self.power(&self.integer(index + 1), &self.integer(-order))?.into()))
        })
    }

    /// The series in log(z).
    fn middle_polylog(&self, order: i64, z: &Complex) -> Result<Complex, Fault> {
        let log = self.complex_log(z)?;
        let times_log = |power: &Complex, divisor| power.times(&log).map(|part| part.over_integer(divisor));
        let (mut sum, mut power) = (Complex::from(self.integer(0)), Complex::from(self.integer(1)));
        let mut harmonic = self.integer(0);
        for k in 1..order {
            sum = sum.plus(&power.times(&self.zeta(&self.integer(order + 1 - k))?.into()));
            (power, harmonic) = (times_log(&power, k), harmonic + self.integer(1).over_integer(k));
        }
        sum = sum.plus(&power.times(&self.complex_log(&log.negated())?.negated().plus(&harmonic.into())));
        power = times_log(&power, order);
        let first = power.map(|part| -part.shifted(-1));
        let rest = self.complex_series(first, |j| {
            if j > 1 {
                power = times_log(&power, order + 2 * j - 2).map(|part| part * ((2 * j - 2) * (2 * j - 1)));
            }
            power = times_log(&power, order + 2 * j - 1);
            Ok(power.times(&(-self.bernoulli(j as usize)).into()))
        })?;
        Ok(sum.plus(&rest))
    }

    /// The formula of inversion.
    fn large_polylog(&self, order: i64, z: &Complex) -> Result<Complex, Fault> {
        let (log, inverse) = (self.complex_log(&z.negated())?, self.small_polylog(order, &z.reciprocal()?)?);
        let (mut sum, mut power) =
            (if order % 2 == 0 { inverse.negated() } else { inverse }, Complex::from(self.integer(1)));
        for m in (1..=order).rev() {
            if m % 2 == 0 {
                sum =
                    sum.plus(&power.times(&(self.zeta(&self.integer(m))? * (self.integer(4).shifted(-m) - 2)).into()));
            }
            power = power.times(&log).map(|part| part.over_integer(order + 1 - m));
        }
        Ok(sum.plus(&power.negated()))
    }
}
