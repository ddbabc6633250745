//! Anneals the scales. A move makes one link's factor 1, or that of a sibling, by scaling a few connected nodes.

use rustc_hash::FxHashMap;

use super::Network;
use super::factor::Print;
use crate::circuit::NodeId;
use crate::number::Number;
use crate::random::Random;

/// A small circuit gets fewer.
const SWEEPS: f64 = 80.0;
const MOST_MOVES: f64 = 30_000.0;
/// In percent: the chance, at the start, of accepting one product more, and that of following a link with the factor 1.
const UPHILL: f64 = 5.0;
const FOLLOWS: u32 = 80;
const MOST_NODES: usize = 12;
const MOST_USERS: usize = 32;
/// A node's value changes by this factor at most, so that little of the range is lost.
const WIDEST_SCALE: f64 = 1024.0;
/// The constants that one move's factor may be a product of.
const GREATEST_DEGREE: u32 = 8;

struct Search<'a> {
    network: &'a mut Network,
    random: Random,
    unit: Print,
    /// How many links have each source and factor.
    counts: FxHashMap<(NodeId, u64), u32>,
    /// Roughly, by node.
    scales: Vec<f64>,
    /// Of the move at hand: the nodes that it multiplies, and the power of its factor that each link gets.
    nodes: Vec<NodeId>,
    changes: Vec<(usize, i32)>,
    /// The nodes that it may still spread to, each with the link that leads there.
    pending: Vec<(NodeId, usize)>,
}

impl Network {
    /// Whether any product was saved.
    pub(super) fn search(&mut self, effort: f64, seed: u64) -> bool {
        let (unit, scales) = (Print::of(&Number::ONE, &self.field), vec![1.0; self.places.len()]);
        let (counts, nodes, changes, pending) = Default::default();
        let mut search =
            Search { network: self, random: Random::new(seed), unit, counts, scales, nodes, changes, pending };
        let links = 0..search.network.links.len();
        let products: i32 = links.clone().map(|link| search.count(link, search.network.links[link].print, true)).sum();
        let (sweeps, mut saved) = (
            (SWEEPS.min(f64::from(products) / 3.0 + 4.0).min(MOST_MOVES / f64::from(products.max(1))) * effort) as u32,
            0,
        );
        for sweep in (0..sweeps).rev().filter(|_| products > 1) {
            let uphill = (UPHILL * 100.0 * f64::from(sweep) / f64::from(sweeps)) as usize;
            for link in links.clone() {
                if search.costs(link, search.network.links[link].print) {
                    let allowance = i32::from(search.random.below(10_000) < uphill);
                    saved -= search.attempt(link, allowance).unwrap_or(0);
                }
            }
        }
        saved > 0
    }
}

impl Search<'_> {
    fn costs(&self, link: usize, print: Print) -> bool {
        print.residue != self.unit.residue && self.network.links[link].source != self.network.one
    }

    /// Notes that `link` has this factor or has it no more, and returns the change in the number of products.
    fn count(&mut self, link: usize, print: Print, has_it: bool) -> i32 {
        if !self.costs(link, print) {
            return 0;
        }
        let key = (self.network.links[link].source, print.residue);
        let count = self.counts.entry(key).or_default();
        *count = if has_it { *count + 1 } else { *count - 1 };
        match (*count, has_it) {
            (0, _) => self.counts.remove(&key).map_or(0, |_| -1),
            (1, true) => 1,
            _ => 0,
        }
    }

    /// The change in the number of products, if the move is accepted.
    fn attempt(&mut self, link: usize, allowance: i32) -> Option<i32> {
        let (field, own) = (self.network.field, &self.network.links[link]);
        let siblings = &self.network.places[own.source.index()].users;
        let sibling =
            Some(siblings[self.random.below(siblings.len())]).filter(|&it| it != link && self.random.chance(30));
        let ratio = sibling.map_or(own.print, |sibling| own.print.over(self.network.links[sibling].print, &field));
        // The source grows by the link's factor, or the user shrinks by it.
        let (start, sign) = if sibling.is_none() && self.random.coin() { (own.source, 1) } else { (own.user?, -1) };
        let factor = if sign == 1 { ratio } else { self.unit.over(ratio, &field) };
        self.spread(start, link);
        let stays_in_range =
            |node: &NodeId| (1.0 / WIDEST_SCALE..WIDEST_SCALE).contains(&(self.scales[node.index()] * factor.estimate));
        if ratio.residue == self.unit.residue || self.nodes.is_empty() || !self.nodes.iter().all(stays_in_range) {
            return None;
        }
        // Most moves spoil more links than they could mend, and are not worth counting.
        let links = &self.network.links;
        let is_unit = |change: &&(usize, i32)| change.1 == 1 && links[change.0].print.residue == self.unit.residue;
        if 2 * self.changes.iter().filter(is_unit).count() > self.changes.len() + allowance as usize {
            return None;
        }
        let change = self.apply(factor, 1);
        let mut exponents = Default::default();
        if change <= allowance {
            exponents = self.network.links[link].exponents.clone();
            sibling.inspect(|&sibling| exponents.include(&self.network.links[sibling].exponents, -1));
        }
        if change > allowance || exponents.degree() > GREATEST_DEGREE {
            self.apply(factor, -1);
            return None;
        }
        self.changes
            .iter()
            .for_each(|&(link, power)| self.network.links[link].exponents.include(&exponents, sign * power));
        self.nodes.iter().for_each(|node| self.scales[node.index()] *= factor.estimate);
        Some(change)
    }

    /// Chooses the nodes to scale, from `start` along links with the factor 1, and notes what that does to the links.
    fn spread(&mut self, start: NodeId, first: usize) {
        let Network { links, places, .. } = &*self.network;
        self.nodes.clear();
        self.changes.clear();
        let pending = &mut self.pending;
        pending.clear();
        pending.push((start, first));
        while let Some((node, via)) = pending.pop().filter(|_| self.nodes.len() < MOST_NODES) {
            let place = &places[node.index()];
            if !place.is_free || place.users.len() > MOST_USERS || self.nodes.contains(&node) {
                continue;
            }
            self.nodes.push(node);
            // Both terms of a sum grow with it, and one factor of a product.
            let side = place.operands.iter().position(|&link| link == via).unwrap_or_else(|| self.random.below(2));
            let operands = if place.is_product { &place.operands[side..=side] } else { &place.operands };
            for (&link, power) in operands.iter().map(|link| (link, 1)).chain(place.users.iter().map(|link| (link, -1)))
            {
                match self.changes.iter().position(|change| change.0 == link) {
                    Some(inner) => drop(self.changes.swap_remove(inner)),
                    None => self.changes.push((link, power)),
                }
                if link != via && links[link].print.residue == self.unit.residue && self.random.chance(FOLLOWS) {
                    pending.extend(
                        if power == 1 { Some(links[link].source) } else { links[link].user }.map(|next| (next, link)),
                    );
                }
            }
        }
    }

    /// Makes the changes to the links' prints, or undoes them if `direction` is -1.
    fn apply(&mut self, factor: Print, direction: i32) -> i32 {
        let (field, mut change) = (self.network.field, 0);
        for index in 0..self.changes.len() {
            let (link, power) = self.changes[index];
            let old = self.network.links[link].print;
            let new = if power == direction { old.times(factor, &field) } else { old.over(factor, &field) };
            change += self.count(link, old, false) + self.count(link, new, true);
            self.network.links[link].print = new;
        }
        change
    }
}
