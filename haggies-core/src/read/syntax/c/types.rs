//! Types, as far as they say whether a value is an integer, real or complex, a pointer or a matrix.

use crate::options::Syntax;
use crate::read::code::{Op, Order, Sort, Type};
use crate::read::syntax::dialect::level;
use crate::read::syntax::lexer::{Kind, Token};
use crate::read::syntax::parser::{NamedType, Parsed, Parser};

const QUALIFIERS: [&str; 15] = [
    "const",
    "constexpr",
    "static",
    "inline",
    "extern",
    "volatile",
    "register",
    "restrict",
    "__restrict",
    "__restrict__",
    "typename",
    "struct",
    "mutable",
    "virtual",
    "enum",
];

/// The words before the name in a declaration.
#[derive(Clone, Default)]
pub(super) struct Head {
    pub ty: Type,
    /// The lengths that the type gives its indices.
    pub lengths: Vec<Option<u32>>,
    /// The stars that come with a named type, and so belong to every name that is declared.
    pub named_stars: u8,
    pub is_reference: bool,
    pub is_static: bool,
    pub is_sparse: bool,
    /// Whether one of the words is certainly a type.
    pub is_known: bool,
    /// Whether one is named like a number, so that its constructor only copies.
    pub seems_real: bool,
    /// How many words it has, qualifiers aside.
    pub words: usize,
    /// How far the token after it is.
    pub end: usize,
}

fn sort_of(word: &str) -> Option<Sort> {
    let is_integer = |piece: &str| {
        let stem = piece.trim_end_matches(|digit: char| digit.is_ascii_digit());
        matches!(stem, "int" | "uint" | "integer" | "size" | "ptrdiff" | "FINT")
    };
    match word {
        "double" | "float" | "__float128" | "_Float128" | "Scalar" | "real_t" | "real_T" | "realtype"
        | "sunrealtype" => Some(Sort::Real),
        "bool" | "_Bool" => Some(Sort::Boolean),
        "_Complex" | "complex" | "__complex__" | "Complex" | "dcomplex" => Some(Sort::Complex),
        "int" | "long" | "short" | "unsigned" | "signed" | "char" | "FINT" | "Index" => Some(Sort::Integer),
        "mwSize" | "mwIndex" | "idx_t" | "index_t" | "sunindextype" | "integer" | "CCTK_INT" => Some(Sort::Integer),
        "uint" | "ulong" | "ushort" | "uchar" | "int32" | "int64" | "uint32" | "uint64" => Some(Sort::Integer),
        "Int32" | "Int64" | "Int_t" | "ssize_t" | "size_type" => Some(Sort::Integer),
        _ if word.ends_with("Int") => Some(Sort::Integer),
        _ if word.ends_with("_t") || word.ends_with("_T") || word.ends_with("_int") => {
            word.split('_').any(is_integer).then_some(Sort::Integer)
        }
        _ => None,
    }
}

/// The template argument that `tokens` start with, if it is a sum of products of literals.
fn length(tokens: &[Token]) -> Option<u32> {
    let (mut sum, mut product) = (0_u32, 1_u32);
    for token in tokens.iter().take_while(|token| !token.word.starts_with('>')) {
        match (token.kind, token.word) {
            (Kind::Literal(Op::Integer(factor)), _) => product = product.checked_mul(factor)?,
            (_, "+") => (sum, product) = (sum.checked_add(product)?, 1),
            (_, "*") => {}
            _ => return None,
        }
    }
    sum.checked_add(product)
}

/// Eigen's `Vector3d`, `RowVectorXf` or `Matrix4cd`.
fn eigen_name(word: &str) -> Option<(Sort, Vec<Option<u32>>)> {
    let (kind, rest) =
        ["Matrix", "Vector", "RowVector"].iter().find_map(|kind| Some((*kind, word.strip_prefix(kind)?)))?;
    let size = rest.chars().next().filter(|size| size.is_ascii_digit() || *size == 'X')?.to_digit(10);
    let sort = match &rest[1..] {
        "d" | "f" | "" => Sort::Real,
        "cd" | "cf" => Sort::Complex,
        "i" => Sort::Integer,
        _ => return None,
    };
    Some((sort, vec![if kind == "RowVector" { Some(1) } else { size }, if kind == "Vector" { Some(1) } else { size }]))
}

