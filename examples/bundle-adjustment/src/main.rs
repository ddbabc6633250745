//! Recovers a scene from its images, starting from a poor guess.

use bundle_adjustment::Scene;

fn main() {
    let truth = Scene::new(6, 30);
    let mut scene = truth.disturbed(0.2);
    for (step, error) in scene.adjust(&truth.images()).into_iter().enumerate() {
        println!("step {step}: {error:.1e} pixels");
    }
    let distances = scene.points.iter().zip(&truth.points).map(|(found, point)| (found - point).norm());
    println!("the points are within {:.1e} of their true places", distances.fold(0.0, f64::max));
}
