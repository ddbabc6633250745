//! The macro's values, against the same formulas in plain Rust.
#![deny(warnings)]

mod arrays;
mod control;
mod libraries;

use haggies_macros::haggies;
use num_complex::{Complex, Complex64};

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() <= 1e-13 * expected.abs(), "{actual} is not {expected}");
}

haggies!(input = "tests/expr/kernel.txt", level = 3);

#[test]
fn a_file_becomes_a_module() {
    let output = kernel::eval(&kernel::Input { k: 2.0, q: 10.0, x: 3.0, y: 4.0 });
    assert_eq!((output.r, output.potential), (5.0, -23.0));
}

#[test]
fn keys_set_the_options() {
    haggies!(
        input = ["tests/expr/kernel.txt", "tests/expr/total.txt"],
        name = "both",
        outputs = ["total"],
        scalar = f32,
        effort = 0.5,
        limit = ("terms", 1_000),
        fma,
    );
    let both::Output { total } = both::eval(&[2.0, 10.0, 3.0, 4.0].into());
    assert_eq!(total, -22.0_f32);

    haggies!(input = "tests/expr/wave-1.m");
    assert_close(wave_1::eval(&[0.5].into()).y, 2.0 * 0.5_f64.sin().powi(2) + std::f64::consts::FRAC_PI_2);
}

#[test]
fn a_template_gives_items_or_a_block() {
    haggies!(
        input = "tests/expr/integer.txt",
        config = "tests/expr/integer.in",
        template = "tests/expr/integer.out",
        define = ("function", "pentagonal"),
    );
    let n = 10;
    let block =
        haggies!(input = "tests/expr/integer.txt", config = "tests/expr/integer.in", template = "tests/expr/block.out");
    assert_eq!((pentagonal(10), block), (320, 320));
}

#[test]
fn operators_have_their_mathematical_meaning() {
    haggies! {
        fn all(x: f64) -> [f64; 9] {
            [-x^2, 2*x^2 + 1, 2^x^2, x^-2, 1/2*x, x^(1/2), 1 - x - 1/x/2, 1_000.5e-1 + 0x10 + 2. + 1f64, - -x * -x]
        }
    }
    let expected = [-16.0, 33.0, 65536.0, 0.0625, 2.0, 2.0, -3.125, 119.05, -16.0];
    all(4.0).into_iter().zip(expected).for_each(|(actual, expected)| assert_close(actual, expected));
}

#[test]
fn functions_can_be_called_in_three_ways() {
    haggies! {
        fn f(x: f32, y: f32) -> f32 {
            sin(x) + y.cos()*f32::exp(x) + x.atan2(y) + (x + y).powi(-2) + y.log(2.0) + x.powf(y).ln() + 2.0.sqrt()*pi
        }
    }
    let (x, y) = (0.5_f32, 3.0_f32);
    let first = x.sin() + y.cos() * x.exp() + x.atan2(y) + (x + y).powi(-2);
    assert!((f(x, y) - first - y.log2() - y * x.ln() - 2_f32.sqrt() * std::f32::consts::PI).abs() < 1e-5);
}

#[test]
fn arrays_and_tuples_nest() {
    haggies! {
        fn cross(a: [f64; 3], b: &[f64; 3]) -> [f64; 3] {
            [a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]]
        }
        fn inverse(m: [[f64; 2]; 2]) -> (f64, [[f64; 2]; 2]) {
            let [[a, b], [c, d]] = m;
            let det: f64 = a*d - b*c;
            let rows = ([d/det, -b/det], [-c/det, a/det]);
            (det, [rows.0, rows.1])
        }
        fn shuffle((s, [u, _]): (&f64, [f64; 2]), pair: ((f64, f64),), v: [f64; 2], rest: &[f64]) -> ([f64; 2], [f64; 3], (f64,)) {
            (v, [s*u; 3], (pair.0.1 + rest[1],))
        }
        fn constant() -> f64 { 1/4 }
    }
    assert_eq!(cross([1.0, 2.0, 3.0], &[4.0, 5.0, 7.0]), [-1.0, 5.0, -3.0]);
    assert_eq!(inverse([[1.0, 2.0], [3.0, 4.0]]), (-2.0, [[-2.0, 1.0], [1.5, -0.5]]));
    assert_eq!(shuffle((&2.0, [3.0, 0.0]), ((0.0, 1.0),), [7.0, 8.0], &[0.0, 4.0]), ([7.0, 8.0], [6.0; 3], (5.0,)));
    assert_eq!(constant(), 0.25);
}

