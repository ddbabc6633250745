//! What the first release printed with `--print-template` and `--print-config` still gives right code.

use crate::common::REPOSITORY;
use crate::driver::{Case, Language, check, in_every_language};

in_every_language!(each_alone_and_both_together_give_right_code);

/// Each of these needs a helper of the template in some language.
fn functions() -> Case {
    let text = "u = sign(a)*digamma(x) + erf(a)*gamma(x); v = cbrt(a*x) + floor(x)*log2(x) + x^a; w = pi*a*x + 1/x;";
    // From mpmath.
    Case::new(text, &[0.5, 2.5], &[1.3950781502644318, 5.3022123648748565, 0.4 + 1.25 * std::f64::consts::PI])
}

/// The derivatives of these may hold comparisons and choices. One of them is 0.
fn derivatives() -> Case {
    let expected = [3.0 + 5.0 + 4.0, 9.0, 1.0 + 0.6, -0.8 - 1.0, 6.0, 0.0];
    Case::new("y = max(a, x) + hypot(a, x) + abs(x); z = a^2;", &[3.0, -4.0], &expected).with("--jacobian a,x")
}

fn complex() -> Case {
    let text = "u = sqrt(z)*x + z/x; v = arg(z)/z + I*x^2;";
    let angle = 4.0_f64.atan2(3.0);
    let case = Case::new(text, &[], &[5.5, 4.0, 0.12 * angle, 4.0 - 0.16 * angle]);
    Case { inputs: vec![vec![2.0], vec![3.0, 4.0]], ..case }.with("--scalar complex64 --real x")
}

/// Those templates know no arrays, so they get a field for each element.
fn arrays_and_conditions() -> Case {
    Case::new("y[2] = x[0] > 0 ? sqrt(x[0]) : x[1]; y[0] = x[0] < x[1];", &[-1.0, 7.0], &[1.0, 0.0, 7.0])
}

fn each_alone_and_both_together_give_right_code(language: Language) {
    let stem = format!("{REPOSITORY}/tests/targets/released/{}", language.words().0);
    let (template, config) = (format!("-t {stem}.out"), format!("-c {stem}.in"));
    let mut cases =
        vec![arrays_and_conditions().with(&template), arrays_and_conditions().with(&format!("{template} {config}"))];
    for files in [&template, &config, &format!("{template} {config}")] {
        let released = [
            functions().with("--fma --parameters a"),
            derivatives().with("--batch"),
            complex().with("--batch --parameters x"),
        ];
        cases.extend(released.map(|case| case.with(files)));
    }
    check(language, &cases);
}
