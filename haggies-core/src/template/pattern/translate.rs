//! Rewrites a regular expression from Java's syntax into that of `fancy-regex`, of which that of `regex` is a part.
//!
//! Flags and group names are resolved here, and every sign is written as its code, so that nothing keeps a meaning
//! that only one of the two gives it.

use rustc_hash::FxHashMap;

use super::classes;
use crate::template::lexer::{hexadecimal, unicode_escape};

/// The engine parses groups and classes recursively, and refuses little more than this.
const MAX_DEPTH: usize = 50;

pub(super) struct Translation {
    pub pattern: String,
    /// The number of each named group.
    pub names: FxHashMap<String, usize>,
    /// Whether it has look-around, back-references or anything else that `regex` does not.
    pub backtracks: bool,
}

/// What the text that is searched may end in.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Ending {
    #[default]
    Anything,
    /// With no line end to stop before, `$` needs no look-ahead.
    NoLineEnd,
}

impl Ending {
    pub fn of(text: &str) -> Self {
        if text.ends_with(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) { Self::Anything } else { Self::NoLineEnd }
    }
}

impl Translation {
    pub fn new(source: &str, ending: Ending) -> Result<Self, String> {
        let source = without_quotations(source);
        let mut translator = Translator { rest: &source, ending, ..Translator::default() };
        while let Some(character) = translator.next_significant() {
            translator.element(character)?;
        }
        if !translator.outer_flags.is_empty() {
            return Err("a `(` is not closed".into());
        }
        Ok(Self { pattern: translator.out, names: translator.names, backtracks: translator.backtracks })
    }
}

fn code(character: char) -> String {
    if character.is_ascii_alphabetic() { character.into() } else { format!(r"\x{{{:X}}}", u32::from(character)) }
}

/// Spells out what stands between `\Q` and `\E`.
fn without_quotations(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        if let Some(after) = after.strip_prefix('Q') {
            let quotation;
            (quotation, rest) = after.split_once(r"\E").unwrap_or((after, ""));
            text.extend(quotation.chars().map(code));
        } else {
            let escaped;
            (escaped, rest) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
            text.extend(["\\", escaped]);
        }
    }
    text + rest
}

/// What a character or an escape stands for, in or outside brackets.
enum Member {
    Character(char),
    Class(String),
}

#[derive(Default)]
struct Translator<'a> {
    rest: &'a str,
    out: String,
    /// The letters of the flags that are on.
    flags: String,
    /// Those outside each open group.
    outer_flags: Vec<String>,
    groups: usize,
    names: FxHashMap<String, usize>,
    can_repeat: bool,
    ending: Ending,
    backtracks: bool,
}

impl<'a> Translator<'a> {
    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// Skips the blanks and comments that the flag `x` allows.
    fn next_significant(&mut self) -> Option<char> {
        loop {
            match self.next()? {
                ' ' | '\t'..='\r' if self.flags.contains('x') => {}
                '#' if self.flags.contains('x') => self.rest = self.rest.split_once('\n').unwrap_or_default().1,
                character => return Some(character),
            }
        }
    }

    fn eat(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> Result<&'a str, String> {
        let text;
        (text, self.rest) = self.rest.split_once(end).ok_or_else(|| format!("a `{end}` is missing"))?;
        Ok(text)
    }

