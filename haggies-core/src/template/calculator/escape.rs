//! The calculator's function `escape`.

use super::Outcome;
use crate::template::budget::Budget;
use crate::template::value::unfit;

/// The characters that each flag adds to those that are escaped.
const SPECIAL: [(char, &str); 5] =
    [('d', "\""), ('s', "'"), ('b', "\\"), ('e', "<>&\""), ('u', "\x7F #$%,/:;=?@[]^`{|}~")];
const STEPS_PER_ESCAPE: usize = 4;

pub(super) fn escape(text: &str, flags: &str, budget: &mut Budget) -> Outcome {
    let flags: String = "dsbeuxo".chars().filter(|&flag| flags.contains([flag, flag.to_ascii_uppercase()])).collect();
    let special: String =
        SPECIAL.iter().filter(|(flag, _)| flags.contains(*flag)).map(|(_, special)| *special).collect();
    let quote = [('d', '"'), ('s', '\'')].iter().find(|(flag, _)| flags.contains(*flag)).map(|&(_, quote)| quote);
    let mut result = String::from_iter(quote);
    budget.spend(text.len())?;
    for character in text.chars() {
        if (' '..='\x7F').contains(&character) && !special.contains(character) {
            result.push(character);
        } else {
            budget.spend(STEPS_PER_ESCAPE)?;
            result += &escaped(character, &flags).ok_or_else(|| unfit(text, "Latin-1, as the flag `u` requires"))?;
        }
    }
    result.extend(quote);
    Ok(result.into())
}

fn escaped(character: char, flags: &str) -> Option<String> {
    let code = u32::from(character);
    Some(match (['u', 'e', 'b'].into_iter().find(|&style| flags.contains(style)), character) {
        (Some('u'), ..='\u{FF}') => format!("%{code:02x}"),
        (Some('u'), _) => return None,
        (Some('e'), '<') => "&lt;".into(),
        (Some('e'), '>') => "&gt;".into(),
        (Some('e'), '&') => "&amp;".into(),
        (Some('e'), '"') => "&quot;".into(),
        (Some('e'), _) => format!("&#x{code:04x};"),
        (Some(_), '\n' | '\t' | '\r' | '\\') | (_, '"') => character.escape_default().collect(),
        (Some(_), ..='\u{FF}') if flags.contains('x') => format!("\\x{code:02x}"),
        (Some(_), ..='\u{FF}') if flags.contains('o') => format!("\\{code:03o}"),
        (Some(_), _) => character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
        (None, '\'') => "''".into(),
        (None, _) => character.into(),
    })
}
