//! Arrays as vectors and matrices.

use haggies_macros::haggies;

use crate::assert_close;

const M: [[f64; 3]; 3] = [[0.0, 1.0, 2.0], [1.0, 3.0, 1.0], [4.0, 1.0, 5.0]];

#[test]
fn operators_and_functions_take_arrays() {
    haggies! {
        fn vectors(a: [f64; 3], b: &[f64; 3]) -> ([f64; 3], [f64; 3], [f64; 2]) {
            (2*a - b/2 + -a, cross(a, b), [dot(a, b), norm(b - a)])
        }
        #[allow(clippy::type_complexity)]
        fn products(m: [[f64; 3]; 2], v: [f64; 3], w: [f64; 2]) -> ([f64; 2], [f64; 3], [[f64; 2]; 2], [[f64; 3]; 2]) {
            (m*v, w*m, m*transpose(m), w*transpose(v))
        }
    }
    assert_eq!(vectors([1.0, 2.0, 3.0], &[4.0, 6.0, 3.0]), ([-1.0, -1.0, 1.5], [-12.0, 9.0, -2.0], [25.0, 5.0]));
    let outer = [[1.0, 0.0, 2.0], [3.0, 0.0, 6.0]];
    assert_eq!(
        products([M[0], M[1]], [1.0, 0.0, 2.0], [1.0, 3.0]),
        ([4.0, 3.0], [3.0, 10.0, 5.0], [[5.0, 5.0], [5.0, 11.0]], outer)
    );
}

#[test]
fn a_regular_matrix_is_solved_without_a_first_pivot() {
    haggies! {
        fn all(m: [[f64; 3]; 3], b: [f64; 3]) -> ([f64; 3], [f64; 3], [f64; 3]) {
            (solve(m, b), inverse(m)*b, [det(m), trace(m), solve([[2]], [b[0]])[0]])
        }
    }
    let (solved, by_inverse, numbers) = all(M, [8.0, 10.0, 21.0]);
    let pairs = [solved, by_inverse, numbers].concat().into_iter().zip([1.0, 2.0, 3.0, 1.0, 2.0, 3.0, -23.0, 8.0, 4.0]);
    pairs.for_each(|(found, expected)| assert_close(found, expected));
}

#[test]
fn a_derivative_has_the_indices_of_its_value_and_then_of_its_variable() {
    haggies! {
        fn f(x: [f64; 3], m: [[f64; 2]; 2]) -> ([[f64; 3]; 2], [[f64; 2]; 2]) {
            (diff([x[0]*x[1], x[1] + x[2]^2], x), diff(det(m), m))
        }
    }
    assert_eq!(
        f([0.5, 2.0, 3.0], [[1.0, 2.0], [3.0, 4.0]]),
        ([[2.0, 0.5, 0.0], [0.0, 1.0, 6.0]], [[4.0, -3.0], [-2.0, 1.0]])
    );
}

#[test]
fn types_of_ones_own_may_have_the_names_of_the_libraries() {
    type Vec2 = [f64; 2];
    type Mat2 = [[f64; 2]; 2];
    type Matrix2 = [f64; 4];
    type Quat = [f64; 4];
    struct Vec3 {
        x: f64,
        weight: f64,
    }
    haggies! {
        fn apply(m: Mat2, v: Vec2) -> (Vec2, Mat2) { ([m[0][1]*v[0], v[1]/3], m*m) }
        fn flat(m: Matrix2, q: Quat, v: &Vec3) -> (Matrix2, Quat) { ([m[1], m[2], m[3], v.x], [q[3], q[0], v.weight, 1]) }
    }
    assert_eq!(apply([[1.0, 2.0], [3.0, 4.0]], [0.1, 3.0]), ([0.2, 1.0], [[7.0, 10.0], [15.0, 22.0]]));
    let numbers = [0.1, 0.2, 0.3, 0.4];
    assert_eq!(flat(numbers, numbers, &Vec3 { x: 0.5, weight: 0.6 }), ([0.2, 0.3, 0.4, 0.5], [0.4, 0.1, 0.6, 1.0]));
}

#[test]
fn the_file_form_takes_source_files_and_sparse_derivatives() {
    haggies!(input = "tests/expr/chain.c", function = forces, jacobian = x, sparse);
    assert_eq!(chain::eval(&chain::Input { x: [1.0, 2.0, 3.0] }).df_dx, [2.0, 1.0, 1.0, 6.0]);
    assert_eq!((chain::DF_DX_ROW_INDICES, chain::DF_DX_COLUMN_STARTS), ([0, 0, 1, 1], [0, 1, 3, 4]));

    haggies!(input = "tests/expr/kernel.txt", name = "first", lines = 1..=1);
    assert_eq!(first::eval(&first::Input { x: 3.0, y: 4.0 }).r, 5.0);
}
