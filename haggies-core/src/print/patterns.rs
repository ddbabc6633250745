//! The pattern of each operation: the configuration's, or else the language's own.

use rustc_hash::FxHashMap;

use super::format::Format;
use super::shape::Shape;
use crate::circuit::{Node, Op};
use crate::config::{Coercion, Config, Dialect, Operator, OperatorKind, Pattern, TypeId};

/// The function whose signatures spell a fused multiply-add.
pub(super) const MULTIPLY_ADD: &str = "_fma";

pub(crate) struct Patterns<'a> {
    config: &'a Config,
    /// Sum, difference and negation of each type.
    types: Vec<[Format; 3]>,
    operators: Vec<[Format; 3]>,
    definitions: Vec<Option<Format>>,
    coercions: FxHashMap<(TypeId, TypeId), Format>,
    multiply_adds: FxHashMap<TypeId, usize>,
    unfused: Format,
    /// For each type, an integer and a fraction that stand beside it in a default operator, where no coercion is.
    beside: Vec<[Option<Format>; 2]>,
}

impl<'a> Patterns<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self::styled(config, false)
    }

    /// For a built-in target, operators have blanks round them, and an empty pattern stands for the default one.
    pub(super) fn styled(config: &'a Config, is_tidy: bool) -> Self {
        let defaults = Defaults { config, dialect: config.dialect, blank: if is_tidy { " " } else { "" } };
        let user = |pattern: &Option<Pattern>| {
            let pattern = pattern.as_ref().filter(|pattern| !(is_tidy && pattern.text.is_empty()));
            pattern.map(|pattern| Format::parse(&pattern.text, Some(pattern.span), config.dialect))
        };
        let types = config.types.iter().map(|ty| {
            [
                user(&ty.add).unwrap_or_else(|| defaults.infix("%1$s", '+', "%2$s")),
                user(&ty.subtract).unwrap_or_else(|| defaults.infix("%1$s", '-', "%2$s")),
                user(&ty.negate).unwrap_or_else(|| defaults.negation()),
            ]
        });
        let operators = config.operators.iter().map(|operator| {
            [
                user(&operator.patterns[0]).unwrap_or_else(|| defaults.operator(operator)),
                user(&operator.patterns[1]).unwrap_or_else(|| defaults.infix("%1$s", '/', "%2$s")),
                user(&operator.patterns[2]).unwrap_or_else(|| defaults.infix("%2$s", '/', "%1$s")),
            ]
        });
        // In reverse, so that the first entry for a key stays.
        let coercions = config.coercions.iter().rev().filter_map(|coercion| {
            Some(((coercion.from, coercion.to), user(&coercion.pattern).or_else(|| defaults.coercion(coercion))?))
        });
        let multiply_adds = config.signatures(MULTIPLY_ADD).into_iter().rev().filter_map(|id| {
            let definition = &config.definitions[id.index()];
            (definition.parameters == [definition.ty; 3]).then_some((definition.ty, id.index()))
        });
        let beside = (0..config.types.len() as u32)
            .map(|to| [TypeId::INTEGER, TypeId::FRACTION].map(|from| defaults.floating(from, TypeId(to))));
        Self {
            config,
            types: types.collect(),
            operators: operators.collect(),
            definitions: config.definitions.iter().map(|definition| user(&definition.pattern)).collect(),
            coercions: coercions.collect(),
            multiply_adds: multiply_adds.collect(),
            unfused: defaults.unfused(),
            beside: beside.collect(),
        }
    }

    /// The pattern of `node`, whose operands are among `nodes`; `None` if it is written as it stands.
    pub(super) fn of(&self, nodes: &[Node], node: &Node) -> Option<&Format> {
        match &node.op {
            Op::Literal(_) | Op::Bracket(_) | Op::Temporary(_) | Op::Slot(_) => None,
            Op::Symbol { definition, .. } | Op::Call { definition, .. } => {
                self.definitions[definition.index()].as_ref()
            }
            Op::Coerce(operand) => self.coercions.get(&(nodes[operand.index()].ty, node.ty)),
            Op::Add(_) => Some(&self.types[node.ty.index()][0]),
            Op::Subtract(_) => Some(&self.types[node.ty.index()][1]),
            Op::Negate(_) => Some(&self.types[node.ty.index()][2]),
            Op::Multiply(id, _) | Op::Power(id, _) | Op::Dot(id, _) => Some(&self.operators[id.index()][0]),
            Op::Divide(id, _) => Some(&self.operators[id.index()][1]),
            Op::DivideReversed(id, _) => Some(&self.operators[id.index()][2]),
            Op::MultiplyAdd(_) => {
                let fused = self.multiply_adds.get(&node.ty).and_then(|&index| self.definitions[index].as_ref());
                Some(fused.unwrap_or(&self.unfused))
            }
        }
    }

    /// Whether the pattern of `node` writes an operand more than once, so that it had better be in a temporary.
    pub fn repeats_operand(&self, nodes: &[Node], node: &Node) -> bool {
        let first_operand = usize::from(matches!(node.op, Op::Call { .. } | Op::MultiplyAdd(_)));
        self.of(nodes, node).is_some_and(|format| {
            format.fields.iter().enumerate().any(|(index, field)| {
                field.argument >= first_operand
                    && format.fields[..index].iter().any(|earlier| earlier.argument == field.argument)
            })
        })
    }

    /// The pattern for a literal of type `from` that is operand `index` of `node`, under a default pattern.
    pub(super) fn literal_operand(&self, node: &Node, index: usize, from: TypeId) -> Option<&Format> {
        let is_integer_exponent = matches!(node.op, Op::Power(..)) && index == 1 && from == TypeId::INTEGER;
        let is_operator = matches!(node.op, Op::Multiply(..) | Op::Divide(..) | Op::DivideReversed(..) | Op::Power(..));
        let format = self.beside[node.ty.index()].get(from.index())?.as_ref();
        format.filter(|_| is_operator && !is_integer_exponent)
    }

    /// The name of `ty` in Rust, if it is a primitive number.
    pub(super) fn rust_primitive(&self, ty: TypeId) -> Option<&'a str> {
        rust_primitive(self.config, ty)
    }
}

