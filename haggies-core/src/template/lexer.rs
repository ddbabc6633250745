//! The tokens inside a tag.

use std::ops::Range;

use crate::source::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    If,
    Unless,
    Elif,
    Else,
    Select,
    Case,
    For,
    With,
    Helper,
    Trim,
    End,
}

const KEYWORDS: [(&str, Keyword); 12] = [
    ("if", Keyword::If),
    ("unless", Keyword::Unless),
    ("elif", Keyword::Elif),
    ("else", Keyword::Else),
    ("select", Keyword::Select),
    ("case", Keyword::Case),
    ("for", Keyword::For),
    ("do", Keyword::For),
    ("with", Keyword::With),
    ("helper", Keyword::Helper),
    ("trim", Keyword::Trim),
    ("end", Keyword::End),
];

impl Keyword {
    /// `word` is without its `@`.
    pub fn named(word: &str) -> Option<Self> {
        KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, keyword)| keyword)
    }

    pub fn name(self) -> &'static str {
        KEYWORDS.iter().find(|&&(_, keyword)| keyword == self).map_or("", |(name, _)| name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Keyword(Keyword),
    String,
    Equals,
    /// `%]`
    Close,
}

pub(super) struct Token {
    pub kind: Kind,
    /// Of a string, with its escapes resolved.
    pub text: String,
    pub bytes: Range<usize>,
}

/// The last token is its `%]`.
pub(super) type Tag = Vec<Token>;

/// Where the next `[%` or `%]` starts.
pub(super) fn find(text: &[u8], from: usize, [first, second]: [u8; 2]) -> Option<usize> {
    let mut at = from;
    while at + 1 < text.len() {
        if text[at] == first && text[at + 1] == second {
            return Some(at);
        }
        at += 1;
    }
    None
}

/// The tokens of the tag whose `[%` is at `open`.
pub(super) fn tag(text: &[u8], open: usize) -> Result<Tag, Fault> {
    let unclosed = || Fault::new(open..open + 2, "this tag is never closed").advise("end it with `%]`");
    let (mut tokens, mut start) = (Vec::new(), open + 2);
    loop {
        let (kind, end, content) = match *text.get(start).ok_or_else(unclosed)? {
            b' ' | b'\t' | b'\r' | b'\n' => {
                start += 1;
                continue;
            }
            b'\'' => {
                start = find(text, start, *b"%]").ok_or_else(unclosed)?;
                continue;
            }
            b'%' if text.get(start + 1) == Some(&b']') => (Kind::Close, start + 2, "%]".into()),
            b'%' => {
                return Err(Fault::new(start..start + 1, "unexpected `%` in a tag")
                    .advise("quote a value that holds `%`, as in format=\"%d\", and end each tag with `%]`"));
            }
            b'=' => (Kind::Equals, start + 1, "=".into()),
            b'"' => {
                let end = closing_quote(text, start)?;
                (Kind::String, end + 1, unescape(decode(text, start + 1..end)?, start + 1)?)
            }
            _ => {
                let ends_word = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | b'"' | b'\'' | b'=' | b'%');
                let end = text[start..].iter().position(ends_word).map_or(text.len(), |length| start + length);
                let word = decode(text, start..end)?;
                (word.strip_prefix('@').and_then(Keyword::named).map_or(Kind::Word, Kind::Keyword), end, word.into())
            }
        };
        tokens.push(Token { kind, text: content, bytes: start..end });
        if kind == Kind::Close {
            return Ok(tokens);
        }
        start = end;
    }
}

/// The tags of the line that starts at `start`, and where the next line starts, if the line holds nothing but blanks
/// and tags that print nothing themselves.
pub(super) fn silent_line(text: &[u8], mut start: usize) -> Result<Option<(Vec<Tag>, usize)>, Fault> {
    let mut tags = Vec::new();
    loop {
        match text[start..] {
            [b' ' | b'\t' | b'\r', ..] => start += 1,
            [] | [b'\n', ..] => return Ok((!tags.is_empty()).then(|| (tags, text.len().min(start + 1)))),
            [b'[', b'%', ..] => {
                let tokens = tag(text, start)?;
                if tokens[0].kind == Kind::Word && tokens[0].text != "include" {
                    return Ok(None);
                }
                start = tokens[tokens.len() - 1].bytes.end;
                tags.push(tokens);
            }
            _ => return Ok(None),
        }
    }
}

fn decode(text: &[u8], bytes: Range<usize>) -> Result<&str, Fault> {
    let start = bytes.start;
    str::from_utf8(&text[bytes]).map_err(|error| {
        let at = start + error.valid_up_to();
        Fault::new(at..at + 1, "a tag holds bytes that are not UTF-8").advise("save the file as UTF-8")
    })
}

fn closing_quote(text: &[u8], open: usize) -> Result<usize, Fault> {
    let mut at = open + 1;
    loop {
        match text[at..] {
            [b'"', ..] => return Ok(at),
            [] | [b'\n' | b'\r', ..] => return Err(Fault::new(open..at, "this string does not end on its line")),
            [b'\\', b'"' | b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}

/// The number that the first `length` characters of `text` are, if all are hexadecimal digits.
pub(super) fn hexadecimal(text: &str, length: usize) -> Option<u32> {
    let digits = text.get(..length).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    u32::from_str_radix(digits, 16).ok()
}

/// The character that `uHHHH` stands for, or a surrogate pair `uHHHH\uHHHH`, and the length of that text.
pub(super) fn unicode_escape(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| hexadecimal(text.strip_prefix('u')?, 4).map(|unit| unit as u16);
    let units = [unit(text)?].into_iter().chain(text[5..].strip_prefix('\\').and_then(unit));
    let character = char::decode_utf16(units).next()?.ok()?;
    Some((character, 6 * character.len_utf16() - 1))
}

/// The character that a backslash before `text` stands for, and how much of `text` that takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let first = text.chars().next()?;
    let character = match first {
        'n' | 'N' => '\n',
        't' => '\t',
        'r' => '\r',
        'b' => '\x08',
        'f' => '\x0C',
        'a' => '\x07',
        'v' => '\x0B',
        '\\' | '"' | '\'' | '?' | '8' | '9' => first,
        'x' => return Some((char::from_u32(hexadecimal(&text[1..], 2)?)?, 3)),
        'u' => return unicode_escape(text),
        '0'..='7' => {
            let digits = text.bytes().take(if first == '0' { 4 } else { 3 });
            let length = digits.take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            return Some((char::from_u32(u32::from_str_radix(&text[..length], 8).ok()?)?, length));
        }
        _ => return None,
    };
    Some((character, 1))
}

/// `content` starts at `offset` in the file.
fn unescape(content: &str, offset: usize) -> Result<String, Fault> {
    let (mut text, mut rest) = (String::new(), content);
    while let Some((before, after)) = rest.split_once('\\') {
        let Some((character, length)) = escape(after) else {
            let at = offset + content.len() - after.len();
            let letter = after.chars().next().unwrap_or(' ');
            let advice = match letter {
                'x' => "`\\x` takes two hexadecimal digits".into(),
                'u' => "`\\u` takes four hexadecimal digits, and a surrogate needs its other half".into(),
                _ => format!("a regular expression needs two backslashes: `\\\\{letter}`"),
            };
            return Err(Fault::new(at - 1..at + letter.len_utf8(), format!("bad escape `\\{letter}`")).advise(advice));
        };
        text.push_str(before);
        text.push(character);
        rest = &after[length..];
    }
    Ok(text + rest)
}
