//! A circuit of sums and products in which a node is a value, and its recipe can change.
//!
//! Nodes are merged by their fingerprints: the value at a random point, up to sign, and the value that the node
//! would have if every sign in it were positive. The second keeps a rewriting from adding cancellation.
//!
//! Build scripts run this unoptimised, so the hot paths index boxed slices and avoid iterators and `Option`s.

mod constant;
mod cross;
mod long;
mod loose;
mod rewrite;
mod table;

pub(super) use constant::Ratio;
pub(super) use long::Operation;
use table::Table;

use super::field::Field;
use super::kinds::{Kind, Kinds, Outcome};
use super::problem::VariableId;
use crate::config::TypeId;
use crate::random::combine;

/// A node or its negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge(pub u32);

impl Edge {
    /// The result of anything undeclared or impossible, and of any operation on such a result.
    pub const NONE: Self = Self(0);
    pub const ONE: Self = Self(2);

    #[inline(always)]
    pub const fn to(id: usize) -> Self {
        Self((id as u32) << 1)
    }

    #[inline(always)]
    pub const fn id(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline(always)]
    pub const fn is_none(self) -> bool {
        self.0 < 2
    }

    /// Whether it is 1 or -1.
    #[inline(always)]
    pub const fn is_unit(self) -> bool {
        self.0 >> 1 == 1
    }

    #[inline(always)]
    pub const fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub const fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ negate as u32)
    }

    /// Negated if `other` is.
    #[inline(always)]
    pub const fn signed_by(self, other: Self) -> Self {
        Self(self.0 ^ other.0 & 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Free,
    /// `a` is the variable's id.
    Variable,
    /// Positive; `a` leads to its [`Graph::ratio`].
    Constant,
    /// A positive constant beyond a machine word; `a` is its index among the long constants.
    Large,
    /// `a`, coerced. `b` is 1.
    Coercion,
    Sum,
    Product,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub value: u64,
    pub unsigned: u64,
    pub a: Edge,
    pub b: Edge,
    /// By live nodes and by roots.
    pub uses: u32,
    pub form: Form,
    pub kind: Kind,
    /// In real operations.
    pub cost: u8,
    /// Saturating.
    pub degree: u8,
}

impl Node {
    const FREE: Self = Self::leaf(Form::Free, 0, Kind::UNDECLARED, 0, 0);

    const fn leaf(form: Form, index: u32, kind: Kind, value: u64, unsigned: u64) -> Self {
        let degree = matches!(form, Form::Variable | Form::Coercion) as u8;
        Self { value, unsigned, a: Edge(index), b: Edge::ONE, uses: 0, form, kind, cost: 0, degree }
    }

    #[inline(always)]
    pub const fn weight(&self) -> i64 {
        self.kind.weigh(self.cost)
    }

    #[inline(always)]
    pub const fn has_operands(&self) -> bool {
        self.form as u8 >= Form::Coercion as u8
    }

    #[inline(always)]
    pub const fn is_sum(&self) -> bool {
        self.form as u8 == Form::Sum as u8
    }

    #[inline(always)]
    pub const fn is_product(&self) -> bool {
        self.form as u8 == Form::Product as u8
    }

    /// Whether it is a sum or a product.
    #[inline(always)]
    pub const fn is_operation(&self) -> bool {
        self.form as u8 >= Form::Sum as u8
    }

    #[inline(always)]
    pub const fn is_constant(&self) -> bool {
        self.form as u8 == Form::Constant as u8
    }

    #[inline(always)]
    pub const fn is_literal(&self) -> bool {
        self.is_constant() || self.form as u8 == Form::Large as u8
    }
}

/// The ids after those of [`Edge::NONE`] and [`Edge::ONE`] hold the drafts of one proposed recipe.
const FIRST_DRAFT: usize = 2;
pub(super) const FIRST_NODE: usize = 96;

#[derive(Clone)]
pub(super) struct Graph<'a> {
    pub kinds: &'a Kinds<'a>,
    pub field: Field,
    pub nodes: Box<[Node]>,
    /// The ids in use end here.
    pub end: usize,
    /// The value of each polynomial that is an output or an operand; otherwise [`Edge::NONE`].
    pub roots: Vec<Edge>,
    /// Of the live nodes. Kept only from [`Graph::compact`] on.
    pub cost: i64,
    loose: Option<loose::Loose>,
    constants: constant::Constants,
    table: Table,
    /// The first free id, or 0. Free nodes are chained through `a`.
    free: u32,
    trial: rewrite::Trial,
}

impl<'a> Graph<'a> {
    pub fn new(kinds: &'a Kinds<'a>, field: Field, expected_nodes: usize) -> Self {
        Self::unindexed(kinds, field, expected_nodes).indexed()
    }

