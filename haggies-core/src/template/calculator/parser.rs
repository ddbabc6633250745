//! Turns a calculator expression into steps for a stack machine, by operator precedence.

use super::operators::{Binary, Unary};
use crate::names::{NameId, Names};
use crate::template::value::{Text, quoted};

/// The numbers in jumps are those of the steps to go on with.
pub(super) enum Step {
    Literal(Text),
    Variable(NameId),
    Unary(Unary),
    Binary(Binary),
    Slice,
    /// With this many arguments, above the name.
    Call(usize),
    /// Jumps with the left operand of `&&` or `||` if it is null or has this truth, and else drops it.
    Shortcut(bool, usize),
    /// Takes a condition and jumps if it is false. A null one stays, and takes the jump before that place.
    Choose(usize),
    Jump(usize),
}

/// Longest first.
const SIGNS: [&str; 37] = [
    "**", "^^", "//", "<<", ">>", "<>", "<:", ">:", "==", "!=", "<=", ">=", "&&", "||", "><", "!!", "+", "-", "*", "/",
    "%", "^", "@", "|", "#", "~", "!", "=", "<", ">", "?", ":", "(", ")", "[", "]", ",",
];
// Levels of precedence, tightest first.
const PREFIX: u8 = 2;
const POWER: u8 = 3;
const SIGN: u8 = 4;
const AND: u8 = 8;
const OR: u8 = 9;
const CONDITIONAL: u8 = 10;

fn prefix(sign: &str) -> Option<Unary> {
    Some(match sign {
        "=" => Unary::IsDefined,
        "#" => Unary::Length,
        "*" => Unary::Dereference,
        "~" => Unary::Real,
        "!" => Unary::Not,
        "|" => Unary::Magnitude,
        "<>" => Unary::Trim,
        "<<" => Unary::TrimStart,
        ">>" => Unary::TrimEnd,
        "+" => Unary::Plus,
        "-" => Unary::Minus,
        _ => return None,
    })
}

fn infix(sign: &str) -> Option<(u8, Binary)> {
    Some(match sign {
        "^" | "**" => (POWER, Binary::Power),
        "@" => (POWER, Binary::From),
        "|" => (POWER, Binary::First),
        "#" => (POWER, Binary::Join),
        "^^" => (POWER, Binary::Repeat),
        "*" => (5, Binary::Multiply),
        "/" => (5, Binary::Divide),
        "//" => (5, Binary::Quotient),
        "%" => (5, Binary::Remainder),
        "+" => (6, Binary::Add),
        "-" => (6, Binary::Subtract),
        "<<" => (6, Binary::AlignLeft),
        ">>" => (6, Binary::AlignRight),
        "<>" => (6, Binary::Centre),
        "<:" => (6, Binary::Minimum),
        ">:" => (6, Binary::Maximum),
        "=" => (7, Binary::Same),
        "==" => (7, Binary::Compare(f64::eq)),
        "!=" => (7, Binary::Compare(f64::ne)),
        "<" => (7, Binary::Compare(f64::lt)),
        "<=" => (7, Binary::Compare(f64::le)),
        ">" => (7, Binary::Compare(f64::gt)),
        ">=" => (7, Binary::Compare(f64::ge)),
        "><" => (OR, Binary::Either),
        _ => return None,
    })
}

