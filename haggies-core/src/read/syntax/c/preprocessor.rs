//! Macros and conditional compilation, on tokens, also for Fortran and Maple. Included files are not read.

use rustc_hash::FxHashMap;

use crate::names::NameId;
use crate::options::{Limits, raise_limit};
use crate::read::code::{Code, Op, Symbols};
use crate::read::syntax::lexer::{Kind, Lexer, Token};
use crate::source::Fault;

/// What every compiler of C defines, so that a file does not fall back on its own `log1p` or `hypot`.
const STANDARD: (&str, i64) = ("__STDC_VERSION__", 201_112);
/// The most tokens of a condition, with those of its macros.
const CONDITION_STEPS: usize = 500;

struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<Token<'a>>,
}

/// A token, and the expansion that it came from.
type Traced<'a> = (Token<'a>, Option<usize>);

pub(in crate::read) struct Preprocessor<'a> {
    macros: FxHashMap<NameId, Macro<'a>>,
    /// The tokens to come, the next one last.
    pending: Vec<Traced<'a>>,
    /// Each macro that was expanded, and within which expansion. It is not expanded within itself.
    expansions: Vec<(NameId, Option<usize>)>,
    /// For each open `#if`, whether its lines are read now and whether any have been.
    conditions: Vec<(bool, bool)>,
    /// How many of them are not read now.
    skipping: usize,
    steps: u64,
}

impl<'a> Preprocessor<'a> {
    pub fn new(limits: &Limits) -> Self {
        let (macros, pending, expansions, conditions, skipping) = Default::default();
        Self { macros, pending, expansions, conditions, skipping, steps: limits.unroll_steps }
    }

    fn take(&mut self, lexer: &mut Lexer<'a>, symbols: &mut Symbols) -> Traced<'a> {
        self.pending.pop().unwrap_or_else(|| (lexer.next(symbols), None))
    }

    pub fn next(
        &mut self,
        lexer: &mut Lexer<'a>,
        symbols: &mut Symbols,
        code: &mut Code,
        is_in_function: bool,
    ) -> Token<'a> {
        loop {
            let (token, origin) = self.take(lexer, symbols);
            let outcome = match token.kind {
                Kind::End => return token,
                Kind::Symbol if matches!(token.word, "#" | "$") && token.starts_line && origin.is_none() => {
                    let mut line = Vec::new();
                    loop {
                        let (next, _) = self.take(lexer, symbols);
                        if next.starts_line || next.kind == Kind::End {
                            self.pending.push((next, None));
                            break self.directive(token.at, &line, code, is_in_function);
                        }
                        line.push(next);
                    }
                }
                _ if self.skipping > 0 => Ok(true),
                Kind::Name(name) if self.macros.contains_key(&name) => {
                    self.expand((token, origin), name, lexer, symbols)
                }
                _ => return token,
            };
            match outcome {
                Ok(true) => {}
                Ok(false) => return token,
                Err(fault) => {
                    lexer.faults.push(fault);
                    return Token { kind: Kind::Bad(lexer.faults.len() as u32 - 1), word: "goto", ..token };
                }
            }
        }
    }

