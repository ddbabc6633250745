//! Inputs of the kinds that people have in their files: series, products that were multiplied out, rational functions,
//! and short kernels with calls and derivatives.

use std::fmt::Write;

use crate::inputs::Input;
use crate::polynomial::Polynomial;

/// An expression file for a built-in target.
pub struct Formula {
    pub name: String,
    /// Its outputs are the left sides that start with `y`.
    pub text: String,
    /// The inputs by which to differentiate.
    pub jacobian: Vec<String>,
}

impl From<&Input> for Formula {
    fn from(input: &Input) -> Self {
        Self { name: input.name.clone(), text: input.text(), jacobian: Vec::new() }
    }
}

fn names(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|index| format!("{prefix}{index}")).collect()
}

/// Random terms of up to a degree, with small coefficients.
fn sparse_factor(random: &mut fastrand::Rng, variables: u8, terms: usize, degree: u8) -> Polynomial {
    let term = |index: usize| {
        let coefficient = Polynomial::constant(random.i128(1..8) * if random.bool() { 1 } else { -1 });
        let first =
            &coefficient * &Polynomial::variable((index + usize::from(random.u8(..2))) % usize::from(variables));
        (1..random.u8(1..=degree)).fold(first, |term, _| &term * &Polynomial::variable(random.u8(..variables).into()))
    };
    (0..terms).map(term).sum()
}

/// Some powers from `pool`, multiplied out.
fn product_from(random: &mut fastrand::Rng, pool: &[Polynomial], count: usize) -> Polynomial {
    let power = |_| pool[random.u32(..pool.len() as u32) as usize].power(random.u8(1..3).into());
    (0..count).map(power).fold(Polynomial::constant(1), |product, power| &product * &power)
}

fn pool(random: &mut fastrand::Rng) -> Vec<Polynomial> {
    (0..7).map(|index| sparse_factor(random, 5, 3 + index % 2, 1 + u8::from(index > 4))).collect()
}

/// Outputs that are products of powers of the same few factors, multiplied out.
pub fn products(count: usize) -> Input {
    let mut random = fastrand::Rng::with_seed(4);
    let pool = pool(&mut random);
    Input::new(format!("products-{count}"), 5, (0..count).map(|_| product_from(&mut random, &pool, 4)))
}

/// A polynomial of this degree in one variable, whose coefficients are products in seven others, multiplied out.
pub fn cofactors(degree: usize) -> Input {
    let mut random = fastrand::Rng::with_seed(5);
    let term = |exponent| {
        let outer = Polynomial::variable(7).power(exponent);
        (0..3).fold(outer, |product, _| &product * &sparse_factor(&mut random, 7, 6, 2))
    };
    Input::new(format!("cofactors-{degree}"), 8, [(0..=degree).map(term).sum()])
}

/// Quotients of expanded polynomials, whose denominators have the same few factors, as from a linear solver.
pub fn quotients(count: usize) -> Formula {
    let mut random = fastrand::Rng::with_seed(6);
    let (pool, variables, mut text) = (pool(&mut random), names("x", 5), String::new());
    for index in 0..count {
        let above = &product_from(&mut random, &pool, 1) * &sparse_factor(&mut random, 5, 10, 3);
        let below = product_from(&mut random, &pool, 3);
        let _ = writeln!(text, "y{index} = ({})/({});", above.text(&variables), below.text(&variables));
    }
    Formula { name: format!("quotients-{count}"), text, jacobian: Vec::new() }
}

