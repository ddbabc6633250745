//! The assignments that a body stands for, with the token that each piece of their text came from.

use std::collections::HashMap;

use haggies_core::Diagnostic;
use proc_macro2::{Span, TokenStream};

use super::code::Code;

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
    arguments: HashMap<(String, usize), Code>,
    pub outputs: Vec<String>,
}

impl Script {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn assign(&mut self, code: Code) -> String {
        let (name, span) = (self.fresh_name(), code.span());
        for (piece, span) in Code::new(format!("{name}="), span).followed_by(code).then(";\n", span).pieces {
            self.spans.push((self.text.len(), span));
            self.text += &piece;
        }
        name
    }

    /// A name for the value, so that it can be repeated without repeating its text.
    pub fn bind(&mut self, code: Code) -> Code {
        let (span, whole) = (code.span(), code.whole);
        Code { whole, ..Code::name(self.assign(code), span) }
    }

    /// A variable of its own with this value. To the core, a plain copy of a name would be that name.
    pub fn variable(&mut self, code: Code) -> Code {
        let span = code.span();
        self.bind(if code.is_name { code.operation("^", span, Code::integer(1, span)) } else { code })
    }

    /// The value as a name, unless it is as short as one.
    pub fn share(&mut self, code: Code) -> Code {
        if code.is_short() { code } else { self.bind(code) }
    }

    /// The variable that stands for `value` in the call with this number. See [`super::value::Place::calls`].
    pub fn argument(&mut self, identity: &str, call: usize, value: Code) -> Code {
        let (key, span) = ((identity.to_owned(), call), value.span());
        if !self.arguments.contains_key(&key) {
            let variable = self.variable(value);
            self.arguments.insert(key.clone(), variable);
        }
        self.arguments[&key].clone().used_at(span)
    }

    pub fn output(&mut self, code: Code) -> String {
        let name = self.assign(code);
        self.outputs.push(name.clone());
        name
    }

    /// The input that `place` reads. Places with the same `identity` are one input.
    pub fn input(&mut self, identity: &str, place: TokenStream, is_complex: bool, span: Span) -> Code {
        let index = *self.input_indices.entry(identity.into()).or_insert(self.inputs.len());
        if index == self.inputs.len() {
            let name = self.fresh_name();
            // The expression round this one may yet be dropped, and it must stay an input.
            self.spans.push((self.text.len(), span));
            self.text += &format!("input {name};\n");
            self.inputs.push(Input { name, place, is_complex });
        }
        Code::name(&self.inputs[index].name, span)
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
