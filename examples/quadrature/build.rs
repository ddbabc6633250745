use dashu_ratio::RBig;
use haggies_build::Job;

const POINTS: usize = 10;

fn main() -> Result<(), haggies_build::Error> {
    for (class, power) in [("Logarithmic", 2), ("Reciprocal", 1)] {
        // The integral of (1-x)^k against the kernel.
        let moment = |k: usize| if k == 0 { RBig::ZERO } else { RBig::ONE / RBig::from(k.pow(power)) };
        Job::from_text(class, expressions(moment))
            .config("decimal.in")
            .template("kernel.out")
            .cse_on_numbers(true)
            .define("class", class)
            .define("points", POINTS)
            .output(format!("{class}.java"))
            .run()?;
    }
    Ok(())
}

/// The orthogonal polynomial in `[1-x]`, its derivative, and the weight that a root of it gets.
fn expressions(moment: impl Fn(usize) -> RBig) -> String {
    let (mut value, mut slope, mut integral) = (String::new(), String::new(), String::new());
    for (k, coefficient) in orthogonal_polynomial(&moment).iter().enumerate() {
        value += &format!(" + ({coefficient})*[1-x]^{k}");
        slope += &format!(" + ({coefficient})*{k}*[1-x]^({k}-1)");
        // The integral over v of (p(u) - p(v))/(u - v), term by term.
        for j in 0..k {
            integral += &format!(" + ({coefficient})*{}*[1-x]^{}", moment(j), k - 1 - j);
        }
    }
    format!("value ={value};\nslope ={slope};\nweight = ({integral})/slope;\n")
}

/// The coefficients of the monic polynomial that is orthogonal to all lower powers, by Gauss-Jordan elimination.
fn orthogonal_polynomial(moment: impl Fn(usize) -> RBig) -> Vec<RBig> {
    let mut rows: Vec<Vec<_>> = (0..POINTS).map(|i| (0..=POINTS).map(|j| moment(i + j)).collect()).collect();
    // The first moment is 0, which is no pivot.
    rows.swap(0, 1);
    for k in 0..POINTS {
        let pivot: Vec<_> = rows[k].iter().map(|entry| entry / &rows[k][k]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(entry, unit)| entry - &row[k] * unit).collect();
        }
        rows[k] = pivot;
    }
    rows.iter().map(|row| -&row[POINTS]).chain([RBig::ONE]).collect()
}