    fn directive(&mut self, at: u32, line: &[Token<'a>], code: &mut Code, is_in_function: bool) -> Result<bool, Fault> {
        let Some((first, rest)) = line.split_first() else { return Ok(true) };
        match (first.word, rest.first().and_then(Token::name)) {
            ("if" | "ifdef" | "ifndef" | "elif" | "else" | "endif", _) => {
                let is_opening = first.word.starts_with("if");
                let (was_read, was_taken) =
                    if is_opening { None } else { self.conditions.pop() }.unwrap_or((true, false));
                self.skipping -= usize::from(!was_read);
                if first.word == "endif" {
                    return Ok(true);
                }
                let is_decided = self.skipping > 0 || was_taken;
                let mut unknown = None;
                let value = match (first.word, rest.first().and_then(Token::name)) {
                    _ if is_decided || first.word == "else" => Some(1),
                    ("ifdef" | "ifndef", Some(name)) => {
                        Some(i64::from(self.is_defined(name, rest[0].word, &mut unknown) == (first.word == "ifdef")))
                    }
                    _ => self.value(rest, &mut unknown),
                };
                let holds = value.is_some_and(|value| value != 0);
                if value.is_none() {
                    code.warnings.push((at, "this condition cannot be worked out, so it is taken as false".into()));
                }
                if let Some(name) = unknown.filter(|_| is_in_function && !is_decided) {
                    code.warnings
                        .push((at, format!("the file does not define `{name}`, so it is taken as not defined")));
                }
                if !is_decided && !holds {
                    code.passed_over.push((at, format!("the lines under this `#{}`", first.word)));
                }
                self.conditions.push((holds && !is_decided, holds || is_decided));
                self.skipping += usize::from(!holds || is_decided);
            }
            _ if self.skipping > 0 => {}
            ("define", Some(name)) => {
                let has_parameters = rest.get(1).is_some_and(|next| next.word == "(" && !next.is_spaced);
                let end = if has_parameters { rest.iter().position(|token| token.word == ")").unwrap_or(0) } else { 0 };
                let parameters = has_parameters.then(|| {
                    rest[..end]
                        .iter()
                        .skip(2)
                        .map(|token| if token.word == "..." { "__VA_ARGS__" } else { token.word })
                        .filter(|&word| word != ",")
                        .collect()
                });
                self.macros.insert(name, Macro { parameters, body: rest[end + 1..].to_vec() });
            }
            ("undef", Some(name)) => _ = self.macros.remove(&name),
            ("include", _) if is_in_function => {
                return Err(Fault::new(
                    at as usize..at as usize,
                    "a file that is included within a function is not read",
                )
                .advise("paste its text here"));
            }
            ("include", _) => code.passed_over.push((at, "an include".into())),
            _ => {}
        }
        Ok(true)
    }

    fn is_defined(&self, name: NameId, word: &'a str, unknown: &mut Option<&'a str>) -> bool {
        let is_defined = self.macros.contains_key(&name) || word == STANDARD.0;
        *unknown = unknown.or((!is_defined).then_some(word));
        is_defined
    }

    /// The value of a condition. `unknown` gets a name in it that is not defined.
    fn value(&self, tokens: &[Token<'a>], unknown: &mut Option<&'a str>) -> Option<i64> {
        const LEVELS: [&str; 11] = ["( )", "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
        let level = |word: &str| LEVELS.iter().position(|words| words.split(' ').any(|it| it == word));
        let reduce = |values: &mut Vec<i64>, operators: &mut Vec<&str>, lowest: usize| {
            while let Some(operator) = operators.pop_if(|operator| level(operator).is_none_or(|level| level >= lowest))
            {
                let right = values.pop()?;
                let left = if level(operator).is_some() { values.pop()? } else { 0 };
                values.push(match operator {
                    "+" => left.checked_add(right)?,
                    "-" | "negative" => left.checked_sub(right)?,
                    "*" => left.checked_mul(right)?,
                    "/" => left.checked_div(right)?,
                    "%" => left.checked_rem(right)?,
                    "<<" => left.checked_shl(right.try_into().ok()?)?,
                    ">>" => left.checked_shr(right.try_into().ok()?)?,
                    "&" => left & right,
                    "|" => left | right,
                    "^" => left ^ right,
                    "||" => i64::from(left != 0 || right != 0),
                    "&&" => i64::from(left != 0 && right != 0),
                    "!=" => i64::from(left != right),
                    "!" => i64::from(right == 0),
                    _ => i64::from(
                        operator.contains('<') && left < right
                            || operator.contains('>') && left > right
                            || operator.contains('=') && left == right,
                    ),
                });
            }
            Some(())
        };
        let (mut values, mut operators, mut asks_if_defined, mut ends_operand) = (Vec::new(), Vec::new(), false, false);
        let mut rest = Vec::from_iter(tokens.iter().rev().copied());
        for _ in 0..CONDITION_STEPS {
            let Some(token) = rest.pop() else {
                reduce(&mut values, &mut operators, 1)?;
                return values.pop().filter(|_| values.is_empty());
            };
            match (token.kind, token.word) {
                (_, "defined") => asks_if_defined = true,
                (Kind::Literal(Op::Integer(value)), _) => values.push(value.into()),
                (Kind::Name(name), word) if std::mem::take(&mut asks_if_defined) => {
                    values.push(self.is_defined(name, word, unknown).into())
                }
                (Kind::Name(name), word) => match self.macros.get(&name) {
                    Some(Macro { parameters: None, body }) => {
                        rest.extend(body.iter().take(CONDITION_STEPS).rev());
                        continue;
                    }
                    Some(_) => return None,
                    None if self.is_defined(name, word, unknown) => values.push(STANDARD.1),
                    None => {
                        // What a compiler would answer to `__has_include(...)` and the like is no.
                        if rest.last().is_some_and(|next| next.word == "(") {
                            while rest.pop()?.word != ")" {}
                        }
                        values.push((word == "true").into());
                    }
                },
                (_, "(" | "!") => operators.push(token.word),
                (_, "-") if !ends_operand => operators.push("negative"),
                (_, word) => {
                    reduce(&mut values, &mut operators, level(word)?.max(1))?;
                    if word == ")" { _ = operators.pop() } else { operators.push(word) }
                }
            }
            ends_operand = token.kind != Kind::Symbol || token.word == ")";
        }
        None
    }

    /// Puts the expansion of the macro at `token` among the tokens to come, if it is used there.
    fn expand(
        &mut self,
        (token, origin): Traced<'a>,
        name: NameId,
        lexer: &mut Lexer<'a>,
        symbols: &mut Symbols,
    ) -> Result<bool, Fault> {
        let enclosing = std::iter::successors(origin, |&index| self.expansions[index].1);
        let (depth, is_within_itself) =
            enclosing.fold((1, false), |(depth, found), index| (depth + 1, found || self.expansions[index].0 == name));
        if is_within_itself {
            return Ok(false);
        }
        let mut arguments: Vec<Vec<Traced>> = Vec::new();
        if self.macros[&name].parameters.is_some() {
            let opening = self.take(lexer, symbols);
            if opening.0.word != "(" {
                self.pending.push(opening);
                return Ok(false);
            }
            let fixed =
                self.macros[&name].parameters.iter().flatten().position(|&parameter| parameter == "__VA_ARGS__");
            let (mut open, mut argument) = (1, Vec::new());
            while open > 0 {
                let next = self.take(lexer, symbols);
                open += i64::from(next.0.word == "(") - i64::from(next.0.word == ")");
                match (next.0.kind, next.0.word, open) {
                    (Kind::End, ..) => {
                        return Err(Fault::new(
                            token.at as usize..token.at as usize,
                            "the arguments of this macro never end",
                        ));
                    }
                    (_, ",", 1) if fixed == Some(arguments.len()) => argument.push(next),
                    (_, ",", 1) | (_, _, 0) => arguments.push(std::mem::take(&mut argument)),
                    _ => argument.push(next),
                }
            }
        }
        let (Macro { parameters, body }, origin_of_body) = (&self.macros[&name], Some(self.expansions.len()));
        self.expansions.push((name, origin));
        let mut tokens: Vec<Traced> = Vec::new();
        let mut cost = depth + arguments.iter().map(Vec::len).sum::<usize>();
        for (position, part) in body.iter().enumerate().filter(|(_, part)| part.word != "##") {
            let start = tokens.len();
            match parameters.iter().flatten().position(|&parameter| parameter == part.word) {
                Some(index) => tokens.extend(arguments.get(index).into_iter().flatten()),
                None => tokens.push((Token { at: token.at, ..*part }, origin_of_body)),
            }
            if start > 0 && start < tokens.len() && body[position - 1].word == "##" {
                let text = |token: Token<'a>| token.name().map_or(token.word, |name| symbols.names.text(name));
                let joined = format!("{}{}", text(tokens[start - 1].0), text(tokens.remove(start).0));
                cost += joined.len();
                tokens[start - 1].0 = Token { kind: Kind::Name(symbols.names.intern(&joined)), word: "_", ..token };
            }
            if (cost + tokens.len()) as u64 > self.steps {
                self.steps = 0;
                self.pending.clear();
                let fault = Fault::new(token.at as usize..token.at as usize, "this macro expands to too much text");
                return Err(fault.advise(raise_limit("unroll_steps")));
            }
        }
        self.steps = self.steps.saturating_sub((cost + tokens.len()) as u64);
        for (position, (part, origin)) in tokens.into_iter().enumerate().rev() {
            self.pending.push((Token { starts_line: position == 0 && token.starts_line, ..part }, origin));
        }
        Ok(true)
    }
}
