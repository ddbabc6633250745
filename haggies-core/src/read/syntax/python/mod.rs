//! Python source, and what SymPy prints.

use super::dialect::{Dialect, Infix, Passing, Special, USUAL, level, usual_infix};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Function, Gathering, Joint, Op};

pub(super) const DIALECT: Dialect = Dialect {
    syntax: Syntax::Python,
    continuation: Some("\\"),
    symbols: &[
        "...", "**=", "//=", "**", "//", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "->", ":=", "<<", ">>",
    ],
    quotes: "\"'",
    imaginary: "jJ",
    ends_at_line: true,
    infix,
    prefix: |word| match word {
        "not" => Some((level::NOT, "_not")),
        "~" => Some((level::SIGN, "_invert")),
        _ => None,
    },
    operand,
    special: |name| match name {
        "Sum" | "summation" => Some(Special::Over(Some(Gathering::Sum))),
        "Product" => Some(Special::Over(Some(Gathering::Product))),
        _ => None,
    },
    statement,
    has_implicit_locals: true,
    first_index: 0,
    passing: Passing::Share,
    ..USUAL
};

pub(super) const MODULES: &[&str] = &[
    "math",
    "cmath",
    "mpmath",
    "numpy",
    "np",
    "sympy",
    "sp",
    "scipy",
    "jax",
    "jnp",
    "torch",
    "symengine",
    "casadi",
    "functools",
];

fn infix(word: &str) -> Option<Infix> {
    match word {
        "^" => Some(Infix::Binary(level::HIGH_OR, "_exclusive_or")),
        "and" => Some(Infix::And),
        "or" => Some(Infix::Binary(level::OR, "_first_nonzero")),
        "&" => Some(Infix::Binary(level::HIGH_AND, "_bit_and")),
        "|" => Some(Infix::Binary(level::HIGH_OR, "_bit_or")),
        "//" => Some(Infix::Binary(level::PRODUCT, "_floor_quotient")),
        "%" => Some(Infix::Binary(level::PRODUCT, "_modulo")),
        "@" => Some(Infix::Multiply(Joint::Matrix)),
        "**=" => Some(Infix::Update("^")),
        "//=" => Some(Infix::Update("_floor_quotient")),
        "%=" => Some(Infix::Update("_modulo")),
        "is" => Some(Infix::Compare(level::COMPARE, "==")),
        "if" => Some(Infix::Provided),
        "for" => Some(Infix::For),
        ":" => Some(Infix::Range("_slice")),
        "." => Some(Infix::Member),
        _ => usual_infix(word),
    }
}

fn operand(parser: &mut Parser) -> Parsed<bool> {
    let word = parser.token.word;
    match word {
        "None" => {
            parser.advance();
            parser.emit(Op::Null);
        }
        "not" if parser.previous.word == "is" => {
            let unequal = parser.intern("\"!=");
            parser.code.ops.last_mut().into_iter().for_each(|sign| *sign = Op::Text(unequal));
            parser.advance();
            return operand(parser);
        }
        "..." if parser.previous.word == "[" => {
            parser.advance();
            parser.emit(Op::Last);
        }
        _ if parser.peek(1).word == "."
            && parser.peek(2).word == "shape"
            && matches!(parser.peek(3).word, "==" | "!=")
            && parser.peek(4).word == "(" =>
        {
            let (at, name, is_equal) = (parser.token.at, parser.name()?, parser.peek(2).word == "==");
            parser.skip(3);
            parser.emit_at(Op::Load(name), at);
            parser.nested(|parser| parser.expression(level::RANGE))?;
            parser.apply("_has_shape", 2, at);
            if !is_equal {
                parser.apply("_not", 1, at);
            }
        }
        "lambda" => {
            let (at, names) = (parser.advance().at, parser.names_until(":")?);
            parser.lambda(names, at)?;
        }
        "r" | "f" | "b" | "u" if matches!(parser.peek(1).kind, Kind::Text(_)) => {
            parser.advance();
            return Ok(false);
        }
        _ => return Ok(parser.qualified_name()),
    }
    Ok(true)
}

