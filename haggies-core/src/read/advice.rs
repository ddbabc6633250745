//! Says what is wrong with a file that cannot be read, and what to change.

use lalrpop_util::ParseError;

use super::lexer::{Lexer, Token, is_assigned};
use crate::source::Fault;

const MATHEMATICA: &str = "if this is Mathematica, end the file's name in `.m` or set the syntax to `mathematica`";
const FORM_PROGRAM: &str = "this looks like a FORM program; run it, and give haggies what `Print;` or `#write` writes";
const FORM_WORDS: [&str; 14] = [
    "symbol",
    "symbols",
    "s",
    "local",
    "l",
    "global",
    "g",
    "vector",
    "vectors",
    "cfunction",
    "cfunctions",
    "off",
    "format",
    "autodeclare",
];

/// The fault for a character that starts no token.
pub(super) fn stray(at: usize, character: char, is_form: bool) -> Fault {
    let advice = match (character, is_form) {
        ('{' | '}', _) => "lists and matrices are not read; write one `name = expression;` for each element",
        ('<' | '>' | '&' | '|' | '?', _) => {
            "conditions are not read; use `min`, `max`, `sign` or a function of your own"
        }
        ('\'', _) => "a quoted or primed name is not read; rename it, or evaluate it first",
        ('"', _) => "remove the quotation marks",
        ('!', true) => "write a factorial as a call, such as `gamma(n + 1)`",
        ('_', true) => "a name starts with a letter; rename it, or put it in brackets: `[_x]`",
        ('%', true) => "a comment starts with `#`; Maxima's `%pi` is read only for a built-in target",
        (':' | '$', true) => "write each assignment as `name = expression;`",
        ('\\', true) => "only an integer continues over `\\`; an expression may span lines without it",
        ('`', true) if at == 0 => "remove the Markdown fences round the text",
        ('`', true) => MATHEMATICA,
        (']', true) => "no `[` on this line opens it",
        ('_', false) => "a Mathematica name has no `_`, and definitions with patterns are not read",
        (':', false) => "write each assignment as `name = expression;`",
        ('$', false) => "a name cannot start with `$`",
        ('.', false) => "there is no dot product in this syntax; write it as a call",
        ('\\', false) => "write a named character as `\\[Alpha]`, and export expressions with `InputForm`",
        _ => return Fault::stray(at, character),
    };
    Fault::stray(at, character).advise(advice)
}

/// `lexer` has just read the token at which the parser stopped.
pub(super) fn explain(error: ParseError<usize, Token, Fault>, lexer: &Lexer, text: &str, is_form: bool) -> Fault {
    match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { .. } | ParseError::ExtraToken { .. } => unexpected(lexer, text, is_form),
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            unfinished(lexer, lexer.recent[1].1, location, text)
        }
    }
}

/// The fault for a statement that breaks off at `end`, after `last`.
fn unfinished(lexer: &Lexer, last: Token, end: usize, text: &str) -> Fault {
    match lexer.open.last() {
        _ if !last.ends_operand() => {
            Fault::new(end..end, "the expression is incomplete").advise("add the last operand")
        }
        Some(&open) => Fault::new(open..open + 1, format!("this `{}` is never closed", &text[open..=open])),
        None => Fault::new(end..end, "expected `;`").advise("each assignment ends with `;`"),
    }
}

fn unexpected(lexer: &Lexer, text: &str, is_form: bool) -> Fault {
    let [(previous_start, previous, previous_end), (start, token, end)] = lexer.recent;
    let found = &text[start..end];
    let is_second = previous_start == lexer.statement_start && previous != Token::End;
    let is_next_statement = matches!(token, Token::Name(_)) && is_assigned(&text[end..]);
    let advice = match (previous, token) {
        (Token::End, Token::End) => return Fault::new(start..end, "empty statement").advise("remove this `;`"),
        (Token::End, Token::Times | Token::Caret | Token::Over) => "a comment starts with `#`",
        (Token::End, Token::Dot) => FORM_PROGRAM,
        (Token::End, _) => "write each assignment as `name = expression;`",
        (Token::Name(_), Token::Name(_))
            if is_second && FORM_WORDS.contains(&text[previous_start..previous_end].to_lowercase().as_str()) =>
        {
            FORM_PROGRAM
        }
        (_, Token::End) if !is_second => return unfinished(lexer, previous, previous_end, text),
        _ if is_next_statement && previous.ends_operand() => return unfinished(lexer, previous, previous_end, text),
        (Token::Assign, Token::Assign) => "an assignment has one `=`",
        (_, Token::Assign) => {
            "a left side is one name, such as `y1` for `y(1)`, and the statement before it ends in `;`"
        }
        (Token::Name(_), Token::Name(_)) if found.starts_with('[') => {
            let advice = format!("write `x1` or `[x[1]]` for a subscript, and `f(x)` for a call; {MATHEMATICA}");
            return Fault::new(start..end, format!("unexpected `{found}`")).advise(advice);
        }
        _ if is_second && lexer.statement_start > 0 && matches!(previous, Token::Name(_)) => {
            "each statement is `name = expression;`, with one name on the left"
        }
        (Token::Open, Token::Times) if is_form => "a comment starts with `#`",
        (Token::Over | Token::Times, Token::Over | Token::Times) if is_form => "a comment starts with `#`",
        (Token::Times, Token::Caret) if is_form => MATHEMATICA,
        (Token::Times, Token::Times) => "write a power with `^`",
        (Token::Plus | Token::Minus, Token::Plus | Token::Minus) => "write one sign, or use parentheses: `-(-a)`",
        _ if !previous.ends_operand() => "a name, a number or `(` belongs here",
        (_, Token::Close | Token::CloseSquare) => "no bracket of this kind is open",
        (_, Token::Comma) => "a comma separates arguments only; decimals are written with a point",
        (_, Token::Dot) => "a dot product stands between two names, as in `p.q`",
        (Token::Name(_), Token::Open) => "a dot product cannot be called; write `sqrt(x)` for `x.sqrt()`",
        (_, Token::OpenSquare) => "only a name can be called",
        _ if token.starts_operand() => "write `*` between factors, or `;` between assignments",
        _ => "write each assignment as `name = expression;`",
    };
    Fault::new(start..end, format!("unexpected `{found}`")).advise(advice)
}
