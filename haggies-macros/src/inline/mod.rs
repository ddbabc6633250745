//! Functions written in place.
//!
//! A body becomes assignments in `form` syntax, with names of our own. The module that the core makes of them goes
//! inside the function, where it can clash with nothing.

mod body;
mod cursor;
mod function;
mod scope;
mod script;
mod shape;
mod value;

use haggies_core::{Field, Language, Source};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;
use syn::parse::{ParseStream, Parser};

use self::body::Translator;
use self::function::Function;
use self::script::Script;
use self::shape::Shape;
use self::value::Value;
use crate::generate;

const MODULE: &str = "haggies_generated";

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let list = |input: ParseStream| std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect();
    let functions: Vec<Function> = list.parse2(input)?;
    Ok(functions.iter().map(|function| item(function, &functions)).collect())
}

fn item(function: &Function, siblings: &[Function]) -> TokenStream {
    let Function { attributes, visibility, signature, .. } = function;
    match optimised_body(function, siblings) {
        Ok(body) => quote!(#(#attributes)* #visibility #signature { #body }),
        // The function stays, so that its callers add no errors of their own.
        Err(error) => {
            let error = error.into_compile_error();
            quote!(#[allow(unused)] #(#attributes)* #visibility #signature { #error loop {} })
        }
    }
}

fn optimised_body(function: &Function, siblings: &[Function]) -> Result<TokenStream> {
    let mut job = generate::new_job();
    job.options = function.options()?;
    let mut translator = Translator::new(siblings, function.has_complex());
    let result = translator.function(function)?;
    let mut script = translator.script;
    let result = Outputs::assign(result, &function.result(), function.result_span(), &mut script)?;

    job.inputs.push(Source::text(MODULE, script.text()));
    job.options.emit = Some(Language::Rust);
    job.options.outputs = Some(script.outputs.clone());
    job.options.complex =
        script.inputs.iter().filter(|input| input.is_complex).map(|input| input.name.clone()).collect();
    let (generated, module) = generate::run(&job, |fault| script.locate(fault, function.signature.ident.span()))?;

    let (name, output) = (Ident::new(MODULE, Span::call_site()), Ident::new("output", Span::mixed_site()));
    let arguments = script.inputs.iter().filter_map(|input| {
        let (field, place) = (field(&generated.inputs, &input.name)?, &input.place);
        Some(quote!(#field: #place))
    });
    let result = result.tokens(&output, &generated.outputs);
    Ok(quote! {
        #[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic)]
        #module
        let #output = #name::eval(&#name::Input { #(#arguments),* });
        #result
    })
}

fn field(fields: &[Field], name: &str) -> Option<Ident> {
    fields.iter().find(|field| field.name == name).map(|field| Ident::new(&field.spelling, Span::call_site()))
}

/// The function's result, with the name of an output for each scalar.
enum Outputs {
    Scalar { name: String, is_complex: bool, span: Span },
    Array(Vec<Outputs>),
    Tuple(Vec<Outputs>),
}

impl Outputs {
    fn assign(value: Value, wanted: &Shape, span: Span, script: &mut Script) -> Result<Self> {
        let shape = if let Shape::Unknown = wanted { &value.shape() } else { wanted };
        let mut each = |value: Value, count| {
            let elements = value.elements(count, matches!(shape, Shape::Tuple(_)))?.into_iter().enumerate();
            let assign = |(index, element)| Self::assign(element, &shape.element(index), span, script);
            elements.map(assign).collect::<Result<_>>()
        };
        Ok(match shape {
            Shape::Array(_, count) => Self::Array(each(value, *count)?),
            Shape::Tuple(shapes) => Self::Tuple(each(value, shapes.len())?),
            _ => {
                let code = value.scalar(script)?;
                Self::Scalar { name: script.output(code), is_complex: shape.is_complex(), span }
            }
        })
    }

    fn tokens(&self, output: &Ident, fields: &[Field]) -> TokenStream {
        let all = |elements: &[Self]| elements.iter().map(|element| element.tokens(output, fields)).collect::<Vec<_>>();
        match self {
            Self::Array(elements) => {
                let elements = all(elements);
                quote!([#(#elements),*])
            }
            Self::Tuple(elements) => {
                let elements = all(elements);
                quote!((#(#elements,)*))
            }
            Self::Scalar { name, is_complex, span } => {
                let (field, span) = (field(fields, name), Span::mixed_site().located_at(*span));
                // The value may be real all the same.
                if *is_complex {
                    quote_spanned!(span=> ::core::convert::Into::into(#output.#field))
                } else {
                    quote_spanned!(span=> #output.#field)
                }
            }
        }
    }
}
