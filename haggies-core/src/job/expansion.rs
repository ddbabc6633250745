//! Finds out whether `--expand` would gain so much that the user should know.

use super::search::{Collected, Search};
use crate::circuit::Circuit;
use crate::functions::{DIVIDE, KEEP};
use crate::kernel::Kernel;
use crate::options::Options;
use crate::read::{Node, Tree};
use crate::source::Sources;
use crate::terms::{self, Terms};

/// In percent.
const LEAST_GAIN: i64 = 20;
/// Fewer saved operations than this are not worth a warning.
const LEAST_SAVING: usize = 5;
/// With so few terms a second search takes no time, so they need not be fewer than the input's.
const TINY: usize = 40;
/// With more terms than this, there is no time for a second search.
const LONGEST: usize = 200_000;

/// The part of the usual effort that the second search gets.
const EFFORT: f64 = 0.5;

/// The input multiplied out, if that is short.
pub(super) struct Expansion(Option<Collected>);

fn count(terms: &Terms) -> usize {
    terms.sums.iter().map(terms::Sum::len).sum()
}

impl Expansion {
    /// `own` are the terms of `tree` as it stands.
    pub fn new(tree: &Tree, own: &Terms, kernel: &Kernel, sources: &Sources, options: &Options) -> Self {
        let is_open = !kernel.expand && options.expand.is_none() && options.level >= 2;
        let has_brackets = own.sums.iter().filter(|sum| sum.len() > 1).nth(1).is_some();
        if !is_open || !has_brackets || count(own) > LONGEST {
            return Self(None);
        }
        let (mut tree, mut limits) = (tree.clone(), options.limits.clone());
        let [keep, divide] = [KEEP, DIVIDE].map(|name| kernel.names.find(name));
        tree.rewrite(|node, _, replacement| match node {
            Node::Call { name, .. } if Some(name) == keep => replacement.push(Node::Raise(1)),
            Node::Call { name, .. } if Some(name) == divide => replacement.extend([Node::Raise(-1), Node::Product(2)]),
            _ => {}
        });
        limits.terms = limits.terms.min(2 * count(own) as u64 + 500);
        let settings = terms::Settings { expand: true, outputs: kernel.outputs.as_deref(), limits: &limits };
        let expanded = terms::only_expanded(&tree, &kernel.config, &kernel.names, sources, &settings);
        let is_shorter = |(terms, _): &(Terms, _)| count(terms) <= TINY || 100 * count(terms) <= 85 * count(own);
        Self(expanded.filter(is_shorter).map(|(terms, block)| Collected { terms, block }))
    }

    /// Whether there is still a question.
    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// The first time that it is asked. `own` is the result without expansion, and had `rough_cost` before its polish.
    pub fn advice(
        &mut self,
        own: &Circuit,
        rough_cost: i64,
        kernel: &Kernel,
        sources: &Sources,
        options: &Options,
    ) -> Option<String> {
        let (expanded, mut options) = (self.0.take()?, options.clone());
        options.effort = options.effort.min(1.0) * EFFORT;
        let search = Search::new(expanded, kernel, sources, &options).ok()?;
        let gain =
            |cost: i64, circuit: &Circuit| ((cost - search.cost(circuit)) as f64 * 100.0 / cost.max(1) as f64) as i64;
        let rough = search.run(2, &|_, _| {}).ok().filter(|rough| gain(rough_cost, rough) > LEAST_GAIN / 2)?;
        let circuit = search.polished(&rough, 2, &|_, _| {}).map_or(rough, |polished| polished.0);
        let operations = |circuit: &Circuit| circuit.nodes.iter().filter(|node| node.op.operands().len() > 1).count();
        let gain = gain(search.cost(own), &circuit);
        (gain > LEAST_GAIN && operations(own) >= operations(&circuit) + LEAST_SAVING).then(|| {
            format!(
                "`--expand` (`expand = true`) would make this code about {gain}% cheaper, but loses digits where a \
                 bracket holds a difference of close values; `--no-expand` (`expand = false`) turns this advice off"
            )
        })
    }
}