    fn unindexed(kinds: &'a Kinds<'a>, field: Field, expected_nodes: usize) -> Self {
        let capacity = FIRST_NODE + 32 + expected_nodes;
        let mut graph = Self {
            kinds,
            field,
            nodes: vec![Node::FREE; capacity].into(),
            end: FIRST_NODE,
            roots: Vec::new(),
            cost: 0,
            loose: None,
            constants: constant::Constants::new(),
            table: Table::for_nodes(0),
            free: 0,
            trial: rewrite::Trial::new(),
        };
        let one = field.of_integer(1);
        graph.nodes[Edge::ONE.id()] = Node { uses: 1 << 31, ..Node::leaf(Form::Constant, 0, Kind::INTEGER, one, one) };
        graph
    }

    #[inline(always)]
    pub fn node(&self, edge: Edge) -> &Node {
        &self.nodes[edge.id()]
    }

    #[inline(always)]
    pub fn value(&self, edge: Edge) -> u64 {
        let value = self.nodes[edge.id()].value;
        if edge.is_negative() { self.field.negate(value) } else { value }
    }

    #[inline(always)]
    fn key(&self, value: u64) -> u32 {
        self.field.magnitude(value) as u32
    }

    /// The operands of a sum or a product, with the edge's sign in them.
    #[inline(always)]
    pub fn operands(&self, edge: Edge) -> (Edge, Edge) {
        let node = &self.nodes[edge.id()];
        (node.a.signed_by(edge), if node.is_sum() { node.b.signed_by(edge) } else { node.b })
    }

    pub fn variable(&mut self, variable: VariableId, kind: Kind) -> Edge {
        let draw = |which| combine(u64::from(variable.0), which) % self.field.prime;
        self.intern(Node::leaf(Form::Variable, variable.0, kind, draw(0), draw(1)))
    }

    /// `edge` as a value of a type that it fits.
    pub fn coerce(&mut self, edge: Edge, ty: TypeId) -> Edge {
        let from = *self.node(edge);
        if edge.is_none() || !self.kinds.rules.fits(from.kind.ty(), ty) {
            return Edge::NONE;
        }
        if from.kind.ty() == ty || ty.is_literal() {
            return edge;
        }
        let identity = combine(combine(from.value, from.unsigned), u64::from(from.kind.0));
        let [value, unsigned] = [0, 1].map(|which| combine(identity, which) % self.field.prime);
        let kind = Kind::new(ty, from.kind.is_prepared());
        self.intern(Node::leaf(Form::Coercion, Edge::to(edge.id()).0, kind, value, unsigned)).signed_by(edge)
    }

    #[inline]
    pub fn add(&mut self, a: Edge, b: Edge) -> Edge {
        if self.nodes[a.id()].is_literal() && self.nodes[b.id()].is_literal() {
            return self.add_constants(a, b);
        }
        self.intern(self.sum_node(a, b))
    }

    #[inline]
    pub fn multiply(&mut self, a: Edge, b: Edge) -> Edge {
        if a.is_unit() {
            b.signed_by(a)
        } else if b.is_unit() {
            a.signed_by(b)
        } else if self.nodes[a.id()].is_literal() && self.nodes[b.id()].is_literal() {
            self.multiply_constants(a, b)
        } else {
            self.intern(self.product_node(a, b))
        }
    }

    #[inline(always)]
    pub fn sum_node(&self, a: Edge, b: Edge) -> Node {
        let (x, y) = (&self.nodes[a.id()], &self.nodes[b.id()]);
        let Outcome { kind, cost } = self.kinds.sum(x.kind, y.kind);
        let (value, unsigned) = (self.field.add(self.value(a), self.value(b)), self.field.add(x.unsigned, y.unsigned));
        let degree = if x.degree > y.degree { x.degree } else { y.degree };
        Node { value, unsigned, a, b, uses: 0, form: Form::Sum, kind, cost, degree }
    }

    #[inline(always)]
    pub fn product_node(&self, a: Edge, b: Edge) -> Node {
        let (x, y) = (&self.nodes[a.id()], &self.nodes[b.id()]);
        let Outcome { kind, cost } = self.kinds.product(x.kind, y.kind);
        let (value, unsigned) = (self.field.multiply(x.value, y.value), self.field.multiply(x.unsigned, y.unsigned));
        let value = if (a.0 ^ b.0) & 1 == 1 { self.field.negate(value) } else { value };
        let degree = x.degree.saturating_add(y.degree);
        Node { value, unsigned, a, b, uses: 0, form: Form::Product, kind, cost, degree }
    }

    /// A node with `value` that `accept` takes.
    #[inline(always)]
    fn find_where(&self, value: u64, accept: impl Fn(usize, &Node) -> bool) -> Edge {
        let key = self.key(value);
        let mut slot = key as usize & self.table.mask;
        while self.table.slots[slot] != 0 {
            let entry = self.table.slots[slot];
            if (entry >> 32) as u32 == key {
                let (id, node) = (entry as u32 as usize, &self.nodes[entry as u32 as usize]);
                if (node.value == value || node.value + value == self.field.prime) && accept(id, node) {
                    return Edge::to(id).negated_if(node.value != value);
                }
            }
            slot = (slot + 1) & self.table.mask;
        }
        Edge::NONE
    }

