//! Each function that is called, against mpmath.

use haggies_runtime::{Function, Real};

use crate::{function, with_each_backend};

/// At `w = -1.25 + 0.75i`, `x = 0.375`, `y = 1.75` and `z = 0.375 + 0.5i`.
#[allow(clippy::approx_constant)]
const VALUES: &[(&str, f64, f64)] = &[
    ("exp(x)", 1.4549914146182013, 0.0),
    ("expm1(x)", 0.45499141461820136, 0.0),
    ("log(x)", -0.9808292530117262, 0.0),
    ("log1p(x)", 0.3184537311185346, 0.0),
    ("log2(x)", -1.415037499278844, 0.0),
    ("log10(x)", -0.42596873227228116, 0.0),
    ("sin(x)", 0.36627252908604757, 0.0),
    ("cos(x)", 0.9305076219123143, 0.0),
    ("tan(x)", 0.39362657592563277, 0.0),
    ("asin(x)", 0.3843967744956391, 0.0),
    ("acos(x)", 1.1863995522992576, 0.0),
    ("atan(x)", 0.35877067027057225, 0.0),
    ("sinh(x)", 0.38385106791361456, 0.0),
    ("cosh(x)", 1.0711403467045868, 0.0),
    ("tanh(x)", 0.35835739835078595, 0.0),
    ("asinh(x)", 0.36672460423013675, 0.0),
    ("atanh(x)", 0.3942286801821351, 0.0),
    ("cbrt(x)", 0.7211247851537042, 0.0),
    ("erf(x)", 0.4041169094348223, 0.0),
    ("erfc(x)", 0.5958830905651777, 0.0),
    ("gamma(x)", 2.370436184416601, 0.0),
    ("lgamma(x)", 0.8630739822706475, 0.0),
    ("digamma(x)", -2.7539990491451394, 0.0),
    ("zeta(x)", -1.0700879259364593, 0.0),
    ("acosh(y)", 1.158810360429947, 0.0),
    ("arg(-x)", 3.141592653589793, 0.0),
    ("x^y", 0.17970274806926415, 0.0),
    ("atan2(x, y)", 0.21109333322274654, 0.0),
    ("hypot(x, y)", 1.7897276329095442, 0.0),
    ("polygamma(2, x)", -38.96211849703415, 0.0),
    ("polylog(3, x)", 0.3949165234332217, 0.0),
    ("sqrt(z)", 0.7071067811865476, 0.3535533905932738),
    ("exp(z)", 1.2768750931691386, 0.6975600426178225),
    ("log(z)", -0.4700036292457356, 0.9272952180016122),
    ("log2(z)", -0.6780719051126377, 1.3378042124509761),
    ("log10(z)", -0.2041199826559248, 0.40271919627337316),
    ("sin(z)", 0.41301841413923657, 0.48488315350465777),
    ("cos(z)", 1.0492645552907673, -0.19086289543806143),
    ("tan(z)", 0.2996517928158872, 0.5166242961047003),
    ("asin(z)", 0.3377324354884428, 0.5078267150713465),
    ("acos(z)", 1.2330638913064538, -0.5078267150713465),
    ("atan(z)", 0.44423988596007424, 0.4528905241310587),
    ("sinh(z)", 0.3368610035639853, 0.5135320376395393),
    ("cosh(z)", 0.9400140896051533, 0.18402800497828317),
    ("tanh(z)", 0.4481325282187119, 0.45857089513056204),
    ("asinh(z)", 0.410825263237397, 0.47865111854524833),
    ("acosh(z)", 0.5078267150713465, 1.2330638913064538),
    ("atanh(z)", 0.3016022147809543, 0.5117559729037299),
    ("abs(z)", 0.625, 0.0),
    ("arg(z)", 0.9272952180016122, 0.0),
    ("conj(z)", 0.375, -0.5),
    ("z^y", -0.022821793811725458, 0.43873599900336024),
    ("z^w", 0.05308750274588847, -0.8960861551908466),
    ("x/w", -0.22058823529411764, -0.1323529411764706),
    ("z/w", -0.04411764705882353, -0.4264705882352941),
    ("z/y", 0.21428571428571427, 0.2857142857142857),
    ("polylog(2, z)", 0.3158889955094047, 0.5938793822894699),
];

fn check<T: Real>(round: fn(f64) -> T, tolerance: f64) {
    let text: String = (0..).zip(VALUES).map(|(index, (call, ..))| format!("f{index} = {call};")).collect();
    let function: Function<T> =
        function(&text, |options| (options.level, options.complex) = (0, vec!["w".into(), "z".into()]));
    for function in with_each_backend(&function) {
        let mut output = vec![T::default(); function.output_len()];
        function.eval(&[-1.25, 0.75, 0.375, 1.75, 0.375, 0.5].map(round), &mut output);
        let mut reals = output.into_iter().map(Into::<f64>::into);
        for (variable, (call, re, im)) in function.outputs().iter().zip(VALUES) {
            let value = [reals.next().unwrap(), if variable.is_complex { reals.next().unwrap() } else { 0.0 }];
            assert!((value[0] - re).hypot(value[1] - im) <= tolerance * re.hypot(*im), "{call} is {value:?}");
        }
    }
}

#[test]
fn each_has_its_value() {
    check(|number| number, 1e-14);
    check(|number| number as f32, 1e-6);
}

/// The textbook formula would overflow or underflow for the last two.
#[test]
fn complex_quotients_keep_their_range() {
    let function: Function = function("q = z/w;", |options| options.complex = vec!["w".into(), "z".into()]);
    let points = [1.0, 2_f64.powi(600), 2_f64.powi(-600)].map(|scale| [1.0, 1.0, 4.0, 2.0].map(|part| part * scale));
    for function in with_each_backend(&function) {
        let mut quotients = [0.0; 24];
        function.eval_batch([points; 4].as_flattened().as_flattened(), &mut quotients);
        assert_eq!(quotients, [[3.0, -1.0]; 12].as_flattened());
    }
}
