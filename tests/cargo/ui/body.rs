haggies_macros::haggies! {
    fn unknown_function(x: f64) -> f64 { x + mystery(x) }
    fn unknown_method(x: f64) -> f64 { x.mystery() }
    fn too_many_arguments(x: f64) -> f64 { 1 + sin(x, x) }
    fn unknown_name(x: f64) -> f64 { x + mass }
    fn by_zero(x: f64) -> f64 { 1 + x/(2 - 2) }
    fn huge(x: f64) -> f64 { x + 9^(9^12) }
    fn out_of_range(a: [f64; 3]) -> f64 { a[0] + a[3] }
    fn computed_index(a: [f64; 3], i: usize) -> f64 { a[i] }
    fn array_as_number(a: [f64; 3]) -> f64 { 2 + a }
    fn too_short(x: f64) -> [f64; 3] { [x, x] }
    fn remainder(x: f64) -> f64 { x % 2 }
    fn stars(x: f64) -> f64 { x ** 2 }
    fn juxtaposed(x: f64) -> f64 { 2x }
    fn unfinished(x: f64) -> f64 { x + }
    fn no_result(x: f64) -> f64 { x; }
    fn branch(x: f64) -> f64 { 1 + if x > 0.0 { x } }
    fn assigned(x: f64) -> f64 { let s = x; s += x; s }
    fn by_a_sum(x: f64) -> f64 { diff(x^2, x + 1) }
    fn endless(x: f64) -> f64 { 1 + endless(x) }
    fn open_loop(x: f64, n: usize) -> f64 { let mut s = 0; for i in 0..n { s += x } s }
    fn long_loop(x: f64) -> f64 { let mut s = 0; for i in 0..100_001 { s += x } s }
    fn early(x: f64) -> f64 { if x > 0 { return x; } 0 }
    fn misfit(m: [[f64; 3]; 2], v: [f64; 2]) -> [f64; 2] { m*v }
    fn two_vectors(v: [f64; 2]) -> f64 { v*v }
    fn no_length(v: &[f64]) -> f64 { norm(v) }
    fn vast(x: f64) -> f64 { [[x; 1000]; 1000][0][0] }
}

fn main() {}
