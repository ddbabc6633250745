//! Macros and conditional compilation, on tokens, also for Fortran and Maple. Included files are not read.

use rustc_hash::FxHashMap;

use crate::names::NameId;
use crate::options::{Limits, raise_limit};
use crate::read::code::{Code, Op, Symbols};
use crate::read::syntax::lexer::{Kind, Lexer, Token};
use crate::source::Fault;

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
                let holds = first.word == "else"
                    || (self.value(rest, first.word.ends_with("def"), &mut unknown) != 0) != (first.word == "ifndef");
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
                let parameters = has_parameters
                    .then(|| rest[..end].iter().skip(2).map(|token| token.word).filter(|&word| word != ",").collect());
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

    /// The value of a condition. `unknown` gets a name in it that is not defined.
    fn value(&self, tokens: &[Token<'a>], mut asks_if_defined: bool, unknown: &mut Option<&'a str>) -> i64 {
        const LEVELS: [&str; 6] = ["( )", "||", "&&", "== != < > <= >=", "+ -", "*"];
        let (mut values, mut operators) = (Vec::new(), Vec::new());
        let level =
            |word: &str| LEVELS.iter().position(|words| words.split(' ').any(|it| it == word)).unwrap_or(LEVELS.len());
        let reduce = |values: &mut Vec<i64>, operators: &mut Vec<&str>, lowest: usize| {
            while let Some(operator) = operators.pop_if(|operator| level(operator) >= lowest) {
                let right = values.pop().unwrap_or(0);
                let left = if operator == "!" { 0 } else { values.pop().unwrap_or(0) };
                values.push(match operator {
                    "+" => left.wrapping_add(right),
                    "-" => left.wrapping_sub(right),
                    "*" => left.wrapping_mul(right),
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
        };
        for token in tokens {
            match (token.kind, token.word) {
                (_, "defined") => asks_if_defined = true,
                (Kind::Literal(Op::Integer(value)), _) => values.push(value.into()),
                (Kind::Name(name), word) => values.push(match self.macros.get(&name).map(|found| &found.body[..]) {
                    Some(_) if std::mem::take(&mut asks_if_defined) => 1,
                    Some([Token { kind: Kind::Literal(Op::Integer(value)), .. }]) => (*value).into(),
                    _ => {
                        (*unknown, asks_if_defined) = (Some(word), false);
                        0
                    }
                }),
                (_, "(" | "!") => operators.push(token.word),
                (_, word) => {
                    reduce(&mut values, &mut operators, level(word).max(1));
                    if word == ")" { _ = operators.pop() } else { operators.push(word) }
                }
            }
        }
        reduce(&mut values, &mut operators, 1);
        values.pop().unwrap_or(0)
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
