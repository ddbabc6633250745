//! `diff` and `jacobian`, for the built-in targets.
//!
//! A derivative passes through the canonical form and the optimiser as a call like any other. Each such call in the
//! optimised circuit is then replaced by the chain rule, so derivatives share the work of the values, and cost a small
//! multiple of it. The caller optimises the result again.

mod algebra;
mod failure;
mod sweep;
mod table;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::algebra::{Algebra, Value};
use self::failure::Failure;
pub(crate) use self::sweep::cone;
use self::sweep::{Sweeper, Tangents};
pub(crate) use self::table::Table;
use crate::circuit::{Circuit, Node, NodeId, Op, Root};
use crate::config::Config;
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::options::Options;
use crate::read::Tree;
use crate::source::Sources;
use crate::types::Rules;

pub(crate) const MARKER: &str = "_diff";

/// What a job needs in order to take its derivatives.
pub(crate) struct Request {
    /// The function that stands for a derivative. Its arguments are the value and the number of the input's name.
    pub marker: NameId,
    pub table: Table,
    allowance: u64,
    pub patterns: FxHashMap<NameId, Pattern>,
}

/// Where the entries of a sparse derivative lie, counted from 0.
pub(crate) struct Pattern {
    pub rows: usize,
    pub columns: usize,
    pub row_indices: Vec<usize>,
    /// The first entry of each column, and then the number of entries.
    pub column_starts: Vec<usize>,
}

/// Derivatives that one pass over the circuit gave, for the check.
#[derive(Default)]
pub(crate) struct Sweep {
    pub inputs: Vec<NameId>,
    /// A value, and its derivative by each of the inputs.
    pub rows: Vec<(NodeId, Vec<NodeId>)>,
}

/// A circuit without markers. It still holds the values that were differentiated.
pub(crate) struct Differentiated {
    pub nodes: Vec<Node>,
    pub sweeps: Vec<Sweep>,
    roots: Vec<Root>,
}

impl Request {
    pub fn new(marker: NameId, config: &Config, names: &mut Names, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            marker,
            table: Table::new(config, names)?,
            allowance: options.limits.terms,
            patterns: FxHashMap::default(),
        })
    }

    /// The value and the input, if the node is a marker.
    fn marked(&self, node: &Node, nodes: &[Node]) -> Option<(NodeId, NameId)> {
        let Op::Call { name, ref arguments, .. } = node.op else { return None };
        match arguments[..] {
            [value, input] if name == self.marker => match &nodes[input.index()].op {
                Op::Literal(number) => Some((value, NameId(number.small()?.0 as u32))),
                _ => None,
            },
            _ => None,
        }
    }

    /// The inputs of each value for which one sweep backwards costs less than its share of the sweeps forwards.
    fn reversed(&self, circuit: &Circuit) -> FxHashMap<NodeId, Vec<NameId>> {
        let (mut inputs, mut values) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, u32>::default());
        for (value, input) in circuit.nodes.iter().filter_map(|node| self.marked(node, &circuit.nodes)) {
            inputs.entry(value).or_default().push(input);
            *values.entry(input).or_default() += 1;
        }
        inputs.retain(|_, inputs| {
            inputs.iter().map(|input| u64::from(u32::MAX / values[input])).sum::<u64>() > u32::MAX.into()
        });
        inputs
    }

    /// Replaces the markers of `circuit`, which came from `tree`.
    pub fn differentiate(
        &self,
        circuit: &Circuit,
        tree: &Tree,
        config: &Config,
        names: &Names,
        sources: &Sources,
    ) -> Result<Differentiated, Error> {
        let rules = Rules::new(config)?;
        let sweeper = Sweeper { algebra: Algebra::new(&rules, names), table: &self.table, allowance: self.allowance };
        let (forward, known) = Default::default();
        let mut pass = Pass { sweeper, names, reversed: self.reversed(circuit), forward, known, sweeps: Vec::new() };
        let mut copies: Vec<NodeId> = Vec::with_capacity(circuit.nodes.len());
        let mut last_input = None;
        for node in &circuit.nodes {
            let copy = match self.marked(node, &circuit.nodes) {
                Some((value, input)) => {
                    last_input = Some(input);
                    pass.derivative(value, copies[value.index()], input)
                }
                None => pass.copy(node, &copies),
            };
            copies.push(copy.map_err(|failure| self.explain(failure, last_input, tree, names, sources))?);
        }
        let roots = circuit.roots.iter().map(|root| Root { value: copies[root.value.index()], ..root.clone() });
        pass.sweeps.extend(pass.forward.into_values().map(|(_, sweep)| sweep));
        Ok(Differentiated { nodes: pass.sweeper.algebra.nodes, sweeps: pass.sweeps, roots: roots.collect() })
    }
}

