//! Modules, procedures and the statements that declare their names.

use super::{Unit, block, keyword, skip_line};
use crate::names::NameId;
use crate::read::code::{Function, Op, Sort, Storage, Type};
use crate::read::syntax::dialect::level;
use crate::read::syntax::lexer::Kind;
use crate::read::syntax::parser::{Parsed, Parser};

const PREFIXES: [&str; 5] = ["pure", "elemental", "recursive", "impure", "attributes"];
const SPECIFICATIONS: [&str; 9] =
    ["use", "implicit", "include", "parameter", "dimension", "common", "data", "save", "external"];
const ENDS: &[&str] = &["contains", "end", "endfunction", "endsubroutine", "endprogram", "endmodule"];

/// The steps that push the bounds of an array, and its rank.
type Bounds = (Vec<(Op, u32)>, usize);

fn sort_of(word: &str) -> Option<Option<Sort>> {
    Some(match word {
        "real" | "doubleprecision" => Some(Sort::Real),
        "integer" => Some(Sort::Integer),
        "logical" => Some(Sort::Boolean),
        "complex" | "doublecomplex" => Some(Sort::Complex),
        "character" | "type" | "class" => None,
        _ => return None,
    })
}

impl Parser<'_> {
    /// Reads a statement that is not executed, if `word` starts one.
    pub(super) fn specification(&mut self, word: &str) -> Parsed<bool> {
        let is_type = sort_of(word).is_some() && (word != "type" || self.peek(1).word == "(");
        let line = (1..40).find(|&distance| self.peek(distance).starts_line).unwrap_or(40);
        let is_procedure = matches!(word, "function" | "subroutine" | "program")
            || PREFIXES.contains(&word)
            || is_type
                && (1..line)
                    .any(|distance| self.peek(distance).word == "function" && self.peek(distance + 1).name().is_some());
        match word {
            _ if is_procedure => return self.procedure().map(|()| true),
            _ if is_type => {
                let name = self.peek(2).word;
                let is_structure = matches!(word, "type" | "class") && self.structures.contains(name);
                let sort = self.type_specification();
                self.variables(Type { sort, is_structure, ..Type::default() })?;
            }
            "module" => {
                skip_line(self);
                self.unit = Unit::default();
            }
            "contains" | "endmodule" | "end" | "endprogram" => skip_line(self),
            "dimension" => {
                self.advance();
                self.variables(Type::default())?;
            }
            "parameter" => self.parameters()?,
            "common" => self.common()?,
            "data" => self.data()?,
            "implicit" => self.implicit()?,
            "interface" | "abstract" | "type" => {
                let end = if word == "type" { "endtype" } else { "endinterface" };
                self.pass_over(self.token.at, "an interface or a type");
                let name = self.peek(line - 1).word;
                self.structures.insert(name);
                while !self.is_at_end() && keyword(self) != end {
                    if let (Some(sort), "type") = (sort_of(&keyword(self)), word) {
                        let colons = (1..40)
                            .map(|distance| self.peek(distance))
                            .take_while(|token| !token.starts_line)
                            .position(|token| token.word == "::");
                        let start = colons.map_or_else(
                            || {
                                self.type_specification();
                                0
                            },
                            |position| position + 2,
                        );
                        self.note_members(start, sort.unwrap_or(Sort::Real));
                    }
                    skip_line(self);
                    self.eat(";");
                }
                skip_line(self);
            }
            "include" if self.unit.has_started => return Ok(false),
            "use" | "include" | "save" | "external" | "intrinsic" | "public" | "private" | "intent" | "optional"
            | "target" | "namelist" => {
                self.unit.has_outer_names |= matches!(word, "use" | "include");
                return self.pass_over_statement(&format!("a statement `{word}`")).map(|()| true);
            }
            _ => return Ok(false),
        }
        self.emit(Op::Nothing);
        self.end_statement().map(|()| true)
    }

    /// Reads `real*8` or `complex(kind=dp)`.
    fn type_specification(&mut self) -> Option<Sort> {
        let first = self.advance().word;
        let word = if first == "double" { format!("double{}", self.advance().word) } else { first.into() };
        if self.eat("*") && !self.is("(") {
            self.advance();
        } else if self.is("(") && !(self.peek(2).word == "-" && self.peek(1).word.len() == 1) {
            let end = self.after_brackets(0);
            // In `implicit real (x)` the brackets hold letters.
            if !self.peek(end).starts_line && self.peek(end).kind != Kind::End {
                self.skip(end);
            }
        }
        sort_of(&word).flatten()
    }

    fn bounds(&mut self) -> Parsed<Bounds> {
        let (start, mut rank) = (self.here(), 0);
        self.expect("(")?;
        while {
            let bound = |parser: &mut Self| {
                if matches!(parser.token.word, ":" | "," | ")") || parser.eat("*") {
                    parser.only(Op::Nothing)
                } else {
                    parser.expression(level::SUM)
                }
            };
            let first = self.here();
            bound(self)?;
            if self.eat(":") {
                bound(self)?;
            } else {
                let second = self.emit(Op::Integer(1));
                self.exchange(first, second);
            }
            rank += 1;
            self.eat(",")
        } {}
        self.expect(")")?;
        Ok((self.cut(start), rank))
    }

    /// Declares the name here, with its own bounds or else `usual`, and leaves it on the stack.
    fn entity(&mut self, ty: Type, usual: &Bounds, storage: Storage) -> Parsed<NameId> {
        let (at, name) = (self.token.at, self.name()?);
        let (steps, rank) = if self.is("(") { self.bounds()? } else { usual.clone() };
        if rank > 0 {
            self.unit.arrays.push(name);
        }
        self.paste(&steps);
        self.declare(name, Type { is_array: rank > 0, ..ty }, rank, storage, at);
        Ok(name)
    }

    fn variables(&mut self, mut ty: Type) -> Parsed {
        let (mut usual, mut is_copy) = (Bounds::default(), false);
        while self.eat(",") {
            let attribute = self.advance().word;
            ty.is_constant |= attribute == "parameter"
                || attribute == "intent" && self.peek(1).word == "in" && self.peek(2).word == ")";
            is_copy |= attribute == "value";
            if attribute == "dimension" {
                usual = self.bounds()?;
            } else if self.is("(") {
                self.skip_brackets();
            }
        }
        self.eat("::");
        while {
            // A variable with a first value is saved.
            let end = if self.peek(1).word == "(" { self.after_brackets(1) } else { 1 };
            ty.is_kept = self.peek(end).word == "=";
            let (at, name) = (self.token.at, self.entity(ty, &usual, Storage::Known)?);
            let parameters = self.function().into_iter().flat_map(|function| &mut function.parameters);
            parameters.filter(|parameter| is_copy && parameter.0 == name).for_each(|parameter| parameter.1 = false);
            if self.eat("*") {
                self.advance();
            }
            if self.eat("=") {
                self.assignments += 1;
                self.expression(level::CHOICE)?;
                self.emit_at(Op::Store, at);
            }
            self.emit(Op::Pop);
            self.eat(",")
        } {}
        Ok(())
    }

    /// `parameter (a = 1, b = 2)`
    fn parameters(&mut self) -> Parsed {
        self.skip(2);
        while !self.eat(")") {
            let at = self.token.at;
            self.entity(Type { is_constant: true, ..Type::default() }, &Bounds::default(), Storage::Known)?;
            self.expect("=")?;
            self.expression(level::CHOICE)?;
            self.emit_at(Op::Store, at);
            self.emit(Op::Pop);
            self.eat(",");
        }
        Ok(())
    }

    /// Procedures share a block's variables by position, whatever each calls them.
    fn common(&mut self) -> Parsed {
        self.advance();
        let (mut block, mut position) = ("", 0);
        while !self.is_at_terminator() {
            if self.eat("/") {
                (block, position) = (self.advance().word, 0);
                self.expect("/")?;
            }
            self.eat("//");
            let key = self.intern(&format!("#{block}/{position}"));
            self.entity(Type::default(), &Bounds::default(), Storage::Shared(key))?;
            self.emit(Op::Pop);
            self.eat(",");
            position += 1;
        }
        Ok(())
    }

    /// `data a, b /1, 2/`, or the elements of one array.
    fn data(&mut self) -> Parsed {
        let at = self.advance().at;
        self.assignments += 2;
        while !self.is_at_terminator() {
            let (mut targets, mut values) = (0, 0);
            while !self.eat("/") {
                if let Some(name) = self.token.name().filter(|_| !self.functions.is_empty()) {
                    self.note_local(name);
                    self.declare(name, Type { is_kept: true, ..Type::default() }, 0, Storage::Known, at);
                    self.emit(Op::Pop);
                }
                self.expression(level::POSTFIX)?;
                self.eat(",");
                targets += 1;
            }
            while !self.eat("/") {
                let repeats =
                    if let (Kind::Literal(Op::Integer(count @ ..10_000)), "*") = (self.token.kind, self.peek(1).word) {
                        Some(count)
                    } else {
                        None
                    };
                self.skip(if repeats.is_some() { 2 } else { 0 });
                let start = self.here();
                self.expression(level::SIGN)?;
                let value = self.cut(start);
                (0..repeats.unwrap_or(1)).for_each(|_| self.paste(&value));
                self.eat(",");
                values += repeats.unwrap_or(1);
            }
            self.emit_at(Op::List(values), at);
            self.emit_at(if targets == 1 { Op::Store } else { Op::Unpack(targets) }, at);
            self.emit(Op::Pop);
            self.eat(",");
        }
        Ok(())
    }

    fn implicit(&mut self) -> Parsed {
        self.advance();
        if self.is("none") {
            self.unit.has_outer_names = true;
            skip_line(self);
        }
        while !self.is_at_terminator() {
            let sort = self.type_specification().or(Some(Sort::Real));
            self.expect("(")?;
            while !self.eat(")") {
                let first = self.advance().word;
                let last = if self.eat("-") { self.advance().word } else { first };
                let (&[first @ b'a'..=b'z'], &[last @ b'a'..=b'z']) = (first.as_bytes(), last.as_bytes()) else {
                    return Err(self.fault_before("a letter belongs here"));
                };
                (first..=last).for_each(|letter| self.unit.implicit[usize::from(letter - b'a')] = sort);
                self.eat(",");
            }
            self.eat(",");
        }
        Ok(())
    }

    /// Reads `f(x) = ...` before a procedure's first statement, unless `f` may be an array.
    pub(super) fn statement_function(&mut self) -> Parsed<bool> {
        let (at, end) = (self.token.at, self.after_brackets(1));
        let Some(name) =
            self.token.name().filter(|name| !self.unit.arrays.contains(name) && !self.functions.is_empty())
        else {
            return Ok(false);
        };
        let is_plain =
            (2..end - 1).all(|distance| self.peek(distance).name().is_some() || self.peek(distance).word == ",");
        if self.peek(1).word != "("
            || self.peek(end).word != "="
            || !is_plain
            || !self.code.declarations.iter().any(|it| it.name == name) && self.unit.has_outer_names
        {
            return Ok(false);
        }
        self.skip(2);
        let parameters = self.names_until(")")?.into_iter().map(|name| (name, false)).collect();
        self.advance();
        let start = self.open_function(Function { name: Some(name), at, parameters, ..Function::default() });
        self.expression(level::CHOICE)?;
        self.close_function(start);
        Ok(true)
    }

    fn procedure(&mut self) -> Parsed {
        let mut sort = None;
        while !matches!(self.token.word, "function" | "subroutine" | "program") && !self.is_at_end() {
            sort = self.type_specification().or(sort);
        }
        let (kind, at, name) = (self.advance().word, self.token.at, self.name()?);
        let parameters = if !self.is_at_terminator() && self.eat("(") { self.names_until(")")? } else { Vec::new() };
        let mut results = Vec::from_iter((kind == "function").then_some(name));
        while !self.is_at_terminator() {
            if self.advance().word == "result" && self.eat("(") {
                results = self.names_until(")")?;
            }
        }
        let outer = self.unit.clone();
        self.unit.has_outer_names |= !self.functions.is_empty();
        self.unit.has_started = false;
        let (parameters, result) =
            (parameters.into_iter().map(|name| (name, true)).collect(), results.first().copied());
        let start = self.open_function(Function { name: Some(name), at, parameters, results, ..Function::default() });
        if let (Some(result), Some(_)) = (result, sort) {
            self.declare(result, Type { sort, ..Type::default() }, 0, Storage::Known, at);
            self.emit(Op::Pop);
        }
        let is_specification = |word: &str| sort_of(word).is_some() || SPECIFICATIONS.contains(&word);
        self.block(|parser| !is_specification(&keyword(parser)))?;
        let first = self.here();
        self.emit(Op::Pop);
        block(self, ENDS)?;
        // Inner procedures are defined before the statements that call them.
        if keyword(self) == "contains" {
            let inner = self.emit(Op::Pop);
            self.advance();
            block(self, ENDS)?;
            self.exchange(first, inner);
        }
        skip_line(self);
        let Unit { mut implicit, has_outer_names, .. } = std::mem::replace(&mut self.unit, outer);
        if let Some(function) = self.function() {
            if has_outer_names {
                function.locals.clear();
            } else {
                implicit[8..14].iter_mut().for_each(|sort| *sort = sort.or(Some(Sort::Integer)));
            }
            function.implicit = implicit;
        }
        self.emit_all(&[Op::Pop, Op::Nothing]);
        self.close_function(start);
        Ok(())
    }
}
