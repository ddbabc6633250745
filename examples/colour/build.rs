mod basis;

use basis::{GLUONS, basis};
use haggies_build::Job;

fn main() -> Result<(), haggies_build::Error> {
    let basis = basis();
    let mut text = String::new();
    for (i, left) in basis.iter().enumerate() {
        for (j, right) in basis.iter().enumerate().skip(i) {
            text += &format!("C_{}_{} = TR^{GLUONS}*(0{});\n", i + 1, j + 1, contraction(left, right));
        }
    }
    Job::from_text("colour", text)
        .config("colour.in")
        .template("colour.out")
        .level(1)
        .define("size", basis.len())
        .output("colour.f90")
        .run()?;
    Ok(())
}

/// The terms of `conj(left)*right`, summed over colours. By the Fierz identity each gluon either joins the two sides
/// or drops out of both with a factor `-1/NC`, and each closed loop is a factor `NC`.
fn contraction(left: &[usize; GLUONS], right: &[usize; GLUONS]) -> String {
    // The coefficient of NC^(k - GLUONS).
    let mut coefficients = [0; 2 * GLUONS + 1];
    for dropped in 0..1_usize << GLUONS {
        let count = dropped.count_ones() as usize;
        coefficients[GLUONS + loops(left, right, dropped) - count] += if count.is_multiple_of(2) { 1 } else { -1 };
    }
    let terms = coefficients.iter().enumerate().filter(|(_, coefficient)| **coefficient != 0);
    terms.map(|(k, coefficient)| format!("{coefficient:+}*NC^{}", k as isize - GLUONS as isize)).collect()
}

/// A colour line runs forwards through `left` and backwards through `right`, and changes sides at each gluon that
/// is not in the set `dropped`.
fn loops(left: &[usize; GLUONS], right: &[usize; GLUONS], dropped: usize) -> usize {
    let mut next = [0; 2 * GLUONS];
    let leaving = |gluon: usize, side: usize| 2 * gluon + (side ^ (!dropped >> gluon & 1));
    for gluon in 0..GLUONS {
        next[2 * gluon] = leaving(left[gluon], 0);
        next[2 * right[gluon] + 1] = leaving(gluon, 1);
    }
    let (mut seen, mut loops) = ([false; 2 * GLUONS], 0);
    for mut line in 0..2 * GLUONS {
        loops += usize::from(!seen[line]);
        while !seen[line] {
            (seen[line], line) = (true, next[line]);
        }
    }
    loops
}
