// Not a module: this is the start of the program that is linked with the kernels.

use std::hint::black_box;
use std::time::Instant;

type Kernel = unsafe extern "C" fn(usize, *const f64, *mut f64);

/// An odd number of cache lines, so that the columns do not compete for a few sets of the cache.
const POINTS: usize = 136;
/// A quick kernel is repeated for this long, since reading the clock takes as long as a whole pass of the quickest.
const SHORTEST_NANOSECONDS: f64 = 20_000.0;

/// Numbers that start at a cache line.
fn aligned(numbers: impl Iterator<Item = f64>) -> &'static mut [f64] {
    let padded = Vec::from_iter(numbers.chain([0.0; 8])).leak();
    let (skipped, length) = (padded.as_ptr().align_offset(64), padded.len() - 8);
    padded.copy_within(..length, skipped);
    &mut padded[skipped..][..length]
}

/// Checks that all kernels agree with the first, and prints the time per point of each, and then the peak. They
/// take turns, so that a busy spell of the machine hits all alike. The flag says that a kernel takes columns.
fn compare(kernels: &[(Kernel, bool)], inputs: usize, outputs: usize) {
    let number = |index: usize| 1.0 + ((index * index) as f64).sin() / 2.0;
    let records = aligned((0..POINTS * inputs).map(number));
    let columns = aligned((0..POINTS * inputs).map(|index| number(index % POINTS * inputs + index / POINTS)));
    let mut results = Vec::from_iter(kernels.iter().map(|_| aligned((0..POINTS * outputs).map(|_| 0.0))));
    let mut rounds = vec![Vec::new(); 100];
    for times in &mut rounds {
        for (index, &(kernel, takes_columns)) in kernels.iter().enumerate() {
            let points = if takes_columns { columns.as_ptr() } else { records.as_ptr() };
            let mut least = f64::MAX;
            for _ in 0..4 {
                let (passes, start) = ((SHORTEST_NANOSECONDS / least).max(1.0) as u32, Instant::now());
                for _ in 0..passes {
                    unsafe { kernel(POINTS, points, results[index].as_mut_ptr()) };
                }
                least = least.min(start.elapsed().as_nanos() as f64 / f64::from(passes));
            }
            times.push(least);
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            times.push(unsafe { nanoseconds_per_operation() });
        }
    }
    // All figures come from the same rounds, so that none is favoured by a quiet moment of a shared processor.
    let load = |times: &Vec<f64>| times.iter().map(|time| time.ln()).sum::<f64>();
    rounds.sort_by(|a, b| load(a).total_cmp(&load(b)));
    let typical = |index: usize| {
        let mut times = Vec::from_iter(rounds[..25].iter().map(|times| times.get(index).copied().unwrap_or(f64::NAN)));
        times.sort_by(f64::total_cmp);
        times[12]
    };
    for (index, values) in results.iter().enumerate() {
        for output in 0..outputs {
            let place = |point| if kernels[index].1 { output * POINTS + point } else { point * outputs + output };
            let pairs = || (0..POINTS).map(|point| (values[place(point)], results[0][point * outputs + output]));
            let scale = pairs().map(|(_, first)| first.abs()).fold(0.0, f64::max);
            assert!(pairs().all(|(value, first)| (value - first).abs() <= 1e-8 * scale + 1e-12), "kernel {index} is wrong");
        }
        println!("{}", typical(index) / POINTS as f64);
    }
    println!("{}", typical(kernels.len()));
}

/// Of independent sums and products in equal numbers, for each of eight lanes.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn nanoseconds_per_operation() -> f64 {
    use std::arch::x86_64::{_mm512_add_pd, _mm512_mul_pd, _mm512_set1_pd};
    let one = black_box(_mm512_set1_pd(1.0));
    let (mut sums, mut products, start) = (black_box([one; 12]), black_box([one; 12]), Instant::now());
    for _ in 0..4000 {
        for index in 0..12 {
            (sums[index], products[index]) = (_mm512_add_pd(sums[index], one), _mm512_mul_pd(products[index], one));
        }
    }
    black_box((sums, products));
    start.elapsed().as_secs_f64() * 1e9 / (4000.0 * 24.0 * 8.0)
}
