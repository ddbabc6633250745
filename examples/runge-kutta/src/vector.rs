use std::ops::{Add, Mul, Neg, Sub};

/// Laid out as C's struct and Fortran's array are.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Vector(pub [f64; 3]);

impl Vector {
    pub fn norm(self) -> f64 {
        self.0.into_iter().fold(0.0, f64::hypot)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        -1.0 * self
    }
}

impl Mul<Vector> for f64 {
    type Output = Vector;

    fn mul(self, vector: Vector) -> Vector {
        Vector(vector.0.map(|component| self * component))
    }
}
