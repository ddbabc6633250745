//! The Rust that goes into generated modules, as a crate by itself. `.ci/support` builds it in each precision.
#![allow(dead_code, unused_imports, reason = "a generated module uses only some of it")]

extern crate alloc;

#[path = "../../haggies-core/src/target/rust/library"]
mod library {
    #[macro_use]
    pub mod register;
    #[macro_use]
    pub mod reals;

    pub mod arrays;
    pub mod columns;
    #[cfg(double)]
    pub mod double;
    pub mod functions;
    pub mod moves;
    pub mod on_heap;
    pub mod on_stack;
    pub mod packing;
    pub mod pairs;
    pub mod processor;
    #[cfg(single)]
    pub mod single;

    #[cfg(double)]
    pub use self::double::*;
    #[cfg(single)]
    pub use self::single::*;
    pub(crate) use self::{functions::*, moves::*, on_stack::*, pairs::*, processor::*, reals::*, register::*};
    use super::*;
}

use self::library::*;

#[cfg(double)]
type Real = f64;
#[cfg(single)]
type Real = f32;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Complex {
    re: Real,
    im: Real,
}

/// Runs a test that is generic over the register with each one that the processor has.
macro_rules! with_each_register {
    ($test:ident) => {
        #[cfg(target_arch = "x86_64")]
        {
            if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
                $test::<Avx2>();
            }
            if is_x86_feature_detected!("avx512f") {
                $test::<Avx512>();
            }
        }
        #[cfg(target_arch = "aarch64")]
        $test::<Neon>();
    };
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_level_is_the_one_that_std_finds() {
    let steps =
        [is_x86_feature_detected!("fma"), is_x86_feature_detected!("avx2"), is_x86_feature_detected!("avx512vl")];
    assert_eq!(usize::from(_instruction_level()), steps.iter().take_while(|&&step| step).count());
}

/// The edges of the formulas, and numbers of every size.
fn arguments() -> Vec<Real> {
    let mut state = 1_u64;
    let mut uniform = move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    };
    let mut numbers = vec![0.0, 1.0, 0.5, 2.0, 10.0, 20.0, 64.0, 700.0, 709.7, 745.0, 746.0, 5e-324, f64::MAX];
    numbers.extend([f64::INFINITY, f64::NAN]);
    for k in 1..20_000 {
        let right_angles = f64::from(k * (k % 32 + 1)) * std::f64::consts::FRAC_PI_2;
        let near_one = 1.0 + (uniform() - 0.5) * 0.5_f64.powi(k % 53);
        let sizes = [2.0, 60.0, 2000.0].map(|range| ((uniform() - 0.5) * range).exp2());
        numbers.extend([right_angles, near_one, uniform(), 70.0 * uniform()].into_iter().chain(sizes));
    }
    numbers.into_iter().flat_map(|x| [x as Real, -x as Real]).collect()
}

fn compare<R: Register>(name: &str, ours: impl Fn(Reals<R>, Reals<R>) -> Reals<R>, theirs: fn(f64, f64) -> f64) {
    let (numbers, mut worst) = (arguments(), 0);
    for first in (0..numbers.len() - R::LANES).step_by(R::LANES) {
        let other = |index: usize| if index < 900 { index / 30 } else { index * 7919 % numbers.len() };
        let x = each::<R, _>(|lane| numbers[if first + lane < 900 { (first + lane) % 30 } else { first + lane }]);
        let y = each::<R, _>(|lane| numbers[other(first + lane)]);
        let values = ours(x, y);
        for lane in 0..R::LANES {
            let (found, wanted) = (values.at(lane), theirs(x.at(lane) as _, y.at(lane) as _) as Real);
            let distance =
                if found.is_nan() && wanted.is_nan() { 0 } else { found.to_bits().abs_diff(wanted.to_bits()) };
            assert!(distance <= 4, "{name}({:e}, {:e}) is {found:e}, not {wanted:e}", x.at(lane), y.at(lane));
            worst = worst.max(distance);
        }
    }
    println!("{name}: {worst} ulp");
}

