//! Five embedded Runge-Kutta methods, each in three languages, and an adaptive integrator for them.

mod vector;

pub use vector::Vector;

/// The right side of `y' = f(t, y)`.
pub type Field = extern "C" fn(t: f64, y: &Vector, slope: &mut Vector);
/// Sets `ends` to the value at `t + h`, and to the embedded one, whose order is one less.
pub type Step = extern "C" fn(f: Field, t: f64, y: &Vector, h: f64, ends: &mut [Vector; 2]);

pub struct Method {
    pub name: &'static str,
    pub order: i32,
    /// The same step in each language.
    pub steps: &'static [(&'static str, Step)],
}

include!(concat!(env!("OUT_DIR"), "/heun.rs"));
include!(concat!(env!("OUT_DIR"), "/bogacki_shampine.rs"));
include!(concat!(env!("OUT_DIR"), "/fehlberg.rs"));
include!(concat!(env!("OUT_DIR"), "/cash_karp.rs"));
include!(concat!(env!("OUT_DIR"), "/dormand_prince.rs"));

pub const METHODS: [Method; 5] = [HEUN, BOGACKI_SHAMPINE, FEHLBERG, CASH_KARP, DORMAND_PRINCE];

pub fn slope(f: Field, t: f64, y: Vector) -> Vector {
    let mut slope = Vector::default();
    f(t, &y, &mut slope);
    slope
}

pub const LORENZ_START: Vector = Vector([0.0, 1.0, 20.0]);

pub extern "C" fn lorenz(_: f64, &Vector([x, y, z]): &Vector, slope: &mut Vector) {
    *slope = Vector([10.0 * (y - x), x * (28.0 - z) - y, x * y - 8.0 / 3.0 * z]);
}

/// The times and values from 0 to `end`, with the estimated error of each step below `tolerance`.
pub fn integrate(step: Step, order: i32, f: Field, start: Vector, end: f64, tolerance: f64) -> Vec<(f64, Vector)> {
    let (mut t, mut y, mut h) = (0.0, start, end / 1000.0);
    let mut path = vec![(t, y)];
    while t < end {
        h = h.min(end - t);
        let mut ends = [y; 2];
        step(f, t, &y, h, &mut ends);
        let error = (ends[0] - ends[1]).norm();
        if error <= tolerance {
            (t, y) = (t + h, ends[0]);
            path.push((t, y));
        }
        h *= (0.9 * (tolerance / error).powf(1.0 / f64::from(order))).clamp(0.2, 5.0);
    }
    path
}
