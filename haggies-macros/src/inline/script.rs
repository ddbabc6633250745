//! The assignments that a body stands for, with the token that each piece of their text came from.

use std::collections::HashMap;

use haggies_core::Diagnostic;
use proc_macro2::{Span, TokenStream};

/// An expression in `form` syntax that can be an operand of anything.
#[derive(Clone)]
pub struct Code(Vec<(String, Span)>);

impl Code {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self(vec![(text.into(), span)])
    }

    pub fn span(&self) -> Span {
        self.0[0].1
    }

    pub fn then(mut self, text: &str, span: Span) -> Self {
        self.0.push((text.into(), span));
        self
    }

    pub fn followed_by(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn in_parentheses(self) -> Self {
        let span = self.span();
        Self::new("(", span).followed_by(self).then(")", span)
    }

    pub fn call(name: &str, span: Span, arguments: Vec<Self>) -> Self {
        let list = arguments.into_iter().reduce(|list, argument| list.then(",", span).followed_by(argument));
        list.into_iter().fold(Self::new(format!("{name}("), span), Self::followed_by).then(")", span)
    }
}

pub struct Input {
    pub name: String,
    /// The Rust expression that reads it.
    pub place: TokenStream,
    pub is_complex: bool,
}

#[derive(Default)]
pub struct Script {
    text: String,
    /// Where each piece of the text starts.
    spans: Vec<(usize, Span)>,
    names: usize,
    pub inputs: Vec<Input>,
    input_indices: HashMap<String, usize>,
    pub outputs: Vec<String>,
}

impl Script {
    pub fn text(&self) -> &str {
        &self.text
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn assign(&mut self, code: Code) -> String {
        let (name, span) = (self.fresh_name(), code.span());
        for (piece, span) in Code::new(format!("{name}="), span).followed_by(code).then(";\n", span).0 {
            self.spans.push((self.text.len(), span));
            self.text += &piece;
        }
        name
    }

    /// A name for the value, so that it can be repeated without repeating its text.
    pub fn bind(&mut self, code: Code) -> Code {
        let span = code.span();
        Code::new(self.assign(code), span)
    }

    pub fn output(&mut self, code: Code) -> String {
        let name = self.assign(code);
        self.outputs.push(name.clone());
        name
    }

    /// The input that `place` reads. Places with the same `identity` are one input.
    pub fn input(&mut self, identity: String, place: TokenStream, is_complex: bool, span: Span) -> Code {
        let index = *self.input_indices.entry(identity).or_insert(self.inputs.len());
        if index == self.inputs.len() {
            let name = self.fresh_name();
            // The core knows only inputs that are read, and the expression round this one may yet be dropped.
            self.assign(Code::new(&name, span));
            self.inputs.push(Input { name, place, is_complex });
        }
        Code::new(&self.inputs[index].name, span)
    }

    /// A fault in the text, as an error at its token and in the user's names.
    pub fn locate(&self, fault: &Diagnostic, fallback: Span) -> syn::Error {
        let place = fault.location.as_ref().filter(|place| place.file == super::MODULE);
        let piece =
            place.and_then(|place| self.spans.partition_point(|&(at, _)| at <= place.bytes.start).checked_sub(1));
        // A function has no configuration that could declare anything.
        let notes = fault.notes.iter().filter(|note| !note.contains('@'));
        let mut message = notes.fold(fault.message.clone(), |message, note| format!("{message}\n{note}"));
        for Input { name, place, .. } in &self.inputs {
            message = message.replace(&format!("`{name}`"), &format!("`{}`", place.to_string().replace(' ', "")));
        }
        syn::Error::new(piece.map_or(fallback, |index| self.spans[index].1), message)
    }
}
