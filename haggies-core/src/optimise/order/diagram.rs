//! Improves an order by sifting, as for decision diagrams.
//!
//! The diagram holds the distinct cofactors of a Horner scheme, up to a number. Exchanging two neighbouring
//! variables changes only the cofactors that start with one of them, so the terms are never looked at again.

use rustc_hash::FxHashMap;

use super::moments::Moments;
use super::{Order, logarithm, sums};
use crate::optimise::problem::{Power, Problem, VariableId, monomial_hash};
use crate::random::{Random, combine, mix};

/// A cofactor times the number whose logarithm is `weight`.
#[derive(Clone, Copy)]
struct Scaled {
    weight: u64,
    node: u32,
}

#[derive(Clone, Copy)]
struct Branch {
    exponent: u32,
    to: Scaled,
}

#[derive(Clone, Default)]
struct Cofactor {
    variable: u32,
    uses: u32,
    key: u64,
    moments: Moments,
    /// By ascending exponent.
    branches: Vec<Branch>,
}

/// The node of the number 1.
const ONE: u32 = 0;
/// The cost of a sum and of the products that go with it.
const SUM: u64 = 32;
const NO_VARIABLE: u32 = u32::MAX;

pub(in crate::optimise) struct Diagram {
    order: Order,
    nodes: Vec<Cofactor>,
    free: Vec<u32>,
    by_key: FxHashMap<u64, u32>,
    /// How many nodes have each shape. Those that differ only by a monomial will share their sums.
    shapes: FxHashMap<u64, u32>,
    /// The nodes that start with each variable.
    levels: Vec<Vec<u32>>,
    /// What any cofactor costs, beside its sums.
    monomial_cost: u64,
    cost: u64,
    /// Branches visited so far.
    work: usize,
    grid: Vec<(u32, Branch)>,
    scratch: Vec<Branch>,
}

impl Diagram {
    pub fn new(problem: &Problem, order: Order, monomial_cost: u64) -> Self {
        let mut diagram = Self {
            levels: vec![Vec::new(); order.variables.len()],
            order,
            nodes: vec![Cofactor { variable: NO_VARIABLE, uses: 1, moments: Moments::of(0), ..Cofactor::default() }],
            free: Vec::new(),
            by_key: FxHashMap::default(),
            shapes: FxHashMap::default(),
            monomial_cost,
            cost: 0,
            work: problem.size(),
            grid: Vec::new(),
            scratch: Vec::new(),
        };
        diagram.fill(problem);
        diagram
    }

    pub fn into_order(self) -> Order {
        self.order
    }

