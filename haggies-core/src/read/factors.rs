//! Reads runs such as `12*a^2*b*c^-1` straight into the tree. They make up nearly all of a large file, and the
//! parser would spend several times as long on their tokens.

use super::Node;
use super::builder::Builder;
use crate::names::NameId;

pub(super) struct FactorReader {
    /// Whether a byte may continue a name.
    in_name: [bool; 256],
    /// Names of up to 16 bytes, packed into a number, at a place that depends on that number.
    recent_names: Vec<(u128, NameId)>,
}

/// The byte at `at`, or 0 past the end.
#[inline(always)]
fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

#[inline(always)]
fn after_blanks(bytes: &[u8], mut at: usize) -> usize {
    while matches!(byte(bytes, at), b' ' | b'\n') {
        at += 1;
    }
    at
}

/// The value of up to `length` digits, and where they end.
#[inline(always)]
fn digits(bytes: &[u8], start: usize, length: usize) -> (u32, usize) {
    let (mut value, mut at) = (0, start);
    while let digit @ b'0'..=b'9' = byte(bytes, at)
        && at < start + length
    {
        value = 10 * value + (digit - b'0') as u32;
        at += 1;
    }
    (value, at)
}

impl FactorReader {
    pub fn new(is_form: bool, file_length: usize) -> Self {
        Self {
            in_name: std::array::from_fn(|byte| (byte as u8).is_ascii_alphanumeric() || is_form && byte as u8 == b'_'),
            recent_names: vec![(0, NameId(0)); (file_length / 16).clamp(1, 1 << 13).next_power_of_two()],
        }
    }

    /// Appends as many factors as are plainly complete, and returns their count and where the last one ends.
    pub fn read(&mut self, text: &str, mut start: usize, out: &mut Builder) -> Option<(u32, usize)> {
        let bytes = text.as_bytes();
        let (mut count, mut end) = (0, start);
        loop {
            let (mut at, mut packed, mut integer) = (start, 0u128, None);
            match byte(bytes, at) {
                b'a'..=b'z' | b'A'..=b'Z' => {
                    while at < bytes.len() && self.in_name[bytes[at] as usize] {
                        packed = packed << 8 | bytes[at] as u128;
                        at += 1;
                    }
                }
                b'0'..=b'9' => {
                    let value;
                    (value, at) = digits(bytes, at, 9);
                    integer = Some(value);
                }
                _ => break,
            }
            let base_end = at;
            let mut exponent = 1;
            if byte(bytes, at) == b'^' {
                let is_negative = byte(bytes, at + 1) == b'-';
                let first = at + 1 + is_negative as usize;
                let magnitude;
                (magnitude, at) = digits(bytes, first, 4);
                if at == first {
                    break;
                }
                exponent = if is_negative { -(magnitude as i16) } else { magnitude as i16 };
            }
            let next = after_blanks(bytes, at);
            let is_complete = match byte(bytes, next) {
                b'*' | b'/' => !matches!(byte(bytes, next + 1), b'*' | b'^'),
                follower => matches!(follower, b'+' | b'-' | b';' | b',' | b')' | b']'),
            };
            if !is_complete {
                break;
            }
            let base = match integer {
                Some(value) => Node::Integer(value),
                None => Node::Name(self.intern(packed, text, start, base_end, out)),
            };
            out.push(base, start);
            if exponent != 1 {
                out.push(Node::Raise(exponent), base_end);
            }
            (count, end) = (count + 1, at);
            if bytes[next] != b'*' {
                break;
            }
            start = after_blanks(bytes, next + 1);
        }
        if count > 0 { Some((count, end)) } else { None }
    }

    #[inline(always)]
    fn intern(&mut self, packed: u128, text: &str, start: usize, end: usize, out: &mut Builder) -> NameId {
        if end - start > 16 {
            return out.names.intern(&text[start..end]);
        }
        let hash = (packed as u64 ^ (packed >> 61) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let place = (hash >> 51) as usize & (self.recent_names.len() - 1);
        let entry = &mut self.recent_names[place];
        if entry.0 != packed {
            *entry = (packed, out.names.intern(&text[start..end]));
        }
        entry.1
    }
}
