//! Spells one right side. The scheduler bounds the depth of its tree, so this recurses.

use std::io::Write;

use super::format::{BREAK, Conversion, Field, Format, LATE_BREAK, Place};
use super::patterns::MULTIPLY_ADD;
use super::shape::Shape;
use super::{Leaf, Printer, Request, float};
use crate::circuit::{Node, NodeId, Op};
use crate::config::{Dialect, TypeId};
use crate::error::{Diagnostic, Error};
use crate::number::Number;
use crate::program::Program;

/// What a field of a pattern stands for.
#[derive(Clone, Copy)]
enum Argument<'a> {
    Function(&'a str),
    Symbol(&'a str),
    Numerator(&'a Number),
    Denominator(&'a Number),
    Operand(usize, NodeId),
}

pub(super) struct Expression<'a, 'b> {
    pub printer: &'a Printer<'a>,
    pub program: &'a Program,
    pub request: Request<'b>,
    pub name: &'b mut dyn FnMut(Leaf, &mut String) -> Result<(), Error>,
    /// UTF-8, with marks where a line may end.
    pub text: Vec<u8>,
    pub leaf: String,
}

impl<'a> Expression<'a, '_> {
    pub fn dialect(&self) -> Dialect {
        self.printer.config.dialect
    }

    fn shape_from(&self, start: usize) -> Shape {
        Shape::of(&self.text[start..], self.dialect())
    }

    /// Appends the text of a node.
    pub fn node(&mut self, id: NodeId) -> Result<Shape, Error> {
        let (nodes, names) = (&self.program.nodes, self.printer.names);
        let node = &nodes[id.index()];
        if let Some((before, after)) = self.request.calls
            && let Some(function) = node.op.usual_function(names)
        {
            return self.call(&[before, function, after].concat(), node.op.operands());
        }
        if let Some(format) = self.printer.patterns.of(nodes, node) {
            return self.pattern(format, node);
        }
        if let Some(condition) = self.condition(id) {
            return self.value_of(condition, id);
        }
        match &node.op {
            Op::Literal(number) => Ok(self.literal(number)),
            Op::Symbol { name, .. } => self.leaf(Leaf::Symbol(names.spelling(*name))),
            Op::Temporary(index) => self.leaf(Leaf::Temporary(*index)),
            Op::Bracket(index) => self.leaf(Leaf::Bracket(*index)),
            Op::Slot(index) => self.leaf(Leaf::Slot(&self.program.slots[*index as usize])),
            Op::Call { name, arguments, .. } => self.call(names.spelling(*name), arguments),
            coercion => self.node(coercion.operands()[0]),
        }
    }

    fn literal(&mut self, number: &Number) -> Shape {
        let start = self.text.len();
        if self.dialect() == Dialect::Lisp && !number.is_integer() {
            self.text.extend(format!("(/ {})", number.to_string().replace('/', " ")).bytes());
        } else {
            _ = write!(self.text, "{number}");
        }
        self.shape_from(start)
    }

    fn leaf(&mut self, leaf: Leaf) -> Result<Shape, Error> {
        let written = if let Leaf::Symbol(name) = leaf { Some(name) } else { None };
        self.leaf.clear();
        (self.name)(leaf, &mut self.leaf)?;
        self.text.extend_from_slice(self.leaf.as_bytes());
        let shape = Shape::of(self.leaf.as_bytes(), self.dialect());
        // A bracketed name may hold any characters.
        let is_name = || written == Some(&self.leaf) && self.leaf.starts_with('[');
        Ok(if shape == Shape::Closed || is_name() { Shape::Closed } else { shape })
    }

    fn call(&mut self, function: &str, arguments: &[NodeId]) -> Result<Shape, Error> {
        let dialect = self.dialect();
        let (start, open, separator, close) = match dialect {
            Dialect::Lisp => ("(", if arguments.is_empty() { "" } else { " " }, b' ', b')'),
            Dialect::Mathematica => ("", "[", b',', b']'),
            _ => ("", "(", b',', b')'),
        };
        for text in [start, function, open] {
            self.text.extend_from_slice(text.as_bytes());
        }
        for (index, &argument) in arguments.iter().enumerate() {
            if index > 0 {
                self.text.push(separator);
                self.text.extend(self.printer.is_tidy.then_some(b' '));
            }
            if !dialect.is_fortran() {
                self.text.push(if index > 0 { BREAK } else { LATE_BREAK });
            }
            self.node(argument)?;
        }
        self.text.push(close);
        Ok(Shape::Closed)
    }

    fn pattern(&mut self, format: &Format, node: &'a Node) -> Result<Shape, Error> {
        if let Some(fault) = &format.fault {
            return Err(self.error(format, node, fault));
        }
        let start = self.text.len();
        for field in &format.fields {
            let Some(argument) = self.argument(node, field.argument) else {
                return Err(self.error(format, node, &format!("there is no argument {}", field.argument + 1)));
            };
            if format.is_identity() {
                return self.plain(argument);
            }
            self.text.extend_from_slice(field.before.as_bytes());
            self.field(format, node, field, argument)?;
        }
        self.text.extend_from_slice(format.tail.as_bytes());
        if self.text.len() > self.printer.max_bytes {
            let fault = format!("one right side grows beyond the limit of {} bytes", self.printer.max_bytes);
            return Err(self.error(format, node, &fault));
        }
        Ok(format.shape.unwrap_or_else(|| self.shape_from(start)))
    }

    pub fn number(&self, id: NodeId) -> Option<&'a Number> {
        if let Op::Literal(number) = &self.program.nodes[id.index()].op { Some(number) } else { None }
    }

    fn argument(&self, node: &'a Node, index: usize) -> Option<Argument<'a>> {
        let names = self.printer.names;
        let operand = |index: usize| node.op.operands().get(index).map(|&id| Argument::Operand(index, id));
        match (&node.op, index) {
            (Op::Symbol { name, .. }, 0) => Some(Argument::Symbol(names.spelling(*name))),
            (Op::Call { name, .. }, 0) => Some(Argument::Function(names.spelling(*name))),
            (Op::MultiplyAdd(_), 0) => Some(Argument::Function(MULTIPLY_ADD)),
            (Op::Call { .. } | Op::MultiplyAdd(_), _) => operand(index - 1),
            (Op::Coerce(value), _) => self.part(*value, index).or_else(|| operand(index)),
            (Op::Literal(number), _) => {
                [Argument::Numerator(number), Argument::Denominator(number)].get(index).copied()
            }
            _ => operand(index),
        }
    }

    /// An argument of a coercion from a literal.
    fn part(&self, id: NodeId, index: usize) -> Option<Argument<'a>> {
        let number = self.number(id)?;
        match index {
            0 => Some(Argument::Numerator(number)),
            1 if self.program.nodes[id.index()].ty == TypeId::FRACTION => Some(Argument::Denominator(number)),
            _ => None,
        }
    }

    fn plain(&mut self, argument: Argument) -> Result<Shape, Error> {
        let start = self.text.len();
        _ = match argument {
            Argument::Operand(_, id) => return self.node(id),
            Argument::Symbol(name) => return self.leaf(Leaf::Symbol(name)),
            Argument::Function(name) => self.text.write_all(name.as_bytes()),
            Argument::Numerator(number) => match number.small() {
                Some((numerator, _)) => write!(self.text, "{numerator}"),
                None => write!(self.text, "{}", number.to_big().numerator()),
            },
            Argument::Denominator(number) => match number.small() {
                Some((_, denominator)) => write!(self.text, "{denominator}"),
                None => write!(self.text, "{}", number.to_big().denominator()),
            },
        };
        Ok(self.shape_from(start))
    }

    fn field(&mut self, format: &Format, node: &'a Node, field: &Field, argument: Argument<'a>) -> Result<(), Error> {
        let (place, number) = (field.place, self.literal_in(argument));
        let is_bare = match argument {
            Argument::Function(_) | Argument::Numerator(_) | Argument::Denominator(_) => true,
            Argument::Operand(..) => number.is_some() && (place.pasted || matches!(node.op, Op::Call { .. })),
            Argument::Symbol(_) => false,
        };
        if let Some(mark) = place.mark
            && (!is_bare || matches!(argument, Argument::Operand(..)) && place.accepts == Shape::Open)
        {
            self.text.push(mark);
        }
        let start = self.text.len();
        let shape = match (field.conversion, argument) {
            (Conversion::Float { precision, d_exponent }, _) => {
                let number = number.ok_or_else(|| self.error(format, node, "`%r` and `%R` take only literals"))?;
                let text = float::literal(number, precision, self.dialect());
                let text = text.map_err(|fault| self.error(format, node, &fault))?;
                self.text.extend(if d_exponent { float::with_d_exponent(&text) } else { text }.bytes());
                self.shape_from(start)
            }
            (_, Argument::Operand(index, id)) if number.is_some() && format.span.is_none() => {
                let literal = &self.program.nodes[id.index()];
                match self.printer.patterns.literal_operand(node, index, literal.ty) {
                    Some(format) => self.pattern(format, literal)?,
                    None => self.node(id)?,
                }
            }
            _ => self.plain(argument)?,
        };
        if !is_bare {
            if let (true, Argument::Operand(_, id)) = (place.receiver, argument) {
                self.type_receiver(start, id);
            }
            self.enclose(start, shape, place);
        }
        if place.quoted || field.padding.is_some() || field.conversion == Conversion::Upper {
            self.restyle(start, field);
        }
        Ok(())
    }

    fn literal_in(&self, argument: Argument<'a>) -> Option<&'a Number> {
        match argument {
            Argument::Numerator(number) | Argument::Denominator(number) => Some(number),
            Argument::Operand(_, id) => self.number(id),
            Argument::Function(_) | Argument::Symbol(_) => None,
        }
    }

    /// Rust calls no method on a number whose type it would have to infer, so that gets a suffix.
    fn type_receiver(&mut self, start: usize, operand: NodeId) {
        let text = &self.text[start..];
        if let Some(suffix) = self.printer.patterns.rust_primitive(self.program.nodes[operand.index()].ty)
            && text.iter().all(|byte| byte.is_ascii_digit() || b".e+-*/() \xFE\xFF".contains(byte))
            && let Some(last) = text.iter().rposition(u8::is_ascii_digit)
            && text.split(|byte| !byte.is_ascii_alphanumeric()).all(|word| word.first() != Some(&b'e'))
        {
            let end = start + last + 1;
            let point = usize::from(self.text.get(end) == Some(&b'.'));
            self.text.splice(end..end + point, format!("_{suffix}").bytes());
        }
    }

    fn enclose(&mut self, start: usize, shape: Shape, place: Place) {
        if shape < place.accepts || (place.after_operator && self.text.get(start) == Some(&b'-')) {
            self.text.insert(start, b'(');
            self.text.push(b')');
        }
    }

    /// Applies case, width and precision. Such text, like that in a string literal, is not broken.
    fn restyle(&mut self, start: usize, field: &Field) {
        let mut text = self.text.split_off(start);
        text.retain(|&byte| byte < LATE_BREAK);
        if field.conversion == Conversion::Upper {
            text = String::from_utf8_lossy(&text).to_uppercase().into_bytes();
        }
        self.text.append(&mut text);
        if let Some(padding) = field.padding {
            padding.apply(&mut self.text, start);
        }
    }

    #[cold]
    fn error(&self, format: &Format, node: &Node, fault: &str) -> Error {
        let Printer { config, names, sources, .. } = self.printer;
        let type_name = |ty: TypeId| &config.types[ty.index()].name;
        let operand = |index: usize| type_name(self.program.nodes[node.op.operands()[index].index()].ty);
        let subject = match &node.op {
            Op::Symbol { name, .. } | Op::Call { name, .. } => names.text(*name).to_owned(),
            Op::Coerce(_) => format!("{} -> {}", operand(0), type_name(node.ty)),
            Op::Multiply(..) | Op::Divide(..) | Op::DivideReversed(..) => format!("{} * {}", operand(0), operand(1)),
            Op::Power(..) => format!("{} ^ {}", operand(0), operand(1)),
            Op::Dot(..) => format!("{} . {}", operand(0), operand(1)),
            _ => type_name(node.ty).clone(),
        };
        match format.span {
            Some(span) => sources.diagnostic(span, format!("in the pattern of `{subject}`: {fault}")).into(),
            None => Diagnostic::new(fault).into(),
        }
    }
}