/// Of a token that starts its line.
fn column(parser: &Parser) -> usize {
    parser.lexer.text[..parser.token.at as usize].bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

fn is_outside(parser: &Parser, indent: usize) -> bool {
    parser.is_at_end()
        || parser.token.starts_line
            && parser.token.depth == 0
            && column(parser) <= indent
            && !matches!(parser.token.word, ")" | "]" | "}")
}

/// The colon of a statement at `indent`, and its block.
fn suite(parser: &mut Parser, indent: usize) -> Parsed {
    parser.expect(":")?;
    parser.block(|parser| is_outside(parser, indent))
}

fn skip_to_colon(parser: &mut Parser) {
    while !(parser.is_at_end() || parser.is(":") && parser.token.depth == 0) {
        parser.advance();
    }
}

fn continues(parser: &Parser, indent: usize, word: &str) -> bool {
    parser.is(word) && parser.token.starts_line && column(parser) == indent
}

fn statement(parser: &mut Parser) -> Parsed {
    let (indent, at) = (column(parser), parser.token.at);
    let head = |parser: &mut Parser| {
        parser.head(|parser| parser.is(":"));
        Ok(())
    };
    let word = parser.token.word;
    match word {
        "def" => definition(parser, indent),
        "if" if parser.peek(1).word == "__name__" => {
            parser.pass_over(at, "the main program");
            while parser.token.at == at || !is_outside(parser, indent) {
                parser.advance();
            }
            parser.emit(Op::Nothing);
            Ok(())
        }
        "if" => {
            let condition = |parser: &mut Parser| {
                parser.advance();
                head(parser)
            };
            let arm = |parser: &mut Parser| suite(parser, indent).map(|()| continues(parser, indent, "elif"));
            parser.branches(condition, arm, |parser| {
                if continues(parser, indent, "else") && parser.eat("else") {
                    suite(parser, indent)
                } else {
                    parser.only(Op::Nothing)
                }
            })
        }
        "for" if parser.peek(1).name().is_some() => {
            parser.advance();
            let names = parser.names_until("in")?;
            head(parser)?;
            parser.for_loop("for", at, &names, |parser| suite(parser, indent))
        }
        "while" => {
            parser.advance();
            parser.while_loop("while", at, head, |parser| suite(parser, indent))
        }
        // Only its methods count, which are found without running it.
        "class" => {
            skip_to_colon(parser);
            let never = |parser: &mut Parser| parser.only(Op::Integer(0));
            parser.branches(never, |parser| suite(parser, indent).map(|()| false), |parser| parser.only(Op::Nothing))
        }
        "with" => {
            skip_to_colon(parser);
            suite(parser, indent)
        }
        "for" | "try" | "except" | "finally" | "else" | "elif" | "async" | "match" | "case"
            if parser.sign_after_left_side(&["="]).is_none() =>
        {
            parser.doubtful(|parser| {
                skip_to_colon(parser);
                suite(parser, indent)
            })
        }
        "return" => {
            parser.advance();
            parser.return_statement()
        }
        "break" => parser.jump(Op::Break),
        "continue" => parser.jump(Op::Continue),
        "pass" => parser.jump(Op::Nothing),
        "import" | "from" => import(parser),
        "assert" | "raise" => parser.pass_over_statement("an assertion"),
        "@" => parser.pass_over_statement("a decorator"),
        "del" if parser.peek(2).word == "[" => Err(parser.fault("removing elements is not read")),
        "del" => parser.pass_over_statement("a `del`"),
        "global" | "nonlocal" | "yield" => {
            let fault = parser.fault(format!("`{}` cannot be read", parser.token.word));
            parser.pass_over_statement("a statement that cannot be read")?;
            parser.emit(Op::Pop);
            parser.gap(fault, Vec::new(), Vec::new(), true);
            Ok(())
        }
        "(" if parser.peek(1).word == "["
            && (parser.peek(2).word == "]"
                || parser.peek(2).word == "(" && parser.peek(3).name().is_some() && parser.peek(4).word == ",") =>
        {
            shared(parser)
        }
        _ if parser.token.name().is_some() && parser.peek(1).word == ":" => annotated(parser),
        _ => parser.simple_statement(),
    }
}

/// `name: type = value`
fn annotated(parser: &mut Parser) -> Parsed {
    let (at, name) = (parser.token.at, parser.name()?);
    while !parser.is("=") && !parser.is_at_terminator() {
        parser.advance();
    }
    if parser.eat("=") {
        parser.note_local(name);
        parser.assignments += 1;
        parser.emit_at(Op::Place(name), at);
        parser.expression(level::TUPLE)?;
        parser.emit_at(Op::Store, at);
    } else {
        parser.emit(Op::Nothing);
    }
    parser.end_statement()
}

fn definition(parser: &mut Parser, indent: usize) -> Parsed {
    parser.advance();
    let (at, name) = (parser.token.at, parser.name()?);
    // SymPy's `lambdify` leaves out the imports. Only for NumPy does it write `sinc`.
    if parser.previous.word == "_lambdifygenerated" {
        ["mpmath", "scipy", "numpy"].iter().for_each(|module| import_all(parser, module));
    }
    let start = parser.open_function(Function { name: Some(name), at, ..Function::default() });
    parser.expect("(")?;
    let mut defaults = Vec::new();
    while !parser.eat(")") {
        let is_plain = !matches!(parser.token.word, "*" | "**" | "/");
        let name = if is_plain { Some(parser.name()?) } else { None };
        let is_complex = parser.is(":") && parser.peek(1).word == "complex";
        while !(parser.is_at_end()
            || parser.token.depth == 0
            || parser.token.depth == 1 && matches!(parser.token.word, "," | "="))
        {
            parser.advance();
        }
        if let (Some(name), Some(function)) = (name, parser.function()) {
            function.parameters.push((name, false));
            if is_complex {
                parser.declare_complex(name);
            }
            if parser.eat("=") {
                parser.unless_given(name, |parser| early_value(parser, &mut defaults))?;
            }
        }
        parser.eat(",");
    }
    skip_to_colon(parser);
    suite(parser, indent)?;
    parser.emit_all(&[Op::Pop, Op::Nothing]);
    parser.close_function(start);
    let end = parser.here();
    parser.paste(&defaults);
    parser.exchange(start, end);
    Ok(())
}

/// Reads a default. If it depends on names, its steps join `before`, which run where the function is defined.
fn early_value(parser: &mut Parser, before: &mut Vec<(Op, u32)>) -> Parsed {
    let (start, at) = (parser.here(), parser.token.at);
    parser.expression(level::REPLACE)?;
    if parser.code.ops[start..].iter().any(|op| matches!(op, Op::Load(_) | Op::Place(_) | Op::Factors(_))) {
        let kept = parser.intern(&format!("default at {at}"));
        parser.emit_all(&[Op::Bind(kept), Op::Pop]);
        before.extend(parser.cut(start));
        parser.emit_at(Op::Load(kept), at);
    }
    Ok(())
}

fn dotted_name(parser: &mut Parser) -> Parsed<String> {
    let mut text = String::new();
    while parser.is(".")
        || (text.is_empty() || text.ends_with('.')) && parser.token.name().is_some() && !parser.is("import")
    {
        text += parser.advance().word;
    }
    if text.is_empty() { Err(parser.unexpected("a name belongs here")) } else { Ok(text) }
}

/// The names that mean something only with their module.
fn import_all(parser: &mut Parser, module: &str) {
    let names: &[&str] = match module {
        "numpy" => &["e", "euler_gamma", "sinc", "remainder", "sum"],
        "math" | "cmath" => &["e", "tau", "remainder"],
        "mpmath" => &["e", "euler", "catalan", "phi", "sinc"],
        "scipy" => &["golden_ratio"],
        "sympy" => &["sinc"],
        _ => &[],
    };
    names.iter().for_each(|name| parser.import(name, &format!("{module}.{name}")));
}

/// The vocabulary knows the members of some modules. Any other name that is imported is the user's own.
fn import(parser: &mut Parser) -> Parsed {
    let first = parser.advance();
    let module = if first.word == "from" { Some(dotted_name(parser)?) } else { None };
    parser.eat("import");
    parser.eat("(");
    if let Some(module) = module.as_deref().filter(|_| parser.is("*")) {
        import_all(parser, module);
    }
    while !parser.eat("*") && !parser.is(")") {
        let (token, path) = (parser.token, dotted_name(parser)?);
        let alias = if parser.eat("as") { Some(parser.advance()) } else { None };
        let (local, path) = (alias.unwrap_or(token), if alias.is_some() { &path[..] } else { token.word });
        let path = module.as_ref().map_or(path.to_owned(), |module| format!("{module}.{path}"));
        if module.is_some()
            && let Some(name) = local.name()
        {
            parser.emit_text(&path);
            parser.emit_all(&[Op::Import(name), Op::Pop]);
        }
        if module.is_none() || MODULES.contains(&path.split('.').next().unwrap_or_default()) {
            parser.modules.insert(local.word, path);
        }
        if !parser.eat(",") {
            break;
        }
    }
    parser.eat(")");
    parser.pass_over(first.at, "an import");
    parser.emit(Op::Nothing);
    parser.end_statement()
}

/// What SymPy's `cse` returns: a list of temporaries with their values, and a list of results.
fn shared(parser: &mut Parser) -> Parsed {
    parser.skip(2);
    parser.emit(Op::Enter);
    while parser.eat("(") {
        let (at, name) = (parser.token.at, parser.name()?);
        parser.expect(",")?;
        parser.expression(level::REPLACE)?;
        parser.emit_at(Op::Bind(name), at);
        parser.emit(Op::Pop);
        parser.expect(")")?;
        parser.eat(",");
    }
    ["]", ","].iter().try_for_each(|word| parser.expect(word))?;
    parser.expression(level::REPLACE)?;
    parser.emit(Op::Leave);
    parser.expect(")")?;
    parser.end_statement()
}
