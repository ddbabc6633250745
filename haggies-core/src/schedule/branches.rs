//! Guards the statements that only some branches need.
//!
//! Within one statement a choice skips its other branch by itself. A value that is shared, or too long for that, has a
//! statement of its own; if that is costly, it gets a guard. The conditions of guards are ordinary nodes, so the program
//! is also right where guards are ignored.

use super::needs::{ALWAYS, Formula, FormulaId, Needs, choice};
use super::statements::{Kept, is_operation};
use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::{Config, DefinitionId, TypeId};
use crate::names::{NameId, Names};
use crate::program::Guard;

/// From this many operations on, a statement is worth a test.
const WORTH_A_TEST: u32 = 16;
/// The functions that are about one machine instruction.
const CHEAP: [&str; 15] = [
    "_abs",
    "_ceil",
    "_complex",
    "_conj",
    "_equal",
    "_floor",
    "_im",
    "_less",
    "_less_equal",
    "_max",
    "_min",
    "_not_equal",
    "_re",
    "_select",
    "_sign",
];

/// What a target needs in order to skip a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Branches {
    /// Guards for costly statements.
    Costly,
    /// The same, and a statement for each costly operation, since a choice may evaluate both its values.
    Apart,
}

/// Adds the nodes that guards test.
struct Tests<'a> {
    circuit: &'a mut Circuit,
    select: (NameId, DefinitionId),
    real: TypeId,
    zero: NodeId,
    one: NodeId,
}

/// The nodes that need a statement, with their guards. `None` if there is no choice in `circuit`.
pub(super) fn guarded(
    circuit: &mut Circuit,
    (config, names): (&Config, &Names),
    branches: Branches,
    varies: &[bool],
    kept: &mut [bool],
) -> Option<Vec<Kept>> {
    (0..kept.len() as u32).find_map(|index| choice(circuit, names, NodeId(index)))?;
    let (real, complex) = (config.type_named("real")?, config.type_named("complex"));
    let takes_reals = |id: &DefinitionId| config.definitions[id.index()].parameters == [real; 3];
    let select = (names.find("_select")?, config.signatures("_select").into_iter().find(takes_reals)?);
    let needs = Needs::new(circuit, names, varies);

    let mut weights: Vec<u32> = Vec::with_capacity(kept.len());
    for (index, node) in circuit.nodes.iter().enumerate() {
        let own = if is_costly(&node.op, names) { WORTH_A_TEST } else { is_operation(&node.op).into() };
        let is_conditional = needs.formulas[index] != ALWAYS;
        kept[index] |= branches == Branches::Apart && is_conditional && own == WORTH_A_TEST;
        let inline = node.op.operands().iter().filter(|operand| !kept[operand.index()]);
        weights.push(inline.fold(own, |sum, operand| sum.saturating_add(weights[operand.index()])));
    }
    // A statement that is skipped gives 0, which a user's type may not have.
    let has_zero = |ty| ty == real || Some(ty) == complex;
    let wants_guard = Vec::from_iter(
        circuit.nodes.iter().zip(weights).map(|(node, weight)| weight >= WORTH_A_TEST && has_zero(node.ty)),
    );

    // Backwards, since a condition that is kept for a guard may want one itself.
    let mut is_tested = vec![false; needs.count()];
    for index in needs.order.iter().rev().map(|node| node.index()) {
        if kept[index] && wants_guard[index] {
            for id in new_formulas(&needs, needs.formulas[index], &mut is_tested) {
                if let Formula::And(_, guard) = needs.formula(id) {
                    kept[guard.condition.index()] = true;
                }
            }
        }
    }

    let mut tests = Tests::new(circuit, select, real);
    let (mut list, mut guards, mut is_built) = (Vec::new(), vec![None; needs.count()], vec![false; needs.count()]);
    for &node in needs.order.iter().filter(|node| kept[node.index()]) {
        let formula = if wants_guard[node.index()] { needs.formulas[node.index()] } else { ALWAYS };
        let first_test = tests.circuit.nodes.len() as u32;
        for id in new_formulas(&needs, formula, &mut is_built) {
            guards[id.index()] = match needs.formula(id) {
                Formula::Always => None,
                &Formula::And(outer, guard) => {
                    Some(guards[outer.index()].map_or(guard, |outer| tests.and(outer, guard)))
                }
                Formula::Any(members) => {
                    members.iter().filter_map(|id| guards[id.index()]).reduce(|a, b| tests.or(a, b))
                }
            };
        }
        list.extend((first_test..tests.circuit.nodes.len() as u32).map(|index| Kept::always(NodeId(index))));
        list.push(Kept { node, guard: guards[formula.index()] });
    }
    Some(list)
}

fn is_costly(op: &Op, names: &Names) -> bool {
    match op {
        Op::Call { name, .. } => op.is_call() && !CHEAP.contains(&names.text(*name)),
        _ => op.is_call() || matches!(op, Op::Divide(..) | Op::DivideReversed(..)),
    }
}

/// `id` and its parts, as far as they have not been `seen`, each after its own parts.
fn new_formulas(needs: &Needs, id: FormulaId, seen: &mut [bool]) -> Vec<FormulaId> {
    let (mut found, mut pending) = (Vec::new(), vec![id]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut seen[id.index()], true) {
            found.push(id);
            match needs.formula(id) {
                Formula::Always => {}
                Formula::And(outer, _) => pending.push(*outer),
                Formula::Any(members) => pending.extend(members),
            }
        }
    }
    found.sort_unstable();
    found
}

impl<'a> Tests<'a> {
    fn new(circuit: &'a mut Circuit, select: (NameId, DefinitionId), real: TypeId) -> Self {
        let [zero, one] = [0, 1].map(|value: i64| {
            let literal = circuit.push(Node { op: Op::Literal(value.into()), ty: TypeId::INTEGER });
            circuit.push(Node { op: Op::Coerce(literal), ty: real })
        });
        Self { circuit, select, real, zero, one }
    }

    fn and(&mut self, a: Guard, b: Guard) -> Guard {
        let (arguments, holds) = match (a.holds, b.holds) {
            (true, true) => ([a.condition, b.condition, self.zero], true),
            (false, true) => ([a.condition, self.zero, b.condition], true),
            (true, false) => ([b.condition, self.zero, a.condition], true),
            (false, false) => ([a.condition, self.one, b.condition], false),
        };
        let op = Op::Call { name: self.select.0, definition: self.select.1, arguments: arguments.into() };
        Guard { condition: self.circuit.push(Node { op, ty: self.real }), holds }
    }

    fn or(&mut self, a: Guard, b: Guard) -> Guard {
        let not = |guard: Guard| Guard { holds: !guard.holds, ..guard };
        not(self.and(not(a), not(b)))
    }
}
