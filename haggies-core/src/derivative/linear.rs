//! The graph of slopes from some variables to some values. The derivative of a value by a variable is the sum, over
//! all paths between them, of the product of the slopes. Eliminating a vertex joins its neighbours directly, and the
//! order of the eliminations decides the cost.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::algebra::Value;
use super::graph::{Graph, Id};
use super::label::Label;
use super::slopes::{Edges, Slopes, Vertex};

/// How many edges come in or go out, and how many of them have slopes that take a multiplication.
#[derive(Clone, Copy, Default)]
pub(super) struct Degree {
    pub all: u32,
    pub paid: u32,
}

#[derive(Clone, Default)]
pub(super) struct Junction {
    /// These lists keep vertices that are gone.
    sources: Vec<u32>,
    targets: Vec<u32>,
    pub inward: Degree,
    pub outward: Degree,
    pub is_gone: bool,
}

/// Vertices are numbered: first the variables, then the inner ones with each after its sources, then the values.
#[derive(Clone)]
pub(super) struct Linear {
    labels: FxHashMap<(u32, u32), Label>,
    pub junctions: Vec<Junction>,
    pub inner: std::ops::Range<u32>,
    /// The vertices of nodes for which [`Slopes::is_mapped`].
    pub mapped: FxHashMap<u32, Id>,
    /// Whether products may be taken only from the variables on, because some values are no numbers.
    pub is_one_way: bool,
    /// The products taken so far.
    pub work: u64,
}

impl Linear {
    pub fn new(mut slopes: Slopes, values: &[Id], variables: &[Id]) -> Self {
        let columns: FxHashMap<Vertex, u32> = variables.iter().map(|&id| Vertex::Node(id)).zip(0..).collect();
        // A vertex that does not change has no number.
        let mut numbers: FxHashMap<Vertex, Option<u32>> = FxHashMap::default();
        let (mut edges, mut mapped, mut is_one_way) = (Vec::new(), FxHashMap::default(), false);
        let mut next = variables.len() as u32;
        let active = Vec::from_iter(values.iter().rev().copied().filter(|&value| slopes.is_active(value)));
        let mut pending: Vec<(Vertex, Option<Edges>)> = active.into_iter().map(|id| (Vertex::Node(id), None)).collect();
        while let Some((vertex, incoming)) = pending.pop() {
            let Some(incoming) = incoming else {
                if let Entry::Vacant(entry) = numbers.entry(vertex) {
                    entry.insert(None);
                    let incoming = slopes.of(vertex);
                    let sources = Vec::from_iter(incoming.iter().rev().map(|&(source, _)| (source, None)));
                    pending.push((vertex, Some(incoming)));
                    pending.extend(sources);
                }
                continue;
            };
            let (known, column) = (edges.len(), columns.get(&vertex).copied());
            edges.extend(incoming.into_iter().filter_map(|(source, label)| Some((numbers[&source]?, next, label))));
            if edges.len() == known {
                numbers.insert(vertex, column);
                continue;
            }
            edges.extend(column.map(|column| (column, next, Value::ONE.into())));
            if let Vertex::Node(id) = vertex {
                mapped.extend(slopes.is_mapped(id).then_some((next, id)));
                let graph = slopes.graph();
                is_one_way |= !graph.is_scalar(graph[id].ty);
            }
            numbers.insert(vertex, Some(next));
            next += 1;
        }
        for (&value, row) in values.iter().zip(next..) {
            let source = numbers.get(&Vertex::Node(value)).copied().flatten();
            edges.extend(source.map(|source| (source, row, Value::ONE.into())));
        }
        let junctions = vec![Junction::default(); next as usize + values.len()];
        let (inner, is_one_way) = (variables.len() as u32..next, is_one_way || !mapped.is_empty());
        let mut linear = Self { labels: FxHashMap::default(), junctions, inner, mapped, is_one_way, work: 0 };
        for (source, target, label) in edges {
            linear.connect(slopes.graph(), source, target, label);
        }
        linear
    }

    fn connect(&mut self, graph: &mut Graph, source: u32, target: u32, label: Label) {
        let label = match self.disconnect(source, target) {
            Some(known) => graph.join(&known, &label),
            None => {
                self.junctions[source as usize].targets.push(target);
                self.junctions[target as usize].sources.push(source);
                label
            }
        };
        self.count(source, target, &label, 1);
        self.labels.insert((source, target), label);
    }

    fn disconnect(&mut self, source: u32, target: u32) -> Option<Label> {
        let label = self.labels.remove(&(source, target))?;
        self.count(source, target, &label, -1);
        Some(label)
    }

