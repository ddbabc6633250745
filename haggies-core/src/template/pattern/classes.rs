//! Java's predefined character classes, as the insides of brackets.

/// `\d` and the like; `letter` is in lower case.
pub(super) fn shorthand(letter: char, is_unicode: bool) -> Option<&'static str> {
    Some(match (letter, is_unicode) {
        ('d', false) => "0-9",
        ('w', false) => "0-9A-Za-z_",
        ('s', false) => r"\x09-\x0D\x20",
        ('d', true) => r"\d",
        ('w', true) => r"\w",
        ('s', true) => r"\s",
        ('h', _) => r"\x09\x20\xA0\x{1680}\x{180E}\x{2000}-\x{200A}\x{202F}\x{205F}\x{3000}",
        ('v', _) => r"\x0A-\x0D\x85\x{2028}\x{2029}",
        _ => return None,
    })
}

/// `\p{name}`
pub(super) fn property(name: &str, ignores_case: bool) -> Option<String> {
    let class = match name {
        "Lower" | "Upper" if ignores_case => "A-Za-z",
        "Lower" => "a-z",
        "Upper" => "A-Z",
        "ASCII" => r"\x00-\x7F",
        "Alpha" => "A-Za-z",
        "Digit" => "0-9",
        "Alnum" => "0-9A-Za-z",
        "Punct" => r"\x21-\x2F\x3A-\x40\x5B-\x60\x7B-\x7E",
        "Graph" => r"\x21-\x7E",
        "Print" => r"\x20-\x7E",
        "Blank" => r"\x09\x20",
        "Cntrl" => r"\x00-\x1F\x7F",
        "XDigit" => "0-9A-Fa-f",
        "Space" => shorthand('s', false)?,
        "javaLowerCase" => r"\p{Lowercase}",
        "javaUpperCase" => r"\p{Uppercase}",
        "javaLetter" => r"\p{L}",
        "javaDigit" => r"\p{Nd}",
        "javaLetterOrDigit" => r"\p{L}\p{Nd}",
        "javaWhitespace" => r"\s",
        _ => {
            let is_name = |character: char| character.is_ascii_alphanumeric() || matches!(character, '_' | '=');
            return name.chars().all(is_name).then(|| format!(r"\p{{{}}}", name.strip_prefix("Is").unwrap_or(name)));
        }
    };
    Some(class.into())
}
