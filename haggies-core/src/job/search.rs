//! The stages from the tree to a cheap circuit.

use crate::check::{Expected, Mismatch};
use crate::circuit::Circuit;
use crate::error::Error;
use crate::identities::{self, Reals, Rewriting};
use crate::kernel::Kernel;
use crate::optimise::{Optimiser, Settings};
use crate::options::{Options, Scalar};
use crate::read::Tree;
use crate::source::Sources;
use crate::terms::{self, Block, Terms};

/// Is told the share of the work done and the fewest operations so far.
type Report<'a> = &'a (dyn Fn(f64, u64) + Sync);

/// The canonical form of the input.
pub(super) struct Collected {
    pub terms: Terms,
    pub block: Block,
}

pub(super) fn collect(tree: &Tree, kernel: &Kernel, sources: &Sources, options: &Options) -> Result<Collected, Error> {
    let settings =
        terms::Settings { expand: kernel.expand, outputs: kernel.outputs.as_deref(), limits: &options.limits };
    let (terms, block) = terms::canonicalise(tree, &kernel.config, &kernel.names, sources, &settings)?;
    Ok(Collected { terms, block })
}

pub(super) struct Search<'a> {
    optimiser: Optimiser<'a>,
    /// Present if the circuit is to be polished.
    reals: Option<Reals>,
    kernel: &'a Kernel,
    options: &'a Options,
}

impl<'a> Search<'a> {
    /// Checks the types. It takes the canonical form, which is large and no longer needed afterwards.
    pub fn new(
        Collected { terms, block }: Collected,
        kernel: &'a Kernel,
        sources: &Sources,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let optimiser = Optimiser::new(&terms, &block, &kernel.config, &kernel.names, sources, &kernel.parameters)?;
        // A generic scalar need not be real, and its trait lists the functions that the input calls.
        let polishes = kernel.outputs.is_some() && options.scalar != Scalar::Generic && !optimiser.is_plain();
        let reals = polishes.then(|| Reals::new(&kernel.config, &kernel.names)).flatten();
        Ok(Self { optimiser, reals, kernel, options })
    }

    pub fn run(&self, level: u8, progress: Report) -> Result<Circuit, Error> {
        let settings = self.settings(level, progress);
        if self.reals.is_some() { self.optimiser.prepare(&settings) } else { self.optimiser.run(&settings) }
    }

    /// For comparing circuits: the lower, the faster.
    pub fn cost(&self, circuit: &Circuit) -> i64 {
        self.optimiser.cost(circuit)
    }

    /// Applies what holds for real numbers and the built-in functions, and says what values to expect then.
    pub fn polish(
        &self,
        circuit: Circuit,
        expected: &Expected,
        level: u8,
        progress: Report,
    ) -> (Circuit, Result<Expected, Mismatch>) {
        let Some((polished, proof)) = self.polished(&circuit, level, progress) else {
            return (circuit, Ok(expected.clone()));
        };
        let names = &self.kernel.names;
        (polished, proof.iter().try_fold(expected.clone(), |expected, rewriting| expected.after(rewriting, names)))
    }

    /// A cheaper circuit, if that gives one, and the identities that it rests on.
    pub fn polished(&self, circuit: &Circuit, level: u8, progress: Report) -> Option<(Circuit, Vec<Rewriting>)> {
        let reals = self.reals.as_ref().filter(|_| level > 0)?;
        let (rewritten, proof) = identities::apply(identities::merged(circuit, reals), reals);
        let rewritten = if proof.is_empty() { rewritten } else { identities::merged(&rewritten, reals) };
        let refined = self.refine(rewritten, reals, &self.settings(level, progress));
        (self.cost(&refined) < self.cost(circuit)).then_some((refined, proof))
    }

    /// The same values, computed more cheaply.
    fn refine(&self, circuit: Circuit, reals: &Reals, settings: &Settings) -> Circuit {
        let annealed = self.optimiser.refine(&circuit, reals, settings).unwrap_or(circuit);
        let rescaled =
            (settings.level > 1).then(|| identities::rescaled(&annealed, reals, settings.effort, settings.seed));
        // Level 0 does not anneal, and only takes the new signs into differences.
        let tidy = |circuit| self.optimiser.refine(&circuit, reals, &Settings { level: 0, ..*settings });
        rescaled
            .flatten()
            .and_then(tidy)
            .filter(|circuit| self.cost(circuit) < self.cost(&annealed))
            .unwrap_or(annealed)
    }

