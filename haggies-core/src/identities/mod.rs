//! Rewrites a circuit by what is known of real numbers and of the built-in functions. `docs/optimiser.md` lists the
//! identities, and says why others are left out.

mod angles;
mod editor;
mod exponentials;
pub(crate) mod field;
mod logarithms;
mod merge;
mod monomial;
mod reals;
mod reciprocals;
mod roots;
mod scales;
mod sizes;
mod usage;

use editor::Editor;
pub(crate) use editor::{Rewriting, Step};
pub(crate) use merge::merged;
pub(crate) use reals::Reals;
pub(crate) use scales::rescaled;
pub(crate) use sizes::Sizes;

use crate::circuit::Circuit;

/// Each finds what those before it have made.
const RULES: [fn(&mut Editor); 12] = [
    logarithms::of_powers,
    roots::for_powers,
    roots::squared,
    exponentials::for_powers,
    exponentials::merge_products,
    exponentials::of_multiples,
    logarithms::share,
    angles::of_sums,
    angles::of_multiples,
    angles::tangents,
    reciprocals::share,
    reciprocals::from_roots,
];

/// The circuit with fewer or cheaper calls, and the rewritings that lead to it.
pub(crate) fn apply(mut circuit: Circuit, reals: &Reals) -> (Circuit, Vec<Rewriting>) {
    let mut proof = Vec::new();
    let mut editor = Editor::new(circuit.clone(), reals);
    for rule in RULES {
        rule(&mut editor);
        if editor.has_steps() {
            if let Some(rewriting) = editor.finish() {
                circuit = rewriting.circuit();
                proof.push(rewriting);
            }
            editor = Editor::new(circuit.clone(), reals);
        }
    }
    (circuit, proof)
}
