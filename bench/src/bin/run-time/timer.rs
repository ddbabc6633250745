// Not a module: this is the start of the program that is linked with the kernels.

use std::time::{Duration, Instant};

type Kernel = unsafe extern "C" fn(usize, *const f64, *mut f64);

const POINTS: usize = 128;

/// Checks that all kernels agree with the first, and prints the least time per point of each. They take turns, so
/// that a busy spell of the machine hits all alike.
fn compare(kernels: &[Kernel], inputs: usize, outputs: usize) {
    let points: Vec<f64> = (0..POINTS * inputs).map(|index| ((index * index) as f64).sin()).collect();
    let mut results = vec![vec![0.0; POINTS * outputs]; kernels.len()];
    let mut least = vec![Duration::MAX; kernels.len()];
    for _ in 0..100 {
        for (index, kernel) in kernels.iter().enumerate() {
            for _ in 0..3 {
                let start = Instant::now();
                unsafe { kernel(POINTS, points.as_ptr(), results[index].as_mut_ptr()) };
                least[index] = least[index].min(start.elapsed());
            }
        }
    }
    for (index, values) in results.iter().enumerate() {
        for output in 0..outputs {
            let pairs = || values.iter().zip(&results[0]).skip(output).step_by(outputs);
            let scale = pairs().map(|(_, first)| first.abs()).fold(0.0, f64::max);
            assert!(pairs().all(|(value, first)| (value - first).abs() <= 1e-8 * scale), "kernel {index} is wrong");
        }
        println!("{}", least[index].as_secs_f64() * 1e9 / POINTS as f64);
    }
}
