//! Steps through tokens. A parser of Rust expressions would give `^` the precedence of exclusive or.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

#[derive(Clone)]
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

    /// Whether the signs follow once `skipped` tokens are taken.
    pub fn has_signs(&self, skipped: usize, signs: &str) -> bool {
        let is_at =
            |(index, sign)| matches!(self.tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == sign);
        (skipped..).zip(signs.chars()).all(is_at)
    }

    pub fn has_range(&self) -> bool {
        (0..self.tokens.len()).any(|skipped| self.has_signs(skipped, ".."))
    }

    /// Whether a name follows, then any indices and fields, and then `=`, `+=` or the like.
    pub fn has_assignment(&self) -> bool {
        let mut length = 1;
        loop {
            length += match self.tokens.get(length) {
                Some(TokenTree::Group(index)) if index.delimiter() == Delimiter::Bracket => 1,
                _ if self.has_signs(length, ".") => 2,
                _ => break,
            };
        }
        let is_assignment = ["=", "+=", "-=", "*=", "/="].iter().any(|sign| self.has_signs(length, sign));
        matches!(self.peek(), Some(TokenTree::Ident(_))) && is_assignment && !self.has_signs(length, "==")
    }

    /// Takes the signs, such as `::`, if they are next.
    pub fn signs(&mut self, signs: &str) -> Option<Span> {
        if !self.has_signs(0, signs) {
            return None;
        }
        self.tokens.drain(..signs.len()).next().map(|first| first.span())
    }

    /// Takes the first of `choices` that is next.
    pub fn operator(&mut self, choices: &[&'static str]) -> Option<(&'static str, Span)> {
        choices.iter().find_map(|&sign| Some((sign, self.signs(sign)?)))
    }

    pub fn has_keyword(&self, keyword: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(word)) if word == keyword)
    }

    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.has_keyword(keyword) && self.advance().is_some()
    }

    /// Takes a `{ block }`, or the `$body:block` of `macro_rules!`.
    pub fn block(&mut self) -> Result<Group> {
        self.group(Delimiter::Brace).or_else(|| self.group(Delimiter::None)).ok_or_else(|| self.expected("`{`"))
    }

    /// Takes all before the first token that `stops`.
    pub fn before(&mut self, stops: impl Fn(&TokenTree) -> bool) -> Self {
        let length = self.tokens.iter().position(stops).unwrap_or(self.tokens.len());
        let tokens = self.tokens.drain(..length).collect();
        Self { tokens, end: self.span() }
    }

    /// Passes over an operand of `&&`, or else of `||`, without evaluating it.
    pub fn skip_operand(&mut self, of_and: bool) {
        let ends = |this: &Self| {
            matches!(this.peek(), Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace)
                || ["||", ",", ";"].iter().any(|sign| this.has_signs(0, sign))
                || of_and && this.has_signs(0, "&&")
        };
        while !ends(self) && self.advance().is_some() {}
    }

    pub fn span(&self) -> Span {
        self.peek().map_or(self.end, TokenTree::span)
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
        self.until_sign(stops).tokens.into_iter().collect()
    }

    pub fn until_sign(&mut self, stops: &str) -> Self {
        self.before(|token| matches!(token, TokenTree::Punct(sign) if stops.contains(sign.as_char())))
    }

    pub fn expected(&self, what: &str) -> Error {
        Error::new(self.span(), format!("expected {what}"))
    }

    /// Fails unless all is read.
    pub fn finish(&self, otherwise: &str) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected(otherwise)) }
    }
}
