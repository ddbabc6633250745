//! Hamilton's quaternions, as nalgebra and glam have them.

use proc_macro2::Span;
use syn::Result;

use super::code::Code;
use super::matrices::{cross, dot, from_rows};
use super::script::Script;
use super::value::{Kind, List, Value};

pub fn quaternion(vector: impl IntoIterator<Item = Code>, w: Code, is_unit: bool, span: Span) -> Value {
    Value::list(Kind::Quaternion { is_unit }, vector.into_iter().chain([w]), span)
}

impl Value {
    fn with_length(self, is_unit: bool) -> Self {
        match self {
            Self::List(list @ List { kind: Kind::Quaternion { .. }, .. }) => {
                Self::List(List { kind: Kind::Quaternion { is_unit }, ..list })
            }
            other => other,
        }
    }

    /// The same value. If it is a quaternion, nothing is known of its length.
    pub fn of_any_length(self) -> Self {
        self.with_length(false)
    }

    pub fn of_unit_length(self) -> Self {
        self.with_length(true)
    }
}

impl Script {
    /// The vector part and the scalar part.
    fn parts(&mut self, value: &Value) -> Result<(Vec<Code>, Code)> {
        value.quaternion_is_unit().ok_or_else(|| value.mismatch("a quaternion"))?;
        let mut vector = value.scalars(self)?;
        let w = vector.remove(3);
        Ok((vector, w))
    }

    /// The product with another quaternion, or a vector turned by this one.
    pub fn quaternion_times(&mut self, a: &Value, b: &Value, span: Span) -> Result<Value> {
        let (u, w) = self.parts(a)?;
        let Some(is_unit) = b.quaternion_is_unit() else {
            let v = self.vector(b, Some(3))?;
            let twice = cross(&u, &v).map(|element| self.bind(Code::integer(2, span) * element));
            let turned = cross(&u, &twice).into_iter().enumerate();
            return Ok(Value::array(
                turned.map(|(i, last)| Code::sum([v[i].clone(), &w * &twice[i], last], span)),
                span,
            ));
        };
        let (v, s) = self.parts(b)?;
        let vector =
            cross(&u, &v).into_iter().enumerate().map(|(i, last)| Code::sum([&w * &v[i], &s * &u[i], last], span));
        Ok(quaternion(vector, &w * &s - dot(&u, &v, span), is_unit && a.quaternion_is_unit() == Some(true), span))
    }

    /// `None` if there is no such function of one quaternion.
    pub fn of_quaternion(&mut self, name: &str, span: Span, value: &Value) -> Result<Option<Value>> {
        let ((u, w), is_unit) = (self.parts(value)?, value.quaternion_is_unit() == Some(true));
        let integer = |value| Code::integer(value, span);
        let conjugate = || quaternion(u.iter().map(|element| -element.clone()), w.clone(), is_unit, span);
        Ok(Some(match name {
            "conjugate" => conjugate(),
            "inverse" if is_unit => conjugate(),
            "inverse" => {
                let norm = &w * &w + dot(&u, &u, span);
                self.operation(conjugate(), "/", span, norm.into())?
            }
            "scalar" => w.into(),
            "vector" | "imag" | "xyz" => Value::array(u, span),
            "quaternion" | "into_inner" => quaternion(u, w, false, span),
            "to_rotation_matrix" => {
                let entry = |i: usize, j: usize| match (3 + j - i) % 3 {
                    0 => {
                        integer(1)
                            - integer(2) * (&u[(i + 1) % 3] * &u[(i + 1) % 3] + &u[(i + 2) % 3] * &u[(i + 2) % 3])
                    }
                    1 => integer(2) * (&u[i] * &u[j] - &w * &u[3 - i - j]),
                    _ => integer(2) * (&u[i] * &u[j] + &w * &u[3 - i - j]),
                };
                from_rows((0..3).map(|i| (0..3).map(move |j| entry(i, j))), span)
            }
            _ => return Ok(None),
        }))
    }

    /// The rotation about `axis`, which has the length 1.
    pub fn rotation_about(&mut self, axis: &Value, angle: Value, span: Span) -> Result<Value> {
        let half = angle.scalar(self)? / Code::integer(2, span);
        let half = self.bind(half);
        let [sine, cosine] = ["sin", "cos"].map(|name| self.bind(Code::call(name, span, [half.clone()])));
        Ok(quaternion(self.vector(axis, Some(3))?.iter().map(|element| element * &sine), cosine, true, span))
    }

    /// The rotation about `vector` by its length. Near 0 it is a series, so it has derivatives there.
    pub fn rotation_by(&mut self, vector: &Value, span: Span) -> Result<Value> {
        let vector = self.vector(vector, Some(3))?;
        let square = self.bind(dot(&vector, &vector, span));
        let angle = self.bind(Code::call("sqrt", span, [square.clone()]));
        let is_small = self.bind(square.clone().operation("<", span, Code::new("0.01", span)));
        let half = |name| Code::call(name, span, [&angle / &Code::integer(2, span)]);
        // 1 - s/a*(1 - s/b*(...)), whose next term is below 1e-19 where it is used.
        let series = |divisors: [i64; 4]| {
            let one = || Code::integer(1, span);
            divisors.iter().rfold(one(), |rest, &divisor| one() - &square / &Code::integer(divisor, span) * rest)
        };
        let scale = series([24, 80, 168, 288]) / Code::integer(2, span);
        let scale = self.bind(is_small.clone().choice(scale, half("sin") / angle.clone()));
        let w = is_small.choice(series([8, 48, 120, 224]), half("cos"));
        Ok(quaternion(vector.iter().map(|element| element * &scale), w, true, span))
    }
}