    /// Merges terms from the last variable up. Each piece is a cofactor and the monomial that it still multiplies.
    fn fill(&mut self, problem: &Problem) {
        struct Piece {
            monomial: u64,
            powers: std::ops::Range<usize>,
            value: Scaled,
        }
        let ranks = self.order.ranks();
        let (mut powers, mut pieces): (Vec<Power>, Vec<Piece>) = (Vec::new(), Vec::new());
        for (index, polynomial) in sums(problem).enumerate() {
            for (coefficient, own) in polynomial.terms() {
                let start = powers.len();
                powers.extend_from_slice(own);
                powers[start..].sort_unstable_by_key(|power| ranks[power.variable.index()]);
                let monomial = monomial_hash(own).wrapping_add(combine(index as u64, 4));
                let value = Scaled { weight: logarithm(coefficient), node: ONE };
                pieces.push(Piece { monomial, powers: start..powers.len(), value });
            }
        }
        let mut by_monomial: FxHashMap<u64, usize> = FxHashMap::default();
        let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); ranks.len()];
        let mut filed = 0;
        for rank in (0..ranks.len()).rev() {
            for (index, piece) in pieces.iter().enumerate().skip(filed) {
                by_monomial.insert(piece.monomial, index);
                if let Some(last) = powers[piece.powers.clone()].last() {
                    waiting[ranks[last.variable.index()] as usize].push(index);
                }
            }
            filed = pieces.len();
            let level = std::mem::take(&mut waiting[rank]).into_iter().map(|index| {
                let last = &powers[pieces[index].powers.end - 1];
                (pieces[index].monomial.wrapping_sub(monomial_hash(&[*last])), last.exponent, index)
            });
            let mut level: Vec<_> = level.collect();
            level.sort_unstable();
            for group in level.chunk_by(|a, b| a.0 == b.0) {
                let (monomial, _, first) = group[0];
                let without = by_monomial.get(&monomial).copied();
                self.scratch.clear();
                self.scratch.extend(without.map(|index| Branch { exponent: 0, to: pieces[index].value }));
                self.scratch
                    .extend(group.iter().map(|&(_, exponent, index)| Branch { exponent, to: pieces[index].value }));
                let value = self.intern(self.order.variables[rank].0);
                match without {
                    Some(index) => pieces[index].value = value,
                    None => pieces.push(Piece {
                        monomial,
                        powers: pieces[first].powers.start..pieces[first].powers.end - 1,
                        value,
                    }),
                }
            }
        }
        for root in pieces.iter().filter(|piece| piece.powers.is_empty()) {
            self.nodes[root.value.node as usize].uses += 1;
        }
    }

    fn key(variable: u32, branches: &[Branch]) -> u64 {
        branches.iter().fold(combine(variable.into(), 5), |key, branch| {
            let shape = mix(key ^ (u64::from(branch.exponent) << 32 | u64::from(branch.to.node)));
            mix(shape.wrapping_add(branch.to.weight.wrapping_sub(branches[0].to.weight)))
        })
    }

    /// What `node` adds to the cost as it comes, or takes from it as it goes.
    fn count(&mut self, node: u32, comes: bool) -> u64 {
        let Cofactor { moments, branches, .. } = &self.nodes[node as usize];
        if branches.len() == 1 {
            return self.monomial_cost;
        }
        let shape = moments.shape();
        let holders = self.shapes.entry(shape).or_insert(0);
        *holders = if comes { *holders + 1 } else { *holders - 1 };
        let alone = *holders == u32::from(comes);
        if *holders == 0 {
            self.shapes.remove(&shape);
        }
        self.monomial_cost + if alone { SUM * (branches.len() as u64 - 1) } else { 0 }
    }

    /// The cofactor whose branches are in `scratch`.
    fn intern(&mut self, variable: u32) -> Scaled {
        if let [Branch { exponent: 0, to }] = self.scratch[..] {
            return to;
        }
        let key = Self::key(variable, &self.scratch);
        if let Some(&node) = self.by_key.get(&key) {
            let weight = self.scratch[0].to.weight.wrapping_sub(self.nodes[node as usize].branches[0].to.weight);
            return Scaled { weight, node };
        }
        let node = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Cofactor::default());
            self.nodes.len() as u32 - 1
        });
        let (mut moments, unit) =
            (Moments::default(), monomial_hash(&[Power { variable: VariableId(variable), exponent: 1 }]));
        for Branch { exponent, to } in &self.scratch {
            let offset = to.weight.wrapping_add(unit.wrapping_mul((*exponent).into()));
            moments.add(&self.nodes[to.node as usize].moments.shifted(offset));
        }
        self.nodes[node as usize].moments = moments;
        self.install(node, variable, key);
        Scaled { weight: 0, node }
    }

    /// Gives `node` the branches in `scratch`.
    fn install(&mut self, node: u32, variable: u32, key: u64) {
        for branch in &self.scratch {
            self.nodes[branch.to.node as usize].uses += 1;
        }
        let cofactor = &mut self.nodes[node as usize];
        (cofactor.variable, cofactor.key) = (variable, key);
        std::mem::swap(&mut cofactor.branches, &mut self.scratch);
        self.by_key.insert(key, node);
        self.levels[variable as usize].push(node);
        self.cost += self.count(node, true);
    }

    /// Takes the branches from `node`.
    fn uninstall(&mut self, node: u32) {
        let branches = std::mem::take(&mut self.nodes[node as usize].branches);
        branches.iter().for_each(|branch| self.nodes[branch.to.node as usize].uses -= 1);
        self.by_key.remove(&self.nodes[node as usize].key);
        self.nodes[node as usize].branches = branches;
        self.cost = self.cost.saturating_sub(self.count(node, false));
    }

    /// Exchanges the variables of rank `upper` and `upper + 1`. Every node keeps its value.
    fn exchange(&mut self, upper: usize) {
        let (x, y) = (self.order.variables[upper].0, self.order.variables[upper + 1].0);
        self.order.variables.swap(upper, upper + 1);
        self.work += 1 + self.levels[x as usize].len() / 4;
        let nodes = &self.nodes;
        let involves = |node: &mut u32| {
            nodes[*node as usize].branches.iter().any(|branch| nodes[branch.to.node as usize].variable == y)
        };
        let involved: Vec<u32> = self.levels[x as usize].extract_if(.., involves).collect();
        if involved.is_empty() {
            return;
        }
        let (mut grid, mut outer) = (std::mem::take(&mut self.grid), Vec::new());
        let old_level = std::mem::take(&mut self.levels[y as usize]);
        for node in involved {
            grid.clear();
            for branch in &self.nodes[node as usize].branches {
                let child = &self.nodes[branch.to.node as usize];
                if child.variable != y {
                    grid.push((0, *branch));
                    continue;
                }
                grid.extend(child.branches.iter().map(|inner| {
                    let to = Scaled { weight: branch.to.weight.wrapping_add(inner.to.weight), node: inner.to.node };
                    (inner.exponent, Branch { exponent: branch.exponent, to })
                }));
            }
            grid.sort_by_key(|cell| cell.0);
            self.work += grid.len();
            self.uninstall(node);
            outer.clear();
            for row in grid.chunk_by(|a, b| a.0 == b.0) {
                self.scratch.clear();
                self.scratch.extend(row.iter().map(|cell| cell.1));
                outer.push(Branch { exponent: row[0].0, to: self.intern(x) });
            }
            self.scratch.clone_from(&outer);
            self.install(node, y, Self::key(y, &outer));
        }
        self.grid = grid;
        for node in old_level {
            if self.nodes[node as usize].uses > 0 {
                self.levels[y as usize].push(node);
            } else {
                self.uninstall(node);
                self.free.push(node);
            }
        }
    }

    fn can_exchange(&self, upper: usize) -> bool {
        let class = |rank: usize| self.order.variables.get(rank).map(|variable| self.order.classes[variable.index()]);
        class(upper) == class(upper + 1)
    }

    fn shift(&mut self, from: usize, to: usize) {
        (from..to).for_each(|upper| self.exchange(upper));
        (to..from).rev().for_each(|upper| self.exchange(upper));
    }

    /// Moves the variable of rank `start` to its best place.
    fn sift_one(&mut self, start: usize, budget: usize) {
        let (mut best, mut rank) = ((self.cost, start), start);
        for down in [2 * start > self.order.variables.len(), 2 * start <= self.order.variables.len()] {
            self.shift(rank, start);
            rank = start;
            while self.work < budget && self.cost <= best.0 + best.0 / 5 {
                let Some(upper) = (if down { Some(rank) } else { rank.checked_sub(1) }) else { break };
                if !self.can_exchange(upper) {
                    break;
                }
                self.exchange(upper);
                rank = if down { rank + 1 } else { upper };
                if self.cost < best.0 {
                    best = (self.cost, rank);
                }
            }
        }
        self.shift(rank, best.1);
    }

    /// Sifts the variables, the busiest first, until nothing improves or the work reaches `budget`.
    pub fn sift(&mut self, budget: usize, random: &mut Random) {
        loop {
            let (before, mut variables) = (self.cost, self.order.variables.clone());
            random.shuffle(&mut variables);
            variables.retain(|variable| !self.levels[variable.index()].is_empty());
            variables.sort_by_key(|variable| self.levels[variable.index()].len().leading_zeros() / 2);
            for variable in variables {
                if self.work >= budget {
                    return;
                }
                let rank = self.order.variables.iter().position(|&other| other == variable).unwrap_or(0);
                self.work += rank / 32;
                self.sift_one(rank, budget);
            }
            if self.cost >= before {
                return;
            }
        }
    }
}
