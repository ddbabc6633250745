use super::*;
use crate::options::Syntax;
use crate::read::{self, Input};

struct Canonical {
    terms: Terms,
    block: Block,
    names: Names,
}

fn canonical(statements: &str, text: &str, expand: bool, outputs: Option<&[&str]>) -> Result<Canonical, String> {
    let (mut sources, mut names, limits) = (Sources::default(), Names::default(), Limits::default());
    let config = sources.add("c", format!("@language form -> c; {statements}").into()).unwrap();
    let config = Config::parse(&sources, &[config]).unwrap();
    let input = Input { file: sources.add("e", text.into()).unwrap(), syntax: Syntax::Form, is_standard_input: false };
    let tree = read::parse(&sources, &[input], &mut names, &limits);
    let outputs: Option<Vec<_>> = outputs.map(|outputs| outputs.iter().map(|name| names.intern(name)).collect());
    let settings = Settings { expand, outputs: outputs.as_deref(), limits: &limits };
    let result = canonicalise(&tree.unwrap(), &config, &names, &sources, &settings);
    result.map(|(terms, block)| Canonical { terms, block, names }).map_err(|error| error.to_string())
}

impl Canonical {
    fn atom(&self, id: AtomId) -> String {
        let atom = &self.terms.atoms[id.index()];
        let inner: Vec<_> = atom.sums().map(|sum| self.sum(sum)).collect();
        match *atom {
            Atom::Symbol { name, version } => self.names.text(name).to_owned() + &"'".repeat(version as usize),
            Atom::Call { name, .. } => format!("{}({})", self.names.text(name), inner.join(",")),
            Atom::Dot(left, right) => format!("{}.{}", self.atom(left), self.atom(right)),
            Atom::Power { .. } => format!("pow({})", inner.join(",")),
            Atom::Sum(_) => format!("({})", inner[0]),
            Atom::Converted { .. } => format!("as({})", inner[0]),
            Atom::Bracket { index, .. } => format!("B{index}[{}]", inner[0]),
        }
    }

    fn sum(&self, id: SumId) -> String {
        let terms = self.terms.sums[id.index()].terms().map(|(coefficient, factors)| {
            let number = (factors.is_empty() || !coefficient.is_one()).then(|| coefficient.to_string());
            let powers = factors.iter().map(|&Factor { atom, exponent }| match exponent {
                1 => self.atom(atom),
                _ => format!("{}^{exponent}", self.atom(atom)),
            });
            number.into_iter().chain(powers).collect::<Vec<_>>().join("*")
        });
        terms.collect::<Vec<_>>().join("+")
    }

    fn show(&self, block: &Block) -> String {
        let sums = block.assignments.iter().map(|assignment| assignment.bracketed.unwrap_or(assignment.value));
        sums.map(|sum| self.sum(sum)).collect::<Vec<_>>().join(";")
    }

    fn first(&self) -> &Sum {
        &self.terms.sums[self.block.assignments[0].value.index()]
    }
}

fn expression(text: &str, expand: bool) -> Result<Canonical, String> {
    canonical("", &format!("y = {text};"), expand, None)
}

fn assert_forms(expand: bool, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let canonical = expression(text, expand).unwrap();
        assert_eq!(canonical.show(&canonical.block), *expected, "{text}");
    }
}

#[test]
fn numbers_factors_and_terms_merge() {
    let cases = [
        ("a/a + a^0 + 0^0 + (a+b)^0", "4"),
        ("b*a - (c - (a*b - d)) + c", "2*b*a+-1*d"),
        ("p.q - q.p + f(a+b) - f(b+a)", ""),
        ("(2*a*b^2)^-2*a/3", "1/12*a^-1*b^-4"),
        ("a/(b/(c*d/(e*f)))", "a*b^-1*c*d*e^-1*f^-1"),
        ("a^b*a^(b+1-1)*4^(1/2)*a^(4/2)", "a^2*pow(a,b)^2*pow(4,1/2)"),
        ("(a^65536)^65536*(-1)^99999999999", "-1*pow(a,4294967296)"),
        ("(a+a)*(b-b+c)", "2*a*c"),
    ];
    assert_forms(true, &cases);
    assert_forms(false, &cases);
}

#[test]
fn expansion_multiplies_out_all_but_divisors() {
    let cases = [
        ("(a+b)*c - a*c - b*c", ""),
        ("(a-2*b)^3", "a^3+-6*a^2*b+12*a*b^2+-8*b^3"),
        ("2*(1+x*(1-x*(3+x)))*y", "2*y+2*x*y+-6*x^2*y+-2*x^3*y"),
        ("(a+b)/(a+b)", "a*(a+b)^-1+b*(a+b)^-1"),
        ("c/(d/(a+b))", "c*d^-1*a+c*d^-1*b"),
        ("f((a+1)*(a-1))/((a+1)*a)", "f(a^2+-1)*(a^2+a)^-1"),
    ];
    assert_forms(true, &cases);
}

