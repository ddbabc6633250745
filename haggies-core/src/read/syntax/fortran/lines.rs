//! Joins continued lines and drops comments, so that each statement is one line. A token may be split between lines.

use std::ops::Range;

pub(super) struct Tidied {
    pub text: String,
    /// Where each piece starts, in `text` and in the file.
    pieces: Vec<(u32, u32)>,
}

/// The last column of fixed form.
const WIDTH: usize = 72;

fn is_marked(line: &str) -> bool {
    line.starts_with("     ") && line[5..].starts_with(|mark: char| !matches!(mark, ' ' | '0' | '\t'))
        || line.strip_prefix('\t').is_some_and(|rest| rest.starts_with(|mark: char| matches!(mark, '1'..='9')))
}

fn is_fixed_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '*'])
}

/// Whether no line of `text` contradicts fixed form, and one needs it.
fn is_fixed(text: &str) -> bool {
    let mut is_needed = false;
    for line in text.lines().filter(|line| !line.trim_start().starts_with(['!', '#'])) {
        // `c = 1` and `c1 = 2` start like comments.
        let is_assignment = line
            .split_once('=')
            .is_some_and(|(left, _)| left.trim_end().chars().all(|it| it.is_alphanumeric() || "_(,)".contains(it)));
        if is_fixed_comment(line) && (is_needed || !is_assignment) {
            is_needed |= line.starts_with('*') || !line[1..].starts_with(char::is_alphanumeric);
            continue;
        }
        let (code, label) = (uncommented(line).trim_end(), line.split('\t').next().unwrap_or_default());
        if label.bytes().take(5).any(|byte| !matches!(byte, b' ' | b'0'..=b'9'))
            || code.ends_with('&') && code.len() > 6 && code.len() <= WIDTH
        {
            return false;
        }
        is_needed |= is_marked(line) && !line.trim_start().starts_with(|first: char| first.is_alphabetic())
            || line.starts_with("      ");
    }
    is_needed
}

fn uncommented(line: &str) -> &str {
    let mut quote = None;
    for (at, character) in line.char_indices() {
        match (character, quote) {
            ('!', None) => return &line[..at],
            ('"' | '\'', None) => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => {}
        }
    }
    line
}

impl Tidied {
    pub fn new(whole: &str, bytes: Range<usize>) -> Self {
        let (is_fixed, mut tidied) = (is_fixed(whole), Self { text: String::new(), pieces: Vec::new() });
        let (mut next, mut is_continued, mut has_sign) = (bytes.start, false, false);
        for line in whole[bytes].split('\n') {
            let start = next;
            next += line.len() + 1;
            let is_directive = line.trim_start().starts_with('#') && !(is_fixed && is_marked(line));
            let is_joined = is_fixed && is_marked(line) || is_continued && !is_directive;
            let skipped = match line.trim_start().strip_prefix('&') {
                _ if is_fixed && is_marked(line) => {
                    if line.starts_with('\t') {
                        2
                    } else {
                        5 + line[5..].chars().next().map_or(0, char::len_utf8)
                    }
                }
                Some(rest) if is_joined => line.len() - rest.len(),
                _ => 0,
            };
            // Columns 73 to 80 may number the cards.
            let is_numbered = is_fixed
                && line.len() == 80
                && line.as_bytes()[WIDTH..].iter().all(u8::is_ascii_alphanumeric)
                && line.ends_with(|last: char| last.is_ascii_digit());
            let line = if is_numbered { &line[..WIDTH] } else { line };
            let mut code = if is_directive { line } else { uncommented(&line[skipped..]) }.trim_end();
            if code.trim_start().is_empty() || is_fixed && is_fixed_comment(line) {
                continue;
            }
            is_continued = code.ends_with('&');
            code = code.strip_suffix('&').unwrap_or(code);
            let mut from = start + skipped;
            if !is_joined {
                tidied.text.push('\n');
                has_sign = false;
            } else if is_fixed && has_sign {
                // Blanks mean nothing in fixed form, but words before an `=` are easier to tell with them.
                from += code.len() - code.trim_start().len();
                code = code.trim();
            } else if is_fixed || skipped == 0 {
                tidied.text.push(' ');
            }
            has_sign |= code.contains('=');
            tidied.pieces.push((tidied.text.len() as u32, from as u32));
            tidied.text += code;
        }
        tidied.text = tidied.text.replace("(/)", "(*)").replace("(/", "[ ").replace("/)", " ]");
        tidied
    }

    /// The place in the file of the byte at `at`.
    pub fn origin(&self, at: u32) -> u32 {
        let index = self.pieces.partition_point(|piece| piece.0 <= at).saturating_sub(1);
        self.pieces.get(index).map_or(0, |&(start, origin)| origin + at.saturating_sub(start))
    }
}
