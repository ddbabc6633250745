#[path = "../../../tests/common/tools.rs"]
mod tools;

use std::process::Command;

/// Row `i` of the Jacobian of Broyden's banded function, followed by component `i` itself.
fn linearise(x: &[f64], i: usize) -> Vec<f64> {
    let mut row = vec![0.0; x.len()];
    let mut value = 5.0 * x[i].powi(3) + 2.0 * x[i] + 1.0;
    row[i] = 15.0 * x[i] * x[i] + 2.0;
    for j in (0..x.len()).filter(|&j| j != i && j + 5 >= i && j <= i + 1) {
        value -= x[j] * x[j] + x[j];
        row[j] = -2.0 * x[j] - 1.0;
    }
    row.push(value);
    row
}

fn newton(size: usize) -> Vec<f64> {
    let mut x = vec![-1.0; size];
    for _ in 0..20 {
        let mut rows: Vec<_> = (0..size).map(|i| linearise(&x, i)).collect();
        // The diagonal dominates, so elimination needs no pivoting.
        for k in 0..size {
            let pivot: Vec<_> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
            for row in &mut rows {
                *row = row.iter().zip(&pivot).map(|(entry, unit)| entry - row[k] * unit).collect();
            }
            rows[k] = pivot;
        }
        x = x.iter().zip(rows).map(|(x, row)| x - row[size]).collect();
    }
    x
}

#[test]
fn the_box_is_small_and_holds_the_root_that_newton_finds() {
    if !tools::require_python("mpmath") {
        return;
    }
    let output = Command::new(env!("CARGO_BIN_EXE_intervals")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let bounds = |line: &str| line.split(' ').skip(1).map(|word| word.parse().unwrap()).collect();
    let sides: Vec<Vec<f64>> = text.lines().skip(1).map(bounds).collect();
    assert_eq!(sides.len(), 6);
    for (side, root) in sides.iter().zip(newton(sides.len())) {
        assert!(side[0] <= root && root <= side[1] && side[1] - side[0] < 1e-5, "{root} and {side:?}");
    }
}
