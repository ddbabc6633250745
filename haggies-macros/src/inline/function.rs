//! A function's signature and options.

use haggies_core::{Options, Scalar};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Error, FnArg, Pat, Result, ReturnType, Signature, Type, Visibility};

use super::shape::Shape;
use crate::keys;

/// The options that leave the signature as it is.
const OPTIONS: [&str; 13] = [
    "scalar",
    "native",
    "libm",
    "fma",
    "part_size",
    "level",
    "effort",
    "seed",
    "jobs",
    "expand",
    "horner",
    "cache",
    "limit",
];

pub struct Function {
    pub attributes: Vec<Attribute>,
    /// Each `#[haggies(...)]`.
    settings: Vec<Attribute>,
    pub visibility: Visibility,
    pub signature: Signature,
    pub body: Group,
}

impl Parse for Function {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?.into_iter();
        let (settings, attributes) = attributes.partition(|attribute| attribute.path().is_ident("haggies"));
        let (visibility, signature) = (input.parse()?, input.parse()?);
        match input.parse()? {
            // The second is a `$body:block` of `macro_rules!`.
            TokenTree::Group(body) if matches!(body.delimiter(), Delimiter::Brace | Delimiter::None) => {
                Ok(Self { attributes, settings, visibility, signature, body })
            }
            other => Err(Error::new(other.span(), "expected the function's body")),
        }
    }
}

impl Function {
    /// The parameters other than `self`.
    pub fn parameters(&self) -> impl Iterator<Item = (&Pat, &Type)> {
        self.signature.inputs.iter().filter_map(|argument| match argument {
            FnArg::Typed(typed) => Some((&*typed.pat, &*typed.ty)),
            _ => None,
        })
    }

    fn result_type(&self) -> Option<&Type> {
        if let ReturnType::Type(_, ty) = &self.signature.output { Some(ty) } else { None }
    }

    pub fn result(&self) -> Shape {
        self.result_type().map_or(Shape::Unknown, Shape::of)
    }

    pub fn result_span(&self) -> Span {
        self.result_type().map_or(self.signature.ident.span(), Spanned::span)
    }

    fn types(&self) -> impl Iterator<Item = &Type> {
        self.parameters().map(|(_, ty)| ty).chain(self.result_type())
    }

    pub fn has_complex(&self) -> bool {
        self.types().flat_map(|ty| Shape::of(ty).scalars()).any(|scalar| scalar.is_complex)
    }

    /// Whether its body has this name anywhere.
    pub fn mentions(&self, name: &str) -> bool {
        has_word(self.body.stream(), name)
    }

    /// Whether only the compiler knows the precision, as for `Vec3`, which may be glam's or an alias of `[f64; 3]`.
    pub fn has_open_precision(&self) -> bool {
        let sets_scalar = |attribute: &Attribute| {
            let keys = attribute.meta.require_list().and_then(|list| keys::parse(list.tokens.clone()));
            keys.is_ok_and(|keys| keys.iter().any(|key| key.name == "scalar"))
        };
        let shapes = Vec::from_iter(self.types().map(Shape::of));
        shapes.iter().any(Shape::may_be_single)
            && shapes.iter().all(|shape| shape.scalars().is_empty())
            && !self.settings.iter().any(sets_scalar)
    }

    /// Also refuses a signature that cannot be served.
    pub fn options(&self) -> Result<Options> {
        if let Some(parameter) = self.signature.generics.type_params().next() {
            let message = "a function here cannot be generic over a type; the file form has `scalar = generic`";
            return Err(Error::new_spanned(parameter, message));
        }
        if let Some(keyword) = &self.signature.constness {
            return Err(Error::new_spanned(keyword, "a function here cannot be `const`"));
        }
        if self.result_type().is_none() {
            return Err(Error::new(self.signature.ident.span(), "this function needs a return type, such as `-> f64`"));
        }
        let mut options = Options::default();
        options.scalar = if self.is_single()? { Scalar::F32 } else { Scalar::F64 };
        for attribute in &self.settings {
            for key in keys::parse(attribute.meta.require_list()?.tokens.clone())? {
                key.apply(&mut options, |name| OPTIONS.contains(&name), &[])?;
                if options.scalar == Scalar::Generic {
                    return Err(Error::new(key.name.span(), "only the file form has `scalar = generic`"));
                }
            }
        }
        Ok(options)
    }

    fn is_single(&self) -> Result<bool> {
        let mut first = None;
        for ty in self.types() {
            for scalar in Shape::of(ty).scalars() {
                if *first.get_or_insert(scalar.is_single) != scalar.is_single {
                    return Err(Error::new_spanned(ty, "one function cannot mix `f32` and `f64`"));
                }
            }
        }
        Ok(first == Some(true))
    }
}

pub fn has_word(tokens: TokenStream, name: &str) -> bool {
    let mut pending = Vec::from_iter(tokens);
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Ident(word) if word == name => return true,
            TokenTree::Group(group) => pending.extend(group.stream()),
            _ => {}
        }
    }
    false
}
