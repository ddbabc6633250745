//! A pinhole camera with radial distortion, and the derivatives of its image.

use haggies_macros::haggies;
use nalgebra::{Matrix2x3, Matrix2x6, UnitQuaternion, Vector2, Vector3, Vector6};

/// The focal length, in pixels.
const FOCAL: f64 = 800.0;
/// The coefficients of radial distortion.
const K: [f64; 2] = [-0.12, 0.02];

/// A point x of the world is `rotation*x + translation` for the camera.
#[derive(Clone, Copy)]
pub struct Pose {
    pub rotation: UnitQuaternion<f64>,
    pub translation: Vector3<f64>,
}

haggies! {
    /// The pixel at which a camera sees `point`.
    pub fn project(rotation: UnitQuaternion<f64>, translation: Vector3<f64>, point: Vector3<f64>) -> Vector2<f64> {
        let p = rotation*point + translation;
        let u = [p.x, p.y]/p.z;
        let r2 = dot(u, u);
        FOCAL*(1 + K[0]*r2 + K[1]*r2^2)*u
    }

    /// The pose after a step in its tangent space: a rotation vector, and then a shift.
    #[haggies(expand = false)]
    pub fn retract(pose: &Pose, step: Vector6<f64>) -> (UnitQuaternion<f64>, Vector3<f64>) {
        let rotation: UnitQuaternion<f64> = pose.rotation;
        let translation: Vector3<f64> = pose.translation;
        let [wx, wy, wz, x, y, z] = step;
        (UnitQuaternion::from_scaled_axis([wx, wy, wz])*rotation, translation + [x, y, z])
    }

    /// The error of reprojection, and its derivatives by a step of the pose and by the point.
    pub fn linearise(pose: &Pose, point: Vector3<f64>, seen: Vector2<f64>) -> (Vector2<f64>, Matrix2x6<f64>, Matrix2x3<f64>) {
        let step = [0; 6];
        let (rotation, translation) = retract(pose, step);
        let error = project(rotation, translation, point) - seen;
        (error, diff(error, step), diff(error, point))
    }
}

impl Pose {
    pub fn moved(&self, step: Vector6<f64>) -> Self {
        let (rotation, translation) = retract(self, step);
        Self { rotation, translation }
    }

    pub fn sees(&self, point: Vector3<f64>) -> Vector2<f64> {
        project(self.rotation, self.translation, point)
    }
}
