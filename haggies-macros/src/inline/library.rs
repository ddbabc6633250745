//! The small types of nalgebra and glam, known by their names. Neither crate is a dependency: the code that reads and
//! builds them is compiled in the user's crate.
//!
//! A program may have types of its own with such names, as in `type Mat3 = [[f64; 3]; 3]`. That code serves those too.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericArgument, Path, PathArguments};

use super::shape::{Number, Shape, length};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Vector(usize),
    /// Rows and columns.
    Matrix(usize, usize),
    Quaternion {
        is_unit: bool,
    },
}

pub struct Library {
    pub form: Form,
    pub element: Shape,
    pub is_glam: bool,
    ty: TokenStream,
}

/// The form that a type's name says, and whether it is one of glam's. `sizes` are those among its arguments.
pub fn form(name: &str, sizes: &[usize]) -> Option<(Form, bool)> {
    let (stem, digits) = name.split_at(name.find(|letter: char| letter.is_ascii_digit()).unwrap_or(name.len()));
    let digits = if matches!(name, "Vec3A" | "Mat3A") { "3" } else { digits };
    let size = |digits: &str| digits.parse().ok().filter(|size| (1..=6).contains(size));
    let sizes = if digits.is_empty() { sizes.to_vec() } else { digits.split('x').map(size).collect::<Option<_>>()? };
    Some(match (stem, &sizes[..]) {
        ("Vector" | "SVector" | "Point", &[length]) => (Form::Vector(length), false),
        ("RowVector" | "RowSVector", &[length]) => (Form::Matrix(1, length), false),
        ("Matrix", &[size]) => (Form::Matrix(size, size), false),
        ("Matrix" | "SMatrix", &[rows, columns]) => (Form::Matrix(rows, columns), false),
        ("Quaternion" | "UnitQuaternion", []) => (Form::Quaternion { is_unit: stem != "Quaternion" }, false),
        ("Vec" | "DVec", &[length @ 2..=4]) if !digits.is_empty() => (Form::Vector(length), true),
        ("Mat" | "DMat", &[size @ 2..=4]) if !digits.is_empty() => (Form::Matrix(size, size), true),
        ("Quat" | "DQuat", []) => (Form::Quaternion { is_unit: true }, true),
        _ => return None,
    })
}

impl Library {
    pub fn of(path: &Path) -> Option<Self> {
        let last = path.segments.last()?;
        let (name, mut element, mut sizes) = (last.ident.to_string(), Shape::Unknown, Vec::new());
        if let PathArguments::AngleBracketed(list) = &last.arguments {
            for (index, argument) in list.args.iter().enumerate() {
                match argument {
                    GenericArgument::Type(ty) if index == 0 => element = Shape::of(ty),
                    GenericArgument::Const(size) => sizes.push(length(size)?),
                    _ => return None,
                }
            }
        }
        let (form, is_glam) = form(&name, &sizes)?;
        let is_certain = name.starts_with('D') || name.ends_with('A') || path.segments[0].ident == "glam";
        if is_glam && is_certain {
            element = Shape::Scalar(Number { is_single: !name.starts_with('D'), is_complex: false });
        }
        Some(Self { form, element, is_glam, ty: path.to_token_stream() })
    }

    /// The field with this index, in the order of storage: x, y, z and w.
    pub fn quaternion_step(&self, index: usize, span: Span) -> TokenStream {
        let name = syn::Ident::new(if self.is_glam { ["x", "y", "z", "w"] } else { ["i", "j", "k", "w"] }[index], span);
        quote_spanned!(span=> .#name)
    }

    /// Both libraries store columns.
    pub fn matrix_step(&self, row: usize, column: usize, span: Span) -> TokenStream {
        let [row, column] = [row, column].map(Literal::usize_unsuffixed);
        if self.is_glam {
            quote_spanned!(span=> .col(#column)[#row])
        } else {
            quote_spanned!(span=> .column(#column)[#row])
        }
    }

    /// A value of the type. A matrix has its `elements` row by row, and a quaternion x, y, z and w.
    pub fn built(&self, elements: &[TokenStream]) -> TokenStream {
        let (ty, from) = (&self.ty, quote!(::core::convert::From::from));
        match self.form {
            Form::Quaternion { .. } if self.is_glam => quote!(<#ty>::from_xyzw(#(#elements),*)),
            Form::Quaternion { is_unit: true } => quote!(<#ty>::new_unchecked(#from([#(#elements),*]))),
            Form::Quaternion { .. } | Form::Vector(_) => {
                quote!(<#ty as ::core::convert::From<_>>::from([#(#elements),*]))
            }
            Form::Matrix(_, columns) if self.is_glam => {
                let column = |index| {
                    let elements = elements.iter().skip(index).step_by(columns);
                    quote!([#(#elements),*])
                };
                let columns = (0..columns).map(column);
                quote!(<#ty>::from_cols_array_2d(&[#(#columns),*]))
            }
            Form::Matrix(_, columns) => quote!({
                let elements = [#(#elements),*];
                <#ty>::from_fn(|row: usize, column: usize| elements[row * #columns + column])
            }),
        }
    }
}

/// Whether the place may have a [`Library::matrix_step`].
pub fn is_entry(place: &TokenStream) -> bool {
    place.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(name) if name == "col" || name == "column"))
}

/// Items that give arrays of rows the methods by which matrices are read and built.
pub fn support() -> TokenStream {
    include_str!("rows.rs").replace("\r\n", "\n").parse().unwrap_or_default()
}
