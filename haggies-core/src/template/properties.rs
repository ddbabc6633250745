//! Files in the format of `java.util.Properties`.

use super::lexer::unicode_escape;
use super::value::quoted;

const BLANKS: [char; 3] = [' ', '\t', '\x0C'];

/// The keys and values in file order. An error starts with its line number.
pub(super) fn parse(bytes: Vec<u8>) -> Result<Vec<(String, String)>, String> {
    let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    let text = String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes())).replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(|line| line.trim_start_matches(BLANKS)).enumerate();
    let mut pairs = Vec::new();
    while let Some((number, mut line)) = lines.next() {
        if line.is_empty() || line.starts_with(['#', '!']) {
            continue;
        }
        let mut entry = String::new();
        while (line.len() - line.trim_end_matches('\\').len()) % 2 == 1 {
            entry.push_str(&line[..line.len() - 1]);
            line = lines.next().map_or("", |(_, line)| line);
        }
        entry.push_str(line);
        let (key, value) = split(&entry);
        let pair = unescape(key).zip(unescape(value));
        pairs.push(pair.ok_or_else(|| format!("{}: bad `\\u` escape in {}", number + 1, quoted(&entry)))?);
    }
    Ok(pairs)
}

fn split(entry: &str) -> (&str, &str) {
    let mut is_escaped = false;
    let end = entry.find(|character| {
        let ends_key = !is_escaped && (matches!(character, '=' | ':') || BLANKS.contains(&character));
        is_escaped = !is_escaped && character == '\\';
        ends_key
    });
    let (key, rest) = entry.split_at(end.unwrap_or(entry.len()));
    let rest = rest.trim_start_matches(BLANKS);
    (key, rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(BLANKS))
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (character, length) = match after.chars().next()? {
            't' => ('\t', 1),
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            'f' => ('\x0C', 1),
            'u' => unicode_escape(after)?,
            other => (other, other.len_utf8()),
        };
        text.push_str(before);
        text.push(character);
        rest = &after[length..];
    }
    Some(text + rest)
}
