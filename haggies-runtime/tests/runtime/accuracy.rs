//! The functions that run in lanes, against the scalar ones.

use fastrand::Rng;
use haggies_runtime::{Column, Function, Real};

use crate::{function, has_vectors, with_each_backend};

/// Each with the units in the last place by which it may differ from the scalar function.
const FUNCTIONS: [(&str, f64); 22] = [
    ("exp(x)", 2.0),
    ("expm1(x)", 3.0),
    ("log(x)", 2.0),
    ("log2(x)", 3.0),
    ("log10(x)", 3.0),
    ("log1p(x)", 3.0),
    ("x^y", 2.0),
    ("cbrt(x)", 2.0),
    ("hypot(x, y)", 2.0),
    ("sin(x)", 2.0),
    ("cos(x)", 2.0),
    ("tan(x)", 4.0),
    ("asin(x)", 4.0),
    ("acos(x)", 4.0),
    ("atan(x)", 4.0),
    ("atan2(x, y)", 4.0),
    ("sinh(x)", 4.0),
    ("cosh(x)", 4.0),
    ("tanh(x)", 4.0),
    ("asinh(x)", 4.0),
    ("acosh(x)", 4.0),
    ("atanh(x)", 4.0),
];

const SPECIAL: [f64; 24] = [
    0.0,
    1.0,
    2.0,
    0.5,
    3.0,
    10.0,
    1000.0,
    f64::INFINITY,
    f64::NAN,
    f64::MAX,
    f64::MIN_POSITIVE,
    5e-324,
    709.78,
    709.79,
    745.1,
    745.2,
    88.72,
    88.73,
    103.9,
    104.0,
    1e-45,
    1.2e-38,
    3.4e38,
    1e22,
];

/// From every binade, from the usual ranges, and from near 1 and the zeros of sine and cosine.
fn argument(random: &mut Rng, is_single: bool) -> f64 {
    let size = match random.u32(0..8) {
        0 if is_single => f32::from_bits(random.u32(..)).into(),
        0 => f64::from_bits(random.u64(..)),
        1 => random.f64(),
        2 => 4.0 * random.f64(),
        3 => random.f64() * if is_single { 110.0 } else { 760.0 },
        4 => 2_f64.powf(70.0 * random.f64() - 35.0),
        5 => 1.0 + (random.f64() - 0.5) * 0.5_f64.powi(random.i32(0..53)),
        6 => f64::from(random.u32(..) >> random.u32(0..32)) * std::f64::consts::FRAC_PI_2,
        _ => 25.0 * random.f64(),
    };
    if random.bool() { size } else { -size }
}

fn check<T: Real>(round: fn(f64) -> T) {
    let is_single = size_of::<T>() == 4;
    let mut random = Rng::with_seed(1);
    let signed = || SPECIAL.into_iter().flat_map(|x| [x, -x]);
    let mut points = Vec::from_iter(signed().flat_map(|x| signed().map(move |y| [x, y])));
    for index in 0..std::env::var("POINTS").map_or(20_000, |count| count.parse().unwrap()) {
        let (x, y) = (argument(&mut random, is_single), argument(&mut random, is_single));
        // Half of the powers are anywhere within range.
        points.push([x, if index % 2 == 0 { y } else { y / x.abs().ln() }]);
    }
    let [x, y] = [0, 1].map(|index| Vec::from_iter(points.iter().map(|point| round(point[index]))));
    let text: String = (0..).zip(FUNCTIONS).map(|(index, (call, _))| format!("f{index} = {call};")).collect();
    let function: Function<T> = function(&text, |options| options.level = 0);
    let mut expected = vec![T::default(); points.len() * FUNCTIONS.len()];
    function.eval_batch(&Vec::from_iter(x.iter().zip(&y).flat_map(|(&x, &y)| [x, y])), &mut expected);

    let (epsilon, least) = match is_single {
        true => (f32::EPSILON.into(), f32::MIN_POSITIVE.into()),
        false => (f64::EPSILON, f64::MIN_POSITIVE),
    };
    for function in with_each_backend(&function).into_iter().filter(has_vectors) {
        let mut columns = vec![vec![T::default(); points.len()]; FUNCTIONS.len()];
        let mut outputs = Vec::from_iter(columns.iter_mut().map(Vec::as_mut_slice));
        function.eval_columns(points.len(), &[Column::new(&x), Column::new(&y)], &mut outputs);
        let mut faults = Vec::new();
        for (index, (call, bound)) in FUNCTIONS.into_iter().enumerate() {
            let error = |point: usize| {
                let (value, exact): (f64, f64) =
                    (columns[index][point].into(), expected[point * FUNCTIONS.len() + index].into());
                let unit = f64::from_bits(exact.abs().max(least).to_bits() >> 52 << 52) * epsilon;
                match (value - exact).abs() / unit {
                    _ if value.is_nan() && exact.is_nan() => 0.0,
                    _ if value.is_sign_negative() != exact.is_sign_negative() => f64::INFINITY,
                    _ if value == exact => 0.0,
                    error if error.is_nan() => f64::INFINITY,
                    error => error,
                }
            };
            let (error, point) =
                (0..points.len()).map(|point| (error(point), point)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            let line = format!("{call} with {} is {error} units off at {:?}", function.backend(), points[point]);
            println!("{line}");
            faults.extend((error > bound).then_some(line));
        }
        assert!(faults.is_empty(), "{faults:#?}");
    }
}

#[test]
fn double_precision_is_within_its_bounds() {
    check(|number| number);
}

#[test]
fn single_precision_is_within_its_bounds() {
    check(|number| number as f32);
}

#[test]
fn a_function_that_decides_a_step_keeps_its_last_place() {
    let function: Function = Function::from_text("digits = floor(log10(x)) + 1;").unwrap();
    let x = Vec::from_iter((0..23).map(|power| format!("1e{power}").parse::<f64>().unwrap()));
    let mut digits = [0.0; 23];
    function.eval_columns(23, &[Column::new(&x)], &mut [&mut digits]);
    assert_eq!(digits, std::array::from_fn(|index| index as f64 + 1.0));
}