#[test]
fn without_expansion_sums_stay_factors() {
    let cases = [("(a+b)/(b+a)", "1"), ("c*-(a+b) + a*c", "-1*c*(a+b)+c*a"), ("(a+b+c+d)^40", "(a+b+c+d)^40")];
    assert_forms(false, &cases);
    let both = canonical("", "y = (a+b)*c; z = a+b;", true, None).unwrap();
    let plain: Vec<_> = both.block.assignments.iter().map(|line| line.unexpanded.map(|sum| both.sum(sum))).collect();
    assert_eq!(plain, [Some("c*(a+b)".to_owned()), None]);
}

#[test]
fn both_ways_of_raising_a_sum_agree_with_products() {
    for (base, exponent) in [("(a/3-2*b*c+5+c^-1)", 6), ("(1-x+x^2/2-x^3+7*x^4+x^5)", 12)] {
        let text = format!("{base}^{exponent} - {}", vec![base; exponent].join("*"));
        assert_eq!(expression(&text, true).unwrap().first().len(), 0);
    }
    assert_eq!(expression("(1+a+b+c+d+e+f)^16", true).unwrap().first().len(), 74_613);
}

#[test]
fn runaway_input_is_refused() {
    let binomials: Vec<_> = (0..40).map(|index| format!("(x+a{index})")).collect();
    for (text, expected) in [
        ("(a+b+c+d+e+f+g+h)^500", "`-E`"),
        ("(1+x+x^2)^100000", "`-E`"),
        ("(1+x)^99999999999", "`-E`"),
        (&binomials.join("*"), "`-E`"),
        ("9^(9^12)", "`digits`"),
        ("9^90000*9^90000", "`digits`"),
        ("a^(9^99)", "`exponent`"),
        ("a^2000000000*a^2000000000", "one power"),
        ("1 + a/(b-b)", "division by zero\n --> e:1:10"),
        ("1/(0*a*b)", "division by zero"),
    ] {
        let error = expression(text, true).err().expect(text);
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn any_depth_works() {
    const DEPTH: usize = 100_000;
    let nest = |open: &dyn Fn(usize) -> String, close: &str| {
        (0..DEPTH).map(open).collect::<String>() + "z" + &close.repeat(DEPTH)
    };
    for (text, expand, terms, factors) in [
        (nest(&|index| format!("a{index}-("), ")"), false, DEPTH + 1, DEPTH + 1),
        (nest(&|index| format!("a{index}/("), ")"), true, 1, DEPTH + 1),
        (nest(&|_| "(".into(), "*x+1)"), true, DEPTH + 1, DEPTH + 1),
        (nest(&|_| "f(1+x*(a+".into(), "))"), false, 1, 1),
    ] {
        let canonical = expression(&text, expand).unwrap();
        assert_eq!((canonical.first().len(), canonical.first().factors.len()), (terms, factors));
    }
}

#[test]
fn a_read_sees_the_value_at_its_line() {
    let text = "y = a*pi; a = 2; r = a + b; k = b; r = r*(r + y); z = r*k + r;";
    let variables = canonical("@nullary pi;", text, false, None).unwrap();
    assert_eq!(variables.show(&variables.block), "a*pi();2;a'+b;b;r'*(r'+y');r''*k'+r''");
    let substituted = canonical("@define k : R;", text, false, Some(&["z", "a"])).unwrap();
    let r = "((2+b)*((2+b)+(a*pi)))";
    assert_eq!(substituted.show(&substituted.block), format!("as(b)*{r}+{r};2"));
}

#[test]
fn brackets_nest() {
    let config = "@brackets x, (u); @brackets [2] 2; @nobrackets w;";
    let text = "y = x*(a+b+c) + f(x) + f(u)*x.p; w = x*a; z = 0; v = x;";
    let canonical = canonical(config, text, true, None).unwrap();
    assert_eq!(canonical.show(&canonical.block), "x*B0[a+b+c]+B1[f(x)]+f(u)*x.p*B2[1];x*a;;x*B3[1]");
    assert_eq!(canonical.show(&canonical.block.brackets[0]), "B0[a+b]+B1[c]");
    assert!(canonical.block.brackets[1].brackets.is_empty());
}

#[test]
fn operations_are_counted() {
    let counts = |text, outputs| {
        let canonical = canonical("", text, false, outputs).unwrap();
        let counts = count(&canonical.terms, &canonical.block).into_iter();
        counts.map(|counts| [counts.products, counts.sums, counts.dots, counts.calls]).collect::<Vec<_>>()
    };
    let expected = [[2, 1, 0, 1], [0, 2, 0, 0], [0, 0, 0, 0], [3, 2, 1, 1]];
    assert_eq!(counts("s = f(a*b+c)^2; t = a+2; u = 2; v = 3*p.q/b - a^(1/2)*a + 3;", None), expected);
    assert_eq!(counts("r = a*b+c; y = r*a + f(r); z = r*y;", Some(&["y", "z"])), [[2, 2, 0, 1], [1, 0, 0, 0]]);
}
