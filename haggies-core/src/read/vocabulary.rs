//! The usual functions and constants as FORM, Mathematica, SymPy, Maxima, Maple, C and Rust spell them.

use crate::functions::FUNCTIONS;
use crate::names::Names;
use crate::read::Node;

/// Spellings, the number of arguments, and what to do with those on a stack: see [`steps`].
///
/// A name from [`FUNCTIONS`] needs no entry for its plain, FORM, C and Mathematica forms (`sin`, `sin_`, `sinf`,
/// `csin`, `Sin`), nor for the forms with `arc` (`arcsin`, `ArcSin`).
const CALLS: &[(&str, u16, &str)] = &[
    ("ln", 1, "_log"),
    ("log", 2, "_log / swap _log *"),
    ("Log", 2, "_log swap _log / *"),
    ("ln_1p", 1, "_log1p"),
    ("exp_m1", 1, "_expm1"),
    ("exp2", 1, "2 swap ^"),
    ("CubeRoot", 1, "_cbrt"),
    ("ArcTan", 2, "swap _atan2"),
    ("atan", 2, "_atan2"),
    ("cot", 1, "_tan /"),
    ("sec", 1, "_cos /"),
    ("csc", 1, "_sin /"),
    ("coth", 1, "_tanh /"),
    ("sech", 1, "_cosh /"),
    ("csch", 1, "_sinh /"),
    ("acot", 1, "/ _atan"),
    ("asec", 1, "/ _acos"),
    ("acsc", 1, "/ _asin"),
    ("acoth", 1, "/ _atanh"),
    ("asech", 1, "/ _acosh"),
    ("acsch", 1, "/ _asinh"),
    ("fabs RealAbs", 1, "_abs"),
    ("signum sig_ RealSign", 1, "_sign"),
    ("ceiling", 1, "_ceil"),
    ("tgamma GAMMA", 1, "_gamma"),
    ("loggamma LogGamma log_gamma lnGAMMA", 1, "_lgamma"),
    ("PolyGamma Psi", 1, "_digamma"),
    ("factorial fac_", 1, "1 + _gamma"),
    ("invfac_", 1, "1 + _gamma /"),
    ("real realpart", 1, "_re"),
    ("imag imagpart", 1, "_im"),
    ("conjugate conjg", 1, "_conj"),
    ("argument", 1, "_arg"),
    ("fmin", 2, "_min"),
    ("fmax", 2, "_max"),
    ("pow Power powi powf powc exp_", 2, "^"),
    ("root_", 2, "swap / ^"),
    ("root", 2, "/ ^"),
    ("Rational Divide", 2, "/ *"),
    ("Subtract", 2, "- +"),
    ("Minus", 1, "-"),
    ("recip denom_", 1, "/"),
    ("Complex", 2, "_i * +"),
    ("to_radians", 1, "_pi * 180 / *"),
    ("to_degrees", 1, "_pi / * 180 *"),
    ("dum_ Integer", 1, ""),
    ("mul_add", 3, "_fma"),
];

/// Functions of one or more arguments, with the step that combines two.
const FOLDS: &[(&str, &str)] = &[("min", "_min"), ("max", "_max"), ("Plus Add", "+"), ("Times Mul", "*")];

const CONSTANTS: &[(&str, &str)] = &[
    ("pi Pi pi_ %pi M_PI", "_pi"),
    ("E ee_ %e M_E", "_e"),
    ("I i_ %i", "_i"),
    ("EulerGamma em_ %gamma", "_euler"),
    ("GoldenRatio %phi", "5 _sqrt 1 + 2 / *"),
    ("Degree", "_pi 180 / *"),
    ("M_PI_2", "_pi 2 / *"),
    ("M_PI_4", "_pi 4 / *"),
    ("M_1_PI", "_pi /"),
    ("M_2_PI", "_pi / 2 *"),
    ("M_2_SQRTPI", "_pi _sqrt / 2 *"),
    ("M_SQRT2", "2 _sqrt"),
    ("M_SQRT1_2", "2 / _sqrt"),
    ("M_LN2", "2 _log"),
    ("M_LN10", "10 _log"),
    ("M_LOG2E", "2 _log /"),
    ("M_LOG10E", "10 _log /"),
];

fn lists(spellings: &str, name: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling == name)
}