    fn count(&mut self, source: u32, target: u32, label: &Label, change: i32) {
        let paid = if label.is_free() { 0 } else { change };
        let step = |degree: &mut Degree| {
            (degree.all, degree.paid) = (degree.all.wrapping_add_signed(change), degree.paid.wrapping_add_signed(paid));
        };
        step(&mut self.junctions[source as usize].outward);
        step(&mut self.junctions[target as usize].inward);
    }

    /// Replaces the slope of each edge into `vertex`, given its source.
    pub fn map_inward(&mut self, vertex: u32, mut map: impl FnMut(u32, &Label) -> Label) {
        for source in self.junctions[vertex as usize].sources.clone() {
            if let Some(label) = self.disconnect(source, vertex) {
                let label = map(source, &label);
                self.count(source, vertex, &label, 1);
                self.labels.insert((source, vertex), label);
            }
        }
    }

    /// Returns the neighbours. With `settles`, a coefficient that would go several ways is multiplied in first.
    pub fn eliminate(&mut self, graph: &mut Graph, vertex: u32, settles: bool) -> Vec<u32> {
        let gone = Junction { is_gone: true, ..Junction::default() };
        let Junction { sources, targets, .. } = std::mem::replace(&mut self.junctions[vertex as usize], gone);
        let mut inward = Vec::from_iter(sources.into_iter().filter_map(|it| Some((it, self.disconnect(it, vertex)?))));
        let mut outward = Vec::from_iter(targets.into_iter().filter_map(|it| Some((it, self.disconnect(vertex, it)?))));
        let neighbours = inward.iter().chain(&outward).map(|&(neighbour, _)| neighbour).collect();
        let counts = [outward.len(), inward.len()];
        for (edges, ways) in [&mut inward, &mut outward].into_iter().zip(counts) {
            edges.retain(|(_, label)| !label.value.is_zero());
            if settles && ways > 1 {
                edges.iter_mut().for_each(|(_, label)| label.value = graph.settled(&label.value));
            }
        }
        self.work += 1 + (inward.len() * outward.len()) as u64;
        for (target, second) in &outward {
            for (source, first) in &inward {
                let label = graph.chain(first, second);
                self.connect(graph, *source, *target, label);
            }
        }
        neighbours
    }

    /// Eliminates the vertices for which no other time is better.
    pub fn reduce(&mut self, graph: &mut Graph) {
        // Each kind has its own direction, lest a chain of sums hand a growing list of edges from link to link.
        let is_through = |degree: Degree| degree.all <= 1 && degree.paid == 0;
        for vertex in self.inner.clone().rev() {
            let Junction { inward, outward, .. } = self.junctions[vertex as usize];
            if inward.all.max(outward.all) <= 1 || is_through(outward) {
                self.eliminate(graph, vertex, false);
            }
        }
        for vertex in self.inner.clone() {
            let Junction { inward, is_gone, .. } = self.junctions[vertex as usize];
            if !is_gone && is_through(inward) {
                self.eliminate(graph, vertex, false);
            }
        }
    }

    /// Once all inner vertices are gone: the derivative of the value with this index by the variable with that one.
    pub fn entry(&self, graph: &mut Graph, (row, column): (u32, u32)) -> Id {
        let label = self.labels.get(&(column, self.inner.end + row));
        let value = label.map_or(Value::ZERO, |label| graph.closed(label));
        graph.node(&value)
    }

    /// The indices of the entries that have a path, ascending.
    pub fn entries(&self) -> Vec<(u32, u32)> {
        let mut entries = Vec::from_iter(self.labels.keys().map(|&(column, row)| (row - self.inner.end, column)));
        entries.sort_unstable();
        entries
    }

    /// For each vertex, about how many pairs of a variable and a value have a path through it.
    pub fn pairs(&self) -> Vec<u32> {
        let bit = |index: u32| 1_u128 << (index % 128);
        let mut edges = Vec::from_iter(self.labels.keys().copied());
        edges.sort_unstable();
        let vertices = 0..self.junctions.len() as u32;
        let mut variables = Vec::from_iter(vertices.clone().map(|it| if it < self.inner.start { bit(it) } else { 0 }));
        let mut values = Vec::from_iter(vertices.map(|it| if it < self.inner.end { 0 } else { bit(it) }));
        edges.iter().for_each(|&(source, target)| variables[target as usize] |= variables[source as usize]);
        edges.iter().rev().for_each(|&(source, target)| values[source as usize] |= values[target as usize]);
        variables.into_iter().zip(values).map(|(before, after)| before.count_ones() * after.count_ones()).collect()
    }
}
