//! Chooses a start and anneals it.
use super::anneal::{Cooling, anneal};
use super::emit::{emit, price};
use super::field::Field;
use super::graph::Graph;
use super::kinds::Kinds;
use super::order::{Diagram, Order, narrowest};
use super::problem::Problem;
use super::progress::Meter;
use super::random::Random;
use super::start::{Content, Scheme, build};
use super::{Settings, tune};
use crate::circuit::Circuit;

pub(super) struct Task<'a> {
    pub forms: &'a [Problem],
    pub kinds: &'a Kinds<'a>,
    pub settings: &'a Settings<'a>,
    pub threads: usize,
    pub share: f64,
    pub meter: Meter<'a>,
}

impl<'a> Task<'a> {
    pub fn run(&self) -> Option<Circuit> {
        let trace = tune("TRACE", 0.) > 0.;
        let mut best: Option<(u64, usize, Graph)> = None;
        let cooling = |sweeps: f64| Cooling {
            sweeps: sweeps as usize,
            from: tune("T0", 0.2),
            to: tune("T1", 0.1),
            resubstitute_every: tune("EVERY", 10.) as usize,
            fractions: tune("FRAC", 1.) > 0.,
        };
        for (form, problem) in self.forms.iter().enumerate() {
            if form > 0 && problem.size() > 100000 {
                continue;
            }
            let mut offer = |name: String, scheme: Option<&Scheme>| {
                let t = std::time::Instant::now();
                let Some(graph) = build(problem, self.kinds, Field::SEARCH, scheme) else { return };
                let (t1, o1) = (t.elapsed(), graph.operations());
                let quick = tune("QUICK", 0.);
                let graph = if quick > 0. { anneal(graph, &cooling(quick), 1, &|_| ()) } else { graph };
                let p = price(&graph, problem);
                if trace {
                    eprintln!("{name:30} {o1:7} {t1:8.1?} -> {:7} {:.1?}", graph.operations(), t.elapsed());
                }
                if best.as_ref().is_none_or(|b| p < b.0) {
                    best = Some((p, form, graph));
                }
            };
            if problem.size() < 20000 || self.settings.level == 0 {
                offer("plain".into(), None);
            }
            if self.settings.level == 0 || problem.variables.is_empty() {
                continue;
            }
            let written = Order::as_written(problem, self.kinds);
            let frequent = written.most_frequent_first(problem);
            let mut orders = vec![("greedy".to_owned(), written.clone()), ("frequent".to_owned(), frequent.clone())];
            if tune("ORDERS", 0.) > 0. {
                orders.push(("rare".into(), frequent.reversed()));
                orders.push(("written".into(), written.clone()));
                for by in [false, true] {
                    let t = std::time::Instant::now();
                    let o = narrowest(problem, &frequent, None, by, 10_000_000);
                    if trace {
                        eprintln!("width {:.1?}", t.elapsed());
                    }
                    orders.push((format!("width {by} rev"), o.reversed()));
                    orders.push((format!("width {by}"), o));
                }
                let mut random = Random::new(self.settings.seed);
                if tune("ORDERS", 0.) > 1. {
                    for k in 0..4 {
                        orders.push((format!("random{k}"), frequent.shuffled(k)));
                    }
                }
                for (name, order) in orders.clone().into_iter().skip(1) {
                    let t = std::time::Instant::now();
                    let mut d = Diagram::new(problem, order, tune("MONO", 2.) as u64);
                    let (c0, t0) = (d.cost / 4, t.elapsed());
                    d.sift(tune("SIFT", 5e6) as usize, &mut random);
                    if trace {
                        eprintln!("sift {name} {c0} {t0:.1?} -> {} {:.1?} work {}", d.cost / 4, t.elapsed(), d.work);
                    }
                    orders.push((format!("{name} sifted"), d.order().clone()));
                }
            }
            for (name, order) in orders {
                let content = [Content::Divisor, Content::Coefficient][tune("CONTENT", 0.) as usize];
                offer(
                    name.clone(),
                    Some(&Scheme { order, greedy: name == "greedy", content, pull_monomials: tune("PULL", 1.) > 0. }),
                );
            }
        }
        let (_, form, mut graph) = best?;
        if self.settings.level > 0 {
            let (t, o) = (std::time::Instant::now(), graph.operations());
            graph = anneal(graph, &cooling(tune("SWEEPS", 30.)), self.settings.seed, &|_| ());
            if tune("SHOW", 0.) > 0. {
                eprintln!("RESULT {o} {} {:.3}", graph.operations(), t.elapsed().as_secs_f64());
            }
        }
        Some(emit(&graph, &self.forms[form]))
    }
}
