//! Breaks the right sides of a built-in target where a person would: before the loosest operator that is near.

use super::shape::{has_escapes, is_quote};
use crate::config::Dialect;

const WIDTH: usize = 100;
/// Under a deep indent or after a long left side, a line still gets this much.
const MIN_LENGTH: usize = 40;
/// Loosest first. A line ends before one of these, where it stands between blanks.
const OPERATORS: [&[&str]; 5] = [
    &["?", ":", "else"],
    &["&&", "||", ".and.", ".or."],
    &["<", "<=", ">", ">=", "==", "!=", "/="],
    &["+", "-"],
    &["*", "/"],
];

/// A place where a line may end.
struct Gap {
    at: usize,
    /// Inside how many brackets it lies.
    depth: usize,
    /// The lower, the better a place it is.
    cost: usize,
}

/// `text` with line breaks. It starts in `column` of a line that has `indent`.
pub(super) fn wrap(text: &[u8], mut column: usize, indent: &[u8], newline: &[u8], dialect: Dialect) -> Vec<u8> {
    let room = |column: usize| WIDTH.saturating_sub(column).max(MIN_LENGTH);
    if text.len() <= room(column) {
        return text.to_vec();
    }
    let (all, mut wrapped, mut start) = (gaps(text, dialect), Vec::new(), 0);
    let mut gaps = &all[..];
    while text.len() - start > room(column) {
        let fitting = &gaps[..gaps.partition_point(|gap| gap.at + 2 <= start + room(column))];
        let far = fitting.iter().filter(|gap| gap.at >= start + room(column) / 2);
        let Some(gap) = far.rev().min_by_key(|gap| gap.cost).or(fitting.last()).or(gaps.first()) else { break };
        wrapped.extend_from_slice(&text[start..gap.at]);
        let mark: &[u8] = match dialect {
            Dialect::Fortran90 => b" &",
            Dialect::Python if gap.depth == 0 => b" \\",
            _ => b"",
        };
        wrapped.extend([mark, newline, indent, b"    "].concat());
        (start, column) = (gap.at + usize::from(text[gap.at] == b' '), indent.len() + 4);
        gaps = &gaps[gaps.partition_point(|later| later.at <= start)..];
    }
    wrapped.extend_from_slice(&text[start..]);
    wrapped
}

fn gaps(text: &[u8], dialect: Dialect) -> Vec<Gap> {
    let (mut gaps, mut depth, mut quote, mut at) = (Vec::new(), 0_usize, None, 0);
    while at + 1 < text.len() {
        let mut add = |at, depth, rank| gaps.push(Gap { at, depth, cost: depth * (OPERATORS.len() + 1) + rank });
        match (quote, text[at]) {
            (Some(_), b'\\') if has_escapes(dialect) => at += 1,
            (Some(open), byte) => quote = quote.filter(|_| byte != open),
            (_, byte) if is_quote(byte, dialect) => quote = Some(byte),
            // Fortran's `(/` is one token.
            (_, b'(') if !b")/".contains(&text[at + 1]) => {
                depth += 1;
                add(at + 1, depth, text.len());
            }
            (_, b'(' | b'[' | b'{') => depth += 1,
            (_, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (_, b' ') if text[..at].ends_with(b",") => add(at, depth, 0),
            (_, b' ') => {
                let word = text[at + 1..].split(|&byte| byte == b' ').next().unwrap_or_default();
                let lists = |level: &&[&str]| level.iter().any(|operator| operator.as_bytes() == word);
                if let Some(level) = OPERATORS.iter().position(lists) {
                    add(at, depth, level + 1);
                }
            }
            _ => {}
        }
        at += 1;
    }
    gaps
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &str, dialect: Dialect) -> Vec<String> {
        String::from_utf8(wrap(text.as_bytes(), 60, b"  ", b"\n", dialect)).unwrap().lines().map(Into::into).collect()
    }

    #[test]
    fn a_line_ends_before_the_loosest_operator() {
        let text = "alpha * beta * gamma + delta * (a + b + c) * epsilon";
        assert_eq!(lines(text, Dialect::C), ["alpha * beta * gamma", "      + delta * (a + b + c) * epsilon"]);
        assert_eq!(lines(text, Dialect::Fortran90)[0], "alpha * beta * gamma &");
        assert_eq!(lines(text, Dialect::Python)[0], "alpha * beta * gamma \\");
        assert_eq!(lines(&format!("f({text})"), Dialect::Python)[0], "f(alpha * beta * gamma");
    }

    #[test]
    fn a_string_stays_whole() {
        let string = format!("\"{}\\\" + b\"", "a + ".repeat(20));
        assert_eq!(lines(&format!("{string} + c"), Dialect::C), [string.as_str(), "      + c"]);
    }
}
