//! The [`haggies!`] macro: algebraic expressions, optimised and checked at compile time.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod file;
mod generate;
mod inline;
mod keys;

use proc_macro2::{TokenStream, TokenTree};

/// Turns an expression file into a module, or optimises functions written in place.
///
/// # Files
///
/// ```text
/// haggies!(input = "expr/kernel.txt", level = 3, parameters = ["k", "q"]);
///
/// let output = kernel::eval(&kernel::Input { k: 2.0, q: 10.0, x: 3.0, y: 4.0 });
/// ```
///
/// This gives the module that `haggies_build` would. Paths start at the crate's root, and an edit to a file causes a
/// rebuild. The keys are `input`, `config`, `template` and the options, named as the methods of `haggies_build::Job`.
///
/// # Functions
///
/// ```
/// use haggies_macros::haggies;
///
/// haggies! {
///     /// Attributes, docs and visibility are kept.
///     pub fn rosenbrock(x: f64, y: f64) -> f64 {
///         let d = y - x^2;
///         100*d^2 + (1 - x).powi(2)
///     }
///
///     #[haggies(level = 3)]
///     fn wave([t, x]: [f64; 2], k: f64) -> (f64, [f64; 2]) {
///         let u = sin(k*x - t)*exp(-t/2);
///         (u, [diff(u, t), diff(u, x)])
///     }
/// }
///
/// assert_eq!(rosenbrock(2.0, 3.0), 101.0);
/// assert_eq!(wave([0.0, 0.0], 3.0), (0.0, [-1.0, 3.0]));
/// ```
///
/// A body is mathematics rather than Rust: `^` is a power and binds tighter than a sign, every number is exact, so that
/// `1/2` is a half, and `sin(x)` and `x.sin()` are the same. It may have `let`, `let mut`, `if`, and `for` with literal
/// bounds. Values are `f64`, `f32`, `Complex<f64>` or `Complex<f32>`, arrays and tuples of them, and the small vectors,
/// matrices and quaternions of nalgebra and glam. Constants and fields, such as `GRAVITY` and `self.mass`, are read as
/// Rust reads them.
///
/// ```
/// haggies_macros::haggies! {
///     fn hessian(m: [[f64; 2]; 2], x: [f64; 2]) -> [[f64; 2]; 2] {
///         let mut energy = dot(x, m*x);
///         for i in 0..2 {
///             energy += if x[i] > 0 { x[i]^3 } else { 0 };
///         }
///         diff(energy, x, x)
///     }
/// }
///
/// assert_eq!(hessian([[1.0, 2.0], [0.0, 3.0]], [1.0, -1.0]), [[8.0, 2.0], [2.0, 6.0]]);
/// ```
#[proc_macro]
pub fn haggies(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The parsers recurse, so they refuse what nests deeper than this.
const MAX_DEPTH: usize = 128;

fn too_deep(span: proc_macro2::Span) -> syn::Error {
    let advice = "use `let`, or an expression file, which has no such limit";
    syn::Error::new(span, format!("this is nested more than {MAX_DEPTH} deep; {advice}"))
}

fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let mut pending = vec![(0, input.clone())];
    while let Some((depth, stream)) = pending.pop() {
        for token in stream {
            match token {
                TokenTree::Group(group) if depth == MAX_DEPTH => return Err(too_deep(group.span_open())),
                TokenTree::Group(group) => pending.push((depth + 1, group.stream())),
                _ => {}
            }
        }
    }
    let mut tokens = input.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Literal(path)), _) => Err(syn::Error::new(path.span(), format!("write `input = {path}`"))),
        (Some(TokenTree::Ident(_)), Some(TokenTree::Punct(sign))) if "=,".contains(sign.as_char()) => {
            file::expand(input)
        }
        (None, _) => file::expand(input),
        _ => inline::expand(input),
    }
}
