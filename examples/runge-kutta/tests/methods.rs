#[path = "../../../tests/common/tools.rs"]
mod tools;

use std::cell::Cell;

use runge_kutta::{LORENZ_START, METHODS, Step, Vector, integrate, lorenz};

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

/// Nonlinear and dependent on time, with the solution [`exact`].
extern "C" fn field(t: f64, &Vector([x, y, z]): &Vector, slope: &mut Vector) {
    CALLS.set(CALLS.get() + 1);
    *slope = Vector([-2.0 * t * y, 2.0 * t * x, -z * z * (x * x + y * y)]);
}

fn exact(t: f64) -> Vector {
    Vector([(t * t).cos(), (t * t).sin(), 1.0 / (1.0 + t)])
}

/// The errors of the result and of the embedded one after a single step.
fn errors(step: Step, h: f64) -> [f64; 2] {
    let mut ends = [Vector::default(); 2];
    step(field, 1.0, &exact(1.0), h, &mut ends);
    ends.map(|end| (end - exact(1.0 + h)).norm())
}

#[test]
fn each_method_has_its_order_and_calls_f_once_per_stage() {
    for (method, (order, stages)) in METHODS.iter().zip([(2.0, 2), (3.0, 4), (5.0, 6), (5.0, 6), (5.0, 7)]) {
        for &(language, step) in method.steps {
            CALLS.set(0);
            let coarse = errors(step, 0.02);
            assert_eq!(CALLS.get(), stages, "{} in {language}", method.name);

            // The error of one step goes as h^(order + 1).
            let fine = errors(step, 0.01);
            for (index, order) in [order, order - 1.0].into_iter().enumerate() {
                let measured = (coarse[index] / fine[index]).log2() - 1.0;
                assert!((measured - order).abs() < 0.1, "{} in {language}: {measured}", method.name);
            }
        }
    }
}

#[test]
fn languages_and_methods_agree_on_the_lorenz_system() {
    // From mpmath's Taylor series integrator, at 30 digits.
    let reference = Vector([-14.860692763, -12.7280598521, 37.6198272591]);
    for method in &METHODS {
        assert_eq!(method.steps.len(), if tools::require("gfortran") { 3 } else { 2 });
        let end = |step| integrate(step, method.order, lorenz, LORENZ_START, 2.0, 1e-7).pop().unwrap().1;
        let in_rust = end(method.steps[0].1);
        assert!((in_rust - reference).norm() < 1e-4, "{}: {in_rust:?}", method.name);
        for &(language, step) in method.steps {
            assert!((end(step) - in_rust).norm() < 1e-10, "{} in {language}", method.name);
        }
    }
}
