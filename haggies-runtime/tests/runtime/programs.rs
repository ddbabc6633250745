//! Random programs that keep many values alive, and points for them.

use fastrand::Rng;

/// What a program may hold besides arithmetic, conditions and exact functions.
#[derive(Clone, Copy)]
pub struct Mix {
    pub statements: usize,
    pub inputs: usize,
    pub outputs: usize,
    /// Whether it has the complex input `z`, and complex outputs.
    pub complex: bool,
    /// The functions of one argument that it calls.
    pub functions: &'static [&'static str],
}

/// Its inputs are `x0`, `x1` and so on. Gives the text and the names of the outputs.
pub fn program(seed: u64, mix: Mix) -> (String, Vec<String>) {
    let mut random = Rng::with_seed(seed);
    let mut reals = Vec::from_iter((0..mix.inputs).map(|index| format!("x{index}")));
    let (mut text, mut complexes) = (String::new(), vec!["z".to_owned()]);
    for index in 0..mix.statements {
        let [a, b, c, d] = [(); 4].map(|()| reals[random.usize(..reals.len())].clone());
        let [v, w] = [(); 2].map(|()| complexes[random.usize(..complexes.len())].clone());
        let number = random.u32(2..40);
        let (value, is_complex) = match random.u32(0..if mix.complex { 27 } else { 20 }) {
            0..=2 => (format!("{a}*{b}/{number} + {c}"), false),
            3 => (format!("-{a}*{b}/{number} - {c}"), false),
            4 => (format!("{a}*{b} - {c}*{d}"), false),
            5 => (format!("{a} - {b}/{number}"), false),
            6 => (format!("{number} - {a}*{a}"), false),
            7 => (format!("{a}/({b}*{b} + {number})"), false),
            8 => (format!("sqrt(abs({a})) - 2*{b}"), false),
            9 => (format!("floor({a}) - ceil({b})*sign({c})"), false),
            10 => (format!("min({a}, {b}) + max({c}, {d})"), false),
            11 => (format!("{a} < {b} ? {c} : {d}"), false),
            12 => (format!("({a} >= {b}) + ({c} != {d})*{a}"), false),
            13 => (format!("{a} == {b} ? 1/3 : -{c}"), false),
            14..20 if mix.functions.is_empty() => (format!("({a} + {b})/({number} + abs({c}))"), false),
            14..20 => {
                let [f, g] = [(); 2].map(|()| mix.functions[random.usize(..mix.functions.len())]);
                match random.u32(0..3) {
                    0 => (format!("{a} < {b} ? {f}({c}) : ({c} <= {d} ? {g}({a}) : {b})"), false),
                    _ => (format!("{f}({a})*{b} + {g}({a})"), false),
                }
            }
            20 | 21 => (format!("{v}*{w}/{number} - {a}"), true),
            22 => (format!("{v}/({w} + {number}) + {a}*{w}"), true),
            23 => (format!("{a}/({v} + {number}) - conj({w})/({b}*{b} + 1)"), true),
            24 => (format!("{a} < {b} ? sqrt({v}) : -{w}"), true),
            25 => (format!("re({v})*im({w}) + abs({w})"), false),
            _ => (format!("{v} + {a}"), true),
        };
        text += &format!("t{index} = {value};\n");
        if is_complex { &mut complexes } else { &mut reals }.push(format!("t{index}"));
    }
    // Every value reaches an output, and late.
    let mut sums = vec![Vec::new(); mix.outputs];
    reals.into_iter().enumerate().for_each(|(index, name)| sums[index % mix.outputs].push(name));
    sums.extend(complexes.chunks(8).map(Vec::from).filter(|_| mix.complex));
    let names = Vec::from_iter((0..sums.len()).map(|index| format!("y{index}")));
    for (name, sum) in names.iter().zip(sums) {
        text += &format!("{name} = {};\n", sum.join(" + "));
    }
    (text, names)
}

/// Mostly ordinary, with ties and a few special values.
pub fn numbers(seed: u64, count: usize) -> Vec<f64> {
    let mut random = Rng::with_seed(seed);
    let mut number = || match random.u32(0..200) {
        0 => [f64::NAN, f64::INFINITY, -f64::INFINITY, 1e-310, 1e200][random.usize(..5)],
        1..30 => [0.0, -0.0, 1.0, -1.0, 0.5][random.usize(..5)],
        _ => 4.0 * random.f64() - 2.0,
    };
    (0..count).map(|_| number()).collect()
}
