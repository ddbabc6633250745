use runge_kutta::{LORENZ_START, METHODS, Vector, integrate, lorenz, slope};

fn main() -> std::io::Result<()> {
    println!("{:18}{:9}{:>7}  at t = 5", "method", "language", "steps");
    for method in &METHODS {
        for &(language, step) in method.steps {
            let path = integrate(step, method.order, lorenz, LORENZ_START, 5.0, 1e-6);
            println!("{:18}{language:9}{:7}  {:.5?}", method.name, path.len() - 1, path[path.len() - 1].1.0);
        }
    }
    let [.., dormand_prince] = &METHODS;
    let path = integrate(dormand_prince.steps[0].1, dormand_prince.order, lorenz, LORENZ_START, 20.0, 1e-6);
    std::fs::write("lorenz.svg", picture(&path))?;
    println!("wrote lorenz.svg");
    Ok(())
}

/// The path in the x-z plane. Each step is a cubic curve with the right slope at both ends.
fn picture(path: &[(f64, Vector)]) -> String {
    let point = |Vector([x, _, z]): Vector| [(140.0 * x) as i32, (-84.0 * z) as i32];
    let [x, z] = point(path[0].1);
    let mut curve = format!("M{x} {z}c");
    for (&(t0, y0), &(t1, y1)) in path.iter().zip(&path[1..]) {
        let third = (t1 - t0) / 3.0;
        let [x0, z0] = point(y0);
        for [x, z] in [y0 + third * slope(lorenz, t0, y0), y1 - third * slope(lorenz, t1, y1), y1].map(point) {
            curve += &format!(" {} {}", x - x0, z - z0).replace(" -", "-");
        }
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="540" height="360" viewBox="-3000 -4050 6000 4000">
<title>The Lorenz attractor: z against x</title>
<path fill="none" stroke="#2f81c9" stroke-width="11" stroke-linecap="round" d="{curve}"/>
</svg>
"##
    )
}
