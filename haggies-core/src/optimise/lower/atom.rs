//! The variable, and so the type, of each kind of atom.

use super::{Lowering, State};
use crate::circuit::Op;
use crate::config::{DefinitionId, OperatorKind, TypeId};
use crate::names::NameId;
use crate::optimise::problem::{Meaning, PENDING, PolynomialId, VariableId};
use crate::source::Span;
use crate::terms::{Atom, AtomId, SumId};

impl Lowering<'_> {
    /// The sums inside `atom` are already lowered.
    #[inline]
    pub(super) fn atom(&mut self, atom: AtomId) -> Option<VariableId> {
        match self.atoms[atom.index()] {
            State::Done(variable) => Some(variable),
            State::Open => None,
            State::Unseen => {
                let variable = self.new_atom(atom);
                self.atoms[atom.index()] = variable.map_or(State::Open, State::Done);
                self.seen.1.push(atom);
                variable
            }
        }
    }

    fn new_atom(&mut self, atom: AtomId) -> Option<VariableId> {
        let span = self.input.terms.atom_spans[atom.index()];
        match &self.input.terms.atoms[atom.index()] {
            Atom::Symbol { name, version } => self.symbol(*name, *version, span),
            Atom::Call { name, arguments } => self.call(*name, arguments, span),
            Atom::Dot(left, right) => {
                let [left, right] = [self.atom(*left), self.atom(*right)];
                let operands = [left?, right?].map(|side| self.problem.add_lone(side, self.variable_type(side)));
                self.operator(OperatorKind::Dot, operands, span)
            }
            Atom::Power { base, exponent } => {
                self.operator(OperatorKind::Power, [self.lowered(*base)?, self.lowered(*exponent)?], span)
            }
            Atom::Sum(sum) => Some(self.nested(self.lowered(*sum)?)),
            Atom::Converted { value, to } => self.converted(self.lowered(*value)?, *to, span),
            Atom::Bracket { index, .. } => {
                let ty = self.bracket_types[*index as usize];
                Some(self.leaf(Op::Bracket(*index), ty, false))
            }
        }
    }

    pub(super) fn variable_type(&self, variable: VariableId) -> TypeId {
        self.problem.variables[variable.index()].ty
    }

    pub(super) fn nested(&mut self, polynomial: PolynomialId) -> VariableId {
        self.problem.add_variable(Meaning::Nested(polynomial), self.type_of(polynomial))
    }

    fn leaf(&mut self, op: Op, ty: TypeId, prepared: bool) -> VariableId {
        let variable = self.problem.add_variable(Meaning::Opaque(op, Vec::new()), ty);
        self.problem.variables[variable.index()].prepared = prepared;
        variable
    }

    fn symbol(&mut self, name: NameId, version: u32, span: Span) -> Option<VariableId> {
        let (config, text) = (self.input.rules.config, self.input.names.text(name));
        let Some(definition) = config.symbol(text) else {
            let note = format!("a name that is read needs an entry such as `@define {text} : TYPE;`");
            return self.fault(span, format!("`{text}` is not defined"), note);
        };
        let declared = &config.definitions[definition.index()];
        if !declared.parameters.is_empty() {
            let message = format!("`{text}` is a function, but has no arguments here");
            return self.fault(span, message, self.signature(text, definition));
        }
        let prepared = self.input.parameters.binary_search(&name).is_ok();
        let variable = self.leaf(Op::Symbol { name, definition, version }, declared.ty, prepared);
        let entry = &mut self.problem.variables[variable.index()];
        (entry.hinted, entry.name_rank) = (config.is_polynomial(text), self.name_ranks[name.index()]);
        Some(variable)
    }

    fn call(&mut self, name: NameId, arguments: &[SumId], span: Span) -> Option<VariableId> {
        let (rules, text) = (self.input.rules, self.input.names.text(name));
        let signatures = rules.config.signatures(text);
        let Some(&first) = signatures.first() else {
            let note = format!("a function needs an entry such as `@define {text} : TYPE -> TYPE;` in a configuration");
            return self.fault(span, format!("the function `{text}` is not defined"), note);
        };
        let arguments = arguments.iter().map(|&argument| self.lowered(argument)).collect::<Option<Vec<_>>>()?;
        let types: Vec<TypeId> = arguments.iter().map(|&argument| self.type_of(argument)).collect();
        let parameters = |definition: DefinitionId| &rules.config.definitions[definition.index()].parameters;
        let fitting = signatures.iter().copied().find(|&definition| {
            let parameters = parameters(definition);
            parameters.len() == types.len() && types.iter().zip(parameters).all(|(&from, &to)| rules.fits(from, to))
        });
        let Some(definition) = fitting else {
            let message = match parameters(first).len() {
                count if count == types.len() => format!("`{text}` cannot take ({})", self.type_list(&types)),
                1 => format!("`{text}` takes 1 argument, not {}", types.len()),
                count => format!("`{text}` takes {count} arguments, not {}", types.len()),
            };
            return self.fault(span, message, self.signature(text, first));
        };
        let op = Op::Call { name, definition, arguments: vec![PENDING; arguments.len()].into() };
        let operands = arguments.into_iter().zip(parameters(definition).iter().copied()).collect();
        Some(self.problem.add_variable(Meaning::Opaque(op, operands), rules.config.definitions[definition.index()].ty))
    }

    /// A dot product or a power.
    pub(super) fn operator(&mut self, kind: OperatorKind, pair: [PolynomialId; 2], span: Span) -> Option<VariableId> {
        let rules = self.input.rules;
        let [a, b] = pair.map(|operand| self.type_of(operand));
        let Some(entry) = rules.entry(kind, a, b) else {
            let (what, sign) = if kind == OperatorKind::Dot { ("dot product", '.') } else { ("power", '^') };
            let types = format!("{} {sign} {}", rules.name(a), rules.name(b));
            let note = format!("it needs an entry such as `@operator {types} -> TYPE;`");
            return self.fault(span, format!("no {what} is declared for {types}"), note);
        };
        let mut operands = vec![(pair[0], entry.operands[0]), (pair[1], entry.operands[1])];
        if entry.swapped {
            operands.reverse();
        }
        let op = if kind == OperatorKind::Dot { Op::Dot } else { Op::Power };
        Some(self.problem.add_variable(Meaning::Opaque(op(entry.operator, [PENDING; 2]), operands), entry.result))
    }

    fn converted(&mut self, value: PolynomialId, to: TypeId, span: Span) -> Option<VariableId> {
        let (rules, from) = (self.input.rules, self.type_of(value));
        if !rules.fits(from, to) {
            let (from, to) = (rules.name(from), rules.name(to));
            let message = format!("this name has type {to}, but its value has type {from}");
            return self.fault(span, message, format!("no `@coerce {from} -> {to};` is declared"));
        }
        let inner = self.nested(value);
        let coerced = self.problem.add_lone(inner, to);
        Some(self.nested(coerced))
    }

    fn type_list(&self, types: &[TypeId]) -> String {
        types.iter().map(|&ty| self.input.rules.name(ty)).collect::<Vec<_>>().join(", ")
    }

    fn signature(&self, name: &str, definition: DefinitionId) -> String {
        let declared = &self.input.rules.config.definitions[definition.index()];
        let arrow = if declared.parameters.is_empty() { "" } else { " -> " };
        let (parameters, result) = (self.type_list(&declared.parameters), self.input.rules.name(declared.ty));
        format!("it is defined as `{name} : {parameters}{arrow}{result}`")
    }

    /// A few words that let the user find `atom`.
    pub(super) fn describe(&self, atom: AtomId) -> String {
        let name = |atom: AtomId| match &self.input.terms.atoms[atom.index()] {
            Atom::Symbol { name, .. } | Atom::Call { name, .. } => self.input.names.text(*name),
            _ => "",
        };
        match &self.input.terms.atoms[atom.index()] {
            Atom::Symbol { .. } => format!("`{}`", name(atom)),
            Atom::Call { .. } => format!("`{}(...)`", name(atom)),
            Atom::Dot(left, right) => format!("`{}.{}`", name(*left), name(*right)),
            Atom::Power { .. } => "a power".to_owned(),
            Atom::Sum(_) | Atom::Converted { .. } => "a sum".to_owned(),
            Atom::Bracket { .. } => "a bracket".to_owned(),
        }
    }
}