    fn settings<'b>(&self, level: u8, progress: Report<'b>) -> Settings<'b> {
        let Options { effort, seed, horner, .. } = *self.options;
        Settings { level, effort, seed, threads: self.options.threads(), horner, progress }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::{Node, NodeId, Op};
    use crate::job::sources::Texts;
    use crate::job::{Job, Source, start};
    use crate::options::Language;
    use crate::written;

    fn job(text: &str) -> Job {
        Job { inputs: vec![Source::text("e", text)], ..Job::default() }
    }

    #[test]
    fn a_shared_sum_takes_the_scale_that_suits_its_users() {
        let mut job = job("u = 2*f + 3*g; x = 7*u*a + p; y = 7*u*b + q; z = u*c*7 + r;");
        (job.options.outputs, job.options.level) = (Some(["x", "y", "z"].map(String::from).into()), 0);
        let (started, tree) = start::built_in(&job, Language::C, Texts::read(&job).unwrap()).unwrap();
        let reals = Reals::new(&started.kernel.config, &started.kernel.names).unwrap();
        let written = written::circuit(&tree, &started.kernel, written::Numbers::Folded).unwrap();
        let rescaled = identities::rescaled(&written, &reals, 1.0, 0).unwrap();
        let products =
            |circuit: &Circuit| circuit.nodes.iter().filter(|node| matches!(node.op, Op::Multiply(..))).count();
        assert_eq!([products(&written), products(&rescaled)], [7, 5]);
    }

    /// What the check says of the first rewriting of `text`, once `change` has been made to it.
    fn verdict(text: &str, change: impl Fn(&mut Rewriting, &Reals)) -> Result<(), String> {
        let job = job(text);
        let (started, tree) = start::built_in(&job, Language::C, Texts::read(&job).unwrap()).unwrap();
        let (kernel, sources) = (&started.kernel, &started.sources);
        let collected = collect(&tree, kernel, sources, &job.options).unwrap();
        let search = Search::new(collected, kernel, sources, &job.options).unwrap();
        let (circuit, reals) = (search.run(1, &|_, _| {}).unwrap(), search.reals.as_ref().unwrap());
        let mut rewriting = identities::apply(identities::merged(&circuit, reals), reals).1.remove(0);
        change(&mut rewriting, reals);
        let expected = Expected::new(&tree, &kernel.config, &kernel.names, kernel.outputs.as_deref());
        expected.after(&rewriting, &kernel.names).map(drop).map_err(|fault| fault.to_string())
    }

    #[test]
    fn the_check_catches_a_wrong_side_of_any_identity() {
        for text in [
            "y = log(x^1.3);",
            "y = x^(7/3);",
            "y = a*sqrt(s)^2;",
            "y = x^1.3 + x^2.3;",
            "y = exp(a)*exp(b);",
            "y = exp(a) + exp(-2*a);",
            "y = log(x) + log(x^3);",
            "y = cos(a - b) + sin(a)*sin(b)*c + cos(a)*d + cos(b);",
            "y = sin(x) + cos(x) + sin(3*x);",
            "y = sin(x) + cos(x) + tan(x);",
            "y = 1/sqrt(a^2 + b^2); z = 1/(a^2 + b^2);",
        ] {
            assert_eq!(verdict(text, |_, _| {}), Ok(()), "{text}");
            for changes_both in [false, true] {
                // With both sides negated the identity holds, but is not about the old node.
                let negate = |Rewriting { nodes, steps, .. }: &mut Rewriting, reals: &Reals| {
                    let step = steps.values_mut().max_by_key(|step| step.start).unwrap();
                    for side in [&mut step.after, &mut step.before].into_iter().take(1 + usize::from(changes_both)) {
                        nodes.push(Node { op: Op::Negate(*side), ty: reals.ty });
                        *side = NodeId(nodes.len() as u32 - 1);
                    }
                };
                assert_eq!(verdict(text, negate), Err("an identity does not hold".into()), "{text}");
            }
        }
    }

    #[test]
    fn the_check_catches_an_identity_that_holds_for_positive_values_only() {
        for text in ["y = sqrt(x^2);", "y = log(x) + log(x^2);"] {
            let drop_abs = |rewriting: &mut Rewriting, reals: &Reals| {
                for node in &mut rewriting.nodes {
                    if let Some(("_abs", arguments)) = reals.call(node) {
                        node.op = reals.call_of("_keep", arguments).unwrap();
                    }
                }
            };
            assert_eq!(verdict(text, |_, _| {}), Ok(()), "{text}");
            assert_eq!(verdict(text, drop_abs), Err("an identity does not hold".into()), "{text}");
        }
    }

    #[test]
    fn the_check_compares_the_rewritten_circuit_with_the_input() {
        let other_root = |rewriting: &mut Rewriting, _: &Reals| rewriting.roots[0].value = rewriting.roots[1].value;
        assert!(verdict("y = x^(1/3); z = x^(2/3);", other_root).unwrap_err().contains("the value of `y`"));
    }
}
