//! Writes a right side back into a tree, with numbers for the constants that are folded.

use super::expressions::{Expressions, Head, Id};
use crate::read::{Node, Tree};

impl Expressions<'_> {
    pub fn write(&mut self, root: Id, tree: &mut Tree) {
        // Each with whether its operands have been written.
        let mut pending = vec![(root, false)];
        while let Some((id, is_ready)) = pending.pop() {
            if !is_ready {
                if !self.write_number(id, tree) {
                    pending.push((id, true));
                    pending.extend(self[id].operands.iter().rev().map(|&operand| (operand, false)));
                }
                continue;
            }
            let count = self[id].operands.len();
            let node = match &self[id].head {
                Head::Literal(number) => tree.literal(number.clone()),
                Head::Name(name) => Node::Name(*name),
                Head::Call(name) => Node::Call { name: *name, arguments: count as u16 },
                Head::Sum => Node::Sum(count as u32),
                Head::Product => Node::Product(count as u32),
                Head::Negate => Node::Negate,
                Head::Raise(power) => Node::Raise(*power),
                Head::Power => Node::Power,
                Head::Dot => Node::Dot,
            };
            tree.push(node, self[id].offset);
        }
    }

    /// Whether it is folded.
    fn write_number(&mut self, id: Id, tree: &mut Tree) -> bool {
        let (offset, folds_all) = (self[id].offset, self.folds_all);
        let folded =
            self[id].constant.filter(|constant| if folds_all { constant.is_irrational } else { constant.is_awkward });
        let Some((constant, Ok(value))) = folded.map(|constant| (constant, self.value(constant))) else { return false };
        let Some([re, im]) = value.parts() else {
            self.faults.push((offset, "this constant is too large for any precision".into()));
            return false;
        };
        let mut call = |name: &str, arguments| Node::Call { name: self.names.intern(name), arguments };
        let (has_real_part, mut nodes) = (!re.is_zero() || im.is_zero(), Vec::new());
        if has_real_part {
            nodes.push(tree.literal(re));
        }
        if !im.is_zero() {
            nodes.extend([tree.literal(im), call("_i", 0), Node::Product(2)]);
            nodes.extend(has_real_part.then_some(Node::Sum(2)));
        } else if constant.is_complex {
            nodes.push(call("_complex", 1));
        }
        nodes.into_iter().for_each(|node| tree.push(node, offset));
        true
    }
}