impl Parser<'_> {
    /// How far the token after the template arguments that open at `distance` is, if they are such.
    pub(super) fn after_angles(&mut self, mut distance: usize) -> Option<usize> {
        let mut depth = 0;
        for _ in 0..200 {
            let token = self.peek(distance);
            distance += 1;
            depth += match (token.word, token.kind) {
                ("<", _) => 1,
                (">", _) => -1,
                (">>", _) => -2,
                ("+", _) if matches!(self.peek(distance).kind, Kind::Literal(_)) => 0,
                ("::" | "," | "*" | "&" | "-" | "=" | "...", _)
                | (_, Kind::Name(_) | Kind::Literal(Op::Integer(_))) => 0,
                _ => return None,
            };
            if depth <= 0 {
                return (depth == 0).then_some(distance);
            }
        }
        None
    }

    /// Whether the template arguments of a call start here, with an integer or its type among them.
    pub fn is_integer_argument(&mut self) -> bool {
        let is_template = self.dialect.syntax == Syntax::C && self.is("<");
        let end = is_template.then(|| self.after_angles(0)).flatten().filter(|&end| self.peek(end).word == "(");
        let is_integer = |it: Token| matches!(it.kind, Kind::Literal(_)) || sort_of(it.word) == Some(Sort::Integer);
        (0..end.unwrap_or(0)).any(|distance| is_integer(self.peek(distance)))
    }

    /// Skips the template arguments of a function that is called, and returns the numbers among them.
    pub fn template_lengths(&mut self) -> Vec<u32> {
        let is_template = self.dialect.syntax == Syntax::C && self.is("<");
        let end = is_template.then(|| self.after_angles(0)).flatten().filter(|&end| self.peek(end).word == "(");
        let number = |kind| if let Kind::Literal(Op::Integer(length)) = kind { Some(length) } else { None };
        (0..end.unwrap_or(0)).filter_map(|_| number(self.advance().kind)).collect()
    }

    /// Skips `template <typename T>`. Such a type is taken for real until it is indexed.
    pub(super) fn template_head(&mut self) {
        for _ in 0..self.after_angles(1).unwrap_or(1) {
            if matches!(self.advance().word, "typename" | "class")
                && let Some(name) = self.token.name()
            {
                self.types.insert(name, NamedType::default());
            }
        }
    }

    /// Adds what the name at `distance` says to `head`, and returns how far the token after it is.
    fn type_word(&mut self, mut distance: usize, head: &mut Head) -> usize {
        let is_alone = self.peek(distance + 1).word != "::";
        while self.peek(distance + 1).word == "::" && self.peek(distance + 2).name().is_some() {
            distance += 2;
        }
        let token = self.peek(distance);
        let end = (self.peek(distance + 1).word == "<").then(|| self.after_angles(distance + 1)).flatten();
        let inner = Vec::from_iter((distance..end.unwrap_or(distance + 1)).map(|distance| self.peek(distance)));
        head.words += 1;
        head.ty.is_structure |= self.structures.contains(token.word);
        head.seems_real |=
            ["real", "scalar", "double", "float"].iter().any(|part| token.word.to_lowercase().contains(part));
        head.is_known |= matches!(token.word, "void" | "auto") && is_alone;
        head.ty.is_inferred |= token.word == "auto";
        for (position, token) in inner.iter().enumerate() {
            let named = token.name().and_then(|name| self.types.get(&name));
            let (sort, lengths, order) = match (named, eigen_name(token.word)) {
                (Some((ty, lengths)), _) => {
                    (head.ty.stars, head.ty.is_array) =
                        (head.ty.stars.saturating_add(ty.stars), head.ty.is_array || ty.is_array);
                    head.named_stars = ty.stars;
                    (ty.sort, lengths.clone(), ty.order)
                }
                (_, Some((sort, lengths))) => (Some(sort), lengths, Some(Order::Columns)),
                _ => (sort_of(token.word), Vec::new(), None),
            };
            head.is_known |= position == 0 && (named.is_some() || sort.is_some());
            (head.ty.sort, head.ty.order) = (head.ty.sort.max(sort), head.ty.order.or(order));
            head.lengths.extend(lengths);
            head.ty.is_constant |= token.word == "const";
            head.ty.has_other_precision |= matches!(token.word, "float" | "long" | "__float128");
            head.ty.is_elementwise |=
                token.word.starts_with("Array") || named.is_some_and(|named| named.0.is_elementwise);
            head.ty.is_unsigned |= sort == Some(Sort::Integer)
                && (token.word.starts_with('u')
                    || token.word == "size_t"
                    || named.is_some_and(|named| named.0.is_unsigned));
        }
        let has = |word: &str| inner.iter().any(|token| token.word == word);
        if end.is_some()
            && head.lengths.is_empty()
            && ["Matrix", "Vector", "array", "vector", "span", "Span"].iter().any(|word| has(word))
        {
            head.lengths = inner.split(|token| token.word == ",").skip(1).map(length).collect();
            if has("Matrix") || has("Vector") {
                let is_by_rows = has("RowMajor")
                    || head.lengths.get(2).is_some_and(|options| options.is_some_and(|bits| bits & 1 == 1));
                head.lengths.resize(2, Some(1));
                head.ty.order = Some(if is_by_rows { Order::Rows } else { Order::Columns });
            } else if has("array") {
                head.lengths.reverse();
            } else {
                head.lengths.clear();
            }
            (head.ty.is_array, head.is_known) = (true, true);
        }
        // SymForce fills a sparse matrix as the vector of its stored values.
        if has("SparseMatrix") && self.has_stored_values {
            (head.lengths, head.ty.order, head.is_sparse, head.is_known) =
                (vec![None, Some(1)], Some(Order::Columns), true, true);
        }
        head.ty.is_array |= !head.lengths.is_empty();
        if end.is_some() && matches!(token.word, "Ref" | "Map" | "span" | "Span") {
            (head.is_reference, head.is_known) = (true, true);
        }
        end.unwrap_or(distance + 1)
    }

    /// The words of a type from `distance` on. If a name is declared there, they stop before it.
    pub(super) fn head_at(&mut self, mut distance: usize, declares: bool) -> Head {
        let mut head = Head::default();
        loop {
            let token = self.peek(distance);
            distance = match token.word {
                "*" | "&" | "&&" if head.words > 0 => {
                    head.ty.stars = head.ty.stars.saturating_add(u8::from(token.word == "*"));
                    head.is_reference |= token.word != "*";
                    distance + 1
                }
                "__attribute__" | "__declspec" | "alignas" | "_Alignas" => self.after_brackets(distance + 1),
                "[" if self.peek(distance + 1).word == "[" => self.after_brackets(distance),
                word if QUALIFIERS.contains(&word) => {
                    head.ty.is_constant |= word.starts_with("const") && head.ty.stars == 0;
                    head.is_static |= matches!(word, "static" | "constexpr");
                    distance + 1
                }
                _ if token.name().is_some() => {
                    let mut longer = head.clone();
                    let end = self.type_word(distance, &mut longer);
                    // The class of a method, as in `Camera<T>::project`.
                    if declares && head.words > 0 && self.peek(end).word == "::" {
                        distance = end + 1;
                        break;
                    }
                    let (next, is_marked) = (
                        self.peek(end),
                        head.ty.stars > head.named_stars || head.is_reference && self.peek(distance - 1).word == "&",
                    );
                    if declares && next.name().is_none() && (is_marked || !matches!(next.word, "*" | "&" | "&&")) {
                        break;
                    }
                    // After a star, only a macro for `restrict` can stand before the name.
                    if !is_marked {
                        head = longer;
                    } else if !declares {
                        break;
                    }
                    end
                }
                _ => break,
            };
        }
        Head { end: distance, ..head }
    }

    /// Reads `(double)` or `static_cast<double>`, and returns the function that converts.
    pub fn cast(&mut self) -> Parsed<Option<&'static str>> {
        let is_named = self.token.word.ends_with("_cast") && self.peek(1).word == "<";
        if self.dialect.syntax != Syntax::C || !(is_named || self.is("(") && self.peek(1).name().is_some()) {
            return Ok(None);
        }
        // Most brackets start with a sum, which is told at once.
        if !is_named && !matches!(self.peek(2).word, ")" | "*" | "&" | "::" | "<") && self.peek(2).name().is_none() {
            return Ok(None);
        }
        let head = self.head_at(1 + usize::from(is_named), false);
        let end =
            if is_named { self.after_angles(1) } else { (self.peek(head.end).word == ")").then_some(head.end + 1) };
        let Some(end) = end else { return Ok(None) };
        let is_before_operand = matches!(self.peek(end).kind, Kind::Name(_) | Kind::Literal(_))
            && !matches!(self.peek(end).word, "and" | "or");
        if !(is_named || head.is_known || head.ty.stars > 0 || is_before_operand) {
            return Ok(None);
        }
        self.skip(end);
        Ok(Some(conversion(&head)))
    }

    /// Reads `std::numeric_limits<double>::epsilon()` or the like, if that starts here.
    pub(super) fn numeric_limit(&mut self) -> bool {
        let start = if self.is("std") { 2 } else { 0 };
        if self.peek(start).word != "numeric_limits" || self.peek(start + 7).word != ")" {
            return false;
        }
        let name = match (self.peek(start + 2).word, self.peek(start + 5).word) {
            (_, "infinity") => "INFINITY",
            (_, "quiet_NaN") => "NAN",
            ("double", "epsilon") => "DBL_EPSILON",
            ("double", "min") => "DBL_MIN",
            ("double", "max") => "DBL_MAX",
            ("float", "epsilon") => "FLT_EPSILON",
            _ => return false,
        };
        let (at, name) = (self.token.at, self.intern(name));
        self.skip(start + 8);
        self.emit_at(Op::Load(name), at);
        true
    }

    /// Reads a type that is called, as in `Scalar(2)`, `Vector3d(a, b, c)` or `Matrix3d::Zero()`.
    pub(super) fn constructor(&mut self) -> Parsed<bool> {
        let mut head = Head::default();
        let mut end = self.type_word(0, &mut head);
        let is_factory = |word: &str| matches!(word, "Zero" | "Identity" | "Ones");
        if end > 2
            && is_factory(self.peek(end - 1).word)
            && let Some((_, lengths)) = eigen_name(self.peek(end - 3).word)
        {
            (head.lengths, head.is_known, end) = (lengths, true, end - 2);
        }
        if !head.is_known {
            return Ok(false);
        }
        match (self.peek(end).word, self.peek(end + 1).word) {
            ("::", factory) if is_factory(factory) && self.peek(end + 3).word == ")" => {
                self.skip(end + 4);
                head.lengths.iter().for_each(|length| _ = self.emit(length.map_or(Op::Nothing, Op::Integer)));
                self.apply(factory_function(factory), head.lengths.len(), self.previous.at);
            }
            ("::", factory) if is_factory(factory) && self.peek(end + 2).word == "(" => {
                self.skip(end + 2);
                self.emit_native(factory_function(factory));
            }
            ("(", ")") if head.ty.is_array => {
                self.skip(end + 2);
                head.lengths.iter().for_each(|length| _ = self.emit(length.map_or(Op::Nothing, Op::Integer)));
                self.apply("_zeros", head.lengths.len(), self.previous.at);
            }
            ("(", _) => {
                self.skip(end);
                let is_sized = head.lengths.is_empty() || head.lengths.contains(&None);
                self.emit_native(match head.ty.is_array {
                    true if head.is_sparse => "_stored_values",
                    true if is_sized && !head.is_reference => {
                        if head.ty.order.is_some() {
                            "_sized"
                        } else {
                            "_repeated"
                        }
                    }
                    true => "_vector",
                    false => conversion(&head),
                });
            }
            ("{", _) => {
                self.skip(end);
                self.nested(|parser| parser.expression(level::POSTFIX))?;
                self.apply(if head.ty.is_array { "_same" } else { conversion(&head) }, 1, self.previous.at);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn factory_function(name: &str) -> &'static str {
    match name {
        "Zero" => "_zeros",
        "Ones" => "_ones",
        _ => "_identity",
    }
}

fn conversion(head: &Head) -> &'static str {
    match head.ty.sort {
        _ if head.ty.stars > 0 || head.is_reference || head.ty.is_array => "_same",
        Some(Sort::Boolean) => "_truth",
        Some(Sort::Integer) => "_to_integer",
        Some(Sort::Complex) => "_pair",
        _ => "_to_real",
    }
}