    #[inline(always)]
    pub fn find_value(&self, value: u64) -> Edge {
        self.find_where(value, |_, _| true)
    }

    #[inline(always)]
    fn find(&self, wanted: &Node) -> Edge {
        self.find_where(wanted.value, |id, node| {
            (node.unsigned == wanted.unsigned && node.kind.0 == wanted.kind.0)
                || (self.is_loose() && self.serves(id, wanted))
        })
    }

    /// The existing node with this value, or else a new one: a draft while a recipe is being proposed.
    #[inline(always)]
    pub fn intern(&mut self, node: Node) -> Edge {
        if node.kind.0 == Kind::UNDECLARED.0 {
            return Edge::NONE;
        }
        let found = self.find(&node);
        match (found.is_none(), self.trial.open) {
            (true, true) => self.draft(node),
            (true, false) => self.insert(node),
            (false, true) => self.suspect(found),
            (false, false) => found,
        }
    }

    #[inline]
    fn insert(&mut self, node: Node) -> Edge {
        let mut id = self.free as usize;
        if id == 0 {
            if self.end == self.nodes.len() {
                self.grow();
            }
            id = self.end;
            self.end += 1;
        } else {
            self.free = self.nodes[id].a.0;
        }
        self.nodes[id] = node;
        self.table.insert(self.key(node.value), id as u32);
        if self.is_loose() {
            self.measure(id);
        }
        Edge::to(id)
    }

    #[cold]
    fn grow(&mut self) {
        let capacity = self.nodes.len() * 3 / 2;
        resize(&mut self.nodes, capacity, Node::FREE);
        let old = std::mem::replace(&mut self.table, Table::for_nodes(capacity));
        for &entry in old.slots.iter().filter(|&&entry| entry != 0) {
            self.table.insert((entry >> 32) as u32, entry as u32);
        }
    }

    /// Lets nodes be found by their values again, after [`Graph::compact`].
    pub fn indexed(mut self) -> Self {
        self.table = Table::for_nodes(self.nodes.len());
        for id in [Edge::ONE.id()].into_iter().chain(FIRST_NODE..self.end) {
            self.table.insert(self.key(self.nodes[id].value), id as u32);
            if self.is_loose() {
                self.measure(id);
            }
        }
        self
    }

    /// A copy of what the roots need, with uses counted and each node after its operands. It is only to be read
    /// until it is [`Graph::indexed`], which most candidates never are.
    pub fn compact(&self) -> Self {
        let live = self.nodes[FIRST_NODE..self.end].iter().filter(|node| node.form != Form::Free).count();
        let mut copy = Self::unindexed(self.kinds, self.field, live + live / 8);
        copy.loose = self.loose.as_ref().map(loose::Loose::without_nodes);
        copy.constants.inherit(&self.constants);
        let mut moved = vec![Edge::NONE; self.end].into_boxed_slice();
        moved[Edge::ONE.id()] = Edge::ONE;
        let mut pending = Vec::new();
        for &root in &self.roots {
            pending.extend(Some(root.id()).filter(|_| !root.is_none()));
            while let Some(id) = pending.pop() {
                let mut node = Node { uses: 0, ..self.nodes[id] };
                if !moved[id].is_none() {
                    continue;
                }
                if node.has_operands() {
                    let (a, b) = (moved[node.a.id()], moved[node.b.id()]);
                    if a.is_none() || b.is_none() {
                        pending.push(id);
                        pending.push(if a.is_none() { node.a.id() } else { node.b.id() });
                        continue;
                    }
                    (node.a, node.b) = (a.signed_by(node.a), b.signed_by(node.b));
                    copy.nodes[a.id()].uses += 1;
                    copy.nodes[b.id()].uses += 1;
                }
                if node.is_constant() {
                    node.a = Edge(copy.constants.ratios.len() as u32);
                    copy.constants.ratios.push(self.ratio(Edge::to(id)));
                    copy.constants.settled += 1;
                } else if node.is_literal() {
                    copy.constants.long.push(self.constants.long[node.a.0 as usize].clone());
                    node.a = Edge(copy.constants.settled_long as u32);
                    copy.constants.settled_long += 1;
                }
                (moved[id], copy.nodes[copy.end]) = (Edge::to(copy.end), node);
                copy.end += 1;
                copy.cost += node.weight();
            }
            copy.roots.push(moved[root.id()].signed_by(root));
            copy.nodes[moved[root.id()].id()].uses += 1;
        }
        copy
    }

    /// The number of sums and products, once compact.
    pub fn operations(&self) -> usize {
        self.nodes[FIRST_NODE..self.end].iter().filter(|node| node.is_operation()).count()
    }
}

fn resize<T: Clone>(items: &mut Box<[T]>, size: usize, filler: T) {
    let mut longer = std::mem::take(items).into_vec();
    longer.reserve_exact(size - longer.len());
    longer.resize(size, filler);
    *items = longer.into();
}