/// The nodes that take the place of `name`, if it is a constant.
pub(super) fn constant(name: &str, names: &mut Names) -> Option<Vec<Node>> {
    CONSTANTS.iter().find(|(spellings, _)| lists(spellings, name)).map(|(_, recipe)| steps(recipe, names))
}

/// The nodes that take the place of a call of `name`, if it is a usual function.
pub(super) fn call(name: &str, arguments: u16, names: &mut Names) -> Option<Vec<Node>> {
    let recipe = readings(name).iter().find_map(|name| recipe(name, arguments))?;
    Some(steps(&recipe, names))
}

/// The name as it is, then without what each language adds to the plain one.
fn readings(name: &str) -> Vec<String> {
    // FORM's sign_(n) is (-1)^n.
    let form = name.strip_suffix('_').filter(|&stem| stem != "sign");
    let single = name.strip_suffix('f');
    let complex = [Some(name), single].map(|name| name?.strip_prefix('c'));
    let mut readings: Vec<_> =
        [Some(name), form, single].iter().chain(&complex).flatten().map(|&name| name.into()).collect();
    let lower = name.to_ascii_lowercase();
    let (is_mathematica, is_inverse) = (name.starts_with(char::is_uppercase), lower.starts_with("arc"));
    if is_inverse {
        readings.push(lower.replacen("arc", "a", 1));
    } else if is_mathematica && name.ends_with(|last: char| !last.is_uppercase()) {
        readings.push(lower);
    }
    readings
}

fn recipe(name: &str, arguments: u16) -> Option<String> {
    if let Some((_, step)) = FOLDS.iter().find(|(spellings, _)| lists(spellings, name)) {
        return Some(format!("{step} ").repeat(usize::from(arguments).checked_sub(1)?));
    }
    let listed = CALLS.iter().find(|(spellings, count, _)| *count == arguments && lists(spellings, name));
    let plain =
        || FUNCTIONS.iter().find(|function| function.name[1..] == *name && function.arguments == arguments.into());
    listed.map(|entry| entry.2).or_else(|| Some(plain()?.name)).map(String::from)
}

/// Reads a recipe: numbers and functions, `+ * ^` of two values, `-` and `/` (the reciprocal) of one, and `swap`.
pub(super) fn steps(recipe: &str, names: &mut Names) -> Vec<Node> {
    let step = |word: &str| match word {
        "+" => Node::Sum(2),
        "*" => Node::Product(2),
        "^" => Node::Power,
        "-" => Node::Negate,
        "/" => Node::Raise(-1),
        "swap" => Node::Swap,
        _ => word.parse().map(Node::Integer).unwrap_or_else(|_| {
            let function = FUNCTIONS.iter().find(|function| function.name == word);
            Node::Call { name: names.intern(word), arguments: function.map_or(0, |function| function.arguments as u16) }
        }),
    };
    let steps: Vec<Node> = recipe.split_whitespace().map(step).collect();
    if steps.is_empty() { vec![Node::Raise(1)] } else { steps }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn depth_after(arguments: u16, nodes: &[Node]) -> Option<usize> {
        nodes.iter().try_fold(usize::from(arguments), |depth, node| {
            let (taken, left) = node.stack_effect();
            Some(depth.checked_sub(taken)? + left)
        })
    }

    #[test]
    fn every_recipe_leaves_one_value() {
        let mut names = Names::default();
        let calls = CALLS.iter().map(|&(_, arguments, recipe)| (arguments, recipe));
        for (arguments, recipe) in calls.chain(CONSTANTS.iter().map(|&(_, recipe)| (0, recipe))) {
            assert_eq!(depth_after(arguments, &steps(recipe, &mut names)), Some(1), "{recipe}");
        }
    }

    #[test]
    fn spellings_of_one_function_agree() {
        let mut names = Names::default();
        let expected = steps("_asinh", &mut names);
        for name in ["asinh", "asinh_", "asinhf", "casinh", "casinhf", "arcsinh", "ArcSinh"] {
            assert_eq!(call(name, 1, &mut names).as_ref(), Some(&expected), "{name}");
        }
        for (name, arguments) in [("sin", 2), ("sign_", 1), ("mystery", 1), ("SIN", 1), ("Min", 0)] {
            assert_eq!(call(name, arguments, &mut names), None, "{name}");
        }
    }
}
