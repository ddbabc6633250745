//! A random configuration, and what its names mean.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;

use super::field::Exact;

/// A vector has one component, which is as good as many for telling two programs apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    /// A bare integer.
    Literal,
    Integer,
    Real,
    Complex,
    Vector,
    /// Selects what it multiplies, and has no other operation.
    Tag,
}

use Type::*;

impl Type {
    pub const ALL: [Self; 6] = [Literal, Integer, Real, Complex, Vector, Tag];

    pub fn name(self) -> &'static str {
        ["@int", "I", "R", "C", "V", "A"][self as usize]
    }

    /// The symbols that any expression of this type may read.
    pub fn symbols(self) -> &'static [&'static str] {
        [&[], &["i", "j"][..], &["a", "b", "c", "x"], &["z", "w"], &["p", "q", "k"], &["e0", "e1"]][self as usize]
    }
}

/// Stands in every product with a tag, so that no tag is left by itself when terms cancel.
pub const TAGGED: &str = "m";
/// Is defined to be its first argument less its second, in a pattern that needs parentheses.
pub const DIFFERENCE: &str = "gap";

pub struct World {
    pub language: &'static str,
    /// Each is coerced to the later ones.
    pub scalars: Vec<Type>,
    /// Those that a product of such operands keeps. The order of the entries may widen the others.
    pub stable: Vec<Type>,
    pub has_fractions: bool,
    pub has_vectors: bool,
    pub has_tags: bool,
    /// The operands and the result, in file order.
    pub products: Vec<[Type; 3]>,
    /// The parameters and the result.
    pub functions: BTreeMap<&'static str, (Vec<Type>, Type)>,
    pub symbols: BTreeMap<&'static str, Type>,
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The value of a call, or with the name `^` of a power that is not an integer one.
pub fn apply(name: &str, arguments: &[Exact]) -> Exact {
    if name == DIFFERENCE { arguments[0] - arguments[1] } else { Exact::arbitrary((name, arguments)) }
}

impl World {
    pub fn new(rng: &mut Rng) -> Self {
        let scalars = pick(rng, &[&[Real][..], &[Real, Complex], &[Integer, Real], &[Integer, Real, Complex]]).to_vec();
        let widest = scalars[scalars.len() - 1];
        let (has_vectors, has_tags, is_shuffled) = (rng.u8(..3) == 0, rng.u8(..3) == 0, rng.u8(..4) == 0);
        let mut products: Vec<[Type; 3]> = Vec::new();
        for &ty in &scalars {
            let narrower = [Literal].iter().chain(&scalars).filter(|&&other| other < ty && rng.u8(..3) == 0);
            let mixed: Vec<_> = narrower.filter(|&&other| ty != Complex || other >= Real).copied().collect();
            products.extend(mixed.iter().map(|&other| if rng.bool() { [other, ty, ty] } else { [ty, other, ty] }));
            products.push([ty; 3]);
        }
        if is_shuffled {
            rng.shuffle(&mut products);
        }
        let stable = if is_shuffled { vec![widest] } else { scalars.clone() };
        let mut functions = BTreeMap::from([
            ("f", (vec![pick(rng, &stable)], pick(rng, &scalars))),
            ("g", (vec![Literal, widest, pick(rng, &stable)], widest)),
            ("pi", (Vec::new(), Real)),
            (DIFFERENCE, (vec![widest; 2], widest)),
        ]);
        let mut types = scalars.clone();
        if has_vectors {
            products.push(if rng.bool() { [widest, Vector, Vector] } else { [Vector, widest, Vector] });
            functions.insert("flow", (vec![widest, Vector], Vector));
            types.push(Vector);
        }
        if has_tags {
            products.insert(rng.usize(..=products.len()), [Tag, widest, widest]);
            types.push(Tag);
        }
        let symbols = types.iter().flat_map(|&ty| ty.symbols().iter().map(move |&name| (name, ty)));
        let symbols = symbols.chain([(TAGGED, widest)]).collect();
        let language = pick(rng, &["c", "python", "fortran90", "maple", "bc", "ada"]);
        let has_fractions = rng.u8(..4) > 0;
        Self { language, scalars, stable, has_fractions, has_vectors, has_tags, products, functions, symbols }
    }

    pub fn widest(&self) -> Type {
        self.scalars[self.scalars.len() - 1]
    }

    /// Every coercion is written as a call, so that the program shows the type of each operand.
    pub fn configuration(&self, rng: &mut Rng) -> String {
        let mut text = format!("@language form -> {};\n", self.language);
        let mut line = |line: String| writeln!(text, "{line};").unwrap();
        for ty in &Type::ALL[1..] {
            let patterns = ["", "", r#", "add(%s,%s)", "sub(%s,%s)", "neg(%s)""#, r#", "%2$s + %1$s", "-%2$s + %1$s""#];
            line(format!("@type {0} = \"{0}\"{1}", ty.name(), pick(rng, &patterns)));
        }
        for &ty in &self.scalars {
            let (name, has_fractions) = (ty.name(), self.has_fractions && ty != Integer);
            if has_fractions {
                line(format!("@coerce @int/@int -> {name} = \"fraction{name}(%s,%s)\""));
            }
            let narrower = self.scalars.iter().filter(|&&other| other < ty);
            for other in narrower.chain(Some(&Literal).filter(|_| !has_fractions || rng.u8(..4) > 0)) {
                line(format!("@coerce {} -> {name} = \"to{name}(%s)\"", other.name()));
            }
        }
        for product in &self.products {
            let [left, right, result] = product.map(Type::name);
            let patterns = ["", "", r#" = "mul(%s,%s)", "div(%s,%s)", "div(%2$s,%1$s)""#, r#" = "%s * %s", "%s / %s""#];
            line(format!("@operator {left} * {right} -> {result}{}", pick(rng, &patterns)));
        }
        line(format!("@operator {0} ^ {0} -> {0}; V . V -> R", self.widest().name()));
        for (name, ty) in &self.symbols {
            line(format!("@define {name} : {}", ty.name()));
        }
        for (&name, (parameters, result)) in &self.functions {
            let parameters: Vec<_> = parameters.iter().map(|ty| ty.name()).collect();
            line(match name {
                "pi" => "@nullary pi; @define pi : R".into(),
                DIFFERENCE => {
                    format!("@define {name} : {} -> {} = \"%2$s - %3$s\"", parameters.join(","), result.name())
                }
                _ => format!("@define {name} : {} -> {}", parameters.join(","), result.name()),
            });
        }
        if rng.bool() {
            line("@polynomial x, a".into());
        }
        for level in 1..=pick(rng, &[0, 0, 0, 1, 1, 2]) {
            line(format!("@brackets [{level}] {}", pick(rng, &["1", "3", "x", "(x)", "a, z", "e...", "p", "f, i"])));
        }
        text
    }
}
