//! Reads a regular expression in Java's syntax.

use regex_syntax::hir::{Class, HirKind};
use rustc_hash::FxHashMap;

use super::program::{Anchor, Aside, Instruction, Piece, any_of, aside, repeated, within_limit};
use super::{Extent, Pattern, classes};
use crate::template::lexer::{hexadecimal, unicode_escape};
use crate::template::value::Text;

/// Classes are parsed recursively, and look-around is matched so.
const MAX_DEPTH: usize = 50;

/// Also gives the steps that pay for the work and the memory.
pub(super) fn parse(source: &Text, extent: Extent) -> Result<(Pattern, usize), String> {
    let plain = without_quotations(source);
    let mut parser = Parser { rest: &plain, is_regular: true, ..Parser::default() };
    while let Some(character) = parser.next_significant() {
        parser.element(character)?;
    }
    let Parser { group, outer, groups, highest_reference, names, loops, is_regular, size, .. } = parser;
    if !outer.is_empty() {
        return Err("a `(` is not closed".into());
    }
    if highest_reference > groups {
        return Err(format!("there is no group {highest_reference}"));
    }
    let mut program = Group { kind: Kind::Numbered(0), ..group }.close();
    if matches!(extent, Extent::Whole) {
        program.insert(0, Instruction::Anchor(Anchor::Start));
        program.push(Instruction::Anchor(Anchor::End));
    }
    program.push(Instruction::Done);
    Ok((Pattern { source: source.clone(), names, program, groups, loops, is_regular }, 4 * size))
}

/// A character as Java and `regex-syntax` both read it anywhere.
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

#[derive(Clone, Copy, Default)]
enum Kind {
    #[default]
    Plain,
    Numbered(usize),
    Aside(Aside),
}

/// One that is still open.
#[derive(Default)]
struct Group {
    kind: Kind,
    outer_flags: String,
    /// Those before `piece`.
    alternatives: Vec<Piece>,
    piece: Piece,
    /// Where in `piece` the element starts that a quantifier would repeat.
    repeatable: Option<usize>,
}

impl Group {
    fn close(mut self) -> Piece {
        self.alternatives.push(self.piece);
        let piece = any_of(self.alternatives);
        match self.kind {
            Kind::Plain => piece,
            Kind::Numbered(number) => {
                [&[Instruction::Open(number)], &piece[..], &[Instruction::Close(number)]].concat()
            }
            Kind::Aside(kind) => aside(kind, piece),
        }
    }
}

#[derive(Default)]
struct Parser<'a> {
    rest: &'a str,
    /// The letters of the flags that are on.
    flags: String,
    group: Group,
    outer: Vec<Group>,
    groups: usize,
    highest_reference: usize,
    names: FxHashMap<String, usize>,
    loops: usize,
    is_regular: bool,
    /// The instructions that repetition has added, and the ranges of classes.
    size: usize,
}

impl<'a> Parser<'a> {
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

    fn element(&mut self, character: char) -> Result<(), String> {
        let (is_unix, is_multiline) = (self.flags.contains('d'), self.flags.contains('m'));
        let anchor = |anchor| vec![Instruction::Anchor(anchor)];
        let element = match character {
            '(' => return self.open_group(),
            '*' | '+' | '?' | '{' => return self.quantifier(character),
            '|' => {
                self.group.alternatives.push(std::mem::take(&mut self.group.piece));
                self.group.repeatable = None;
                return Ok(());
            }
            ')' => {
                let outer = self.outer.pop().ok_or("a `)` closes no group")?;
                self.flags = std::mem::take(&mut self.group.outer_flags);
                std::mem::replace(&mut self.group, outer).close()
            }
            '.' if self.flags.contains('s') => self.one_of("(?s:.)")?,
            '.' => self.one_of(if is_unix { r"[^\n]" } else { r"[^\n\r\x85\x{2028}\x{2029}]" })?,
            '^' => anchor(if is_multiline { Anchor::LineStart { is_unix } } else { Anchor::Start }),
            '$' => anchor(Anchor::LineEnd { is_unix, is_last: !is_multiline }),
            '[' => {
                let class = self.class()?;
                self.one_of(&self.folded(class))?
            }
            '\\' => self.escape()?,
            _ => self.atom(Member::Character(character))?,
        };
        self.group.repeatable = Some(self.group.piece.len());
        self.group.piece.extend(element);
        Ok(())
    }

