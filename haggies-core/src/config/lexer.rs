//! The tokens of a configuration file.

use crate::source::{Fault, is_blank};

#[derive(Clone, Debug)]
pub(super) enum Token {
    Language,
    Type,
    Define,
    Overload,
    Derivative,
    Coerce,
    Operator,
    Nullary,
    Polynomial,
    Brackets,
    NoBrackets,
    Int,
    Name(String),
    Integer(String),
    /// Name characters that start with a digit.
    Suffix(String),
    String(String),
    Arrow,
    Ellipsis,
    Sign(char),
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let character = self.text[self.at..].chars().next().filter(|&character| wanted(character))?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.take(&wanted).is_some() {}
        &self.text[start..self.at]
    }

    fn skip(&mut self, text: &str) -> bool {
        let found = self.text[self.at..].starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn token(&mut self, start: usize, first: char) -> Result<Token, Fault> {
        Ok(match first {
            '@' => self.keyword(start)?,
            '"' => Token::String(self.string(start)?),
            '-' | '−' if self.skip(">") => Token::Arrow,
            '.' if self.skip("..") => Token::Ellipsis,
            '/' if self.skip("/") || self.skip("*") => {
                return Err(Fault::stray(start, first).advise("a comment starts with `#`"));
            }
            ';' | ',' | ':' | '=' | '*' | '/' | '.' | '^' | '(' | ')' | '[' | ']' => Token::Sign(first),
            _ if first == '\\' || is_name_character(first) => {
                self.at = start;
                match self.word()? {
                    word if word.bytes().all(|byte| byte.is_ascii_digit()) => Token::Integer(word),
                    word if first.is_ascii_digit() => Token::Suffix(word),
                    word => Token::Name(word),
                }
            }
            '\'' => return Err(Fault::stray(start, first).advise("a string stands in double quotes")),
            _ if first.is_ascii_graphic() => {
                return Err(Fault::stray(start, first).advise(format!("in a name, write `\\{first}`")));
            }
            _ => return Err(Fault::stray(start, first)),
        })
    }

    fn keyword(&mut self, start: usize) -> Result<Token, Fault> {
        let word = self.take_while(is_name_character);
        Ok(match word.to_ascii_lowercase().as_str() {
            "language" => Token::Language,
            "type" => Token::Type,
            "define" => Token::Define,
            "overload" => Token::Overload,
            "derivative" => Token::Derivative,
            "coerce" => Token::Coerce,
            "operator" | "operation" => Token::Operator,
            "nullary" => Token::Nullary,
            "polynomial" | "poly" => Token::Polynomial,
            "brackets" | "bracket" => Token::Brackets,
            "nobrackets" | "nobracket" => Token::NoBrackets,
            "int" => Token::Int,
            _ => {
                return Err(Fault::new(start..self.at, format!("unknown statement `@{word}`")).advise(
                    "the statements are @language, @type, @define, @overload, @derivative, @coerce, @operator, \
                     @nullary, @polynomial, @brackets and @nobrackets",
                ));
            }
        })
    }

    fn word(&mut self) -> Result<String, Fault> {
        let mut word = self.take_while(is_name_character).to_owned();
        while self.skip("\\") {
            let Some(escaped) = self.take(|character| !character.is_alphanumeric()) else {
                let fault = Fault::new(self.at - 1..self.at, "`\\` in a name must be followed by a sign");
                return Err(fault.advise("write `\\\\` for a backslash"));
            };
            word.push(escaped);
            word.push_str(self.take_while(is_name_character));
        }
        Ok(word)
    }

    fn string(&mut self, start: usize) -> Result<String, Fault> {
        let mut string = String::new();
        loop {
            let at = self.at;
            match self.take(|character| character != '\n') {
                None => return Err(Fault::new(start..at, "this string does not end on its line")),
                Some('"') => return Ok(string),
                Some('\\') => string.push(self.escape().ok_or_else(|| {
                    Fault::new(at..self.at, format!("unknown escape `{}`", &self.text[at..self.at]))
                        .advise("write `\\\\` for a backslash")
                })?),
                Some(char::REPLACEMENT_CHARACTER) => return Err(Fault::stray(at, char::REPLACEMENT_CHARACTER)),
                Some(character) => string.push(character),
            }
        }
    }

    /// The character for which what follows a backslash stands.
    fn escape(&mut self) -> Option<char> {
        match self.take(|character| character != '\n')? {
            character @ ('"' | '\'' | '\\') => Some(character),
            'n' | 'N' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'b' => Some('\x08'),
            'f' => Some('\x0C'),
            'a' => Some('\x07'),
            'v' => Some('\x0B'),
            'x' => char::from_u32(self.hexadecimal(2)?),
            'u' => {
                let mut units = vec![self.hexadecimal(4)? as u16];
                if (0xD800..0xDC00).contains(&units[0]) && self.skip("\\u") {
                    units.push(self.hexadecimal(4)? as u16);
                }
                char::decode_utf16(units).next()?.ok()
            }
            first => {
                let first = first.to_digit(8)?;
                let rest = std::iter::from_fn(|| self.take(|digit| digit.is_digit(8))?.to_digit(8));
                char::from_u32(rest.take(2).fold(first, |code, digit| 8 * code + digit))
            }
        }
    }

    fn hexadecimal(&mut self, digits: usize) -> Option<u32> {
        (0..digits).try_fold(0, |code, _| Some(16 * code + self.take(|digit| digit.is_ascii_hexdigit())?.to_digit(16)?))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Result<(usize, Token, usize), Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        self.take_while(is_blank);
        while self.skip("#") {
            self.take_while(|character| character != '\n');
            self.take_while(is_blank);
        }
        let start = self.at;
        let first = self.take(|_| true)?;
        Some(self.token(start, first).map(|token| (start, token, self.at)))
    }
}
