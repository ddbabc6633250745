//! `if`, `for`, `let mut`, and helpers that differentiate.

use haggies_macros::haggies;

use crate::assert_close;

#[test]
fn branches_choose_values_and_derivatives() {
    haggies! {
        fn huber(x: f64, width: f64) -> (f64, f64) {
            let loss = if x.abs() <= width { x^2/2 } else if x > 0 { width*(x - width/2) } else { -width*(x + width/2) };
            (loss, diff(loss, x))
        }
        fn root(x: f64, flips: bool) -> [f64; 2] {
            let mut y = [0, x];
            if x > 0 && !(x == 9) {
                y[0] = sqrt(x);
                if flips { y = -y; }
            }
            if x < -5 || false { 1 } else { 2 }*[diff(y[0], x), y[1]]
        }
    }
    assert_eq!([0.5, 3.0, -3.0].map(|x| huber(x, 1.0)), [(0.125, 0.5), (2.5, 1.0), (2.5, -1.0)]);
    let found = [(4.0, false), (4.0, true), (-4.0, true), (9.0, true), (-6.0, false)].map(|(x, flips)| root(x, flips));
    assert_eq!(found, [[0.5, 8.0], [-0.5, -8.0], [0.0, -8.0], [0.0, 18.0], [0.0, -6.0]]);
}

#[test]
fn loops_are_written_out() {
    haggies! {
        fn polynomial(c: [f64; 4], x: f64) -> [f64; 4] {
            let (mut horner, mut powers, mut weighted) = (0, 0, 0);
            for i in (0..c.len()).rev() {
                horner = horner*x + c[i];
                powers += c[3 - i]*x^(3 - i);
            }
            for (i, element) in c.iter().enumerate() {
                if i % 2 == 1 && c[i - 1] > 0 { weighted -= i as f64*element }
            }
            [horner, powers, sum(c[i]*x^i, i, 0, 3), weighted]
        }
        fn prefix_sums(mut a: [f64; 4]) -> [f64; 4] {
            for i in 0..=3 {
                if i > 0 { a[i] += a[i - 1]; }
            }
            a
        }
    }
    assert_eq!(polynomial([1.0, 2.0, 3.0, 4.0], 2.0), [49.0, 49.0, 49.0, -14.0]);
    assert_eq!(prefix_sums([1.0, 2.0, 3.0, 4.0]), [1.0, 3.0, 6.0, 10.0]);
}

#[test]
fn a_helper_differentiates_by_its_own_parameters() {
    haggies! {
        fn slope(x: f64, y: f64) -> f64 { diff(x^2*sin(y), x) }
        fn gradient(p: [f64; 2]) -> [f64; 2] { diff(p[0]^2*p[1], p) }
        fn all(t: f64, p: [f64; 2]) -> ([f64; 4], [f64; 2], [[f64; 2]; 2]) {
            ([slope(t, t), slope(2*t, 1), slope(3, t), diff(slope(t, t), t)], gradient([t, t]), diff(gradient(p), p))
        }
    }
    let (t, (slopes, at_equal, hessian)) = (0.5_f64, all(0.5, [2.0, 3.0]));
    let expected = [2.0 * t * t.sin(), 4.0 * t * 1_f64.sin(), 6.0 * t.sin(), 2.0 * t.sin() + 2.0 * t * t.cos()];
    slopes.into_iter().zip(expected).for_each(|(found, expected)| assert_close(found, expected));
    assert_eq!((at_equal, hessian), ([0.5, 0.25], [[6.0, 4.0], [4.0, 0.0]]));
    assert_eq!((slope(1.0, 0.0), gradient([2.0, 3.0])), (0.0, [12.0, 4.0]));
}

#[test]
fn lets_are_variables_and_parameters_can_be_replaced() {
    haggies! {
        fn along_axes(x: f64) -> [f64; 2] {
            let step = [0; 2];
            let (e, [first, second]) = (sin(x*step[0] + 3*step[1]), step);
            [diff(e, first), diff(e, second)]
        }
        fn f(p: [f64; 2]) -> [f64; 4] {
            let r = norm(p);
            let e = p[0]^2*p[1];
            [diff(50/r, r), subs(e, p, [p[1], p[0]]), subs(diff(e, p[0]), p[0], 5), diff(e, p[0], 2)]
        }
    }
    assert_eq!(along_axes(2.0), [2.0, 3.0]);
    f([3.0, 4.0]).into_iter().zip([-2.0, 48.0, 40.0, 8.0]).for_each(|(found, expected)| assert_close(found, expected));
}