#[test]
fn functions_are_within_four_ulp() {
    fn test<R: Register>() {
        macro_rules! of_one {
            ($($ours:ident $theirs:ident),*) => {
                $(compare::<R>(stringify!($theirs), |x, _| $ours(x)[0], |x, _| x.$theirs());)*
            };
        }
        of_one!(lanes_exp exp, lanes_expm1 exp_m1, lanes_sinh sinh, lanes_cosh cosh, lanes_tanh tanh, lanes_cbrt cbrt);
        of_one!(lanes_log ln, lanes_log1p ln_1p, lanes_log2 log2, lanes_log10 log10);
        of_one!(lanes_sin sin, lanes_cos cos, lanes_tan tan, lanes_asin asin, lanes_acos acos, lanes_atan atan);
        compare::<R>("paired sin", |x, _| lanes_sin_cos(x)[0], |x, _| x.sin());
        compare::<R>("paired cos", |x, _| lanes_sin_cos(x)[1], |x, _| x.cos());
        compare::<R>("pow", |x, y| lanes_pow(x, y)[0], f64::powf);
        compare::<R>("atan2", |x, y| lanes_atan2(x, y)[0], f64::atan2);
    }
    with_each_register!(test);
}

#[test]
fn comparisons_know_nan_and_signed_zeros() {
    fn test<R: Register>() {
        let numbers = [0.0, -0.0, 1.0, -1.0, Real::INFINITY, Real::NAN];
        for (a, b) in numbers.into_iter().flat_map(|a| numbers.map(|b| (a, b))) {
            let ours = [Exact::<R>::less(a, b), Exact::less_equal(a, b), Exact::equal(a, b), Exact::not_equal(a, b)];
            assert_eq!(ours.map(|vector| vector.at(1)), [a < b, a <= b, a == b, a != b].map(Real::from));
            assert_eq!(Exact::<R>::select(a, 2.0, 3.0).at(1), if a != 0.0 { 2.0 } else { 3.0 });
        }
    }
    with_each_register!(test);
}

#[test]
fn records_of_any_length_go_to_lanes_and_back() {
    fn round_trip<R: Register, const N: usize>() {
        let records = Vec::from_iter((0..R::LANES).map(|lane| std::array::from_fn(|k| (100 * lane + k) as Real)));
        let (mut vectors, mut copies) = ([Reals(R::splat(0.0)); N], vec![[0.0; N]; R::LANES]);
        unsafe { load_records::<R, [Real; N], _>(records.as_ptr(), &mut vectors) };
        assert!((0..R::LANES).all(|lane| vectors.map(|vector| vector.at(lane)) == records[lane]));
        unsafe { store_records::<R, _, _>(&vectors, copies.as_mut_ptr()) };
        assert_eq!(copies, records);
    }
    fn test<R: Register>() {
        for test in
            [round_trip::<R, 1>, round_trip::<R, 3>, round_trip::<R, 8>, round_trip::<R, 16>, round_trip::<R, 37>]
        {
            test();
        }
    }
    with_each_register!(test);
}

#[test]
fn complex_columns_go_to_lanes_and_back() {
    fn test<R: Register>() {
        let count = R::LANES + 1;
        let columns = Vec::from_iter((0..2 * count).map(|k| Complex { re: k as Real, im: 0.5 - k as Real }));
        let (mut vectors, mut copies) = ([complex(Reals(R::splat(0.0))); 2], columns.clone());
        let starts = [0, count].map(|start| columns[start..].as_ptr().cast_mut().cast());
        unsafe { load_columns::<R, Pairs<R>, _>(&mut starts.as_ptr(), 1, &mut vectors) };
        assert_eq!(vectors[1].at(1), columns[count + 2]);
        copies[1..count].fill(columns[0]);
        unsafe { put::<R, _, true>(vectors[0], &mut vectors[1], copies.as_mut_ptr(), 1) };
        assert_eq!(copies, columns);
    }
    with_each_register!(test);
}
