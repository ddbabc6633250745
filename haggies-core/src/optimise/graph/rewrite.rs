//! Gives a node another recipe, if that costs little enough.
//!
//! Most proposals are turned down, so their new nodes are only drafts, which the table never sees.

use super::{Edge, FIRST_DRAFT, FIRST_NODE, Form, Graph, Node, resize};

/// How many nodes the search for a cycle may visit before it assumes one.
const CYCLE_SEARCH: u32 = 64;

#[derive(Clone)]
pub(super) struct Trial {
    pub open: bool,
    drafts_end: usize,
    /// Existing nodes that were looked up, not taken apart from the old recipe: only they can close a cycle.
    suspects: [u32; FIRST_NODE],
    suspect_count: usize,
    /// Existing nodes that the proposal uses.
    held: [u32; 2 * FIRST_NODE],
    held_count: usize,
    /// Nodes that lose a use with the old recipe.
    released: Box<[u32]>,
    released_count: usize,
}

impl Trial {
    pub fn new() -> Self {
        Self {
            open: false,
            drafts_end: FIRST_DRAFT,
            suspects: [0; FIRST_NODE],
            suspect_count: 0,
            held: [0; 2 * FIRST_NODE],
            held_count: 0,
            released: vec![0; 64].into(),
            released_count: 0,
        }
    }
}

#[inline(always)]
fn is_draft(id: usize) -> bool {
    id.wrapping_sub(FIRST_DRAFT) < FIRST_NODE - FIRST_DRAFT
}