fn rust_primitive(config: &Config, ty: TypeId) -> Option<&str> {
    let name = config.types[ty.index()].representation.as_str();
    let is_number =
        name.starts_with(['f', 'i', 'u']) && matches!(&name[1..], "8" | "16" | "32" | "64" | "128" | "size");
    (config.dialect == Dialect::Rust && is_number).then_some(name)
}

struct Defaults<'a> {
    config: &'a Config,
    dialect: Dialect,
    /// What goes on each side of an operator.
    blank: &'static str,
}

impl Defaults<'_> {
    fn format(&self, text: &str, shape: Shape) -> Format {
        Format { shape: Some(shape), ..Format::parse(text, None, self.dialect) }
    }

    /// The loosest shape that may start a product. Some languages read `-a*b` as `-(a*b)`.
    fn first_factor(&self) -> Shape {
        let loose_sign = self.dialect.is_fortran() || matches!(self.dialect, Dialect::Ada | Dialect::Maple);
        if loose_sign { Shape::Product } else { Shape::Negation }
    }

    /// Lets the operands of `format` go without parentheses down to the given shapes.
    fn accepting<const N: usize>(&self, mut format: Format, shapes: [Shape; N]) -> Format {
        for (index, (field, accepts)) in format.fields.iter_mut().zip(shapes).enumerate() {
            field.place.accepts = accepts;
            field.place.after_operator = index > 0;
        }
        format
    }

    /// Groups to the left, so an operand of the same precedence on the right keeps its parentheses.
    fn infix(&self, left: &str, sign: char, right: &str) -> Format {
        if self.dialect == Dialect::Lisp {
            return self.format(&format!("({sign} {left} {right})"), Shape::Closed);
        }
        let (shape, operands) = match sign {
            '+' | '-' => (Shape::Sum, [Shape::Sum, Shape::Product]),
            _ => (Shape::Product, [self.first_factor(), Shape::Power]),
        };
        let blank = self.blank;
        self.accepting(self.format(&format!("{left}{blank}{sign}{blank}{right}"), shape), operands)
    }

    fn negation(&self) -> Format {
        match self.dialect {
            Dialect::Lisp => self.format("(- %s)", Shape::Closed),
            _ => self.format("-%s", Shape::Negation),
        }
    }

    fn unfused(&self) -> Format {
        if self.dialect == Dialect::Lisp {
            return self.format("(+ (* %2$s %3$s) %4$s)", Shape::Closed);
        }
        let text = ["%2$s", "*", "%3$s", "+", "%4$s"].join(self.blank);
        self.accepting(self.format(&text, Shape::Sum), [self.first_factor(), Shape::Power, Shape::Product])
    }

    fn operator(&self, operator: &Operator) -> Format {
        use Dialect::{Ada, Bc, C, Fortran77, Fortran90, Lisp, Maple, Mathematica, Python, Rust};
        let (text, shape) = match (operator.kind, self.dialect) {
            (OperatorKind::Product, _) => return self.infix("%1$s", '*', "%2$s"),
            (OperatorKind::Power, Fortran90 | Fortran77 | Python | Ada) => ("(%s)**(%s)", Shape::Power),
            (OperatorKind::Power, Bc | Maple | Mathematica) => ("(%s)^(%s)", Shape::Power),
            (OperatorKind::Power, C) => ("pow(%s,%s)", Shape::Closed),
            (OperatorKind::Power, Lisp) => ("(expt %s %s)", Shape::Closed),
            (OperatorKind::Power, Rust) => return self.rust_power(operator),
            (OperatorKind::Dot, Fortran90 | Fortran77 | Mathematica) => ("%s.%s", Shape::Closed),
            (OperatorKind::Dot, Lisp) => ("(__DOT__ %s %s)", Shape::Closed),
            (OperatorKind::Dot, _) => ("__DOT__(%s,%s)", Shape::Closed),
        };
        self.format(text, shape)
    }

    fn rust_power(&self, operator: &Operator) -> Format {
        let primitive = |ty| rust_primitive(self.config, ty);
        let base = primitive(if operator.left.is_literal() { operator.result } else { operator.left });
        let method = match base {
            Some(base) if !base.starts_with('f') => "pow",
            _ if operator.right == TypeId::INTEGER || primitive(operator.right) == Some("i32") => "powi",
            _ => "powf",
        };
        let text = base.map_or_else(|| format!("%s.{method}(%s)"), |base| format!("{base}::{method}(%s,%s)"));
        self.format(&text, Shape::Closed)
    }

    fn coercion(&self, coercion: &Coercion) -> Option<Format> {
        self.floating(coercion.from, coercion.to)
            .or_else(|| (coercion.from == TypeId::FRACTION).then(|| Format::parse("%s/%s", None, self.dialect)))
    }

    /// A literal's pattern where the plain one would be an integer division, or not compile.
    fn floating(&self, from: TypeId, to: TypeId) -> Option<Format> {
        let representation = self.config.types[to.index()].representation.to_lowercase();
        let is_floating = representation.contains("float") || representation.contains("double");
        let text = match (self.dialect, from) {
            (Dialect::Rust, _) if from.is_literal() && representation == "f64" => "%r_f64",
            (Dialect::Rust, _) if from.is_literal() && representation == "f32" => "%R_f32",
            (Dialect::Fortran90 | Dialect::Fortran77, TypeId::FRACTION) => "%s.0d0/%s.0d0",
            (Dialect::C | Dialect::Ada, TypeId::FRACTION) if is_floating => "%s.0/%s.0",
            _ => return None,
        };
        Some(Format::parse(text, None, self.dialect))
    }
}
