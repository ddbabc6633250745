//! Optimises long polynomials before they are differentiated. A gradient then costs a small multiple of the optimised
//! value, and not of the value as written.
//!
//! The optimiser gets the tree with other names, and all of one type, so it takes every call, power and reciprocal for
//! a function of which it knows nothing. The slopes of those are found as if nothing had been optimised.

use super::export::fresh;
use crate::circuit::{Circuit, NodeId, Op};
use crate::config::{Config, Definition};
use crate::names::{NameId, Names};
use crate::optimise::{Optimiser, Settings};
use crate::options::Options;
use crate::read::{Node, Statement, Tree};
use crate::source::{Sources, Span};
use crate::terms;

/// The terms from which a sum was probably multiplied out.
const LONG_SUM: u32 = 24;

const CONFIG: &str = "@language form -> c; @type real = \"double\"; @operator real * real -> real;
    @coerce @int -> real = \"%s\"; @int/@int -> real = \"%s\";";

/// The operation that a new function stands for, and its first place.
type Meaning = (Node, Span);

/// A tree with the same `outputs`, if it is worth having. All its values must be numbers.
pub(super) fn shortened(
    tree: &Tree,
    outputs: &[NameId],
    names: &mut Names,
    sources: &Sources,
    options: &Options,
) -> Option<Tree> {
    if options.level == 0 || !tree.nodes.iter().any(|node| matches!(node, Node::Sum(LONG_SUM..))) {
        return None;
    }
    let (hidden, meanings, own_names, config) = hide(tree, names.len())?;
    let collecting = terms::Settings { expand: false, outputs: Some(outputs), limits: &options.limits };
    let (terms, block) = terms::canonicalise(&hidden, &config, &own_names, sources, &collecting).ok()?;
    drop(hidden);
    let optimiser = Optimiser::new(&terms, &block, &config, &own_names, sources, &[]).ok()?;
    drop((terms, block));
    let Options { level, effort, seed, horner, .. } = *options;
    let settings = Settings { level, effort, seed, threads: options.threads(), horner, progress: &|_, _| {} };
    let circuit = optimiser.run(&settings).ok()?;
    let first_call = names.len();
    written(&circuit, |name| meanings[name.index() - first_call], tree.statements.last()?.span, names)
}

/// The tree with a call of a new function for each operation but sums and products, what each of those stands for and
/// where, and the names and configuration that go with it.
fn hide(tree: &Tree, known: usize) -> Option<(Tree, Vec<Meaning>, Names, Config)> {
    let mut sources = Sources::default();
    let file = sources.add("<real numbers>", CONFIG.into()).ok()?;
    let mut config = Config::parse(&sources, &[file]).ok()?;
    let (real, mut names) = (config.type_named("real")?, Names::default());
    config.default_type = Some(real);
    for index in 0..known {
        let name = names.intern(&format!("v{index}"));
        config.define(names.text(name), Definition { parameters: Vec::new(), ty: real, pattern: None });
    }
    let (mut hidden, mut meanings, mut previous) = (tree.clone(), Vec::<(Node, Span)>::new(), Node::Swap);
    hidden.rewrite(|node, span, out| {
        let is_number = matches!(std::mem::replace(&mut previous, node), Node::Integer(_) | Node::Number(_));
        if matches!(node, Node::Call { .. } | Node::Power) || matches!(node, Node::Raise(..0)) && !is_number {
            let arguments = node.stack_effect().0;
            let index = meanings.iter().position(|meaning| meaning.0 == node).unwrap_or(meanings.len());
            let name = names.intern(&format!("f{index}"));
            if index == meanings.len() {
                meanings.push((node, span));
                // Without parameters it would be a symbol, so each takes one more.
                let definition = Definition { parameters: vec![real; arguments + 1], ty: real, pattern: None };
                config.define_function(names.text(name), definition);
            }
            out.extend([Node::Integer(0), Node::Call { name, arguments: arguments as u16 + 1 }]);
        }
    });
    Some((hidden, meanings, names, config))
}

fn written(circuit: &Circuit, meaning: impl Fn(NameId) -> (Node, Span), span: Span, names: &mut Names) -> Option<Tree> {
    let (mut tree, mut values) = (Tree::default(), Vec::<Node>::new());
    let assign = |tree: &mut Tree, target, nodes: Vec<Node>, span: Span| {
        let start = tree.nodes.len();
        nodes.into_iter().for_each(|node| tree.push(node, span.start));
        tree.statements.push(Statement { target, span, nodes: start..tree.nodes.len() });
    };
    for node in &circuit.nodes {
        let (of, mut span) = (|id: NodeId| values[id.index()], span);
        let nodes = match node.op {
            Op::Literal(ref number) => vec![tree.literal(number.clone())],
            Op::Symbol { name, .. } => vec![Node::Name(name)],
            Op::Coerce(a) => vec![of(a)],
            Op::Negate(a) => vec![of(a), Node::Negate],
            Op::Add([a, b]) => vec![of(a), of(b), Node::Sum(2)],
            Op::Subtract([a, b]) => vec![of(a), of(b), Node::Negate, Node::Sum(2)],
            Op::Multiply(_, [a, b]) => vec![of(a), of(b), Node::Product(2)],
            Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) => {
                vec![of(a), of(b), Node::Raise(-1), Node::Product(2)]
            }
            Op::Call { name, ref arguments, .. } => {
                let operation;
                (operation, span) = meaning(name);
                arguments[..arguments.len() - 1].iter().copied().map(of).chain([operation]).collect()
            }
            _ => return None,
        };
        let name = fresh(names);
        assign(&mut tree, name, nodes, span);
        values.push(Node::Name(name));
    }
    for root in &circuit.roots {
        assign(&mut tree, root.target?, vec![values[root.value.index()]], span);
    }
    Some(tree)
}
