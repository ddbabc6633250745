//! The tokens of any language, as its [`Dialect`] describes them.

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::form::brackets::{Reading, classify};
use super::form::preamble::Preamble;
use crate::names::NameId;
use crate::number::Number;
use crate::options::Syntax;
use crate::read::code::{Op, Sort, Symbols};
use crate::read::{factors, literal};
use crate::source::{Fault, is_blank};

/// Fewer factors than this are tokens of their own, so that parameters and indices are seen as names.
const SHORTEST_RUN: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    Name(NameId),
    Literal(Op),
    Imaginary(Op),
    Text(NameId),
    Factors(u32),
    Symbol,
    /// A `[` that opens a list, which may also be this name.
    Either(NameId),
    /// One of [`Lexer::faults`].
    Bad(u32),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Token<'a> {
    pub kind: Kind,
    pub word: &'a str,
    pub at: u32,
    pub starts_line: bool,
    /// Whether a blank stands before it.
    pub is_spaced: bool,
    /// How many brackets are open round it.
    pub depth: u32,
}

impl Token<'_> {
    pub fn name(&self) -> Option<NameId> {
        if let Kind::Name(name) = self.kind { Some(name) } else { None }
    }

    pub fn ends_operand(&self) -> bool {
        self.kind != Kind::Symbol && !matches!(self.kind, Kind::End | Kind::Either(_))
            || matches!(self.word, ")" | "]" | "}" | "'" | ".'")
    }
}

