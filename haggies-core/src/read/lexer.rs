//! The tokens of both syntaxes.

use std::cell::RefCell;

use super::builder::Builder;
use super::factors::{self, Factor, NameCache};
use super::syntax::form::log::FormLog;
use super::{Node, Settings, habits, literal};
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
    settings: &'a Settings<'a>,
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
    closing_brace: Option<usize>,
}

impl<'a, 'b> Lexer<'a, 'b> {
    pub fn new(text: &'a str, syntax: Syntax, settings: &'a Settings, out: &'a RefCell<Builder<'b>>) -> Self {
        let is_form = syntax == Syntax::Form;
        Self {
            text,
            at: 0,
            is_form,
            settings,
            out,
            names: NameCache::new(text.len()),
            log: FormLog::new(text),
            recent: [(0, Token::End, 0); 2],
            statement_start: 0,
            open: Vec::new(),
            held: None,
            closing_brace: None,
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
                b'/' if self.settings.builtin && self.rest().starts_with("/*") => self.skip_comment(*b"/*", *b"*/")?,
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

    /// Skips what FORM and Maxima print between their results.
    fn skip_to_statement(&mut self) -> Result<(), Fault> {
        if self.is_form {
            self.at = self.log.skip(self.text, self.at);
        }
        self.skip_blanks()?;
        while let Some(length) = habits::maxima_label(self.rest()).filter(|_| self.settings.builtin) {
            self.at += length;
            self.out.borrow_mut().allows_towers = true;
            self.skip_blanks()?;
        }
        self.statement_start = self.at;
        Ok(())
    }

    /// Reads `D[e, {x, 2}]` as `D[e, x, 2]`.
    fn skip_brace_of_order(&mut self) -> Result<(), Fault> {
        let is_in_derivative = || self.open.last().is_some_and(|&open| self.text[..open].ends_with('D'));
        if self.closing_brace != Some(self.at) {
            let Some(length) = habits::order_in_braces(self.rest()).filter(|_| is_in_derivative()) else {
                return Ok(());
            };
            self.closing_brace = Some(self.at + length);
        }
        self.at += 1;
        self.skip_blanks()
    }

    fn advance(&mut self) -> Result<Option<Located>, Fault> {
        let [(_, earlier, _), (_, previous, previous_end)] = self.recent;
        if matches!(previous, Token::End) { self.skip_to_statement() } else { self.skip_blanks() }?;
        if !self.is_form && self.settings.builtin {
            self.skip_brace_of_order()?;
        }
        let start = self.at;
        if previous.ends_operand() && self.settings.builtin && habits::maxima_label(self.rest()).is_some() {
            return Ok(Some((previous_end, Token::End, previous_end)));
        }
        // The parser has nothing left to append after these tokens, so the factors land in their place.
        let may_read_factors = match previous {
            Token::Plus | Token::Minus => earlier.ends_operand(),
            _ => matches!(previous, Token::Times | Token::Assign | Token::Open | Token::OpenSquare | Token::Comma),
        };
        if may_read_factors && let (count @ 1.., end) = self.read_factors(start) {
            self.at = end;
            return Ok(Some((start, Token::Factors(count), end)));
        }
        let supplied = |token| Some((previous_end, token, previous_end));
        let Some(first) = self.rest().chars().next() else {
            return Ok(supplied(Token::End).filter(|_| self.settings.builtin && previous != Token::End));
        };
        self.at += first.len_utf8();
        let token = if self.is_form { self.form_token(start, first) } else { self.mathematica_token(start, first) }?;
        let located = (start, token, self.at);
        if self.is_form || !previous.ends_operand() || !token.starts_operand() {
            return Ok(Some(located));
        }
        self.held = Some(located);
        if !is_assigned(self.rest()) {
            Ok(supplied(Token::Times))
        } else if self.settings.builtin && self.text[previous_end..start].contains('\n') {
            self.statement_start = start;
            Ok(supplied(Token::End))
        } else {
            Ok(self.held.take())
        }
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
        let builtin = self.settings.builtin;
        let is_name_character = |character: char| is_letter_or_digit(character) || character == '_';
        Ok(match first {
            '*' if self.skip("*") => Token::Caret,
            ':' if self.skip("=") => Token::Assign,
            // Maxima assigns with a colon, and Maple may end a statement with one.
            ':' if builtin && self.recent[1].0 == self.statement_start => {
                self.out.borrow_mut().allows_towers = true;
                Token::Assign
            }
            ':' | '$' if builtin && self.recent[1].1.ends_operand() => Token::End,
            '.' if !self.rest().starts_with(|next: char| next.is_ascii_digit()) => Token::Dot,
            '[' => self.bracketed_name(start)?,
            '!' if builtin && !self.rest().starts_with(['!', '=']) => {
                Token::Postfix(self.out.borrow_mut().names.intern("factorial"))
            }
            _ if first.is_alphabetic() || builtin && first == '%' && self.rest().starts_with(char::is_alphabetic) => {
                self.out.borrow_mut().allows_towers |= first == '%';
                self.skip_while(is_name_character);
                let name = &self.text[start..self.at];
                if builtin && habits::is_python_module(name, self.rest()) && self.skip(".") {
                    let member = self.at;
                    self.skip_while(is_name_character);
                    return Ok(self.name(Some(&self.text[member..self.at]).filter(|&name| name != "e").unwrap_or("E")));
                }
                self.name(name)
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
            '+' | '-' | '−' if !self.settings.builtin && matches!(self.recent[1].1, Token::Times | Token::Over) => {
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
                (number, self.at) = literal::read(
                    self.text,
                    start,
                    &literal::Style::strict(self.is_form, self.settings.limits.digits),
                )?;
                Token::Literal(self.out.borrow_mut().tree.literal(number))
            }
            _ => return Err(super::advice::stray(start, first, self.is_form)),
        })
    }

    fn name(&self, text: &str) -> Token {
        Token::Name(self.out.borrow_mut().names.intern(text))
    }

    fn bracketed_name(&mut self, start: usize) -> Result<Token, Fault> {
        let mut name = String::new();
        let mut depth = 0;
        let mut after_blank = false;
        for (offset, character) in self.text[start..].char_indices().take_while(|&(_, character)| character != '\n') {
            if character == char::REPLACEMENT_CHARACTER {
                return Err(Fault::stray(start + offset, character));
            }
            if !is_blank(character) {
                if after_blank && character != ',' && !name.ends_with(',') {
                    name.push(',');
                }
                name.push(if character == '−' { '-' } else { character });
            }
            after_blank = is_blank(character);
            depth += i64::from(character == '[') - i64::from(character == ']');
            if depth == 0 {
                self.at = start + offset + 1;
                return Ok(self.name(&name));
            }
        }
        Err(Fault::new(start..start + 1, "this name in brackets does not end on its line"))
    }
}

/// Combining accents count as letters, since macOS writes `é` as two characters.
fn is_letter_or_digit(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '0'..='9' | '\u{300}'..='\u{36F}')
}

/// The length of the `\[Alpha]` with which `text` starts.
fn named_character(text: &str) -> Option<usize> {
    let name = text.strip_prefix("\\[")?;
    let length = name.find(|character: char| !character.is_ascii_alphanumeric())?;
    (length > 0 && name[length..].starts_with(']')).then_some(length + 3)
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
