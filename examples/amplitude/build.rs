use haggies_build::{Job, Language};

/// A sum of four-vectors.
type Sum<'a> = &'a [&'a str];

/// Four gluons, with polarisations `e` and momenta `k`, meet a loop of a quark with momentum `q`. The slashed vectors
/// in the order of the trace; each even one is a propagator, to which the mass `m` is added.
const LOOP: [Sum; 8] =
    [&["q"], &["e1"], &["q", "k1"], &["e2"], &["q", "k1", "k2"], &["e3"], &["q", "k1", "k2", "k3"], &["e4"]];

fn main() -> Result<(), haggies_build::Error> {
    // One term for each set of propagators that give their mass. A trace of an odd number of vectors is 0.
    let terms = (0..16_u32).filter(|massive| massive.count_ones().is_multiple_of(2)).map(|massive| {
        let slashed: Vec<_> = (0..8).filter(|i| i % 2 == 1 || massive >> (i / 2) & 1 == 0).map(|i| LOOP[i]).collect();
        format!("m^{}*({})", massive.count_ones(), trace(&slashed))
    });
    let text = format!("numerator = {};\n", terms.collect::<Vec<_>>().join("\n + "));

    Job::from_text("numerator", &text).config("fortran.in").template("fortran.out").output("numerator.f90").run()?;
    Job::from_text("numerator", &text)
        .emit(Language::Rust)
        .config("rust.in")
        .expand(true)
        .parameters(["m", "k1", "k2", "k3", "e1", "e2", "e3", "e4"])
        .run()?;
    Ok(())
}

/// The trace of a product of slashed vectors, in dot products.
fn trace(slashed: &[Sum]) -> String {
    let [first, rest @ ..] = slashed else { return "4".into() };
    let term = |i: usize| {
        let dots: Vec<_> = first.iter().flat_map(|a| rest[i].iter().map(move |b| format!("{a}.{b}"))).collect();
        let others = [&rest[..i], &rest[i + 1..]].concat();
        format!("{}({})*({})", ["+", "-"][i % 2], dots.join("+"), trace(&others))
    };
    (0..rest.len()).map(term).collect()
}
