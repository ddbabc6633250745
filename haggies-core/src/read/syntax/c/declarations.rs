//! Declarations of variables, functions and types.

use super::members;
use super::types::Head;
use crate::names::NameId;
use crate::read::code::{Function, Op, Order, Sort, Storage, Type};
use crate::read::syntax::dialect::level;
use crate::read::syntax::lexer::{Kind, Token};
use crate::read::syntax::parser::{Parsed, Parser};
use crate::source::Fault;

impl Parser<'_> {
    /// Reads a `typedef`, a `using`, an `enum` or a class, if one starts here.
    pub(super) fn type_definition(&mut self) -> Parsed<bool> {
        let opens = (1..5).find(|&distance| matches!(self.peek(distance).word, "{" | ";" | "(" | "=" | ":"));
        let body = opens.filter(|&distance| matches!(self.peek(distance).word, "{" | ":"));
        match (self.token.word, body) {
            ("enum", Some(_)) => return self.enumeration().map(|()| true),
            ("typedef", Some(_)) if self.peek(1).word == "enum" => return self.enumeration().map(|()| true),
            ("typedef", Some(_)) if self.peek(1).word == "struct" => return self.class().map(|()| true),
            ("struct" | "class", Some(_)) => return self.class().map(|()| true),
            ("typedef", None) => {
                let mut head = self.head_at(1, true);
                if let Kind::Literal(Op::Integer(length)) = self.peek(head.end + 2).kind {
                    (head.lengths, head.ty.is_array) = (vec![Some(length)], true);
                }
                self.peek(head.end).name().map(|name| self.types.insert(name, (head.ty, head.lengths)));
            }
            ("using", _) if self.peek(2).word == "=" => {
                let head = self.head_at(3, false);
                self.peek(1).name().map(|name| self.types.insert(name, (head.ty, head.lengths)));
            }
            ("typedef" | "using" | "union" | "friend", _) => {}
            _ => return Ok(false),
        }
        self.pass_over_statement("a type").map(|()| true)
    }

    fn enumeration(&mut self) -> Parsed {
        while !self.is_at_end() && !self.eat("{") {
            self.advance();
        }
        let (ty, mut last) = (Type { sort: Some(Sort::Integer), is_constant: true, ..Type::default() }, None);
        while !self.eat("}") {
            let (at, name) = (self.token.at, self.name()?);
            self.declare(name, ty, 0, Storage::New, at);
            match last.replace(name) {
                _ if self.eat("=") => self.expression(level::CHOICE)?,
                Some(last) => self.emit_all(&[Op::Load(last), Op::Integer(1), Op::Sum(2)]),
                None => self.emit_all(&[Op::Integer(0)]),
            }
            self.emit_all(&[Op::Store, Op::Pop]);
            self.eat(",");
        }
        self.token
            .name()
            .filter(|_| self.peek(1).word == ";")
            .map(|name| (self.advance(), self.types.insert(name, (ty, Vec::new()))));
        self.emit(Op::Nothing);
        self.end_statement()
    }

    /// Its methods are read as functions and its constants as values. Its other members are inputs.
    fn class(&mut self) -> Parsed {
        let (at, name) = (self.token.at, self.peek(1).word);
        let is_typedef = self.is("typedef");
        let tag = self.peek(1 + usize::from(is_typedef)).word;
        self.structures.insert(tag);
        self.pass_over(at, "the members of a class");
        while !self.is_at_end() && !self.is("{") {
            self.advance();
        }
        let depth = self.advance().depth;
        while self.token.depth > depth && !self.is_at_end() {
            let head = self.head_at(0, true);
            let is_method = head.words > 0 && self.peek(head.end + 1).word == "(" && self.peek(head.end).word != name;
            if is_method
                || head.is_static && head.ty.is_constant
                || self.peek(1).word == ":"
                || matches!(self.token.word, "template" | "using" | "typedef")
            {
                self.namespaces += 1;
                self.statement();
                self.namespaces -= 1;
                self.emit(Op::Pop);
            } else {
                if head.words > 0 {
                    self.note_members(head.end, head.ty.sort.unwrap_or(Sort::Real));
                }
                while !self.is_at_end()
                    && self.token.depth > depth
                    && !(matches!(self.advance().word, ";" | "}") && self.previous.depth == depth + 1)
                {}
            }
        }
        if is_typedef {
            let name = self.peek(1).word;
            self.structures.insert(name);
        }
        self.pass_over_statement("the end of a class")?;
        self.code.passed_over.pop();
        Ok(())
    }

    /// Reads a declaration, if one starts here.
    pub(super) fn declaration(&mut self) -> Parsed<bool> {
        let mut head = self.head_at(0, true);
        while self.peek(head.end + 1).word == "::" {
            head.end += 2;
        }
        let (name, is_operator) = (self.peek(head.end), self.peek(head.end).word == "operator");
        let opening = head.end + if is_operator { 3 } else { 1 };
        if head.words == 0 || name.name().is_none() {
            return Ok(false);
        }
        let next = self.peek(opening).word;
        let body = (next == "(").then(|| self.body_after(opening)).flatten();
        // `a*b;` and `a*f(x)` are products.
        let may_be_product =
            !head.is_known && head.words == 1 && (head.ty.stars > 0 || head.is_reference) && !head.ty.is_constant;
        let is_declared = body.is_some() || next == "=" || matches!(next, ";" | ",") && !self.functions.is_empty();
        if may_be_product && !is_declared || !matches!(next, "=" | ";" | "," | "(" | "[" | "{") {
            return Ok(false);
        }
        if next == "("
            && body.is_none()
            && self.functions.is_empty()
            && !matches!(self.peek(opening + 1).kind, Kind::Literal(_))
        {
            return self.pass_over_statement("a prototype").map(|()| true);
        }
        self.skip(head.end);
        if body.is_some() {
            return self.function_body(&head, opening - head.end).map(|()| true);
        }
        loop {
            self.variable(&head)?;
            if !self.eat(",") {
                self.emit(Op::Nothing);
                return self.end_statement().map(|()| true);
            }
            (head.ty.stars, head.is_reference) = (head.named_stars, false);
            while matches!(self.token.word, "*" | "&") || self.token.name().is_some() && self.peek(1).name().is_some() {
                head.ty.stars = head.ty.stars.saturating_add(u8::from(self.is("*")));
                head.is_reference |= self.advance().word == "&";
            }
        }
    }

    /// Reads `auto [a, b] = value;`, if that starts here.
    pub(super) fn bindings(&mut self) -> Parsed<bool> {
        let Some(length) = (1..4)
            .find(|&distance| !matches!(self.peek(distance).word, "auto" | "&"))
            .filter(|&length| self.peek(length).word == "[")
        else {
            return Ok(false);
        };
        // Assigning to a reference would be lost on the copies that these are.
        let is_shared = self.is("auto") && length > 1;
        let at = self.token.at;
        self.skip(length + 1);
        let names = self.names_until("]")?;
        for &name in &names {
            self.declare(name, Type { is_inferred: true, ..Type::default() }, 0, Storage::New, at);
        }
        if is_shared {
            return Err(self.fault_before("these names are read only as copies or constants"));
        }
        self.expect("=")?;
        self.assignments += 1;
        self.expression(level::CHOICE)?;
        self.emit_at(Op::Unpack(names.len() as u32), at);
        self.end_statement().map(|()| true)
    }

    /// How far the body is that follows the parameters at `opening`.
    fn body_after(&mut self, opening: usize) -> Option<usize> {
        let end = self.after_brackets(opening);
        let is_between = |token: Token| {
            token.name().is_some()
                || matches!(token.word, "->" | "::" | "<" | ">" | "," | "&")
                || matches!(token.kind, Kind::Literal(_))
        };
        (end..end + 30)
            .find(|&distance| !is_between(self.peek(distance)))
            .filter(|&distance| self.peek(distance).word == "{")
    }

    /// Appends the declaration of the name here, with the bounds of its type and those after it.
    fn declarator(&mut self, head: &Head, storage: Storage) -> Parsed<NameId> {
        let (at, name, mut rank) = (self.token.at, self.name()?, 0);
        while self.eat("[") {
            while matches!(self.token.word, "static" | "const" | "restrict") {
                self.advance();
            }
            self.emit(Op::Integer(0));
            if self.is("]") {
                _ = self.emit(Op::Nothing)
            } else {
                self.expression(level::CHOICE)?
            }
            self.emit_all(&[Op::Integer(1), Op::Negate, Op::Sum(2)]);
            self.expect("]")?;
            rank += 1;
        }
        for length in &head.lengths {
            self.emit_all(&[
                Op::Integer(0),
                length.and_then(|length| length.checked_sub(1)).map_or(Op::Nothing, Op::Integer),
            ]);
        }
        // A pointer to a matrix is another name for that matrix.
        let stars = if head.ty.is_array { 0 } else { head.ty.stars };
        let is_guessed = head.ty.sort.is_none() && !head.seems_real && !head.ty.is_inferred;
        let ty = Type { is_array: head.ty.is_array || rank > 0, is_kept: head.is_static, stars, is_guessed, ..head.ty };
        self.declare(name, ty, rank + head.lengths.len(), storage, at);
        Ok(name)
    }

    /// wrenfold's `_x = wf::make_input_span<3, 1>(x)`, which gives a parameter its shape and another name.
    fn span_of_argument(&mut self) -> Parsed {
        let (at, name) = (self.token.at, self.name()?);
        self.skip(4);
        let lengths = self.template_lengths();
        self.expression(level::POSTFIX)?;
        self.emit_all(&[Op::Refer(name), Op::Pop]);
        lengths.iter().for_each(|length| self.emit_all(&[Op::Integer(0), Op::Integer(length.saturating_sub(1))]));
        self.declare(
            name,
            Type { is_array: true, order: Some(Order::Columns), ..Type::default() },
            lengths.len(),
            Storage::Known,
            at,
        );
        self.emit(Op::Pop);
        Ok(())
    }

    fn variable(&mut self, head: &Head) -> Parsed {
        let (at, is_view) = (self.token.at, head.is_reference && head.ty.order.is_some() && self.peek(1).word != "=");
        if self.peek(1).word == "=" && self.peek(4).word.starts_with("make_") && self.peek(4).word.ends_with("put_span")
        {
            return self.span_of_argument();
        }
        if head.is_reference && !is_view && self.peek(1).word == "=" {
            let name = self.name()?;
            self.advance();
            self.expression(level::CHOICE)?;
            self.emit_all(&[Op::Refer(name), Op::Pop]);
            if head.ty.is_array {
                head.lengths.iter().for_each(|length| {
                    self.emit_all(&[
                        Op::Integer(0),
                        length.and_then(|length| length.checked_sub(1)).map_or(Op::Nothing, Op::Integer),
                    ])
                });
                self.declare(name, head.ty, head.lengths.len(), Storage::Known, at);
                self.emit(Op::Pop);
            }
            return Ok(());
        }
        let is_complex = head.ty.sort == Some(Sort::Complex) && !head.ty.is_array && self.peek(1).word != "[";
        let name = self.declarator(head, Storage::New)?;
        if self.eat("=") || self.is("{") {
            self.assignments += 1;
            self.expression(level::CHOICE)?;
            if is_complex && self.code.ops.last() == Some(&Op::List(2)) {
                self.cut(self.here() - 1);
                self.apply("_pair", 2, at);
            }
            self.emit_at(Op::Store, at);
            let is_qualified = self.namespaces > 0;
            if self.functions.is_empty()
                && self.constants.insert(name, is_qualified).is_some_and(|earlier| earlier || is_qualified)
            {
                let message = format!("several namespaces or classes have a `{}`", self.symbols.names.text(name));
                let fault = Fault::new(at as usize..at as usize, message).advise("give them different names");
                self.emit(Op::Pop);
                self.gap(fault, vec![name], Vec::new(), false);
            }
        } else if self.is("(") {
            self.advance();
            let (mut count, mut starts) = (0, Vec::new());
            while !self.eat(")") {
                starts.push(self.here());
                self.expression(level::CHOICE)?;
                self.eat(",");
                count += 1;
            }
            let is_sized = head.ty.is_array && (head.lengths.is_empty() || head.lengths.contains(&None));
            match count {
                _ if is_sized && !is_view && head.ty.order.is_none() => self.apply("_repeated", count, at),
                _ if is_sized && !is_view => self.apply("_sized", count, at),
                1 if head.is_known || head.seems_real || head.ty.stars > 0 || head.is_reference => {}
                // The open lengths of a map follow its pointer.
                _ if is_view && count == 1 + head.lengths.iter().filter(|length| length.is_none()).count() => {
                    let mut open = Vec::from_iter(starts[1..].iter().rev().map(|&start| self.cut(start)));
                    for length in &head.lengths {
                        self.emit(Op::Integer(0));
                        self.paste(
                            &length
                                .map(|length| vec![(Op::Integer(length), at)])
                                .or_else(|| open.pop())
                                .unwrap_or_default(),
                        );
                        self.emit_all(&[Op::Integer(1), Op::Negate, Op::Sum(2)]);
                    }
                    self.declare(name, Type { stars: 0, ..head.ty }, head.lengths.len(), Storage::Known, at);
                    self.emit(Op::Pop);
                }
                2 if head.ty.sort == Some(Sort::Complex) && !head.ty.is_array => self.apply("_pair", 2, at),
                _ if head.ty.is_array && !is_view => _ = self.emit_at(Op::List(count as u32), at),
                _ => {
                    return Err(self.fault_before(&format!(
                        "the constructor of `{}` cannot be read",
                        self.symbols.names.text(name)
                    )));
                }
            }
            self.emit_at(Op::Store, at);
        }
        self.emit(Op::Pop);
        Ok(())
    }

    /// At the name of a function, which has `length` tokens.
    fn function_body(&mut self, head: &Head, length: usize) -> Parsed {
        let (at, name) = (self.token.at, self.token.name());
        self.skip(length);
        let sort = head
            .ty
            .sort
            .or((!head.ty.is_inferred).then_some(Sort::Real))
            .filter(|_| head.ty.stars == 0 && !head.ty.is_array && head.is_known);
        let start = self.open_function(Function { name, at, sort, ..Function::default() });
        self.parameters_and_body(start)
    }

    /// At the `[` of a lambda.
    pub(super) fn c_lambda(&mut self) -> Parsed {
        let (at, captures) = (self.token.at, self.peek(1).word != "&");
        self.skip_brackets();
        let start = self.open_function(Function { at, captures, ..Function::default() });
        self.nested(|parser| parser.parameters_and_body(start))
    }

    fn parameters_and_body(&mut self, start: usize) -> Parsed {
        let depth = if self.is("(") { self.advance().depth } else { u32::MAX };
        while self.token.depth > depth && !self.is_at_end() {
            let head = self.head_at(0, true);
            let is_named = head.words > 0 && self.peek(head.end).name().is_some();
            self.skip(if is_named { head.end } else { 0 });
            let is_array = self.peek(1).word == "[";
            let name = if is_named { Some(self.declarator(&head, Storage::Known)?) } else { None };
            if let Some(name) = name {
                self.emit(Op::Pop);
                if self.eat("=") && !matches!(self.token.word, "nullptr" | "NULL") {
                    self.default_value(name)?;
                }
            }
            let is_alias = head.is_reference || is_array || head.ty.is_array && head.ty.stars > 0;
            if !self.is("void") || self.peek(1).word != ")" {
                let name = name.unwrap_or_else(|| self.intern("#unused"));
                if let Some(function) = self.function() {
                    function.parameters.push((name, is_alias));
                    function.types.push(Type { is_array: is_array || head.ty.is_array, ..head.ty });
                }
            }
            while self.token.depth > depth
                && !self.is_at_end()
                && !(self.advance().word == "," && self.previous.depth == depth + 1)
            {}
        }
        while !self.is("{") && !self.is_at_end() {
            self.advance();
        }
        members(self)?;
        self.emit_all(&[Op::Pop, Op::Nothing]);
        self.close_function(start);
        Ok(())
    }
}