/// The copying of one circuit.
struct Pass<'a> {
    sweeper: Sweeper<'a>,
    names: &'a Names,
    /// By the original's nodes: the inputs of the values that are yet to be swept backwards.
    reversed: FxHashMap<NodeId, Vec<NameId>>,
    forward: BTreeMap<NameId, (Tangents, Sweep)>,
    /// The results of the sweeps backwards.
    known: FxHashMap<(NodeId, NameId), NodeId>,
    sweeps: Vec<Sweep>,
}

impl Pass<'_> {
    fn copy(&mut self, node: &Node, copies: &[NodeId]) -> Result<NodeId, Failure> {
        let algebra = &mut self.sweeper.algebra;
        let mut op = node.op.clone();
        op.operands_mut().iter_mut().for_each(|operand| *operand = copies[operand.index()]);
        match op {
            Op::Divide(_, [_, divisor]) | Op::DivideReversed(_, [divisor, _]) if algebra.value(divisor).is_zero() => {
                Err(Failure::DivisionByZero)
            }
            _ => Ok(algebra.intern(op, node.ty)),
        }
    }

    /// Whether `input` is complex.
    fn inspect(&self, input: NameId) -> Result<bool, Failure> {
        let (rules, text) = (self.sweeper.algebra.rules, self.names.text(input));
        let definition = rules.config.symbol(text).map(|id| &rules.config.definitions[id.index()]);
        let is_number = |ty| rules.has_reciprocals(ty) && !rules.config.is_nullary(text);
        definition
            .filter(|definition| is_number(definition.ty))
            .map(|definition| rules.is_complex(definition.ty))
            .ok_or(Failure::NotANumber)
    }

    /// The derivative of `value`, which is the copy of `original`.
    fn derivative(&mut self, original: NodeId, value: NodeId, input: NameId) -> Result<NodeId, Failure> {
        let (is_complex, ty) = (self.inspect(input)?, self.sweeper.algebra.ty(value));
        // If that fails, the sweeps forwards tell which input is at fault.
        if let Some(inputs) = self.reversed.remove(&original)
            && let Ok(Some(mut derivatives)) = self.sweeper.reverse(value, &inputs)
        {
            let mut row = Vec::new();
            for &input in &inputs {
                let derivative = derivatives.remove(&input).unwrap_or(Value::number(Number::ZERO));
                row.push(self.sweeper.algebra.node_of_type(&derivative, ty)?);
            }
            self.known.extend(inputs.iter().map(|&input| (value, input)).zip(row.iter().copied()));
            self.sweeps.push(Sweep { inputs, rows: vec![(value, row)] });
        }
        if let Some(&known) = self.known.get(&(value, input)) {
            return Ok(known);
        }
        let (tangents, sweep) = self.forward.entry(input).or_default();
        let derivative = self.sweeper.forward(value, input, is_complex, tangents)?;
        let derivative = self.sweeper.algebra.node_of_type(&derivative, ty)?;
        sweep.inputs = vec![input];
        sweep.rows.push((value, vec![derivative]));
        Ok(derivative)
    }
}

impl Differentiated {
    /// The nodes that the roots need.
    pub fn into_circuit(self) -> Circuit {
        let needed = FxHashSet::from_iter(cone(&self.nodes, self.roots.iter().map(|root| root.value), |_| false));
        let mut circuit = Circuit { roots: self.roots, ..Circuit::default() };
        let mut places = Vec::with_capacity(self.nodes.len());
        for (id, mut node) in (0..).map(NodeId).zip(self.nodes) {
            places.push(NodeId(circuit.nodes.len() as u32));
            if needed.contains(&id) {
                node.op.operands_mut().iter_mut().for_each(|operand| *operand = places[operand.index()]);
                circuit.nodes.push(node);
            }
        }
        circuit.roots.iter_mut().for_each(|root| root.value = places[root.value.index()]);
        circuit
    }
}