#[test]
fn lets_shadow_and_blocks_end_them() {
    haggies! {
        fn f(x: f64, y: f64) -> (f64, f64) {
            let (x, y) = (y + 1, x);
            let z = { let x = x*x; x + 1 };
            let x = x + z;
            (x, y)
        }
    }
    assert_eq!(f(1.0, 2.0), (13.0, 1.0));
}

#[test]
#[allow(non_snake_case)]
fn no_name_clashes() {
    macro_rules! function {
        ($name:ident, $x:ident: $ty:ty, $more:expr) => {
            haggies! {
                fn $name($x: $ty) -> $ty { let t = 2*$x; t*$more + $x }
            }
        };
    }
    function!(hygienic, t: f64, -1 + t);
    haggies! {
        #[allow(clippy::too_many_arguments)]
        fn names(output: f64, v1: f64, r#type: f64, E: f64, I: f64, pi: f64, sin: f64, _é: f64) -> f64 {
            let t1 = output + 10*v1 + 100*r#type;
            t1 + E*I*pi + sin*sin(_é)
        }
    }
    assert_eq!(hygienic(5.0), 45.0);
    assert_close(names(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 0.5), 441.0 + 7.0 * 0.5_f64.sin());
}

#[test]
fn constants_and_fields_are_read_as_rust_reads_them() {
    const E: f64 = 200.0;
    const WEIGHTS: [f64; 2] = [0.25, 0.5];
    struct Beam {
        length: f64,
        loads: [f64; 2],
    }
    impl Beam {
        haggies! {
            #[inline]
            pub fn sag(&self, other: &Beam) -> f64 {
                (WEIGHTS[0]*self.loads[0] + WEIGHTS[1]*other.loads[0])*self.length^3/E + std::f64::consts::LN_2
            }
        }
    }
    let (a, b) = (Beam { length: 10.0, loads: [4.0, 0.0] }, Beam { length: 1.0, loads: [6.0, 0.0] });
    assert_close(a.sag(&b), 20.0 + 2_f64.ln());
}

#[test]
fn functions_of_one_macro_call_each_other() {
    haggies! {
        fn cosine(a: [f64; 2], b: [f64; 2]) -> f64 { dot(a, b)/sqrt(dot(a, a)*dot(b, [b[0], b[1]])) }
        fn dot(a: [f64; 2], b: [f64; 2]) -> f64 { a[0]*b[0] + a[1]*b[1] }
    }
    assert_close(cosine([3.0, 4.0], [12.0, 5.0]), 56.0 / 65.0);
    assert_eq!(dot([3.0, 4.0], [12.0, 5.0]), 56.0);
}

#[test]
fn real_and_complex_mix() {
    haggies! {
        fn f(z: Complex<f64>, x: f64) -> (Complex64, Complex64, f64) {
            ((z*x + I)^2*z.conj() + Complex::new(x, 1), x + 1, z.norm() + z.norm_sqr()*z.im)
        }
    }
    let z = Complex::new(3.0, 4.0);
    let w = z * 2.0 + Complex::I;
    assert_eq!(f(z, 2.0), (w * w * z.conj() + Complex::new(2.0, 1.0), Complex::from(3.0), 105.0));
}

#[test]
fn derivatives_nest_and_see_through_lets() {
    haggies! {
        #[haggies(level = 1, expand = true)]
        fn f(p: [f64; 2]) -> [f64; 3] {
            let [x, _] = p;
            let u = x^3*sin(p[1]);
            [diff(u, x), diff(diff(u, p[0]), p[1]), diff(x, p[1])]
        }
    }
    let [first, mixed, none] = f([2.0, 0.5]);
    assert_close(first, 12.0 * 0.5_f64.sin());
    assert_close(mixed, 12.0 * 0.5_f64.cos());
    assert_eq!(none, 0.0);
}