    fn line_ends(&self) -> &'static str {
        if self.flags.contains('d') { r"\n" } else { r"\n\r\x85\x{2028}\x{2029}" }
    }

    /// `$`, before any line end or only before the last.
    fn end_anchor(&mut self, is_multiline: bool) -> String {
        if !is_multiline && self.ending == Ending::NoLineEnd {
            return r"(?:\z)".into();
        }
        self.backtracks = true;
        let (ends, last) = (self.line_ends(), if is_multiline { "" } else { r"\z" });
        if self.flags.contains('d') {
            return format!(r"(?=\z|\n{last})");
        }
        format!(r"(?:(?=\z|(?:\r\n|[{ends}]){last})(?!(?<=\r)\n))")
    }

    fn element(&mut self, character: char) -> Result<(), String> {
        let atom = match character {
            '(' => return self.open_group(),
            '*' | '+' | '?' | '{' => return self.quantifier(character),
            '|' => "|".into(),
            ')' => {
                self.flags = self.outer_flags.pop().ok_or("a `)` closes no group")?;
                ")".into()
            }
            '.' if self.flags.contains('s') => "(?s:.)".into(),
            '.' => format!("[^{}]", self.line_ends()),
            '^' if self.flags.contains('m') => {
                self.backtracks = true;
                format!(r"(?:(?<![^{}])(?!\z|(?<=\r)\n))", self.line_ends())
            }
            '^' => r"\A".into(),
            '$' => self.end_anchor(self.flags.contains('m')),
            '[' => {
                let class = self.class()?;
                self.folded(class)
            }
            '\\' => self.escape()?,
            _ => self.atom(Member::Character(character)),
        };
        self.out.push_str(&atom);
        self.can_repeat = character != '|';
        Ok(())
    }

    fn open_group(&mut self) -> Result<(), String> {
        let outer_flags = self.flags.clone();
        self.can_repeat = false;
        if let Some(kind) = ["?=", "?!", "?<=", "?<!", "?>"].into_iter().find(|kind| self.eat(kind)) {
            self.out.extend(["(", kind]);
            self.backtracks = true;
        } else if self.rest.starts_with('?') && !self.rest.starts_with("?<") {
            self.next();
            if !self.set_flags()? {
                return Ok(());
            }
            self.out.push_str("(?:");
        } else {
            self.groups += 1;
            self.out.push('(');
            if self.eat("?<") {
                let name = self.until('>')?;
                let is_name =
                    name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
                if !is_name || self.names.insert(name.into(), self.groups).is_some() {
                    return Err(format!("`{name}` cannot name this group"));
                }
            }
        }
        self.outer_flags.push(outer_flags);
        check_depth(self.outer_flags.len())
    }

    /// Reads what follows `(?`, and says whether that opens a group.
    fn set_flags(&mut self) -> Result<bool, String> {
        let mut is_on = true;
        loop {
            match self.next() {
                Some(end @ (':' | ')')) => return Ok(end == ':'),
                Some('-') if is_on => is_on = false,
                Some(flag @ ('i' | 'm' | 's' | 'x' | 'd' | 'u' | 'U')) => {
                    self.flags.retain(|other| other != flag);
                    self.flags.extend(is_on.then_some(flag));
                }
                _ => return Err("`(?` starts no known kind of group".into()),
            }
        }
    }

    fn quantifier(&mut self, sign: char) -> Result<(), String> {
        if !std::mem::take(&mut self.can_repeat) {
            return Err(format!("`{sign}` has nothing to repeat"));
        }
        self.out.push(sign);
        if sign == '{' {
            let counts = self.until('}')?;
            let (least, most) = counts.split_once(',').unwrap_or((counts, ""));
            let count = |text: &str| text.parse::<i32>().ok().filter(|_| !text.starts_with(['+', '-']));
            if count(least).is_none() || !most.is_empty() && count(most) < count(least) {
                return Err(format!("`{{{counts}}}` is not a count"));
            }
            self.out.extend([counts, "}"]);
        }
        let mode = ["?", "+"].into_iter().find(|mode| self.eat(mode));
        self.out.extend(mode);
        self.backtracks |= mode == Some("+");
        Ok(())
    }

    /// An escape outside brackets.
    fn escape(&mut self) -> Result<String, String> {
        let before = self.rest;
        let group = match self.next() {
            Some(anchor @ ('A' | 'z' | 'G')) => {
                self.backtracks |= anchor == 'G';
                return Ok(format!(r"\{anchor}"));
            }
            Some(boundary @ ('b' | 'B')) => return Ok(format!(r"(?:\{boundary})")),
            Some('Z') => return Ok(self.end_anchor(false)),
            Some('R') => return Ok(r"(?:\r\n|[\x0A-\x0D\x85\x{2028}\x{2029}])".into()),
            Some('k') if self.eat("<") => {
                let name = self.until('>')?;
                *self.names.get(name).ok_or_else(|| format!("no group is named `{name}`"))?
            }
            Some(digit @ '1'..='9') => {
                let mut group = digit as usize - '0' as usize;
                while let Some(digit) = self.rest.chars().next().and_then(|digit| digit.to_digit(10))
                    && 10 * group + digit as usize <= self.groups
                {
                    group = 10 * group + digit as usize;
                    self.next();
                }
                group
            }
            _ => {
                self.rest = before;
                return self.escaped_member().map(|member| self.atom(member));
            }
        };
        self.backtracks = true;
        Ok(format!(r"(?{}:\{group})", if self.flags.contains('i') { "i" } else { "" }))
    }

    fn escaped_member(&mut self) -> Result<Member, String> {
        let before = self.rest;
        let letter = self.next().ok_or("it ends in a backslash")?;
        let unknown = || format!("`\\{letter}` is not a valid escape here");
        let class = |inside: &str| Member::Class(format!("[{}{inside}]", if letter.is_uppercase() { "^" } else { "" }));
        if let Some(inside) = classes::shorthand(letter.to_ascii_lowercase(), self.flags.contains('U')) {
            return Ok(class(inside));
        }
        let code = match letter {
            'p' | 'P' => {
                let name =
                    if self.eat("{") { self.until('}')?.into() } else { self.next().ok_or_else(unknown)?.to_string() };
                return classes::property(&name, self.flags.contains('i'))
                    .map(|inside| class(&inside))
                    .ok_or_else(unknown);
            }
            't' => Some(9),
            'n' => Some(10),
            'f' => Some(12),
            'r' => Some(13),
            'a' => Some(7),
            'e' => Some(27),
            'c' => self.next().map(|control| u32::from(control) ^ 64),
            'x' if self.eat("{") => self.until('}').map(|digits| hexadecimal(digits, digits.len()))?,
            'x' => hexadecimal(self.rest, 2).inspect(|_| self.rest = &self.rest[2..]),
            'u' => unicode_escape(before).map(|(character, length)| {
                self.rest = &before[length..];
                character.into()
            }),
            '0' => {
                let digits = self.rest.bytes().take(if self.rest < "4" { 3 } else { 2 });
                let octal;
                (octal, self.rest) =
                    self.rest.split_at(digits.take_while(|digit| matches!(digit, b'0'..=b'7')).count());
                u32::from_str_radix(octal, 8).ok()
            }
            _ => (!letter.is_ascii_alphanumeric()).then_some(letter.into()),
        };
        code.and_then(char::from_u32).map(Member::Character).ok_or_else(unknown)
    }

    fn atom(&self, member: Member) -> String {
        match member {
            Member::Character(character) if self.flags.contains('i') => {
                self.folded(format!("[{}]", self.range(character, character)))
            }
            Member::Character(character) => code(character),
            Member::Class(class) => class,
        }
    }

    /// Lets the engine ignore case, which it does for all of Unicode, if the flags ask for that.
    fn folded(&self, class: String) -> String {
        if self.flags.contains('i') && self.flags.contains(['u', 'U']) { format!("(?i:{class})") } else { class }
    }

    /// With the flag `i`, also the other case of its ASCII letters.
    fn range(&self, first: char, last: char) -> String {
        let mut text = format!("{}-{}", code(first), code(last));
        if self.flags.contains('i') {
            let letters = (first..=last.min('z')).filter(char::is_ascii_alphabetic);
            text.extend(letters.map(|letter| char::from(letter as u8 ^ 0x20)));
        }
        text
    }

    /// What follows a `[`.
    fn class(&mut self) -> Result<String, String> {
        let (mut text, mut depth, mut character) = (String::new(), 0, '[');
        loop {
            let is_first = text.ends_with(['[', '^']);
            match character {
                '[' => {
                    depth += 1;
                    check_depth(depth)?;
                    text.push_str(if self.eat("^") { "[^" } else { "[" });
                }
                ']' if !is_first => {
                    depth -= 1;
                    text.push(']');
                    if depth == 0 {
                        return Ok(text);
                    }
                }
                '&' if self.eat("&") => {
                    if !is_first && !self.rest.starts_with(']') {
                        text.push_str("&&");
                    }
                }
                _ => text += &self.class_member(character)?,
            }
            character = self.next_significant().ok_or("a `[` is not closed")?;
        }
    }

    fn member(&mut self, character: char) -> Result<Member, String> {
        if character == '\\' { self.escaped_member() } else { Ok(Member::Character(character)) }
    }

    fn class_member(&mut self, character: char) -> Result<String, String> {
        let first = match self.member(character)? {
            Member::Class(class) => return Ok(class),
            Member::Character(first) => first,
        };
        if self.rest.starts_with("-]") || self.rest.starts_with("-[") || !self.eat("-") {
            return Ok(self.range(first, first));
        }
        let character = self.next_significant().ok_or("a `[` is not closed")?;
        match self.member(character)? {
            Member::Character(last) if last >= first => Ok(self.range(first, last)),
            _ => Err(format!("the range from `{first}` has no valid end")),
        }
    }
}

fn check_depth(depth: usize) -> Result<(), String> {
    if depth <= MAX_DEPTH { Ok(()) } else { Err(format!("it nests more than {MAX_DEPTH} deep")) }
}
