//! What the lexer and the grammar's actions append to.

use std::ops::Range;

use super::{Node, Statement, Tree};
use crate::names::{NameId, Names};
use crate::source::{Fault, FileId, Span};

/// The terms of a sum or the factors of a product so far, and where the first one starts.
#[derive(Clone, Copy)]
pub(super) struct Operands {
    pub count: u32,
    pub at: usize,
}

impl Operands {
    pub fn and(self, more: u32) -> Self {
        Self { count: self.count + more, ..self }
    }
}

pub(super) struct Builder<'a> {
    pub tree: &'a mut Tree,
    pub names: &'a mut Names,
    pub file: FileId,
}

impl Builder<'_> {
    #[inline]
    pub fn push(&mut self, node: Node, at: usize) {
        self.tree.push(node, at as u32);
    }

    #[inline]
    pub fn combine(&mut self, node: fn(u32) -> Node, operands: Operands) {
        if operands.count > 1 {
            self.push(node(operands.count), operands.at);
        }
    }

    /// `inner` is the `^` of an exponent that is itself a power.
    pub fn power(&mut self, at: usize, inner: Option<usize>) -> Result<(), Fault> {
        if let Some(inner) = inner {
            let fault = Fault::new(inner..inner, "a power of a power needs parentheses");
            return Err(fault.advise("write `a^(b^c)` or `(a^b)^c`"));
        }
        let (length, node) = match self.tree.nodes[..] {
            [.., Node::Integer(exponent @ ..0x8000)] => (1, Node::Raise(exponent as i16)),
            [.., Node::Integer(exponent @ ..0x8000), Node::Negate] => (2, Node::Raise(-(exponent as i16))),
            _ => (0, Node::Power),
        };
        self.tree.truncate(self.tree.nodes.len() - length);
        self.push(node, at);
        Ok(())
    }

    pub fn call(&mut self, name: NameId, count: usize, at: usize) -> Result<(), Fault> {
        let too_many = |_| Fault::new(at..at, format!("a call takes at most {} arguments", u16::MAX));
        self.push(Node::Call { name, arguments: count.try_into().map_err(too_many)? }, at);
        Ok(())
    }

    pub fn statement(&mut self, target: NameId, bytes: Range<usize>) {
        let start = self.tree.statements.last().map_or(0, |statement| statement.nodes.end);
        let span = Span { file: self.file, start: bytes.start as u32, end: bytes.end as u32 };
        self.tree.statements.push(Statement { target, span, nodes: start..self.tree.nodes.len() });
    }

    pub fn bare_expression(&mut self, at: usize) -> Result<(), Fault> {
        Err(Fault::new(at..at, "this expression has no left side").advise("write `name = expression;`"))
    }
}