pub(in crate::read) struct Lexer<'a> {
    pub text: &'a str,
    /// The same text in its own letter case, if the language ignores that.
    pub cased: Option<&'a str>,
    pub at: usize,
    pub faults: Vec<Fault>,
    pub warnings: Vec<(u32, String)>,
    /// What FORM puts between its statements, in a file that may have that.
    pub preamble: Option<Preamble>,
    dialect: &'static Dialect,
    digits: u64,
    first_spellings: FxHashMap<&'a str, NameId>,
    /// Whether a byte may start a comment or a continuation.
    may_skip: [bool; 256],
    /// The brackets that are open. A `[` that opens a list is `L`.
    open: Vec<u8>,
    previous: Token<'a>,
    follows_binary_sign: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, dialect: &'static Dialect, digits: u64) -> Self {
        let mut may_skip = [false; 256];
        let openers = dialect.block_comments.iter().map(|comment| &comment.0);
        for start in openers.chain(dialect.line_comments).chain(&dialect.continuation) {
            may_skip[usize::from(start.as_bytes()[0])] = true;
        }
        let previous = Token { kind: Kind::End, word: "", at: 0, starts_line: true, is_spaced: true, depth: 0 };
        let (faults, warnings, first_spellings, open) = Default::default();
        let (cased, preamble, follows_binary_sign) = (None, None, false);
        Self {
            text,
            cased,
            at,
            faults,
            warnings,
            preamble,
            dialect,
            digits,
            first_spellings,
            may_skip,
            open,
            previous,
            follows_binary_sign,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    /// Skips blanks and comments, and says whether a line ended.
    fn skip_blanks(&mut self) -> Result<bool, Fault> {
        let (bytes, mut ended) = (self.text.as_bytes(), false);
        while let Some(&byte) = bytes.get(self.at) {
            match byte {
                b' ' => self.at += 1,
                b'\n' => (self.at, ended) = (self.at + 1, true),
                _ if self.may_skip[usize::from(byte)] && self.skip_comment()? => {}
                b'*' if self.preamble.as_ref().is_some_and(|it| it.is_comment(self.text, self.at, &self.previous)) => {
                    self.skip_while(|character| character != '\n');
                }
                b'!'..=b'~' => break,
                _ => match self.rest().chars().next().filter(|&character| is_blank(character)) {
                    Some(blank) => self.at += blank.len_utf8(),
                    None => break,
                },
            }
        }
        Ok(ended)
    }

    fn skip_comment(&mut self) -> Result<bool, Fault> {
        let (start, rest, is_matlab) = (self.at, self.rest(), self.dialect.syntax == Syntax::Matlab);
        let opens = |open: &str| rest.starts_with(open) && (!is_matlab || ends_line(&rest[open.len()..]));
        if let Some(&(open, close, nests)) = self.dialect.block_comments.iter().find(|comment| opens(comment.0)) {
            let (bytes, mut depth) = (self.text.as_bytes(), 1);
            self.at += open.len();
            while depth > 0 {
                let Some(rest) = bytes.get(self.at..).filter(|rest| !rest.is_empty()) else {
                    return Err(Fault::new(start..start + open.len(), "this comment never ends"));
                };
                let step = i64::from(nests && rest.starts_with(open.as_bytes()))
                    - i64::from(rest.starts_with(close.as_bytes()));
                self.at += if step == 0 { 1 } else { close.len() };
                depth += step;
            }
        } else if self.dialect.line_comments.iter().any(|start| rest.starts_with(start)) {
            if self.preamble.as_ref().is_some_and(|preamble| preamble.is_instruction(rest)) {
                return Ok(false);
            }
            self.skip_while(|character| character != '\n');
            while self.dialect.syntax == Syntax::C && self.text[..self.at].ends_with('\\') && !self.rest().is_empty() {
                self.at += 1;
                self.skip_while(|character| character != '\n');
            }
        } else if let Some(after) = self.dialect.continuation.and_then(|mark| rest.strip_prefix(mark))
            && (is_matlab || ends_line(after))
        {
            self.at += rest.find('\n').map_or(rest.len(), |end| end + 1);
        }
        Ok(self.at > start)
    }

    pub fn next(&mut self, symbols: &mut Symbols) -> Token<'a> {
        let (before, is_first) = (self.at, self.previous.kind == Kind::End);
        if let Some(preamble) = self.preamble.as_mut().filter(|_| is_first || self.previous.word == ";") {
            self.at = preamble.skip(self.text, self.at);
        }
        let has_skipped = self.at > before;
        let (ended, mut start) = (self.skip_blanks(), self.at);
        let starts_line = is_first || has_skipped || matches!(ended, Ok(true));
        let kind = ended.and_then(|_| self.kind(start > before, symbols)).unwrap_or_else(|fault| {
            start = start.min(fault.bytes.start);
            self.faults.push(fault);
            Kind::Bad(self.faults.len() as u32 - 1)
        });
        let word = match &self.text[start..self.at] {
            "−" => "-",
            "×" if self.dialect.syntax == Syntax::Mathematica => "*",
            word => word,
        };
        if kind == Kind::Symbol && matches!(word, ")" | "]" | "}") {
            self.open.pop();
        }
        self.follows_binary_sign = matches!(word, "+" | "-") && self.previous.ends_operand();
        self.previous = Token { kind, word, at: start as u32, starts_line, is_spaced: start > before, depth: 0 };
        self.previous
    }

    fn kind(&mut self, is_spaced: bool, symbols: &mut Symbols) -> Result<Kind, Fault> {
        let (start, rest, syntax) = (self.at, self.rest(), self.dialect.syntax);
        let Some(first) = rest.chars().next() else { return Ok(Kind::End) };
        if matches!(syntax, Syntax::Form | Syntax::Mathematica)
            && (self.follows_binary_sign || matches!(self.previous.word, "*" | "=" | "(" | "," | "{"))
            && let (count @ SHORTEST_RUN.., end) = factors::scan(self.text, start, syntax == Syntax::Form, |_| true)
        {
            self.at = end;
            return Ok(Kind::Factors(count));
        }
        self.at += first.len_utf8();
        let follows_operand = self.previous.ends_operand() && self.previous.word != "return";
        let is_transpose = || matches!(syntax, Syntax::Matlab | Syntax::Julia) && follows_operand && !is_spaced;
        match first {
            '0'..='9' => self.number(start, symbols),
            '.' if self.rest().starts_with(|next: char| next.is_ascii_digit()) => self.number(start, symbols),
            '[' if syntax == Syntax::Form && !follows_operand && self.open.last() != Some(&b'P') => {
                self.form_bracket(start, symbols)
            }
            '(' | '[' | '{' => {
                // The second bracket of `w[[2]]` is no name.
                let is_part = syntax == Syntax::Form && rest.starts_with("[[");
                self.open.push(if is_part { b'P' } else { first as u8 });
                Ok(Kind::Symbol)
            }
            '\'' if is_transpose() => Ok(Kind::Symbol),
            '`' if syntax == Syntax::Maple => {
                self.quoted(start, "`").map(|text| Kind::Name(symbols.names.intern(text)))
            }
            _ if self.starts_name(first, rest) => Ok(self.name(start, symbols)),
            _ if self.dialect.quotes.contains(first) => {
                let triple = rest.get(..3).filter(|start| matches!(*start, "\"\"\"" | "'''"));
                let quote = triple.filter(|_| matches!(syntax, Syntax::Python | Syntax::Julia)).unwrap_or(&rest[..1]);
                self.quoted(start, quote).map(|text| Kind::Text(symbols.names.intern(&format!("\"{text}"))))
            }
            _ => {
                let is_first =
                    |symbol: &&&str| symbol.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(**symbol);
                self.at = self.dialect.symbols.iter().find(is_first).map_or(self.at, |symbol| start + symbol.len());
                Ok(Kind::Symbol)
            }
        }
    }

    fn starts_name(&self, first: char, rest: &str) -> bool {
        match first {
            '%' if self.dialect.name_starts.contains('%') => rest[1..].starts_with(|next: char| {
                next.is_alphabetic() || next.is_ascii_digit() && self.dialect.syntax == Syntax::Maxima
            }),
            '\\' => self.dialect.syntax == Syntax::Mathematica && named_character(rest).is_some(),
            _ => first.is_alphabetic() || self.dialect.name_starts.contains(first),
        }
    }

    fn name(&mut self, start: usize, symbols: &mut Symbols) -> Kind {
        let (extra, syntax) = (self.dialect.name_continues, self.dialect.syntax);
        self.at = self.at.max(start + named_character(&self.text[start..]).unwrap_or(0));
        loop {
            self.at += self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
            let Some(next) = self.rest().chars().next() else { break };
            let is_marked = syntax == Syntax::Julia
                && (matches!(next, '₀'..='₎' | '′') || next == '!' && !self.rest().starts_with("!="));
            if is_letter_or_digit(next) || extra.contains(next) || is_marked {
                self.at += next.len_utf8();
            } else if let Some(length) = named_character(self.rest()).filter(|_| syntax == Syntax::Mathematica) {
                self.at += length;
            } else {
                break;
            }
        }
        let word = &self.text[start..self.at];
        Kind::Name(match self.cased {
            Some(cased) => {
                *self.first_spellings.entry(word).or_insert_with(|| symbols.names.intern(&cased[start..self.at]))
            }
            None => symbols.names.intern(word),
        })
    }

    fn quoted(&mut self, start: usize, quote: &str) -> Result<&'a str, Fault> {
        let syntax = self.dialect.syntax;
        let (doubles, bytes) = (matches!(syntax, Syntax::Matlab | Syntax::Fortran), self.text.as_bytes());
        let spans_lines =
            quote.len() == 3 || syntax == Syntax::Julia || self.dialect.is_symbolic && syntax != Syntax::Form;
        let mut end = start + quote.len();
        while end < bytes.len() && (spans_lines || bytes[end] != b'\n') {
            let closes = bytes[end..].starts_with(quote.as_bytes());
            if closes && !(doubles && bytes.get(end + 1) == Some(&bytes[end])) {
                self.at = end + quote.len();
                return Ok(&self.text[start + quote.len()..end]);
            }
            end += if closes || !doubles && bytes[end] == b'\\' { 2 } else { 1 };
        }
        Err(Fault::new(start..start + 1, "this quotation never ends").advise("remove the quotation mark, or close it"))
    }

    fn number(&mut self, start: usize, symbols: &mut Symbols) -> Result<Kind, Fault> {
        let (rest, syntax) = (&self.text[start..], self.dialect.syntax);
        let length = rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, after) = rest.split_at(length);
        let is_c_like = matches!(syntax, Syntax::C | Syntax::Python | Syntax::Julia);
        let is_plain = !after
            .starts_with(|next: char| next.is_ascii_alphabetic() || matches!(next, '.' | '`' | '\\' | '_'))
            && !after.starts_with("*^");
        let based = match after.strip_prefix(['x', 'X']).filter(|_| is_c_like && digits == "0") {
            Some(hexadecimal) => Some((16, 2, hexadecimal.bytes().take_while(u8::is_ascii_hexdigit).count())),
            None if is_c_like
                && digits == "0"
                && after.starts_with(['b', 'o'])
                && after[1..].starts_with(|it: char| it.is_ascii_digit()) =>
            {
                Some((
                    if after.starts_with('b') { 2 } else { 8 },
                    2,
                    after[1..].bytes().take_while(u8::is_ascii_digit).count(),
                ))
            }
            None if is_plain && (1..10).contains(&length) => {
                Some((if syntax == Syntax::C && digits.starts_with('0') { 8 } else { 10 }, 0, length))
            }
            None => None,
        };
        let float = based.filter(|based| based.0 == 16).and_then(|_| hexadecimal_float(&rest[2..]));
        let op = if let Some((number, length)) = float {
            self.at = start + 2 + length;
            Op::Number(symbols.number(number), Sort::Real)
        } else if let Some((radix, skipped, length)) = based {
            self.at = start + skipped + length;
            let integer = i64::from_str_radix(&rest[skipped..skipped + length], radix);
            match integer.map_err(|_| Fault::new(start..self.at, "malformed number"))? {
                small @ 0..=0x7FFF_FFFF => Op::Integer(small as u32),
                large => Op::Number(symbols.number(large.into()), Sort::Integer),
            }
        } else {
            let text = if length > 0 && self.is_operator(after) { &self.text[..start + length] } else { self.text };
            let style = literal::Style {
                exponents: self.dialect.exponents,
                is_mathematica: syntax == Syntax::Mathematica,
                has_continuation: true,
                has_separators: matches!(syntax, Syntax::Python | Syntax::Julia),
                digits: self.digits,
            };
            self.at = start + length.max(1);
            let number;
            (number, self.at) = literal::read(text, start, &style)?;
            let is_integer = self.text[start..self.at].bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
            match number.small() {
                Some((small @ 0..=0x7FFF_FFFF, 1)) if is_integer => Op::Integer(small as u32),
                _ => Op::Number(symbols.number(number), if is_integer { Sort::Integer } else { Sort::Real }),
            }
        };
        let suffix = &self.rest()
            [..self.rest().bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()];
        let is_imaginary = suffix.len() == 1 && self.dialect.imaginary.contains(suffix);
        let is_kind = match syntax {
            // AMReX marks its reals so.
            Syntax::C if matches!(suffix, "_rt" | "_prt") => self.text[start..self.at].contains(['.', 'e', 'E']),
            Syntax::C => suffix.chars().all(|letter| "fFlLuUqQ".contains(letter)),
            Syntax::Fortran => suffix.starts_with('_'),
            _ => false,
        };
        self.at += if is_imaginary || is_kind { suffix.len() } else { 0 };
        Ok(if is_imaginary { Kind::Imaginary(op) } else { Kind::Literal(op) })
    }

    /// Whether the point with which `text` starts belongs to an operator, and not to the digits before it.
    fn is_operator(&self, text: &str) -> bool {
        self.dialect.symbols.iter().any(|symbol| symbol.starts_with('.') && text.starts_with(symbol))
            || self.dialect.continuation.is_some_and(|mark| mark.starts_with('.') && text.starts_with(mark))
    }

    fn form_bracket(&mut self, start: usize, symbols: &mut Symbols) -> Result<Kind, Fault> {
        let depth = self.open.iter().rev().take_while(|&&bracket| bracket == b'L').count();
        let is_item = depth > 0 && matches!(self.previous.word, "[" | ",");
        let kind = match classify(self.text, start, if is_item { depth } else { 0 })? {
            Reading::Name(name, end) => {
                if is_item
                    && name[1..name.len() - 1].chars().all(|character| character.is_alphanumeric() || character == '_')
                {
                    let message = format!("`{name}` is read as a name; write `transpose([[a, b]])` for a column");
                    self.warnings.push((start as u32, message));
                }
                self.at = end;
                return Ok(Kind::Name(symbols.names.intern(&name)));
            }
            Reading::Either(name) => Kind::Either(symbols.names.intern(&name)),
            Reading::List => Kind::Symbol,
        };
        self.open.push(b'L');
        Ok(kind)
    }
}