    /// `class` is in the syntax of `regex-syntax`.
    fn one_of(&mut self, class: &str) -> Result<Piece, String> {
        let parsed = regex_syntax::parse(class).map_err(|_| "it has a class that is not valid")?;
        let ranges: Vec<_> = match parsed.kind() {
            HirKind::Class(Class::Unicode(class)) => class.iter().map(|range| (range.start(), range.end())).collect(),
            HirKind::Literal(only) => String::from_utf8_lossy(&only.0).chars().map(|only| (only, only)).collect(),
            _ => Vec::new(),
        };
        self.size += ranges.len();
        Ok(vec![Instruction::Class(ranges.into())])
    }

    fn open_group(&mut self) -> Result<(), String> {
        const ASIDES: [(&str, Aside); 5] = [
            ("?=", Aside::Ahead(true)),
            ("?!", Aside::Ahead(false)),
            ("?<=", Aside::Behind(true)),
            ("?<!", Aside::Behind(false)),
            ("?>", Aside::Atomic),
        ];
        let mut group = Group { outer_flags: self.flags.clone(), ..Group::default() };
        self.group.repeatable = None;
        if let Some(&(_, kind)) = ASIDES.iter().find(|(start, _)| self.eat(start)) {
            (group.kind, self.is_regular) = (Kind::Aside(kind), false);
        } else if self.rest.starts_with('?') && !self.rest.starts_with("?<") {
            self.next();
            if !self.set_flags()? {
                return Ok(());
            }
        } else {
            self.groups += 1;
            group.kind = Kind::Numbered(self.groups);
            if self.eat("?<") {
                let name = self.until('>')?;
                let is_name =
                    name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
                if !is_name || self.names.insert(name.into(), self.groups).is_some() {
                    return Err(format!("`{name}` cannot name this group"));
                }
            }
        }
        self.outer.push(std::mem::replace(&mut self.group, group));
        check_depth(self.outer.len())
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
        let start = self.group.repeatable.take().ok_or_else(|| format!("`{sign}` has nothing to repeat"))?;
        let counts = match sign {
            '*' => (0, None),
            '+' => (1, None),
            '?' => (0, Some(1)),
            _ => {
                let counts = self.until('}')?;
                let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
                let count = |text: &str| text.parse::<usize>().ok().filter(|_| !text.starts_with('+'));
                match count(least) {
                    Some(least) if most.is_empty() || count(most) >= Some(least) => (least, count(most)),
                    _ => return Err(format!("`{{{counts}}}` is not a count")),
                }
            }
        };
        let is_lazy = self.eat("?");
        let mut piece = repeated(&self.group.piece[start..], counts, is_lazy, self.loops)?;
        if !is_lazy && self.eat("+") {
            (piece, self.is_regular) = (aside(Aside::Atomic, piece), false);
        }
        self.loops += 1;
        self.size += piece.len().saturating_sub(self.group.piece.len() - start);
        self.group.piece.truncate(start);
        self.group.piece.extend(piece);
        within_limit(self.size)
    }

    /// An escape outside brackets.
    fn escape(&mut self) -> Result<Piece, String> {
        let before = self.rest;
        let anchor = |anchor| Ok(vec![Instruction::Anchor(anchor)]);
        let group = match self.next() {
            Some('A') => return anchor(Anchor::Start),
            Some('z') => return anchor(Anchor::End),
            Some('G') => return anchor(Anchor::Resumption),
            Some(letter @ ('b' | 'B')) => return anchor(Anchor::WordBoundary(letter == 'b')),
            Some('Z') => return anchor(Anchor::LineEnd { is_unix: self.flags.contains('d'), is_last: true }),
            Some('R') => {
                let pair = vec![Instruction::Character('\r'), Instruction::Character('\n')];
                return Ok(any_of(vec![pair, self.one_of(r"[\x0A-\x0D\x85\x{2028}\x{2029}]")?]));
            }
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
                let member = self.escaped_member()?;
                return self.atom(member);
            }
        };
        (self.is_regular, self.highest_reference) = (false, self.highest_reference.max(group));
        Ok(vec![Instruction::Reference { group, ignores_case: self.flags.contains('i') }])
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

    fn atom(&mut self, member: Member) -> Result<Piece, String> {
        match member {
            Member::Character(character) if self.flags.contains('i') => {
                self.one_of(&self.folded(format!("[{}]", self.range(character, character))))
            }
            Member::Character(character) => Ok(vec![Instruction::Character(character)]),
            Member::Class(class) => self.one_of(&class),
        }
    }

    /// Ignores case in all of Unicode, if the flags ask for that.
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
