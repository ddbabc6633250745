//! `haggies!(input = "...", ...)`

use std::path::{self, PathBuf};

use haggies_core::{Diagnostic, Generated, Language, Source};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::{generate, keys};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut job = generate::new_job();
    let mut files: Vec<(String, Span)> = Vec::new();
    let keys = keys::parse(input)?;
    for key in &keys {
        let mut sources = key.values.iter().map(|(path, _)| Source::File(path.into()));
        match key.name.to_string().as_str() {
            "input" | "inputs" => job.inputs.extend(sources),
            "config" => job.config = sources.next(),
            "template" => job.template = sources.next(),
            _ => {
                key.apply(&mut job.options, |_| true, &["input", "config", "template"])?;
                if job.options.emit.is_some_and(|language| language != Language::Rust) {
                    let message = "the macro can only emit Rust; `haggies_build` links C and Fortran";
                    return Err(Error::new(key.name.span(), message));
                }
                continue;
            }
        }
        files.extend(key.values.iter().cloned());
    }
    if job.inputs.is_empty() {
        return Err(Error::new(Span::call_site(), "expected `input = \"FILE\"`, or functions"));
    }
    job.default_to_rust(std::env::var_os("OUT_DIR").map(PathBuf::from));

    let (generated, code) = generate::run(&job, |fault| {
        let is_meant = |path: &str| match &fault.location {
            Some(place) => place.file == path,
            None => fault.message.contains(&format!("{path}:")) || fault.message.starts_with(path),
        };
        let file = files.iter().find(|(path, _)| is_meant(path)).map(|&(_, span)| span);
        let key = keys.iter().find(|key| fault.message.starts_with(&format!("`{}`", key.name)));
        Error::new(file.or(key.map(|key| key.name.span())).unwrap_or_else(Span::call_site), shown(fault))
    })?;
    let watchers = watchers(&generated);
    let mut trees = code.clone().into_iter();
    Ok(match (trees.next(), trees.next()) {
        // A template that writes a block makes the macro an expression.
        (Some(TokenTree::Group(block)), None) if block.delimiter() == Delimiter::Brace => quote!({ #watchers #block }),
        _ => quote!(#watchers #code),
    })
}

/// The diagnostic with its line of the file, for rustc to put after its own `error:`.
fn shown(fault: &Diagnostic) -> String {
    fault.to_string().trim_start_matches("error: ").into()
}

/// Items that make the compiler record what the job read, so that Cargo rebuilds when it changes.
fn watchers(generated: &Generated) -> TokenStream {
    let absolute = generated.files_read.iter().filter_map(|file| path::absolute(file).ok());
    let files = absolute.filter_map(|file| file.into_os_string().into_string().ok());
    let variables = &generated.environment_read;
    quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #(const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#variables);)*
    }
}
