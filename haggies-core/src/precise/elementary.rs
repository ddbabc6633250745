//! The elementary functions of real numbers.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;

use dashu_int::IBig;

use super::real::Real;
use super::{Fault, MAX_MAGNITUDE};

/// How often the argument of an exponential function is halved before its series is summed.
const HALVINGS: i64 = 8;

/// The functions at one precision, with the constants that they have needed so far.
pub(super) struct Arithmetic {
    pub bits: usize,
    pi: OnceCell<Real>,
    log_two: OnceCell<Real>,
    pub bernoulli: RefCell<Vec<Real>>,
}

impl Arithmetic {
    pub fn new(bits: usize) -> Self {
        Self { bits, pi: OnceCell::new(), log_two: OnceCell::new(), bernoulli: RefCell::default() }
    }

    pub fn integer(&self, integer: impl Into<IBig>) -> Real {
        Real::integer(integer, self.bits)
    }

    /// `first` plus the terms that `next` gives for 1, 2, and so on. Once they are tiny, each is at most half the last.
    pub fn series(&self, first: Real, mut next: impl FnMut(i64) -> Real) -> Real {
        let (mut largest, mut sum, mut index) = (first.magnitude(), first, 0);
        loop {
            index += 1;
            let term = next(index);
            if term.is_zero() || term.magnitude() < largest - self.bits as i64 {
                return sum.widened(term.magnitude() + 2);
            }
            largest = largest.max(term.magnitude());
            sum = sum + term;
        }
    }

    /// atan(x), or atanh(x) if `is_hyperbolic`, for |x| up to 1/2.
    fn inverse_tangent(&self, x: &Real, is_hyperbolic: bool) -> Real {
        let (ratio, mut power) = (if is_hyperbolic { x.square() } else { -x.square() }, x.clone());
        self.series(x.clone(), |index| {
            power = &power * &ratio;
            power.over_integer(2 * index + 1)
        })
    }

    pub fn pi(&self) -> &Real {
        let angle = |divisor| self.inverse_tangent(&self.integer(1).over_integer(divisor), false);
        self.pi.get_or_init(|| angle(5) * 16 - angle(239) * 4)
    }

    pub fn log_two(&self) -> &Real {
        self.log_two.get_or_init(|| self.inverse_tangent(&self.integer(1).over_integer(3), true).shifted(1))
    }

    /// For |x| up to about 1.
    fn small_expm1(&self, x: &Real) -> Result<Real, Fault> {
        let small = bounded(x, 1)?.shifted(-HALVINGS);
        let mut term = small.clone();
        let sum = self.series(small.clone(), |index| {
            term = (&term * &small).over_integer(index + 1);
            term.clone()
        });
        Ok((0..HALVINGS).fold(sum, |value, _| &value * (&value + 2)))
    }

    pub fn exp(&self, x: &Real) -> Result<Real, Fault> {
        if x.magnitude() > i64::from(MAX_MAGNITUDE.ilog2()) {
            let is_large = x.has_bits(1).then(|| !x.seems_negative()).ok_or(Fault::Unsure)?;
            return if is_large { Err(Fault::Infinite { is_negative: false }) } else { Ok(self.integer(0)) };
        }
        let doublings = i64::try_from(x.over(self.log_two())?.nearest()).map_err(|_| Fault::Unsure)?;
        Ok((self.small_expm1(&(x - self.log_two() * doublings))? + 1).shifted(doublings))
    }

    pub fn expm1(&self, x: &Real) -> Result<Real, Fault> {
        if x.magnitude() < 0 { self.small_expm1(x) } else { Ok(self.exp(x)? - 1) }
    }

    pub fn log(&self, x: &Real) -> Result<Real, Fault> {
        match x.sign()? {
            Ordering::Less => Err(Fault::Undefined),
            Ordering::Equal => Err(Fault::Infinite { is_negative: true }),
            Ordering::Greater => {
                let doublings = (x * 3).magnitude() - 2;
                Ok(self.small_log1p(&(x.shifted(-doublings) - 1))? + self.log_two() * doublings)
            }
        }
    }

    fn small_log1p(&self, x: &Real) -> Result<Real, Fault> {
        Ok(self.inverse_tangent(bounded(&x.over(&(x + 2))?, -2)?, true).shifted(1))
    }

    pub fn log1p(&self, x: &Real) -> Result<Real, Fault> {
        if x.magnitude() < -2 { self.small_log1p(x) } else { self.log(&(x + 1)) }
    }

