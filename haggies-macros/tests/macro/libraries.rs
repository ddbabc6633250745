//! The types of nalgebra and glam, against those libraries' own arithmetic.

use glam::{DMat3, DQuat, DVec3, Mat2, Quat, Vec2, Vec3};
use haggies_macros::haggies;
use nalgebra::{
    Matrix2x3, Matrix3, Matrix3x2, Point3, Quaternion, RowVector3, SMatrix, UnitQuaternion, Vector2, Vector3,
};

const CLOSE: f64 = 1e-14;

#[test]
fn nalgebra_matrices_keep_their_rows_and_columns() {
    haggies! {
        fn products(m: &Matrix2x3<f64>, v: Vector3<f64>, p: Point3<f64>) -> (Vector2<f64>, Matrix3x2<f64>, Point3<f64>, RowVector3<f64>) {
            (m*v, m.transpose(), p + v.cross(&p.coords), m.row(1))
        }
        fn entries(m: Matrix2x3<f64>) -> ([f64; 5], SMatrix<f64, 2, 3>, Matrix2x3<f64>) {
            let mut copy = m;
            copy[(1, 0)] = 9;
            ([m[(0, 2)], m[1][0], m.m12, m[1], m.column(2).y], copy, diff(m[1]*m.m13, m) + Matrix2x3::new(0, 1, 0, 0, 0, 0))
        }
    }
    let (m, v, p) =
        (Matrix2x3::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0), Vector3::new(1.0, 0.0, 2.0), Point3::new(3.0, 5.0, 7.0));
    assert_eq!(products(&m, v, p), (m * v, m.transpose(), p + v.cross(&p.coords), m.row(1).into_owned()));
    let changed = Matrix2x3::new(1.0, 2.0, 3.0, 9.0, 5.0, 6.0);
    assert_eq!(entries(m), ([3.0, 4.0, 2.0, m[1], 6.0], changed, Matrix2x3::new(0.0, 1.0, 4.0, 3.0, 0.0, 0.0)));
}

#[test]
fn nalgebra_quaternions_keep_their_components() {
    haggies! {
        fn algebra(a: Quaternion<f64>, b: Quaternion<f64>) -> (Quaternion<f64>, [f64; 2]) {
            (a*b.inverse() + 2*a.conjugate() - Quaternion::new(1, 2, 3, 4), [a.w, (a*b).i])
        }
        fn rotations(q: &UnitQuaternion<f64>, v: Vector3<f64>) -> (Vector3<f64>, Matrix3<f64>, UnitQuaternion<f64>) {
            (q.inverse()*v, q.to_rotation_matrix(), q*UnitQuaternion::from_scaled_axis(v))
        }
    }
    let (a, b) = (Quaternion::new(1.0, -2.0, 3.0, 0.5), Quaternion::new(0.3, 0.7, -1.0, 2.0));
    let (found, parts) = algebra(a, b);
    assert!(
        (found - (a * b.try_inverse().unwrap() + 2.0 * a.conjugate() - Quaternion::new(1.0, 2.0, 3.0, 4.0))).norm()
            < CLOSE
    );
    assert!(parts[0] == a.w && (parts[1] - (a * b).i).abs() < CLOSE);

    let q = UnitQuaternion::new_normalize(a);
    for length in [0.0, 0.04, 0.043, 1.0] {
        let v = length * Vector3::new(0.3, -1.0, 2.1);
        let (turned, matrix, product) = rotations(&q, v);
        assert!((turned - q.inverse() * v).norm() < CLOSE && (matrix - q.to_rotation_matrix().matrix()).norm() < CLOSE);
        assert!((product.coords - (q * UnitQuaternion::from_scaled_axis(v)).coords).norm() < CLOSE);
    }
}

#[test]
fn glam_types_keep_their_columns_and_components() {
    haggies! {
        fn double(m: DMat3, q: DQuat, v: DVec3) -> (DVec3, DMat3, DQuat, DMat3) {
            let built = DMat3::from_cols(m.y_axis, DVec3::Z, DVec3::new(q.x, q.w, v.length()));
            (m*v + q*v, m*DMat3::from_quat(q) + built, q*DQuat::from_axis_angle(DVec3::X, v.y), diff(m*v, v))
        }
    }
    let m = DMat3::from_cols_array(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0]);
    let (q, v) = (DQuat::from_xyzw(1.0, -2.0, 3.0, 0.5).normalize(), DVec3::new(0.3, -1.0, 2.0));
    let (vector, matrix, product, jacobian) = double(m, q, v);
    let built = DMat3::from_cols(m.y_axis, DVec3::Z, DVec3::new(q.x, q.w, v.length()));
    assert!(vector.abs_diff_eq(m * v + q * v, CLOSE) && matrix.abs_diff_eq(m * DMat3::from_quat(q) + built, CLOSE));
    assert!(product.abs_diff_eq(q * DQuat::from_axis_angle(DVec3::X, v.y), CLOSE) && jacobian == m);
}

#[test]
fn glam_types_of_single_precision_need_no_other_hint() {
    haggies! {
        fn single(m: Mat2, u: Vec2, q: Quat, v: Vec3) -> (Vec2, Mat2, Vec3, Quat) {
            (m.inverse()*u, m*m, (q*v).normalize(), q.conjugate())
        }
        fn scaled(v: Vec3, factor: f32) -> Vec3 { factor*v }
    }
    let (m, u) = (Mat2::from_cols_array(&[1.0, 2.0, 3.0, 5.0]), Vec2::new(1.0, 4.0));
    let (q, v) = (Quat::from_rotation_y(0.7), Vec3::new(0.3, -1.0, 2.0));
    let (solved, square, turned, conjugate) = single(m, u, q, v);
    assert!(solved.abs_diff_eq(m.inverse() * u, 1e-5) && turned.abs_diff_eq((q * v).normalize(), 1e-6));
    assert_eq!((square, conjugate, scaled(v, 2.0)), (m * m, q.conjugate(), 2.0 * v));
}
