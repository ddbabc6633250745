//! The tokens of the two syntaxes that a job without a built-in target takes.

use std::cell::RefCell;

use super::builder::Builder;
use super::factors::{self, Factor, NameCache};
use super::syntax::form::brackets;
use super::syntax::form::log::FormLog;
use super::syntax::lexer::{is_letter_or_digit, named_character};
use super::{Node, literal};
use crate::names::NameId;
use crate::options::Syntax;
use crate::source::{Fault, is_blank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(NameId),
    Literal(Node),
    /// This many simple factors with `*` between them, which are in the tree already.
    Factors(u32),
    /// `!` or `!!`, as the function that it calls.
    Postfix(NameId),
    Assign,
    End,
    Comma,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Dot,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
}

impl Token {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Name(_) | Self::Literal(_) | Self::Open)
    }

    pub fn ends_operand(self) -> bool {
        use Token::{Close, CloseSquare, Factors, Literal, Name, Postfix};
        matches!(self, Name(_) | Literal(_) | Factors(_) | Postfix(_) | Close | CloseSquare)
    }
}

pub(super) type Located = (usize, Token, usize);

pub(super) struct Lexer<'a, 'b> {
    text: &'a str,
    at: usize,
    is_form: bool,
    digits: u64,
    out: &'a RefCell<Builder<'b>>,
    names: NameCache,
    log: FormLog,
    /// The last token, after the one before it.
    pub recent: [Located; 2],
    /// Where the last statement starts.
    pub statement_start: usize,
    /// Where each bracket that is still open is.
    pub open: Vec<usize>,
    /// The token that follows one that was supplied.
    held: Option<Located>,
}

impl<'a, 'b> Lexer<'a, 'b> {
    pub fn new(text: &'a str, syntax: Syntax, digits: u64, out: &'a RefCell<Builder<'b>>) -> Self {
        let is_form = syntax == Syntax::Form;
        Self {
            text,
            at: 0,
            is_form,
            digits,
            out,
            names: NameCache::new(text.len()),
            log: FormLog::new(text),
            recent: [(0, Token::End, 0); 2],
            statement_start: 0,
            open: Vec::new(),
            held: None,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            match bytes[self.at] {
                b' ' | b'\n' => self.at += 1,
                b'#' => self.skip_while(|character| character != '\n'),
                b'(' if !self.is_form && self.rest().starts_with("(*") => self.skip_comment(*b"(*", *b"*)")?,
                b'!'..=b'~' => break,
                _ if self.rest().starts_with(is_blank) => self.skip_while(is_blank),
                _ => break,
            }
        }
        Ok(())
    }

    fn skip_comment(&mut self, open: [u8; 2], close: [u8; 2]) -> Result<(), Fault> {
        let start = self.at;
        let mut depth = 0;
        while let Some(pair) = self.text.as_bytes().get(self.at..self.at + 2) {
            let step = i64::from(pair == open) - i64::from(pair == close);
            self.at += if step == 0 { 1 } else { 2 };
            depth += step;
            if depth == 0 {
                return Ok(());
            }
        }
        Err(Fault::new(start..start + 2, "this comment never ends"))
    }

    /// Skips what FORM prints between its results.
    fn skip_to_statement(&mut self) -> Result<(), Fault> {
        if self.is_form {
            self.at = self.log.skip(self.text, self.at);
        }
        self.skip_blanks()?;
        self.statement_start = self.at;
        Ok(())
    }

    fn advance(&mut self) -> Result<Option<Located>, Fault> {
        let [(_, earlier, _), (_, previous, previous_end)] = self.recent;
        if matches!(previous, Token::End) { self.skip_to_statement() } else { self.skip_blanks() }?;
        let start = self.at;
        // The parser has nothing left to append after these tokens, so the factors land in their place.
        let may_read_factors = match previous {
            Token::Plus | Token::Minus => earlier.ends_operand(),
            _ => matches!(previous, Token::Times | Token::Assign | Token::Open | Token::OpenSquare | Token::Comma),
        };
        if may_read_factors && let (count @ 1.., end) = self.read_factors(start) {
            self.at = end;
            return Ok(Some((start, Token::Factors(count), end)));
        }
        let Some(first) = self.rest().chars().next() else { return Ok(None) };
        self.at += first.len_utf8();
        let token = if self.is_form { self.form_token(start, first) } else { self.mathematica_token(start, first) }?;
        let located = (start, token, self.at);
        if self.is_form || !previous.ends_operand() || !token.starts_operand() {
            return Ok(Some(located));
        }
        self.held = Some(located);
        Ok(if is_assigned(self.rest()) { self.held.take() } else { Some((previous_end, Token::Times, previous_end)) })
    }

