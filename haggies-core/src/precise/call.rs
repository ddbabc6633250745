//! The built-in functions by their names.

use std::cmp::Ordering;

use super::complex::Complex;
use super::elementary::Arithmetic;
use super::real::Real;
use super::{Fault, MAX_ORDER};
use crate::functions::DIVIDE;

impl Arithmetic {
    /// A function that takes complex arguments leaves the real axis where it must. `settle` sees each difference
    /// whose sign decides the result.
    pub fn call(&self, name: &str, arguments: &[&Complex], settle: impl Fn(Real) -> Real) -> Result<Complex, Fault> {
        let compare = |x: &Real, y: &Real| settle(x - y).sign();
        let truth = |holds: bool| Ok(self.integer(holds).into());
        match (name, arguments) {
            ("_i", []) => Ok(Complex::from(self.integer(1)).times_i()),
            (_, []) => self.constant(name).map(Complex::from),
            (_, [z]) => self.of_one(name, z),
            ("_polylog", [order, z]) => self.polylog(order_from(-MAX_ORDER, &order.re)?, z),
            ("_polygamma", [order, x]) => self.polygamma(order_from(0, &order.re)?, &x.re).map(Complex::from),
            ("_atan2", [y, x]) => self.atan2(&y.re, &x.re).map(Complex::from),
            ("_hypot", [x, y]) => (x.re.square() + y.re.square()).sqrt().map(Complex::from),
            ("_fmod", [x, y]) => {
                let (size, step) = (x.re.abs(), y.re.abs());
                let rest = &size - &(&step * &size.over(&step)?.floor()?);
                Ok(if x.re.seems_negative() { -rest } else { rest }.into())
            }
            ("_min", &[x, y]) => Ok(if compare(&x.re, &y.re)?.is_le() { x } else { y }.clone()),
            ("_max", &[x, y]) => Ok(if compare(&x.re, &y.re)?.is_ge() { x } else { y }.clone()),
            ("_less", [x, y]) => truth(compare(&x.re, &y.re)?.is_lt()),
            ("_less_equal", [x, y]) => truth(compare(&x.re, &y.re)?.is_le()),
            ("_equal" | "_not_equal", [z, w]) => {
                truth((compare(&z.re, &w.re)?.is_eq() && compare(&z.im, &w.im)?.is_eq()) == (name == "_equal"))
            }
            (DIVIDE, [z, w]) => Ok(z.times(&w.reciprocal()?)),
            ("_fma", [a, b, c]) => Ok(a.times(b).plus(c)),
            _ => Err(Fault::Unsure),
        }
    }

    fn constant(&self, name: &str) -> Result<Real, Fault> {
        let quarters = |count: i64| self.hurwitz(&self.integer(2), &self.integer(count).shifted(-2));
        match name {
            "_pi" => Ok(self.pi().clone()),
            "_e" => self.exp(&self.integer(1)),
            "_euler" => Ok(-self.digamma(&self.integer(1))?),
            "_catalan" => Ok((quarters(1)? - quarters(3)?).shifted(-4)),
            "_inf" => Err(Fault::Infinite { is_negative: false }),
            "_nan" => Err(Fault::Undefined),
            _ => Err(Fault::Unsure),
        }
    }

    fn of_one(&self, name: &str, z: &Complex) -> Result<Complex, Fault> {
        let in_base = |base: i64| Ok(self.complex_log(z)?.times(&self.log(&self.integer(base))?.reciprocal()?.into()));
        let sinh = |z: &Complex| Ok(self.complex_sinh_cosh(z)?.0);
        let asin = |z: &Complex| Ok(self.complex_asin_acos(z)?.0);
        match name {
            "_complex" => Ok(z.clone()),
            "_conj" => Ok(z.conjugate()),
            "_sqrt" => z.sqrt(),
            "_exp" => self.complex_exp(z),
            "_log" => self.complex_log(z),
            "_log2" => in_base(2),
            "_log10" => in_base(10),
            "_sin" => z.turned(sinh),
            "_cos" => Ok(self.complex_sinh_cosh(&z.times_i())?.1),
            "_tan" => z.turned(|z| self.complex_tanh(z)),
            "_sinh" => sinh(z),
            "_cosh" => Ok(self.complex_sinh_cosh(z)?.1),
            "_tanh" => self.complex_tanh(z),
            "_asin" => asin(z),
            "_acos" => Ok(self.complex_asin_acos(z)?.1),
            "_atan" => z.turned(|z| self.complex_atanh(z)),
            "_asinh" if z.im.is_zero() => self.asinh(&z.re).map(Complex::from),
            "_asinh" => z.turned(asin),
            "_acosh" => self.complex_acosh(z),
            "_atanh" => self.complex_atanh(z),
            _ => self.with_real_value(name, z).map(Complex::from),
        }
    }

    fn with_real_value(&self, name: &str, z: &Complex) -> Result<Real, Fault> {
        let x = &z.re;
        match name {
            "_abs" => z.abs(),
            "_re" => Ok(x.clone()),
            "_im" => Ok(z.im.clone()),
            "_arg" => self.atan2(&z.im, x),
            "_cbrt" => {
                let root = self.power(&x.abs(), &self.integer(1).over_integer(3))?;
                Ok(if x.sign()? == Ordering::Less { -root } else { root })
            }
            "_expm1" => self.expm1(x),
            "_log1p" => self.log1p(x),
            "_sign" => Ok(self.integer(x.sign()? as i64)),
            "_floor" => x.floor(),
            "_ceil" => Ok(-(-x).floor()?),
            "_erf" => Ok(self.error_functions(x)?.0),
            "_erfc" => Ok(self.error_functions(x)?.1),
            "_gamma" => self.gamma(x),
            "_lgamma" => self.lgamma(x),
            "_digamma" => self.digamma(x),
            "_zeta" => self.zeta(x),
            _ => Err(Fault::Unsure),
        }
    }
}

fn order_from(lowest: i64, order: &Real) -> Result<i64, Fault> {
    order.as_integer().filter(|order| (lowest..=MAX_ORDER).contains(order)).ok_or(Fault::Unsure)
}
