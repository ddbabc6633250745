//! Steps through tokens. A parser of Rust expressions would give `^` the precedence of exclusive or.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

pub struct Cursor {
    tokens: VecDeque<TokenTree>,
    /// The closing bracket.
    end: Span,
}

impl Cursor {
    pub fn within(group: &Group) -> Self {
        Self { tokens: group.stream().into_iter().collect(), end: group.span_close() }
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        self.tokens.front()
    }

    pub fn advance(&mut self) -> Option<TokenTree> {
        self.tokens.pop_front()
    }

    /// Takes the signs, such as `::`, if they are next.
    pub fn signs(&mut self, signs: &str) -> Option<Span> {
        let is_at =
            |(index, sign)| matches!(self.tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == sign);
        if !signs.chars().enumerate().all(is_at) {
            return None;
        }
        self.tokens.drain(..signs.len()).next().map(|first| first.span())
    }

    pub fn keyword(&mut self, keyword: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(word)) if word == keyword) && self.advance().is_some()
    }

    pub fn name(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(name)) = self.peek().cloned() else { return None };
        self.advance().and(Some(name))
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek() else { return None };
        Some(group.clone()).filter(|group| group.delimiter() == delimiter && self.advance().is_some())
    }

    /// Takes all before the first of `stops`.
    pub fn until(&mut self, stops: &str) -> TokenStream {
        let stops = |token: &TokenTree| matches!(token, TokenTree::Punct(sign) if stops.contains(sign.as_char()));
        let length = self.tokens.iter().position(stops).unwrap_or(self.tokens.len());
        self.tokens.drain(..length).collect()
    }

    pub fn expected(&self, what: &str) -> Error {
        Error::new(self.peek().map_or(self.end, TokenTree::span), format!("expected {what}"))
    }

    /// Fails unless all is read.
    pub fn finish(&self, otherwise: &str) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected(otherwise)) }
    }
}