impl Graph<'_> {
    /// Forgets the last proposal. From here on, new nodes are drafts.
    #[inline(always)]
    pub fn begin_proposal(&mut self) {
        (self.trial.open, self.trial.drafts_end, self.trial.suspect_count) = (true, FIRST_DRAFT, 0);
        if self.constants.ratios.len() > self.constants.settled {
            self.constants.ratios.truncate(self.constants.settled);
        }
        if self.constants.long.len() > self.constants.settled_long {
            self.constants.long.truncate(self.constants.settled_long);
        }
    }

    #[inline(always)]
    pub(super) fn draft(&mut self, node: Node) -> Edge {
        let id = self.trial.drafts_end;
        if id == FIRST_NODE {
            return Edge::NONE;
        }
        self.nodes[id] = node;
        self.trial.drafts_end += 1;
        Edge::to(id)
    }

    /// Notes that the proposal may use an existing node that need not lie below the one to be rewritten.
    #[inline(always)]
    pub fn suspect(&mut self, edge: Edge) -> Edge {
        if self.trial.suspect_count == FIRST_NODE {
            return Edge::NONE;
        }
        self.trial.suspects[self.trial.suspect_count] = edge.id() as u32;
        self.trial.suspect_count += 1;
        edge
    }

    /// Adopts `recipe`, which has the node's value, if it is well typed and costs at most `allowance` more.
    #[inline]
    pub fn rewrite(&mut self, id: usize, recipe: &Node, allowance: i64) -> bool {
        let old = self.nodes[id];
        let (a, b) = (recipe.a.id(), recipe.b.id());
        let same = (a == old.a.id() && b == old.b.id()) || (a == old.b.id() && b == old.a.id());
        if recipe.kind.0 != old.kind.0
            || (same && recipe.form as u8 == old.form as u8)
            || (recipe.is_product() && (recipe.a.is_unit() || recipe.b.is_unit()))
            || recipe.value != old.value
            || a == id
            || b == id
            || if self.is_loose() { recipe.degree > old.degree } else { recipe.unsigned != old.unsigned }
        {
            return false;
        }
        self.trial.held_count = 0;
        let added = recipe.weight() + self.hold(a) + self.hold(b);
        let change = added - old.weight() - self.release(old.a.id(), old.b.id());
        if change > allowance
            || (recipe.unsigned != old.unsigned && !self.admits(id, recipe))
            || ((self.constants.has_fractions || self.is_loose()) && self.closes_cycle(id))
        {
            self.undo();
            return false;
        }
        if self.constants.long.len() > self.constants.settled_long {
            for draft in FIRST_DRAFT..self.trial.drafts_end {
                if self.nodes[draft].form == Form::Large && self.nodes[draft].uses > 0 {
                    self.settle_long(draft);
                }
            }
        }
        self.remove_released();
        (self.constants.settled, self.constants.settled_long) =
            (self.constants.ratios.len(), self.constants.long.len());
        self.cost += change;
        let (a, b) = (self.adopt(recipe.a), self.adopt(recipe.b));
        self.nodes[id] = Node { a, b, uses: self.nodes[id].uses, ..*recipe };
        if self.is_loose() {
            self.measure(id);
        }
        true
    }

    /// Counts a use, and returns the cost of the drafts that this brings to life. Recurses only through drafts.
    fn hold(&mut self, id: usize) -> i64 {
        let node = &mut self.nodes[id];
        node.uses += 1;
        if !is_draft(id) {
            self.trial.held[self.trial.held_count] = id as u32;
            self.trial.held_count += 1;
            return 0;
        }
        let (a, b, cost) = (node.a.id(), node.b.id(), node.weight());
        if node.uses == 1 && node.has_operands() { cost + self.hold(a) + self.hold(b) } else { 0 }
    }

    /// Takes a use from two nodes, and returns the cost of all that dies with them.
    #[inline(always)]
    fn release(&mut self, a: usize, b: usize) -> i64 {
        let log = &mut self.trial.released;
        (log[0], log[1]) = (a as u32, b as u32);
        let (mut next, mut count, mut freed) = (0, 2, 0);
        while next < count {
            let node = &mut self.nodes[log[next] as usize];
            next += 1;
            node.uses -= 1;
            if node.uses == 0 && node.has_operands() {
                if count == log.len() {
                    resize(log, 2 * count, 0);
                }
                (log[count], log[count + 1]) = (node.a.id() as u32, node.b.id() as u32);
                count += 2;
                freed += node.weight();
            }
        }
        self.trial.released_count = count;
        freed
    }

    #[inline(always)]
    fn undo(&mut self) {
        while self.trial.released_count > 0 {
            self.trial.released_count -= 1;
            self.nodes[self.trial.released[self.trial.released_count] as usize].uses += 1;
        }
        while self.trial.held_count > 0 {
            self.trial.held_count -= 1;
            self.nodes[self.trial.held[self.trial.held_count] as usize].uses -= 1;
        }
    }

    #[inline(always)]
    fn remove_released(&mut self) {
        while self.trial.released_count > 0 {
            self.trial.released_count -= 1;
            let id = self.trial.released[self.trial.released_count];
            let node = &self.nodes[id as usize];
            if node.uses == 0 && node.form as u8 != Form::Free as u8 {
                self.table.remove(self.key(node.value), id);
                self.nodes[id as usize] = Node { a: Edge(self.free), ..Node::FREE };
                self.free = id;
            }
        }
    }

    /// The real node for an edge of the accepted recipe. A draft that is done is freed, and `a` says where it went.
    fn adopt(&mut self, edge: Edge) -> Edge {
        let (id, mut node) = (edge.id(), self.nodes[edge.id()]);
        if !is_draft(id) {
            return edge;
        }
        if node.form as u8 == Form::Free as u8 {
            return node.a.signed_by(edge);
        }
        if node.has_operands() {
            (node.a, node.b) = (self.adopt(node.a), self.adopt(node.b));
        }
        // A loose match was not searched for a cycle, and the node that is being rewritten has lost its operands.
        let mut real =
            self.find_where(node.value, |_, twin| twin.unsigned == node.unsigned && twin.kind.0 == node.kind.0);
        if real.is_none() {
            real = self.insert(node);
        } else {
            // Two drafts had the same value.
            self.nodes[real.id()].uses += node.uses;
            if node.has_operands() {
                self.cost -= node.weight() + self.release(node.a.id(), node.b.id());
                self.remove_released();
            }
        }
        self.nodes[id] = Node { a: real, ..Node::FREE };
        real.signed_by(edge)
    }

    /// Whether the proposal needs the node itself, as `(2*n)/2` does.
    fn closes_cycle(&self, id: usize) -> bool {
        let mut fuel = CYCLE_SEARCH;
        let mut index = 0;
        while index < self.trial.suspect_count {
            if self.reaches(self.trial.suspects[index] as usize, id, &mut fuel) {
                return true;
            }
            index += 1;
        }
        false
    }

    fn reaches(&self, from: usize, target: usize, fuel: &mut u32) -> bool {
        let node = &self.nodes[from];
        if from == target || !node.is_operation() || node.degree < self.nodes[target].degree {
            return from == target;
        }
        if *fuel == 0 {
            return true;
        }
        *fuel -= 1;
        self.reaches(node.a.id(), target, fuel) || self.reaches(node.b.id(), target, fuel)
    }
}
