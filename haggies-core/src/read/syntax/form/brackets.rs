//! Square brackets in an operand's place, which make a name or a list.

use crate::read::machine::MAX_RANK;
use crate::source::{Fault, is_blank};

pub(in crate::read) enum Reading {
    /// With where it ends.
    Name(String, usize),
    /// A list, unless it is an operand of scalar arithmetic.
    Either(String),
    List,
}

/// What the brackets that open at `start` are. They are an item of `depth` lists.
pub(in crate::read) fn classify(text: &str, start: usize, depth: usize) -> Result<Reading, Fault> {
    let (mut squares, mut rounds, mut lines) = (0, 0, 0);
    // Only brackets that open at the start of an item can be lists themselves.
    let (mut leading, mut has_comma, mut has_inner_comma, mut is_item_start) = (0, false, false, true);
    let mut end = None;
    for (offset, byte) in text.as_bytes()[start..].iter().enumerate() {
        match byte {
            b'[' => (leading, squares) = (leading + usize::from(is_item_start && leading == squares), squares + 1),
            b']' => (leading, squares) = (leading.min(squares - 1), squares - 1),
            b'(' => rounds += 1,
            b')' => rounds -= 1,
            b',' if rounds == 0 && squares == 1 => has_comma = true,
            b',' if rounds == 0 && squares == leading => has_inner_comma = true,
            b'\n' => lines += 1,
            _ => {}
        }
        is_item_start = matches!(byte, b'[' | b',') || is_item_start && byte.is_ascii_whitespace();
        if squares == 0 {
            end = Some(start + offset + 1);
            break;
        }
    }
    let is_list = has_inner_comma || has_comma && (lines > 0 || depth > 0);
    match end {
        _ if depth >= MAX_RANK => Err(Fault::new(start..start + 1, format!("lists nest more than {MAX_RANK} deep"))),
        _ if is_list => Ok(Reading::List),
        Some(end) if lines == 0 => {
            let inside = &text[start + 1..end - 1];
            if depth > 0 && inside.trim().parse::<f64>().is_ok() && !inside.contains(['n', 'N']) {
                return Ok(Reading::List);
            }
            let name = name(&text[start..end], start)?;
            Ok(if has_comma && rounds == 0 && holds_expressions(inside) {
                Reading::Either(name)
            } else {
                Reading::Name(name, end)
            })
        }
        _ => Err(Fault::new(start..start + 1, "this name in brackets does not end on its line")),
    }
}

/// Whether `text` could be items with commas between them, as `+,-` and `a b,c` cannot.
fn holds_expressions(text: &str) -> bool {
    let (mut ends_operand, mut is_apart) = (false, false);
    for character in text.chars() {
        let is_word = character.is_alphanumeric() || character == '_';
        let fits = match character {
            _ if is_blank(character) => {
                is_apart = true;
                continue;
            }
            _ if is_word => !(ends_operand && is_apart),
            ',' | ']' => ends_operand,
            _ => "+-−*/^()[.<>=!?:&|".contains(character),
        };
        if !fits {
            return false;
        }
        (ends_operand, is_apart) =
            (is_word || matches!(character, ')' | ']' | '.' | '!'), matches!(character, ')' | ']'));
    }
    ends_operand
}

/// The name that `text` spells with its brackets. It starts at `start` in its file.
pub(in crate::read) fn name(text: &str, start: usize) -> Result<String, Fault> {
    let (mut name, mut after_blank) = (String::new(), false);
    for (offset, character) in text.char_indices() {
        if character == char::REPLACEMENT_CHARACTER {
            return Err(Fault::stray(start + offset, character));
        }
        if !is_blank(character) {
            if after_blank && character != ',' && !name.ends_with(',') {
                name.push(',');
            }
            name.push(if character == '−' { '-' } else { character });
        }
        after_blank = is_blank(character);
    }
    Ok(name)
}
