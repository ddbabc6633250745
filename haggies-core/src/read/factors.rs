//! Reads runs such as `12*a^2*b*c^-1` without tokens. They make up nearly all of a large file, and the
//! parser would spend several times as long on their tokens.

use crate::names::{NameId, Names};

/// A name or a small integer, to a small power.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    /// Where its base is.
    pub start: usize,
    pub end: usize,
    pub integer: Option<u32>,
    pub exponent: i16,
    /// The last 16 bytes of a name.
    packed: u128,
}

/// Names of up to 16 bytes, packed into a number, at a place that depends on that number.
pub(super) struct NameCache(Vec<(u128, NameId)>);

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

/// Gives `take` as many factors as are plainly complete, until it says no more. Returns their count and their end.
#[inline(always)]
pub(super) fn scan(text: &str, mut start: usize, is_form: bool, mut take: impl FnMut(Factor) -> bool) -> (u32, usize) {
    let bytes = text.as_bytes();
    let (mut count, mut last_end) = (0, start);
    loop {
        let (mut at, mut packed, mut integer) = (start, 0u128, None);
        match byte(bytes, at) {
            b'a'..=b'z' | b'A'..=b'Z' => loop {
                match byte(bytes, at) {
                    next @ (b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9') => packed = packed << 8 | next as u128,
                    b'_' if is_form => packed = packed << 8 | b'_' as u128,
                    _ => break,
                }
                at += 1;
            },
            b'0'..=b'9' => {
                let value;
                (value, at) = digits(bytes, at, 9);
                integer = Some(value);
            }
            _ => break,
        }
        let (end, mut exponent) = (at, 1);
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
        (count, last_end) = (count + 1, at);
        if !take(Factor { start, end, integer, exponent, packed }) || bytes[next] != b'*' {
            break;
        }
        start = after_blanks(bytes, next + 1);
    }
    (count, last_end)
}

impl NameCache {
    pub fn new(file_length: usize) -> Self {
        Self(vec![(0, NameId(0)); (file_length / 16).clamp(1, 1 << 13).next_power_of_two()])
    }

    #[inline(always)]
    pub fn intern(&mut self, Factor { start, end, packed, .. }: Factor, text: &str, names: &mut Names) -> NameId {
        if end - start > 16 {
            return names.intern(&text[start..end]);
        }
        let hash = (packed as u64 ^ (packed >> 61) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let place = (hash >> 51) as usize & (self.0.len() - 1);
        let entry = &mut self.0[place];
        if entry.0 != packed {
            *entry = (packed, names.intern(&text[start..end]));
        }
        entry.1
    }
}