/// A series in `x` and its logarithm, whose coefficients are sums of fractions times powers of `pi` and logarithms.
pub fn series(order: usize) -> Formula {
    let (mut random, mut text) = (fastrand::Rng::with_seed(7), "y0 = 1".to_owned());
    for power in 1..=order {
        let weight = power / 3;
        let exponents =
            (0..(weight + 1).pow(4)).map(|all| [0, 1, 2, 3].map(|at| all / (weight + 1).pow(at) % (weight + 1)));
        for exponents in exponents.filter(|exponents| exponents.iter().sum::<usize>() <= weight) {
            let (sign, limit) = (if random.bool() { '+' } else { '-' }, 10u64.pow(1 + power.min(24) as u32 / 2));
            let _ = write!(text, "\n {sign} {}/{}*x^{power}", random.u64(1..limit), random.u64(1..limit));
            for (base, exponent) in ["(pi^2)", "log(2)", "log(3)", "log(x)"].into_iter().zip(exponents) {
                text.extend((exponent > 0).then(|| format!("*{base}^{exponent}")));
            }
        }
    }
    Formula { name: format!("series-{order}"), text: text + ";\n", jacobian: Vec::new() }
}

/// Where a robot arm ends and how it points, with the Jacobian by its angles. The axes of its joints alternate.
pub fn kinematics(joints: usize) -> Formula {
    let mut axes = [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]].map(|axis| axis.map(String::from));
    let (mut place, mut text) = (["0"; 3].map(String::from), String::new());
    for joint in 0..joints {
        let (first, second) = if joint % 2 == 0 { (0, 1) } else { (2, 0) };
        for row in 0..3 {
            let (u, v) = (axes[first][row].clone(), axes[second][row].clone());
            (axes[first][row], axes[second][row]) = (format!("u{joint}_{row}"), format!("v{joint}_{row}"));
            let _ = writeln!(text, "u{joint}_{row} = {u}*cos(q{joint}) + {v}*sin(q{joint});");
            let _ = writeln!(text, "v{joint}_{row} = {v}*cos(q{joint}) - {u}*sin(q{joint});");
            let _ = writeln!(text, "p{joint}_{row} = {} + l{joint}*{};", place[row], axes[0][row]);
            place[row] = format!("p{joint}_{row}");
        }
    }
    for (index, value) in place.iter().chain(axes.as_flattened()).enumerate() {
        let _ = writeln!(text, "y{index} = {value};");
    }
    Formula { name: format!("kinematics-{joints}"), text, jacobian: names("q", joints) }
}

/// The Lagrangian of a chain of pendulums, with its gradient by angles and rates.
pub fn pendulum(links: usize) -> Formula {
    let (mut text, mut energies) = (String::new(), Vec::new());
    for link in 0..links {
        let sum = |term: &dyn Fn(usize) -> String| (0..=link).map(term).collect::<Vec<_>>().join(" + ");
        let _ = writeln!(text, "u{link} = {};", sum(&|k| format!("l{k}*w{k}*cos(q{k})")));
        let _ = writeln!(text, "v{link} = {};", sum(&|k| format!("l{k}*w{k}*sin(q{k})")));
        let _ = writeln!(text, "h{link} = {};", sum(&|k| format!("l{k}*cos(q{k})")));
        energies.push(format!("m{link}*(u{link}^2 + v{link}^2)/2 + m{link}*g*h{link}"));
    }
    let _ = writeln!(text, "y0 = {};", energies.join(" + "));
    Formula { name: format!("pendulum-{links}"), text, jacobian: [names("q", links), names("w", links)].concat() }
}

/// The rates of change of eight species under reactions that follow Arrhenius's law, with their Jacobian.
pub fn reactions(count: usize) -> Formula {
    let (mut random, mut text) = (fastrand::Rng::with_seed(8), String::new());
    let mut changes = vec!["0".to_owned(); 8];
    for index in 0..count {
        let [a, b, c] = [(); 3].map(|()| usize::from(random.u8(..8)));
        let (scale, power, energy) = (random.u32(100..9000), random.u32(101..299), random.u32(500..9000));
        let _ = writeln!(text, "r{index} = {scale}*T^({power}/100)*exp(-{energy}/T)*c{a}*c{b};");
        for (species, sign) in [(a, '-'), (b, '-'), (c, '+')] {
            let _ = write!(changes[species], " {sign} r{index}");
        }
    }
    for (index, change) in changes.iter().enumerate() {
        let _ = writeln!(text, "y{index} = {change};");
    }
    Formula { name: format!("reactions-{count}"), text, jacobian: [names("c", 8), vec!["T".into()]].concat() }
}
