//! Evaluates the generated resultant for two polynomials whose roots are known.

include!(concat!(env!("OUT_DIR"), "/resultant.rs"));

const F_ROOTS: [f64; 7] = [-2.0, -1.0, 1.0, 1.0, 2.0, 3.0, -1.0];
const G_ROOTS: [f64; 4] = [-3.0, 4.0, 0.5, -4.0];

/// The coefficients, lowest first, of the product of `x - root`.
fn coefficients(roots: &[f64]) -> Vec<f64> {
    roots.iter().fold(vec![1.0], |old, root| {
        let (raised, kept) = ([0.0].iter().chain(&old), old.iter().chain(&[0.0]));
        raised.zip(kept).map(|(raised, kept)| raised - root * kept).collect()
    })
}

fn from_generated_code() -> f64 {
    // An array converts to `Input` in the order of `Input::NAMES`: a0 to a7, then b0 to b4.
    let values: [f64; 13] = [coefficients(&F_ROOTS), coefficients(&G_ROOTS)].concat().try_into().unwrap();
    resultant::eval(&values.into()).value
}

fn from_roots() -> f64 {
    F_ROOTS.iter().flat_map(|f| G_ROOTS.map(|g| f - g)).product()
}

fn main() {
    println!("The resultant of polynomials of degrees 7 and 4, expanded: {} terms", env!("TERMS"));
    println!("operations before  {}", env!("OPERATIONS_BEFORE"));
    println!("operations after   {}", env!("OPERATIONS_AFTER"));
    println!("value              {}", from_generated_code());
    println!("from the roots     {}", from_roots());
}

#[test]
fn the_value_is_the_product_of_the_differences_of_the_roots() {
    assert!((from_generated_code() / from_roots() - 1.0).abs() < 1e-12);
}

#[test]
fn most_operations_are_saved() {
    let [before, after] =
        [env!("OPERATIONS_BEFORE"), env!("OPERATIONS_AFTER")].map(|count| count.parse::<u64>().unwrap());
    assert!(after * 5 < before, "{after} of {before}");
}
