//! Bundle adjustment by the method of Levenberg and Marquardt. The formulas are in [`camera`].

pub mod camera;

use nalgebra::{DMatrix, DVector, UnitQuaternion, Vector2, Vector3, Vector6};

use self::camera::{Pose, linearise};

/// The first cameras stay where they are, which fixes the position and the scale of the scene.
const FIXED: usize = 2;

#[derive(Clone)]
pub struct Scene {
    pub poses: Vec<Pose>,
    pub points: Vec<Vector3<f64>>,
}

/// For each camera, the pixel of each point.
pub type Images = Vec<Vec<Vector2<f64>>>;

/// Numbers between -1 and 1 without a pattern that matters here.
fn scatter(index: usize) -> f64 {
    (1.0 + 7.3 * (index * index) as f64).sin()
}

impl Scene {
    /// Cameras on an arc, which look at a cloud of points.
    pub fn new(cameras: usize, points: usize) -> Self {
        let pose = |index: usize| Pose {
            rotation: UnitQuaternion::from_euler_angles(0.2 * scatter(index), 0.5 * index as f64, 0.0),
            translation: Vector3::new(0.0, 0.0, 4.0),
        };
        let point = |index: usize| Vector3::from_fn(|axis, _| scatter(3 * index + axis));
        Self { poses: (0..cameras).map(pose).collect(), points: (0..points).map(point).collect() }
    }

    pub fn images(&self) -> Images {
        self.poses.iter().map(|pose| self.points.iter().map(|&point| pose.sees(point)).collect()).collect()
    }

    /// The scene with each unknown off by up to `size`.
    pub fn disturbed(&self, size: f64) -> Self {
        self.moved(&DVector::from_fn(self.column_of_point(self.points.len()), |index, _| size * scatter(index + 1000)))
    }

    /// The root mean square of the errors of reprojection, in pixels.
    pub fn error(&self, images: &Images) -> f64 {
        let own = self.images();
        let squares = own.iter().flatten().zip(images.iter().flatten()).map(|(a, b)| (a - b).norm_squared());
        (squares.sum::<f64>() / (self.poses.len() * self.points.len()) as f64).sqrt()
    }

    /// Fits the scene to `images`, and returns the error at the start and after each step.
    pub fn adjust(&mut self, images: &Images) -> Vec<f64> {
        let (mut error, mut damping) = (self.error(images), 1e-3);
        let mut history = vec![error];
        while error > 1e-9 && damping < 1e9 {
            let (mut matrix, gradient) = self.normal_equations(images);
            matrix.set_diagonal(&(matrix.diagonal() * (1.0 + damping)));
            let next = matrix.cholesky().map(|factors| self.moved(&-factors.solve(&gradient)));
            if let Some(better) = next.filter(|next| next.error(images) < error) {
                (error, damping) = (better.error(images), damping / 10.0);
                history.push(error);
                *self = better;
            } else {
                damping *= 10.0;
            }
        }
        history
    }

    /// The unknowns are six for each free camera, and then three for each point.
    fn column_of_point(&self, point: usize) -> usize {
        6 * (self.poses.len() - FIXED) + 3 * point
    }

    fn normal_equations(&self, images: &Images) -> (DMatrix<f64>, DVector<f64>) {
        let size = self.column_of_point(self.points.len());
        let (mut matrix, mut gradient) = (DMatrix::zeros(size, size), DVector::zeros(size));
        for (camera, (pose, image)) in self.poses.iter().zip(images).enumerate() {
            for (index, (&point, &seen)) in self.points.iter().zip(image).enumerate() {
                let (error, by_pose, by_point) = linearise(pose, point, seen);
                let mut columns = Vec::from_iter((self.column_of_point(index)..).zip(by_point.column_iter()));
                if let Some(free) = camera.checked_sub(FIXED) {
                    columns.extend((6 * free..).zip(by_pose.column_iter()));
                }
                for (row, left) in &columns {
                    gradient[*row] += left.dot(&error);
                    columns.iter().for_each(|(column, right)| matrix[(*row, *column)] += left.dot(right));
                }
            }
        }
        (matrix, gradient)
    }

    fn moved(&self, step: &DVector<f64>) -> Self {
        let mut scene = self.clone();
        for (free, pose) in scene.poses[FIXED..].iter_mut().enumerate() {
            *pose = pose.moved(Vector6::from(step.fixed_rows::<6>(6 * free)));
        }
        for (index, point) in scene.points.iter_mut().enumerate() {
            *point += step.fixed_rows::<3>(self.column_of_point(index));
        }
        scene
    }
}
