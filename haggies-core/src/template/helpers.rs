//! `@helper` blocks: lines that stay in the output only if the rest of it uses them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::value::Text;
use crate::config::Dialect;

struct Helper {
    names: Vec<Text>,
    bytes: Range<usize>,
}

/// The blocks that have been printed, in order.
#[derive(Default)]
pub(super) struct Helpers {
    list: Vec<Helper>,
    is_open: bool,
}

impl Helpers {
    pub fn open(&mut self, names: &[Text], start: usize) -> Result<(), String> {
        if std::mem::replace(&mut self.is_open, true) {
            return Err("one `@helper` cannot stand inside another".into());
        }
        self.list.push(Helper { names: names.to_vec(), bytes: start..start });
        Ok(())
    }

    pub fn close(&mut self, end: usize) {
        self.is_open = false;
        if let Some(helper) = self.list.last_mut() {
            helper.bytes.end = end;
        }
    }

    /// Keeps each block of which a name is used outside all blocks, or in one that is kept.
    pub fn without_unused(&self, text: Vec<u8>, dialect: Dialect) -> Vec<u8> {
        if self.list.is_empty() {
            return text;
        }
        let mut unused: FxHashMap<&[u8], Vec<usize>> = FxHashMap::default();
        for (index, helper) in self.list.iter().enumerate() {
            helper.names.iter().for_each(|name| unused.entry(name.as_bytes()).or_default().push(index));
        }
        let mut pending = self.complement(|_| true, text.len());
        let mut is_kept = vec![false; self.list.len()];
        while let Some(bytes) = pending.pop() {
            for_each_use(&text[bytes], dialect, |word| {
                for index in unused.remove(word).into_iter().flatten() {
                    if !std::mem::replace(&mut is_kept[index], true) {
                        pending.push(self.list[index].bytes.clone());
                    }
                }
            });
        }
        let kept = self.complement(|index| !is_kept[index], text.len());
        Vec::from_iter(kept.into_iter().map(|bytes| &text[bytes])).concat()
    }

    /// What is left of a text of this length without the blocks that are `chosen`.
    fn complement(&self, chosen: impl Fn(usize) -> bool, length: usize) -> Vec<Range<usize>> {
        let (mut ranges, mut start) = (Vec::new(), 0);
        for (_, helper) in self.list.iter().enumerate().filter(|(index, _)| chosen(*index)) {
            ranges.push(start..helper.bytes.start);
            start = helper.bytes.end;
        }
        ranges.push(start..length);
        ranges
    }
}

/// The words of `text` that can refer to a definition. A member's name cannot, nor can a word in a comment or a string,
/// or the name of a field, function or module that Rust declares.
fn for_each_use(text: &[u8], dialect: Dialect, mut visit: impl FnMut(&[u8])) {
    let (comment, member): (&[u8], &[u8]) = match dialect {
        Dialect::Fortran90 | Dialect::Fortran77 => (b"!", b"%"),
        Dialect::Python => (b"#", b"."),
        _ => (b"//", b"->"),
    };
    let end_of = |from: usize, ends: &[u8]| {
        text[from..].iter().position(|byte| ends.contains(byte)).map_or(text.len(), |length| from + length)
    };
    let mut at = 0;
    while at < text.len() {
        let start = at;
        at += 1;
        match text[start] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => {
                while at < text.len() && matches!(text[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
                    at += 1;
                }
                let (before, after) = (&text[..start], &text[at..]);
                let is_member = before.ends_with(member) || before.ends_with(b".") && !before.ends_with(b"..");
                let is_declared = || {
                    [b"mod ", &b"fn "[..]].iter().any(|word| before.ends_with(word))
                        || after.starts_with(b":") && !after.starts_with(b"::")
                };
                if !(is_member || dialect == Dialect::Rust && is_declared()) {
                    visit(&text[start..at]);
                }
            }
            b'"' => at = end_of(at, b"\"\n") + 1,
            first if first == comment[0] && text[start..].starts_with(comment) => at = end_of(at, b"\n"),
            _ => {}
        }
    }
}
