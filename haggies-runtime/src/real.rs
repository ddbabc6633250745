//! The two precisions, and their functions.

use std::mem::MaybeUninit;

use haggies_core::compiled::Callee;

/// `f64` or `f32`.
pub trait Real: Copy + Default + Into<f64> + Send + Sync + 'static + sealed::Precision {}

impl Real for f64 {}
impl Real for f32 {}

/// Defines a function with the convention of the machine code, and the type of such functions.
macro_rules! with_convention {
    ($convention:literal) => {
        /// It ignores the arguments that it does not need, and leaves a second result in the last.
        pub type Pointer<T> = extern $convention fn(T, T, T, T, &mut MaybeUninit<T>) -> T;

        macro_rules! pointer {
            ($x:ident, $second:ident, $body:expr) => {{
                extern $convention fn call(a: Real, b: Real, c: Real, d: Real, $second: &mut MaybeUninit<Real>) -> Real {
                    let $x = [a, b, c, d];
                    $body
                }
                call as Pointer<Real>
            }};
        }
    };
}

#[cfg(target_arch = "x86_64")]
with_convention!("sysv64");
#[cfg(not(target_arch = "x86_64"))]
with_convention!("C");

pub(crate) mod sealed {
    pub trait Precision: Sized {
        const IS_SINGLE: bool;

        fn rounded(number: f64) -> Self;

        /// The function that generated Rust would call.
        fn function(callee: &super::Callee) -> Option<super::Pointer<Self>>;
    }
}

/// Matches a callee's name and the types of its arguments, where `true` is complex.
macro_rules! table {
    ($callee:ident, $x:ident; real { $($name:literal $types:tt $real:expr;)* } complex { $($other:literal $kinds:tt $complex:expr;)* }) => {
        match ($callee.name.as_str(), &$callee.arguments[..], $callee.has_two_results) {
            $(($name, $types, false) => Some(pointer!($x, _second, $real)),)*
            $(($other, $kinds, true) => Some(pointer!($x, second, {
                let Complex { re, im } = $complex;
                second.write(im);
                re
            })),)*
            _ => None,
        }
    };
}

macro_rules! precision {
    ($module:ident, $real:ty) => {
        #[allow(dead_code, clippy::all, reason = "the shipped source suits both precisions, and older templates too")]
        mod $module {
            use super::*;

            type Real = $real;

            include!(concat!(env!("OUT_DIR"), "/support.rs"));

            const R: bool = false;
            const C: bool = true;

            /// The complex argument that starts at `index`.
            #[inline(always)]
            fn z(x: [Real; 4], index: usize) -> Complex {
                Complex { re: x[index], im: x[index + 1] }
            }

            impl sealed::Precision for Real {
                const IS_SINGLE: bool = size_of::<Real>() == 4;

                fn rounded(number: f64) -> Self {
                    number as Real
                }

                fn function(callee: &Callee) -> Option<Pointer<Self>> {
                    table! { callee, x;
                        real {
                            "_exp" [R] x[0].exp();
                            "_expm1" [R] x[0].exp_m1();
                            "_log" [R] x[0].ln();
                            "_log1p" [R] x[0].ln_1p();
                            "_log2" [R] x[0].log2();
                            "_log10" [R] x[0].log10();
                            "_sin" [R] x[0].sin();
                            "_cos" [R] x[0].cos();
                            "_tan" [R] x[0].tan();
                            "_asin" [R] x[0].asin();
                            "_acos" [R] x[0].acos();
                            "_atan" [R] x[0].atan();
                            "_sinh" [R] x[0].sinh();
                            "_cosh" [R] x[0].cosh();
                            "_tanh" [R] x[0].tanh();
                            "_asinh" [R] haggies_asinh(x[0]);
                            "_acosh" [R] haggies_acosh(x[0]);
                            "_atanh" [R] haggies_atanh(x[0]);
                            "_cbrt" [R] haggies_cbrt(x[0]);
                            "_erf" [R] haggies_erf(x[0]);
                            "_erfc" [R] haggies_erfc(x[0]);
                            "_gamma" [R] haggies_gamma(x[0]);
                            "_lgamma" [R] haggies_lgamma(x[0]);
                            "_digamma" [R] haggies_digamma(x[0]);
                            "_zeta" [R] haggies_zeta(x[0]);
                            "_arg" [R] Real::atan2(0.0, x[0] + 0.0);
                            "_pow" [R, R] x[0].powf(x[1]);
                            "_atan2" [R, R] x[0].atan2(x[1]);
                            "_fmod" [R, R] x[0] % x[1];
                            "_hypot" [R, R] x[0].hypot(x[1]);
                            "_polygamma" [R, R] haggies_polygamma(x[0], x[1]);
                            "_polylog" [R, R] haggies_polylog(x[0], x[1]);
                            "_fma" [R, R, R] x[0].mul_add(x[1], x[2]);
                            "_abs" [C] haggies_cabs(z(x, 0));
                            "_arg" [C] haggies_carg(z(x, 0));
                        }
                        complex {
                            "_sin_cos" [R] Complex { re: x[0].sin(), im: x[0].cos() };
                            "_sqrt" [C] haggies_csqrt(z(x, 0));
                            "_exp" [C] haggies_cexp(z(x, 0));
                            "_log" [C] haggies_clog(z(x, 0));
                            "_log2" [C] haggies_clog2(z(x, 0));
                            "_log10" [C] haggies_clog10(z(x, 0));
                            "_sin" [C] haggies_csin(z(x, 0));
                            "_cos" [C] haggies_ccos(z(x, 0));
                            "_tan" [C] haggies_ctan(z(x, 0));
                            "_asin" [C] haggies_casin(z(x, 0));
                            "_acos" [C] haggies_cacos(z(x, 0));
                            "_atan" [C] haggies_catan(z(x, 0));
                            "_sinh" [C] haggies_csinh(z(x, 0));
                            "_cosh" [C] haggies_ccosh(z(x, 0));
                            "_tanh" [C] haggies_ctanh(z(x, 0));
                            "_asinh" [C] haggies_casinh(z(x, 0));
                            "_acosh" [C] haggies_cacosh(z(x, 0));
                            "_atanh" [C] haggies_catanh(z(x, 0));
                            "_pow" [C, R] haggies_cpow_real(z(x, 0), x[2]);
                            "_pow" [C, C] haggies_cpow(z(x, 0), z(x, 2));
                            "_polylog" [R, C] haggies_cpolylog(x[0], z(x, 1));
                            "_divide" [R, C] haggies_over(x[0], z(x, 1));
                            "_divide" [C, C] haggies_divide(z(x, 0), z(x, 2));
                            "_divide_reversed" [C, C] haggies_divide(z(x, 2), z(x, 0));
                        }
                    }
                }
            }
        }
    };
}

precision!(double, f64);
precision!(single, f32);

/// Calls `function` as machine code would.
#[allow(unsafe_code)]
pub(crate) fn apply<T: Real>(function: Pointer<T>, arguments: &[f64]) -> [f64; 2] {
    let x = |index: usize| arguments.get(index).map_or(T::default(), |&argument| T::rounded(argument));
    let mut second = MaybeUninit::new(T::default());
    let first = function(x(0), x(1), x(2), x(3), &mut second);
    // SAFETY: it starts with a value, and the functions above write nothing but values to it.
    [first.into(), unsafe { second.assume_init() }.into()]
}
