//! Takes the better parts of two graphs with the same roots.
//!
//! A run of annealing improves some regions of a large circuit and spoils others. The values that both graphs have
//! cut the rest into such regions, and each can be taken from either graph.

use super::{Edge, FIRST_NODE, Form, Graph, Node};

/// Sets of nodes that can only be exchanged together.
struct Regions(Vec<u32>);

impl Regions {
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            self.0[member] = self.0[self.0[member] as usize];
            member = self.0[member] as usize;
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a] = b as u32;
    }
}

impl Graph<'_> {
    /// This graph with each region that is cheaper in `other`. All three are compact and loose.
    pub fn crossed(&self, other: &Self) -> Self {
        let (mut child, end) = (self.clone().indexed(), self.end);
        // What stands in the child for each node of `other`. Those from `end` on are not in this graph.
        let mut moved = vec![Edge::NONE; other.end];
        moved[Edge::ONE.id()] = Edge::ONE;
        let mut recipes = Vec::new();
        let mut is_common = vec![false; end];
        for id in FIRST_NODE..other.end {
            let mut node = other.nodes[id];
            if node.is_literal() {
                moved[id] = child.number(&other.exact(Edge::to(id)));
                continue;
            }
            if node.has_operands() {
                (node.a, node.b) = (moved[node.a.id()].signed_by(node.a), moved[node.b.id()].signed_by(node.b));
            }
            let twin = child.twin(&node);
            if twin.is_none() || twin.id() >= end || std::mem::replace(&mut is_common[twin.id()], true) {
                moved[id] = child.insert(node);
            } else {
                moved[id] = twin;
                recipes.extend(node.is_operation().then(|| (twin.id(), child.signed_like(twin, node))));
            }
        }
        let mut regions = Regions((0..child.end as u32).collect());
        let own = (FIRST_NODE..child.end).map(|id| (id, child.nodes[id])).filter(|(_, node)| node.is_operation());
        let all = Vec::from_iter(
            own.map(|(id, node)| (id, node, id < end)).chain(recipes.iter().map(|&(id, node)| (id, node, false))),
        );
        for &(id, node, _) in &all {
            for operand in [node.a.id(), node.b.id()] {
                if child.nodes[operand].is_operation() && (operand >= end || !is_common[operand]) {
                    regions.join(id, operand);
                }
            }
        }
        let mut gains = vec![0; child.end];
        for &(id, node, is_own) in &all {
            gains[regions.find(id)] += if is_own { node.weight() } else { -node.weight() };
        }
        loop {
            for &(id, recipe) in &recipes {
                child.nodes[id] = if gains[regions.find(id)] >= 0 { recipe } else { self.nodes[id] };
            }
            let Some(cycle) = child.cycle() else { return child.compact() };
            let taken = cycle.into_iter().map(|id| regions.find(id)).filter(|&region| gains[region] >= 0);
            let taken = Vec::from_iter(taken);
            let Some(&least) = taken.iter().min_by_key(|&&region| gains[region]) else { return self.clone() };
            gains[least] = -1;
        }
    }

    /// The recipe for the node of `edge`, given one for `edge` with its sign.
    fn signed_like(&self, edge: Edge, node: Node) -> Node {
        let b = if node.form == Form::Sum { node.b.signed_by(edge) } else { node.b };
        Node { a: node.a.signed_by(edge), b, value: self.node(edge).value, ..node }
    }

    /// The nodes on a path from one of them to itself, if the roots need such a path.
    fn cycle(&self) -> Option<Vec<usize>> {
        let (mut is_open, mut is_done, mut path) = (vec![false; self.end], vec![false; self.end], Vec::new());
        for root in &self.roots {
            path.push(root.id());
            while let Some(&id) = path.last() {
                let node = &self.nodes[id];
                is_open[id] = true;
                match [node.a.id(), node.b.id()].into_iter().find(|&operand| node.has_operands() && !is_done[operand]) {
                    Some(operand) if is_open[operand] => {
                        return Some(path.into_iter().skip_while(|&id| id != operand).collect());
                    }
                    Some(operand) => path.push(operand),
                    None => {
                        is_done[id] = true;
                        path.pop();
                    }
                }
            }
        }
        None
    }
}
