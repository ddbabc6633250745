//! The numerator of a quark loop with four gluons, at two phase-space points and for two loop momenta.

use std::hint::black_box;
use std::io::Write;
use std::ops::{Mul, Sub};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use num_complex::{Complex64, c64};
use numerator::{Parameters, Variables};

include!(concat!(env!("OUT_DIR"), "/numerator.rs"));

/// The Minkowski product, of real or complex vectors.
fn dot<A: Mul<B, Output: Sub<Output = A::Output>> + Copy, B: Copy>(a: [A; 4], b: [B; 4]) -> A::Output {
    a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]
}

/// Gluons that collide head on and scatter by `angle`. All momenta are incoming.
fn point(m: f64, energy: f64, angle: f64) -> Parameters {
    let (sin, cos) = angle.sin_cos();
    Parameters {
        m,
        k1: [energy, 0.0, 0.0, energy],
        k2: [energy, 0.0, 0.0, -energy],
        k3: [-energy, -energy * sin, 0.0, -energy * cos],
        e1: [0.0, 0.6, 0.8, 0.0],
        e2: [0.0, 0.96, -0.28, 0.0],
        e3: [0.0, 0.8 * cos, 0.6, -0.8 * sin],
        e4: [0.0, 0.28 * cos, 0.96, -0.28 * sin],
    }
}

pub fn points() -> [Parameters; 2] {
    [point(1.7, 2.5, 0.4), point(0.5, 1.5, 2.0)]
}

pub fn momenta() -> [[Complex64; 4]; 2] {
    [
        [c64(0.3, 1.1), c64(-0.7, 0.2), c64(0.5, -0.9), c64(1.3, 0.4)],
        [c64(-1.2, 0.6), c64(0.1, -0.8), c64(0.9, 0.3), c64(-0.4, 1.5)],
    ]
}

pub struct Run {
    /// For each point, and within it for each momentum.
    pub values: Vec<Complex64>,
    /// For one value, with the cache and without.
    pub nanoseconds: [f64; 2],
}

pub fn rust() -> Run {
    let (points, momenta) = (points(), momenta().map(|q| Variables { q }));
    let caches = points.each_ref().map(numerator::prepare);
    let values = caches.iter().flat_map(|cache| momenta.iter().map(|q| cache.eval(q).numerator)).collect();
    let cached = nanoseconds(|| black_box(&caches[0]).eval(black_box(&momenta[0])));
    let uncached = nanoseconds(|| numerator::prepare(black_box(&points[0])).eval(black_box(&momenta[0])));
    Run { values, nanoseconds: [cached, uncached] }
}

fn nanoseconds<T>(work: impl Fn() -> T) -> f64 {
    const CALLS: u32 = 20_000;
    let start = Instant::now();
    (0..CALLS).for_each(|_| drop(black_box(work())));
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}

/// Compiles and runs the Fortran program; `None` without gfortran.
pub fn fortran(openmp: bool) -> Option<Run> {
    let (out, source) = (Path::new(env!("OUT_DIR")), Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let program = out.join(if openmp { "openmp" } else { "plain" });
    let mut compiler = Command::new("gfortran");
    compiler.current_dir(out).arg("-O2").args(openmp.then_some("-fopenmp")).arg("-o").arg(&program);
    compiler.args([source.join("kinematics.f90"), out.join("numerator.f90"), source.join("main.f90")]);
    assert!(compiler.status().ok()?.success());

    let mut input = String::new();
    for p in points() {
        input.extend(
            [&[p.m][..], &p.k1, &p.k2, &p.k3, &p.e1, &p.e2, &p.e3, &p.e4].concat().iter().map(|x| format!("{x} ")),
        );
    }
    input.extend(momenta().as_flattened().iter().map(|z| format!("({}, {}) ", z.re, z.im)));
    let mut child = Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    writeln!(child.stdin.take().unwrap(), "{input}").unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let numbers: Vec<f64> = output.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let values = numbers[..8].chunks(2).map(|pair| c64(pair[0], pair[1])).collect();
    Some(Run { values, nanoseconds: [numbers[8], numbers[9]] })
}
