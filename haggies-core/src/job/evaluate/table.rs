//! Cuts text into cells, and reads the numbers in them.

use std::ops::Range;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::number::Number;
use crate::source::is_blank;

/// Far beyond the range of every scalar.
const MAX_EXPONENT: u32 = 10_000;

/// Some text without the blanks and quotes round it, and its place.
#[derive(Clone)]
pub(super) struct Cell<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Cell<'a> {
    pub fn bytes(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn part(&self, range: Range<usize>) -> Self {
        let is_padding = |character: char| is_blank(character) || matches!(character, '"' | '\'');
        let rest = self.text[range.clone()].trim_start_matches(is_padding);
        Self { text: rest.trim_end_matches(is_padding), start: self.start + range.end - rest.len() }
    }

    /// The cells between the separators that are outside quotes and square brackets.
    pub fn split(&self, separator: char) -> Vec<Self> {
        let (mut cells, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0_usize, false);
        for (at, character) in self.text.char_indices() {
            match character {
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                '[' => depth += 1,
                ']' => depth = depth.saturating_sub(1),
                _ if character == separator && depth == 0 => {
                    cells.push(self.part(start..at));
                    start = at + 1;
                }
                _ => {}
            }
        }
        cells.push(self.part(start..self.text.len()));
        cells.retain(|cell| separator != ' ' || !cell.text.is_empty());
        cells
    }

    /// The rest of a line that starts as a comment does. A spreadsheet's `#DIV/0!` or `#N/A` is none.
    pub fn comment(&self) -> Option<Self> {
        let rest = self.text.strip_prefix(['#', '%'])?;
        let word = rest.split([',', ';', '\t', '|']).next().unwrap_or_default();
        let is_error = word.ends_with(['!', '?']) || word.starts_with('#') || matches!(word, "N/A" | "NV");
        (!is_error || word.contains(' ')).then_some(Self { text: rest, start: self.start + 1 })
    }

    /// Its lines as they are. A quoted cell may go over several.
    pub fn lines(&self) -> Vec<Self> {
        let (mut lines, mut start, mut is_quoted, mut previous) = (Vec::new(), 0, false, '\n');
        for (at, character) in self.text.char_indices().chain([(self.text.len(), '\n')]) {
            match character {
                '"' if is_quoted || "\"\n,;\t| ".contains(previous) => is_quoted = !is_quoted,
                '\n' if !is_quoted || at == self.text.len() => {
                    lines.push(Self { text: &self.text[start..at], start: self.start + start });
                    start = at + 1;
                }
                _ => {}
            }
            previous = character;
        }
        lines
    }
}

/// The real and imaginary part of `-1.5e3`, `2/3`, `1+2i` or `2*I`.
pub(super) fn complex(text: &str) -> Option<[Number; 2]> {
    let text = text.replace('\u{2212}', "-");
    // Python brackets a complex number. An accountant brackets a negative one, which is refused.
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let text = bracketed.filter(|inner| inner.ends_with('j')).unwrap_or(&text);
    let Some(rest) = text.strip_suffix(['i', 'j', 'I']) else { return Some([real(text)?, Number::ZERO]) };
    let rest = rest.strip_suffix('*').unwrap_or(rest);
    let is_between = |&(at, _): &(usize, &str)| at > 0 && !rest[..at].ends_with(['e', 'E', 'd', 'D']);
    let (re, im) = rest.rmatch_indices(['+', '-']).find(is_between).map_or(("0", rest), |(at, _)| rest.split_at(at));
    let (sign, size) = im.split_at(usize::from(im.starts_with(['+', '-'])));
    let size = if size.trim().is_empty() { "1" } else { size.trim() };
    Some([real(re.trim())?, real(&format!("{sign}{size}"))?])
}

fn real(text: &str) -> Option<Number> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(&decimal(above)? * &decimal(below)?.reciprocal()?)
}

fn decimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits =
        Some(format!("{whole}{fraction}")).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let exponent = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= MAX_EXPONENT)?;
    let power = |exponent: i32| UBig::from(10_u8).pow(exponent.max(0) as usize);
    let numerator = digits.parse::<IBig>().ok()? * power(exponent);
    let size = RBig::from_parts(numerator, power(-exponent) * UBig::from(10_u8).pow(fraction.len()));
    Some(if mantissa.starts_with('-') { -size } else { size }.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact() {
        let read = |text| complex(text).map(|[re, im]| format!("{re} {im}"));
        for (text, parts) in [
            ("-1.5e-3", "-3/2000 0"),
            ("+.5D1", "5 0"),
            ("\u{2212}2/6", "-1/3 0"),
            ("1e+1-2e-1j", "10 -1/5"),
            ("1 + 2*I", "1 2"),
            ("-i", "0 -1"),
        ] {
            assert_eq!(read(text).as_deref(), Some(parts), "{text}");
        }
        for text in ["", ".", "1/0", "1_000", "1 000", "nan", "pi", "1e99999999", "--1", "1+2", "1,5", "é-i", "(7)"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
