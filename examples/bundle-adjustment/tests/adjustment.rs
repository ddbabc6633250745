use bundle_adjustment::Scene;
use bundle_adjustment::camera::linearise;
use nalgebra::{UnitQuaternion, Vector2, Vector3, Vector6};

/// The differences use nalgebra's own rotations, and none of the generated code.
#[test]
fn the_jacobians_agree_with_finite_differences() {
    const STEP: f64 = 1e-6;
    let (scene, seen) = (Scene::new(3, 4), Vector2::new(10.0, -20.0));
    for (pose, &point) in scene.poses.iter().zip(&scene.points) {
        let pixel = |step: Vector6<f64>, shift: Vector3<f64>| {
            let rotation = UnitQuaternion::from_scaled_axis(step.xyz()) * pose.rotation;
            let p = rotation * (point + shift) + pose.translation + step.fixed_rows::<3>(3);
            let u = p.xy() / p.z;
            800.0 * (1.0 - 0.12 * u.norm_squared() + 0.02 * u.norm_squared().powi(2)) * u
        };
        let slope =
            |step: Vector6<f64>, shift: Vector3<f64>| (pixel(step, shift) - pixel(-step, -shift)) / (2.0 * STEP);
        let (error, by_pose, by_point) = linearise(pose, point, seen);
        assert!((error + seen - pixel(Vector6::zeros(), Vector3::zeros())).norm() < 1e-10);
        for index in 0..6 {
            assert!((by_pose.column(index) - slope(Vector6::ith(index, STEP), Vector3::zeros())).norm() < 1e-5);
        }
        for index in 0..3 {
            assert!((by_point.column(index) - slope(Vector6::zeros(), Vector3::ith(index, STEP))).norm() < 1e-5);
        }
    }
}

#[test]
fn a_poor_guess_converges_to_the_true_scene() {
    let truth = Scene::new(4, 10);
    let mut scene = truth.disturbed(0.2);
    let errors = scene.adjust(&truth.images());
    assert!(errors[0] > 10.0 && errors[errors.len() - 1] < 1e-9 && errors.len() < 12, "{errors:?}");
    assert!(scene.points.iter().zip(&truth.points).all(|(found, point)| (found - point).norm() < 1e-9));
    assert!(scene.poses.iter().zip(&truth.poses).all(|(a, b)| (a.rotation.coords - b.rotation.coords).norm() < 1e-9));
}