enum Token<'a> {
    Literal(Text),
    Name(&'a str),
    Sign(&'static str),
    End,
}

fn number_length(text: &[u8]) -> usize {
    let digits = |from: usize| from + text[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits(0);
    let mantissa = if text.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    match text[mantissa..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(mantissa + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(mantissa + 2),
        _ => mantissa,
    }
}

/// The token at the start of `text`, and its length.
fn token(text: &str) -> Result<(Token<'_>, usize), String> {
    Ok(match text.as_bytes() {
        [] => (Token::End, 0),
        bytes @ ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) => {
            let length = number_length(bytes);
            (Token::Literal(text[..length].into()), length)
        }
        [b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'$', ..] => {
            let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_$.".contains(byte)).count();
            (Token::Name(&text[..length]), length)
        }
        [b'\'', ..] => {
            let mut length = 0;
            while text[length..].starts_with('\'') {
                length += 2 + text[length + 1..].find('\'').ok_or("a `'` is not closed")?;
            }
            (Token::Literal(text[1..length - 1].replace("''", "'").into()), length)
        }
        _ => {
            let sign = SIGNS.iter().find(|&sign| text.starts_with(sign)).ok_or_else(|| unexpected(text))?;
            (Token::Sign(sign), sign.len())
        }
    })
}

fn unexpected(rest: &str) -> String {
    if rest.is_empty() { "it ends too soon".into() } else { format!("unexpected {}", quoted(rest)) }
}

/// What waits for its right operand or its closing sign.
enum Pending {
    /// A level, a step to add, and a jump that is to land after that.
    Operator(u8, Option<Step>, Option<usize>),
    Parenthesis,
    /// With the number of commas so far.
    Arguments(usize),
    SliceStart,
    SliceEnd,
    /// With its `Choose`.
    Question(usize),
}

#[derive(Default)]
struct Parser {
    steps: Vec<Step>,
    pending: Vec<Pending>,
    /// Whether an operand has just ended.
    has_operand: bool,
}

pub(super) fn parse(mut rest: &str, names: &mut Names) -> Result<Vec<Step>, String> {
    let mut parser = Parser::default();
    loop {
        rest = rest.trim_start();
        let (token, length) = token(rest)?;
        let fits = match (token, parser.has_operand) {
            (Token::Literal(text), false) => parser.operand(Step::Literal(text)),
            (Token::Name(name), false) => parser.operand(Step::Variable(names.intern(name))),
            (Token::Sign(sign), false) => parser.before_operand(sign),
            (Token::Sign(sign), true) => parser.after_operand(sign),
            (Token::End, true) if parser.close().is_none() => return Ok(parser.steps),
            _ => false,
        };
        if !fits {
            return Err(unexpected(rest));
        }
        rest = &rest[length..];
    }
}

/// The functions that take a token say whether it can stand here.
impl Parser {
    fn operand(&mut self, step: Step) -> bool {
        self.steps.push(step);
        self.has_operand = true;
        true
    }

    fn wait(&mut self, pending: Pending) -> bool {
        self.pending.push(pending);
        self.has_operand = false;
        true
    }

    fn before_operand(&mut self, sign: &str) -> bool {
        match (sign, prefix(sign)) {
            ("(", _) => self.wait(Pending::Parenthesis),
            (")", _) => {
                self.pending.pop_if(|open| matches!(open, Pending::Arguments(0))).is_some()
                    && self.operand(Step::Call(0))
            }
            (_, Some(operator)) => {
                // A sign inside a tighter operation reaches no further than that operation's operand does.
                let is_inside = matches!(self.pending.last(), Some(Pending::Operator(..=POWER, ..)));
                let level = if matches!(sign, "+" | "-") && !is_inside { SIGN } else { PREFIX };
                self.wait(Pending::Operator(level, Some(Step::Unary(operator)), None))
            }
            _ => false,
        }
    }

    fn after_operand(&mut self, sign: &str) -> bool {
        match (sign, infix(sign)) {
            (_, Some((level, operator))) => {
                self.reduce(level);
                self.wait(Pending::Operator(level, Some(Step::Binary(operator)), None))
            }
            ("!", _) => self.operand(Step::Unary(Unary::Factorial(1))),
            ("!!", _) => self.operand(Step::Unary(Unary::Factorial(2))),
            ("(", _) => self.wait(Pending::Arguments(0)),
            ("[", _) => self.wait(Pending::SliceStart),
            ("&&" | "||", _) => {
                let level = if sign == "&&" { AND } else { OR };
                self.reduce(level);
                let shortcut = self.jump(Step::Shortcut(level == OR, 0));
                self.wait(Pending::Operator(level, Some(Step::Unary(Unary::Truth)), Some(shortcut)))
            }
            ("?", _) => {
                self.reduce(OR);
                let choice = self.jump(Step::Choose(0));
                self.wait(Pending::Question(choice))
            }
            _ => match (self.close(), sign) {
                (Some(Pending::Parenthesis), ")") => true,
                (Some(Pending::Arguments(commas)), ")") => self.operand(Step::Call(commas + 1)),
                (Some(Pending::Arguments(commas)), ",") => self.wait(Pending::Arguments(commas + 1)),
                (Some(Pending::SliceStart), ":") => self.wait(Pending::SliceEnd),
                (Some(Pending::SliceEnd), "]") => self.operand(Step::Slice),
                (Some(Pending::Question(choice)), ":") => {
                    let exit = self.jump(Step::Jump(0));
                    self.land(choice);
                    self.wait(Pending::Operator(CONDITIONAL, None, Some(exit)))
                }
                _ => false,
            },
        }
    }

    fn jump(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn land(&mut self, jump: usize) {
        let here = self.steps.len();
        if let Step::Shortcut(_, target) | Step::Choose(target) | Step::Jump(target) = &mut self.steps[jump] {
            *target = here;
        }
    }

    /// Completes the operators of this level and of tighter ones.
    fn reduce(&mut self, loosest: u8) {
        let is_due = |pending: &mut Pending| matches!(pending, Pending::Operator(level, ..) if *level <= loosest);
        while let Some(Pending::Operator(_, step, jump)) = self.pending.pop_if(is_due) {
            self.steps.extend(step);
            if let Some(jump) = jump {
                self.land(jump);
            }
        }
    }

    /// Completes all operators back to the innermost opening sign, and takes that.
    fn close(&mut self) -> Option<Pending> {
        self.reduce(CONDITIONAL);
        self.pending.pop()
    }
}
