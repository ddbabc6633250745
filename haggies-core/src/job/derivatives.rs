//! The stage that replaces the markers of derivatives, and says what values the program must then have.

use crate::check::Expected;
use crate::circuit::Circuit;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::read::Tree;
use crate::source::Sources;

/// What the program is compared with.
pub(super) enum Reference {
    Values(Expected),
    /// The values of derivatives are known only once they have been taken.
    Input(Tree),
}

impl Reference {
    pub fn new(tree: Tree, kernel: &Kernel) -> Self {
        match kernel.derivatives {
            Some(_) => Self::Input(tree),
            None => Self::Values(Expected::new(&tree, &kernel.config, &kernel.names, kernel.outputs.as_deref())),
        }
    }

    /// The circuit with its derivatives, which `refine` has optimised again, and the values to expect of it. Those
    /// are missing if a derivative failed its check.
    pub fn differentiate(
        &self,
        circuit: Circuit,
        kernel: &Kernel,
        sources: &Sources,
        refine: &dyn Fn(Circuit) -> Circuit,
    ) -> Result<(Circuit, Result<Expected, String>), Error> {
        let Kernel { config, names, outputs, .. } = kernel;
        match (self, &kernel.derivatives) {
            (Self::Values(expected), _) => Ok((circuit, Ok(expected.clone()))),
            (Self::Input(tree), None) => Ok((circuit, Ok(Expected::new(tree, config, names, outputs.as_deref())))),
            (Self::Input(tree), Some(request)) => {
                let differentiated = request.differentiate(&circuit, tree, config, names, sources)?;
                let expected =
                    Expected::with_derivatives(tree, config, names, outputs.as_deref(), request, &differentiated);
                Ok((refine(differentiated.into_circuit()), expected.map_err(|mismatch| mismatch.to_string())))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::{Node, NodeId, Op};
    use crate::derivative::Differentiated;
    use crate::job::sources::Texts;
    use crate::job::{Job, Source, start};
    use crate::options::Language;
    use crate::{optimise, terms};

    fn started(text: &str) -> (Kernel, Tree, Sources) {
        let job = Job { inputs: vec![Source::text("e", text)], ..Job::default() };
        let (started, tree) = start::built_in(&job, Language::C, Texts::read(&job).unwrap()).unwrap();
        (started.kernel, tree, started.sources)
    }

    #[test]
    fn every_built_in_function_has_a_rule() {
        let (Kernel { config, names, derivatives, .. }, ..) = started("y = diff(x, x);");
        let (table, mut lacking) = (derivatives.unwrap().table, Vec::new());
        for name in crate::functions::FUNCTIONS.iter().map(|function| function.name) {
            for definition in config.signatures(name) {
                let parameters = &config.definitions[definition.index()].parameters;
                let nodes: Vec<_> = parameters.iter().map(|&ty| Node { op: Op::Temporary(0), ty }).collect();
                let arguments = (0..nodes.len() as u32).map(NodeId).collect();
                let call = Op::Call { name: names.find(name).unwrap(), definition, arguments };
                if (0..nodes.len()).any(|operand| table.rule(&call, operand, &nodes).is_none()) {
                    lacking.push(name);
                }
            }
        }
        // No call of `fma` is left by the time that derivatives are taken.
        assert_eq!(lacking, ["_digamma", "_fma", "_select"]);
    }

    #[test]
    fn the_check_catches_any_wrong_derivative() {
        let (kernel, tree, sources) =
            started("e = sin(a*b)/c^a; y = diff(e, a) + 2*diff(e, b) + 3*diff(e, c); z = diff(y*d^2, d);");
        let Kernel { config, names, .. } = &kernel;
        let (outputs, request) = (kernel.outputs.as_deref(), kernel.derivatives.as_ref().unwrap());
        let collecting = terms::Settings { expand: false, outputs, limits: &Default::default() };
        let (terms, block) = terms::canonicalise(&tree, config, names, &sources, &collecting).unwrap();
        let progress = &|_, _| {};
        let settings = optimise::Settings { level: 0, effort: 1.0, seed: 0, threads: 1, horner: true, progress };
        let circuit =
            optimise::Optimiser::new(&terms, &block, config, names, &sources, &[]).unwrap().run(&settings).unwrap();
        let mut result = request.differentiate(&circuit, &tree, config, names, &sources).unwrap();

        let passes = |result: &Differentiated| {
            Expected::with_derivatives(&tree, config, names, outputs, request, result).is_ok()
        };
        assert!(passes(&result));
        assert_eq!(result.sweeps.iter().map(|sweep| sweep.inputs.len()).collect::<Vec<_>>(), [3, 1]);
        for (sweep, input) in [(0, 0), (0, 1), (0, 2), (1, 0)] {
            let (value, derivatives) = &mut result.sweeps[sweep].rows[0];
            let right = std::mem::replace(&mut derivatives[input], *value);
            assert!(!passes(&result));
            result.sweeps[sweep].rows[0].1[input] = right;
        }
    }
}
