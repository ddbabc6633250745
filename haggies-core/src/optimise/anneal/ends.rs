//! The first and the last monomial of every node, under random weights for the variables.

use crate::optimise::graph::{Edge, FIRST_NODE, Graph, Node};

/// The monomial at one end of a node.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub weight: u64,
    /// Its coefficient as a residue, and roughly as a real number.
    pub coefficient: u64,
    pub estimate: f64,
    /// The nearest node below that holds the monomial and is no sum.
    holder: u32,
}

/// A node among those with the same monomial at one end.
#[derive(Clone, Copy)]
pub(super) struct Member {
    weight: u64,
    /// How far its other end lies from this one.
    pub span: u64,
    pub value: u64,
    /// Its value over the coefficient of the monomial.
    pub monic: u64,
    pub estimate: f64,
    pub id: u32,
}

#[derive(Clone, Copy)]
struct Bucket {
    weight: u64,
    start: u32,
    end: u32,
}

/// The nodes, as seen from one end.
pub(super) struct End {
    pub leads: Box<[Lead]>,
    /// By weight, then by span.
    members: Box<[Member]>,
    /// Open addressing.
    buckets: Box<[Bucket]>,
}

/// `weights` holds that of each variable's node.
pub(super) fn both_ends(graph: &Graph, weights: &[u64]) -> [End; 2] {
    let (first, last) = (leads(graph, weights, true), leads(graph, weights, false));
    let spans: Vec<u64> = first.iter().zip(&last).map(|(first, last)| first.weight - last.weight).collect();
    [first, last].map(|leads| End::new(graph, leads, &spans))
}

fn leads(graph: &Graph, weights: &[u64], heaviest: bool) -> Box<[Lead]> {
    let field = graph.field;
    let one = Lead { weight: 0, coefficient: field.of_integer(1), estimate: 1.0, holder: 0 };
    let mut leads = vec![one; graph.end].into_boxed_slice();
    for id in FIRST_NODE..graph.end {
        let node = &graph.nodes[id];
        let signed = |edge: Edge| match leads[edge.id()] {
            lead if edge.is_negative() => {
                Lead { coefficient: field.negate(lead.coefficient), estimate: -lead.estimate, ..lead }
            }
            lead => lead,
        };
        leads[id] = if node.is_product() {
            let (a, b) = (signed(node.a), signed(node.b));
            let coefficient = field.multiply(a.coefficient, b.coefficient);
            Lead {
                weight: a.weight.saturating_add(b.weight),
                coefficient,
                estimate: a.estimate * b.estimate,
                holder: id as u32,
            }
        } else if node.is_sum() {
            match (signed(node.a), signed(node.b)) {
                (a, b) if a.weight == b.weight => Lead {
                    coefficient: field.add(a.coefficient, b.coefficient),
                    estimate: a.estimate + b.estimate,
                    ..a
                },
                (a, b) if (a.weight > b.weight) == heaviest => a,
                (_, b) => b,
            }
        } else if node.is_literal() {
            Lead { coefficient: node.value, estimate: graph.estimate(node), ..one }
        } else {
            Lead { weight: weights[id], holder: id as u32, ..one }
        };
    }
    leads
}

impl End {
    fn new(graph: &Graph, leads: Box<[Lead]>, spans: &[u64]) -> Self {
        let mut inverses: Vec<u64> = leads.iter().map(|lead| lead.coefficient).collect();
        graph.field.invert_all(&mut inverses);
        // Constants are fitted anyway, so one of several proportional nodes will do.
        let is_multiple =
            |node: &Node| node.is_product() && (graph.node(node.a).is_literal() || graph.node(node.b).is_literal());
        let usable = (FIRST_NODE..graph.end)
            .filter(|&id| !graph.nodes[id].is_literal() && !is_multiple(&graph.nodes[id]) && inverses[id] != 0);
        let members = usable.chain([Edge::ONE.id()]).map(|id| {
            let (Lead { weight, estimate, .. }, value) = (leads[id], graph.nodes[id].value);
            Member {
                weight,
                span: spans[id],
                value,
                monic: graph.field.multiply(value, inverses[id]),
                estimate,
                id: id as u32,
            }
        });
        let mut members: Vec<Member> = members.collect();
        members.sort_by_key(|member| (member.weight, member.span, member.monic, member.estimate.abs().to_bits()));
        members.dedup_by_key(|member| member.monic);
        let buckets = vec![Bucket { weight: 0, start: 0, end: 0 }; (2 * graph.end).next_power_of_two()].into();
        let mut end = Self { leads, members: members.into(), buckets };
        for index in 0..end.members.len() {
            let weight = end.members[index].weight;
            let bucket = &mut end.buckets[end.slot(weight)];
            *bucket = Bucket {
                weight,
                start: if bucket.end == 0 { index as u32 } else { bucket.start },
                end: index as u32 + 1,
            };
        }
        end
    }

    #[inline(always)]
    fn slot(&self, weight: u64) -> usize {
        let mask = self.buckets.len() - 1;
        let mut slot = (weight.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.buckets[slot].end != 0 && self.buckets[slot].weight != weight {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The nodes whose monomial at this end has `weight`, by ascending span.
    #[inline(always)]
    pub fn with(&self, weight: u64) -> &[Member] {
        let bucket = &self.buckets[self.slot(weight)];
        &self.members[bucket.start as usize..bucket.end as usize]
    }

    /// Lists the weight and the exponent of the variables in a node's monomial, or of some if there are many.
    pub fn monomial(&self, nodes: &[Node], id: usize, powers: &mut Vec<(u64, u32)>) {
        const MOST_STEPS: usize = 64;
        let (mut pending, mut next, mut count) = ([id as u32; MOST_STEPS], 0, 1);
        powers.clear();
        while next < count {
            let Lead { holder, weight, .. } = self.leads[pending[next] as usize];
            let node = &nodes[holder as usize];
            next += 1;
            if node.is_product() && count + 2 <= MOST_STEPS {
                (pending[count], pending[count + 1]) = (node.a.id() as u32, node.b.id() as u32);
                count += 2;
            } else if weight != 0 {
                match powers.iter_mut().find(|power| power.0 == weight) {
                    Some(power) => power.1 += 1,
                    None => powers.push((weight, 1)),
                }
            }
        }
    }
}
