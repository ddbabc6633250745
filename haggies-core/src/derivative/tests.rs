use super::*;
use crate::builtin::{self, Interface};
use crate::check::Expected;
use crate::job::{Language, Syntax};
use crate::{optimise, syntax, terms};

fn built_in(sources: &mut Sources) -> (String, Config) {
    let text = builtin::config(Language::C, &Options::default());
    let file = sources.add("c", text.clone().into()).unwrap();
    (text, Config::parse(sources, &[file]).unwrap())
}

#[test]
fn every_built_in_function_has_a_rule() {
    let ((text, config), mut names) = (built_in(&mut Sources::default()), Names::default());
    let table = Table::new(&config, &mut names).unwrap();
    let mut lacking = Vec::new();
    for name in text.lines().filter_map(|line| line.split_whitespace().next()).filter(|word| word.starts_with('_')) {
        for definition in config.signatures(name) {
            let parameters = &config.definitions[definition.index()].parameters;
            let nodes: Vec<_> = parameters.iter().map(|&ty| Node { op: Op::Temporary(0), ty }).collect();
            let arguments = (0..nodes.len() as u32).map(NodeId).collect();
            let call = Op::Call { name: names.intern(name), definition, arguments };
            if (0..nodes.len()).any(|operand| table.rule(&call, operand, &nodes).is_none()) {
                lacking.push(name);
            }
        }
    }
    // No call of `fma` is left by the time that derivatives are taken.
    assert_eq!(lacking, ["_digamma", "_fma"]);
}

#[test]
fn the_check_catches_any_wrong_derivative() {
    let (mut sources, mut names, mut options) = (Sources::default(), Names::default(), Options::default());
    let (_, mut config) = built_in(&mut sources);
    let text = "e = sin(a*b)/c^a; y = diff(e, a) + 2*diff(e, b) + 3*diff(e, c); z = diff(y*d^2, d);";
    let file = sources.add("e", text.into()).unwrap();
    let input = syntax::Input { file, syntax: Syntax::Form, is_standard_input: false };
    let reading = syntax::Settings { builtin: true, limits: &options.limits };
    let mut tree = syntax::parse(&sources, &[input], &mut names, &reading).unwrap();
    let request = Request::find(&mut tree, &mut config, &mut names, &sources, &mut options).unwrap().unwrap();
    let interface = Interface::new(Language::C, &mut tree, &mut config, &mut names, &sources, &options).unwrap();
    let outputs = Some(&interface.outputs[..]);
    let collecting = terms::Settings { expand: false, outputs, limits: &options.limits };
    let (terms, block) = terms::canonicalise(&tree, &config, &names, &sources, &collecting).unwrap();
    let progress = &|_, _| {};
    let settings = optimise::Settings { level: 0, effort: 1.0, seed: 0, threads: 1, horner: true, progress };
    let circuit =
        optimise::Optimiser::new(&terms, &block, &config, &names, &sources, &[]).unwrap().run(&settings).unwrap();
    let mut result = request.differentiate(&circuit, &tree, &config, &names, &sources).unwrap();

    let passes =
        |result: &Differentiated| Expected::with_derivatives(&tree, &config, &names, outputs, &request, result).is_ok();
    assert!(passes(&result));
    assert_eq!(result.sweeps.iter().map(|sweep| sweep.inputs.len()).collect::<Vec<_>>(), [3, 1]);
    for (sweep, input) in [(0, 0), (0, 1), (0, 2), (1, 0)] {
        let (value, derivatives) = &mut result.sweeps[sweep].rows[0];
        let right = std::mem::replace(&mut derivatives[input], *value);
        assert!(!passes(&result));
        result.sweeps[sweep].rows[0].1[input] = right;
    }
}