    fn read_factors(&mut self, start: usize) -> (u32, usize) {
        let mut out = self.out.borrow_mut();
        factors::scan(self.text, start, self.is_form, |factor: Factor| {
            let base = factor
                .integer
                .map_or_else(|| Node::Name(self.names.intern(factor, self.text, out.names)), Node::Integer);
            out.push(base, factor.start);
            if factor.exponent != 1 {
                out.push(Node::Raise(factor.exponent), factor.end);
            }
            true
        })
    }

    fn form_token(&mut self, start: usize, first: char) -> Result<Token, Fault> {
        let is_name_character = |character: char| is_letter_or_digit(character) || character == '_';
        Ok(match first {
            '*' if self.skip("*") => Token::Caret,
            ':' if self.skip("=") => Token::Assign,
            '.' if !self.rest().starts_with(|next: char| next.is_ascii_digit()) => Token::Dot,
            '[' => self.bracketed_name(start)?,
            _ if first.is_alphabetic() => {
                self.skip_while(is_name_character);
                self.name(&self.text[start..self.at])
            }
            _ => self.common_token(start, first)?,
        })
    }

    fn mathematica_token(&mut self, start: usize, first: char) -> Result<Token, Fault> {
        Ok(match first {
            '[' => Token::OpenSquare,
            ']' => Token::CloseSquare,
            '×' => Token::Times,
            '!' => {
                let function = if self.skip("!") { "Factorial2" } else { "Factorial" };
                Token::Postfix(self.out.borrow_mut().names.intern(function))
            }
            '-' if self.skip(">") => {
                return Err(Fault::new(start..self.at, "unexpected `->`").advise("write a rule as `name = value;`"));
            }
            '+' | '-' | '−' if matches!(self.recent[1].1, Token::Times | Token::Over) => {
                return Err(Fault::stray(start, first).advise("put a factor that has a sign in parentheses: `a*(-b)`"));
            }
            _ if first.is_alphabetic() || first == '`' || named_character(&self.text[start..]).is_some() => {
                self.at = start;
                loop {
                    self.skip_while(|character| is_letter_or_digit(character) || matches!(character, '$' | '`'));
                    let Some(length) = named_character(self.rest()) else { break };
                    self.at += length;
                }
                self.name(&self.text[start..self.at])
            }
            _ => self.common_token(start, first)?,
        })
    }

    fn common_token(&mut self, start: usize, first: char) -> Result<Token, Fault> {
        Ok(match first {
            '+' => Token::Plus,
            '-' | '−' => Token::Minus,
            '*' => Token::Times,
            '/' => Token::Over,
            '^' => Token::Caret,
            '(' => Token::Open,
            ')' => Token::Close,
            ',' => Token::Comma,
            ';' => Token::End,
            '=' => Token::Assign,
            _ if first.is_ascii_digit() || first == '.' && self.rest().starts_with(|c: char| c.is_ascii_digit()) => {
                let number;
                (number, self.at) =
                    literal::read(self.text, start, &literal::Style::strict(self.is_form, self.digits))?;
                Token::Literal(self.out.borrow_mut().tree.literal(number))
            }
            _ => return Err(super::advice::stray(start, first, self.is_form)),
        })
    }

    fn name(&self, text: &str) -> Token {
        Token::Name(self.out.borrow_mut().names.intern(text))
    }

    fn bracketed_name(&mut self, start: usize) -> Result<Token, Fault> {
        let mut depth = 0;
        for (offset, byte) in self.text[start..].bytes().enumerate().take_while(|&(_, byte)| byte != b'\n') {
            depth += i64::from(byte == b'[') - i64::from(byte == b']');
            if depth == 0 {
                self.at = start + offset + 1;
                return Ok(self.name(&brackets::name(&self.text[start..self.at], start)?));
            }
        }
        Err(Fault::new(start..start + 1, "this name in brackets does not end on its line"))
    }
}

/// Whether a name followed by `rest` is a left side.
pub(super) fn is_assigned(rest: &str) -> bool {
    rest.trim_start_matches(is_blank).starts_with(['=', ':'])
}

impl Iterator for Lexer<'_, '_> {
    type Item = Result<Located, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let located = match self.held.take() {
            Some(held) => held,
            None => match self.advance() {
                Ok(located) => located?,
                Err(fault) => return Some(Err(fault)),
            },
        };
        match located.1 {
            Token::Open | Token::OpenSquare => self.open.push(located.0),
            Token::Close | Token::CloseSquare => drop(self.open.pop()),
            _ => {}
        }
        self.recent = [self.recent[1], located];
        Some(Ok(located))
    }
}