    /// For a base that is not negative.
    pub fn power(&self, base: &Real, exponent: &Real) -> Result<Real, Fault> {
        match exponent.as_integer() {
            Some(small) if small.abs() < 1 << 16 => {
                let power = repeated(base, small.unsigned_abs(), self.integer(1), |a, b| a * b);
                if small < 0 { power.reciprocal() } else { Ok(power) }
            }
            _ if base.is_zero() && exponent.sign()?.is_gt() => Ok(base.clone()),
            _ if base.is_zero() => Err(Fault::Infinite { is_negative: false }),
            _ => self.exp(&(self.log(base)? * exponent)),
        }
    }

    /// The sine and cosine of `quarters` right angles plus `rest`.
    fn turned(&self, quarters: IBig, rest: &Real) -> Result<(Real, Real), Fault> {
        let ratio = -bounded(rest, 0)?.square();
        let [sine, cosine] = [(rest.clone(), 1), (self.integer(1), -1)].map(|(mut term, offset)| {
            self.series(term.clone(), |index| {
                term = (&term * &ratio).over_integer(2 * index * (2 * index + offset));
                term.clone()
            })
        });
        Ok(match quarters & 3_u8 {
            0 => (sine, cosine),
            1 => (cosine, -sine),
            2 => (-sine, -cosine),
            _ => (-cosine, sine),
        })
    }

    pub fn sin_cos(&self, x: &Real) -> Result<(Real, Real), Fault> {
        let right_angle = self.pi().shifted(-1);
        let quarters = bounded(x, self.bits as i64)?.over(&right_angle)?.nearest();
        self.turned(quarters.clone(), &(x - right_angle * self.integer(quarters)))
    }

    /// Of πx, with exact zeros.
    pub fn sin_cos_pi(&self, x: &Real) -> Result<(Real, Real), Fault> {
        let quarters = bounded(x, self.bits as i64)?.shifted(1).nearest();
        self.turned(quarters.clone(), &((x - self.integer(quarters).shifted(-1)) * self.pi()))
    }

    pub fn sinh_cosh(&self, x: &Real) -> Result<(Real, Real), Fault> {
        let less_one = self.expm1(&x.abs())?;
        let inverse = (&less_one + 1).reciprocal()?;
        let sinh = (&less_one * (&inverse + 1)).shifted(-1);
        Ok((if x.seems_negative() { -sinh } else { sinh }, (less_one + 1 + inverse).shifted(-1)))
    }

    pub fn tanh(&self, x: &Real) -> Result<Real, Fault> {
        let less_one = self.expm1(&-x.abs().shifted(1))?;
        let negated = less_one.over(&(&less_one + 2))?;
        Ok(if x.seems_negative() { negated } else { -negated })
    }

    /// For |x| up to about 2.
    fn small_atan(&self, x: &Real) -> Result<Real, Fault> {
        let halved = |x: &Real| x.over(&((x.square() + 1).sqrt()? + 1));
        Ok(self.inverse_tangent(bounded(&halved(&halved(&halved(x)?)?)?, -2)?, false).shifted(3))
    }

    /// On the negative axis it is π.
    pub fn atan2(&self, y: &Real, x: &Real) -> Result<Real, Fault> {
        let signed = |angle: Real| Ok::<_, Fault>(if y.sign()?.is_lt() { -angle } else { angle });
        if x.is_zero() && y.is_zero() {
            Ok(x.clone())
        } else if y.magnitude() > x.magnitude() {
            Ok(signed(self.pi().shifted(-1))? - self.small_atan(&x.over(y)?)?)
        } else if x.sign()?.is_lt() {
            Ok(signed(self.pi().clone())? + self.small_atan(&y.over(x)?)?)
        } else {
            self.small_atan(&y.over(x)?)
        }
    }

    pub fn asinh(&self, x: &Real) -> Result<Real, Fault> {
        let value = self.log1p(&(x.abs() + x.square().over(&((x.square() + 1).sqrt()? + 1))?))?;
        Ok(if x.seems_negative() { -value } else { value })
    }
}

/// `x`, unless its interval is so wide that it goes beyond 2^`magnitude`.
pub(super) fn bounded(x: &Real, magnitude: i64) -> Result<&Real, Fault> {
    if x.magnitude() <= magnitude { Ok(x) } else { Err(Fault::Unsure) }
}

/// `base` to a power, by squaring.
pub(super) fn repeated<T>(base: &T, power: u64, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..u64::BITS - power.leading_zeros()).rev().fold(one, |result, bit| {
        let square = times(&result, &result);
        if power >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}
