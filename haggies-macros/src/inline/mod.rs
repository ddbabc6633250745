//! Functions written in place.
//!
//! A body becomes assignments in `form` syntax, with names of our own. The module that the core makes of them goes
//! inside the function, where it can clash with nothing.

mod body;
mod code;
mod constructors;
mod cursor;
mod function;
mod library;
mod matrices;
mod outputs;
mod place;
mod quaternions;
// Compiled here only so that the formatter and the linter see it.
#[cfg(test)]
#[allow(dead_code)]
mod rows;
mod scope;
mod script;
mod shape;
mod value;

use haggies_core::{Job, Language, Scalar, Source, Syntax};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Result;
use syn::parse::{ParseStream, Parser};

use self::body::Translator;
use self::function::Function;
use self::outputs::{Outputs, field};
use self::script::Script;
use crate::generate;

const MODULE: &str = "haggies_generated";

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let list = |input: ParseStream| std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect();
    let functions: Vec<Function> = list.parse2(input)?;
    Ok(functions.iter().map(|function| item(function, &functions)).collect())
}

fn item(function: &Function, siblings: &[Function]) -> TokenStream {
    let Function { attributes, visibility, signature, .. } = function;
    // The body's assignments are not Rust's, so a `mut` parameter looks unchanged.
    let allowance = function::has_word(quote!(#signature), "mut").then(|| quote!(#[allow(unused_mut)]));
    match optimised_body(function, siblings) {
        Ok(body) => quote!(#allowance #(#attributes)* #visibility #signature { #body }),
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
    (job.options.emit, job.options.syntax) = (Some(Language::Rust), Some(Syntax::Form));
    job.options.outputs = Some(script.outputs.clone());
    job.options.complex =
        script.inputs.iter().filter(|input| input.is_complex).map(|input| input.name.clone()).collect();

    let is_open = function.has_open_precision();
    let mut body = evaluation(&job, &script, &result, is_open, function)?;
    if let Some(first) = script.inputs.iter().map(|input| &input.place).find(|_| is_open) {
        // The compiler keeps one of the two.
        job.options.scalar = Scalar::F32;
        let single = evaluation(&job, &script, &result, is_open, function)?;
        body = quote!(if ::core::mem::size_of_val(&#first) == 4 { #single } else { #body });
    }
    let support = (script.inputs.iter().any(|input| library::is_entry(&input.place)) || result.has_matrices())
        .then(library::support)
        .map(|items| {
            quote! {
                #[allow(dead_code, unreachable_pub)]
                mod haggies_rows { #items }
                #[allow(unused_imports)]
                use haggies_rows::{Build as _, Read as _};
            }
        });
    Ok(quote!(#support #body))
}

/// The generated module and its call. With `casts`, the function's numbers may have another precision than the job.
fn evaluation(job: &Job, script: &Script, result: &Outputs, casts: bool, function: &Function) -> Result<TokenStream> {
    let (generated, module) = generate::run(job, |fault| script.locate(fault, function.signature.ident.span()))?;
    let (name, output) = (Ident::new(MODULE, Span::call_site()), Ident::new("output", Span::mixed_site()));
    let cast = if casts { quote!(as _) } else { TokenStream::new() };
    let arguments = script.inputs.iter().filter_map(|input| {
        let (field, place) = (field(&generated.inputs, &input.name)?, &input.place);
        Some(quote!(#field: #place #cast))
    });
    let result = result.tokens(&output, &generated.outputs, &cast);
    Ok(quote! {
        #[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic)]
        #module
        let #output = #name::eval(&#name::Input { #(#arguments),* });
        #result
    })
}
