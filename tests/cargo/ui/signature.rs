use haggies_macros::haggies;

haggies! {
    fn mixed(x: f64, y: f32) -> f64 { x*y }
    fn generic<T>(x: T) -> T { x }
    fn nothing(x: f64) { x }
    #[haggies(level = 7)]
    fn level(x: f64) -> f64 { x }
    #[haggies(batch)]
    fn batch(x: f64) -> f64 { x }
}

haggies! { struct NotAFunction; }

fn main() {}