/// The value and the length of the `1.8p-3` with which `text` starts.
fn hexadecimal_float(text: &str) -> Option<(Number, usize)> {
    let (digits, rest) = text.split_at(text.find(|it: char| !it.is_ascii_hexdigit() && it != '.')?);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let rest = rest.strip_prefix(['p', 'P'])?;
    let length = 1 + rest.bytes().skip(1).take_while(u8::is_ascii_digit).count();
    let exponent = isize::from(rest.get(..length)?.parse::<i16>().ok()?) - 4 * fraction.len() as isize;
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let number = RBig::from(mantissa) * RBig::from(2).pow(exponent);
    Some((number.into(), digits.len() + 1 + length))
}

fn ends_line(text: &str) -> bool {
    text.trim_start_matches([' ', '\t']).chars().next().is_none_or(|next| next == '\n')
}

/// Combining accents count as letters, since macOS writes `é` as two characters.
pub(in crate::read) fn is_letter_or_digit(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '0'..='9' | '\u{300}'..='\u{36F}')
}

/// The length of the `\[Alpha]` with which `text` starts.
pub(in crate::read) fn named_character(text: &str) -> Option<usize> {
    let name = text.strip_prefix("\\[")?;
    let length = name.find(|character: char| !character.is_ascii_alphanumeric())?;
    (length > 0 && name[length..].starts_with(']')).then_some(length + 3)
}
