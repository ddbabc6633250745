//! Gathers the statements of configuration files into a [`Config`].

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::statement::{self, Spanned, Split, Statement, Word};
use super::{
    BracketLevel, Coercion, Config, Definition, DefinitionId, Dialect, Layer, NameTable, Operator, OperatorKind,
    Pattern, Type, TypeId,
};
use crate::error::{Diagnostic, Error};
use crate::options::Syntax;
use crate::source::{Fault, FileId, Sources, Span};

/// Later stages nest on the call stack once for each level of brackets.
const LEVELS: usize = 100;

const SYNTAXES: [(&str, Syntax); 2] = [("form", Syntax::Form), ("mathematica", Syntax::Mathematica)];

const DIALECTS: [(&str, Dialect); 10] = [
    ("fortran90", Dialect::Fortran90),
    ("fortran77", Dialect::Fortran77),
    ("c", Dialect::C),
    ("python", Dialect::Python),
    ("lisp", Dialect::Lisp),
    ("mathematica", Dialect::Mathematica),
    ("maple", Dialect::Maple),
    ("ada", Dialect::Ada),
    ("bc", Dialect::Bc),
    ("rust", Dialect::Rust),
];

/// What may be declared only once in a file.
#[derive(PartialEq, Eq, Hash)]
enum Declaration {
    Language,
    Type(TypeId),
    Coercion(TypeId, TypeId),
    Derivative(String),
}

struct Builder<'a> {
    sources: &'a Sources,
    file: FileId,
    config: Config,
    /// The file that declared each last.
    declared: FxHashMap<Declaration, FileId>,
    /// The output language as the first file to name one spells it.
    dialect: Option<(FileId, Word)>,
    operators: FxHashMap<(OperatorKind, TypeId, TypeId), usize>,
    /// By the length and the digits of their numbers.
    levels: BTreeMap<(usize, String), BracketLevel>,
    /// They wait until all functions are known.
    derivatives: Vec<(FileId, Word, Vec<Word>)>,
    diagnostics: Vec<Diagnostic>,
}

pub(super) fn build(sources: &Sources, files: &[FileId]) -> Result<Config, Error> {
    let mut builder = Builder {
        sources,
        file: FileId(0),
        config: Config::empty(),
        declared: FxHashMap::default(),
        dialect: None,
        operators: FxHashMap::default(),
        levels: BTreeMap::new(),
        derivatives: Vec::new(),
        diagnostics: Vec::new(),
    };
    builder.type_id("@int");
    builder.type_id("@int/@int");
    for &file in files {
        builder.file = file;
        builder.config.layers.push(Layer::default());
        for statement in statement::parse(sources.text(file)).map_err(|fault| fault.locate(sources, file))? {
            builder.add(statement);
        }
    }
    if !builder.declared.contains_key(&Declaration::Language) {
        builder.report(Fault::new(0..0, "the configuration has no `@language`").advise("add `@language form -> c;`"));
    }
    for (file, function, partials) in std::mem::take(&mut builder.derivatives) {
        builder.file = file;
        builder.derivative(function, partials);
    }
    Error::if_any(builder.diagnostics)?;
    builder.config.brackets = builder.levels.into_values().collect();
    Ok(builder.config)
}

impl Builder<'_> {
    fn report(&mut self, fault: Fault) {
        self.diagnostics.push(fault.locate(self.sources, self.file));
    }

    fn add(&mut self, statement: Statement) {
        match statement {
            Statement::Language(input, output) => self.language(&input, output),
            Statement::Types(types) => types.into_iter().for_each(|(name, strings)| self.ty(&name, strings)),
            Statement::Definitions(entries) => entries.into_iter().for_each(|entry| self.define(entry, false)),
            Statement::Overloads(entries) => entries.into_iter().for_each(|entry| self.define(entry, true)),
            Statement::Derivatives(entries) => {
                self.derivatives
                    .extend(entries.into_iter().map(|(function, partials)| (self.file, function, partials)));
            }
            Statement::Coercions(entries) => {
                entries.into_iter().for_each(|(from, to, strings)| self.coercion(&from, &to, strings));
            }
            Statement::Operators(entries) => entries.into_iter().for_each(|entry| self.operator(entry)),
            Statement::Nullary(names) => self.config.nullary.extend(names),
            Statement::Polynomial(names) => self.config.polynomial.extend(names),
            Statement::Brackets(level, split) => self.brackets(level.as_deref().unwrap_or("1"), split),
            Statement::NoBrackets(patterns) => {
                patterns.into_iter().for_each(|pattern| self.config.unbracketed.insert(pattern, ()));
            }
        }
    }

    /// Whether this is the first such declaration. A second one in the same file is a fault.
    fn declare(&mut self, declaration: Declaration, place: &Word, what: &str) -> bool {
        let earlier = self.declared.insert(declaration, self.file);
        if earlier == Some(self.file) {
            self.report(Fault::new(place.bytes.clone(), format!("{what} is declared twice")));
        }
        earlier.is_none()
    }

    fn choose<T: Copy>(&mut self, word: &Word, what: &str, choices: &[(&str, T)]) -> Option<T> {
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word.value));
        if found.is_none() {
            let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
            let fault = Fault::new(word.bytes.clone(), format!("unknown {what} language `{}`", word.value));
            self.report(fault.advise(format!("the {what} languages are {}", names.join(", "))));
        }
        found.map(|&(_, choice)| choice)
    }

    fn language(&mut self, input: &Word, output: Word) {
        let is_first = self.declare(Declaration::Language, input, "the language");
        let syntax = self.choose(input, "input", &SYNTAXES);
        let (Some(dialect), Some(syntax)) = (self.choose(&output, "output", &DIALECTS), syntax) else { return };
        if is_first {
            (self.config.syntax, self.config.dialect) = (syntax, dialect);
            self.dialect = Some((self.file, output));
        } else if let Some((file, first)) = &self.dialect
            && *file != self.file
            && dialect != self.config.dialect
        {
            let message = format!("the configuration is for `{}`, but the target is `{}`", first.value, output.value);
            let fault = Fault::new(first.bytes.clone(), message).advise("change `@language`, or leave it out");
            self.diagnostics.push(fault.locate(self.sources, *file));
        }
    }

    fn type_id(&mut self, name: &str) -> TypeId {
        self.config.type_named(name).unwrap_or_else(|| {
            let id = TypeId(self.config.types.len() as u32);
            self.config.type_ids.insert(name.into(), id);
            let ty = Type { name: name.into(), representation: name.into(), add: None, subtract: None, negate: None };
            self.config.types.push(ty);
            id
        })
    }

    fn patterns<const N: usize>(&mut self, strings: Vec<Word>) -> [Option<Pattern>; N] {
        self.at_most(N, &strings);
        let mut patterns = strings.into_iter().map(|Spanned { value, bytes }| Pattern {
            text: value,
            span: Span { file: self.file, start: bytes.start as u32, end: bytes.end as u32 },
        });
        std::array::from_fn(|_| patterns.next())
    }

    fn at_most(&mut self, count: usize, strings: &[Word]) {
        if let Some(extra) = strings.get(count) {
            self.report(Fault::new(extra.bytes.clone(), format!("too many strings: this entry takes at most {count}")));
        }
    }

    fn ty(&mut self, name: &Word, strings: Vec<Word>) {
        let id = self.type_id(&name.value);
        let [representation, add, subtract, negate] = self.patterns(strings);
        if self.declare(Declaration::Type(id), name, &format!("the type `{}`", name.value)) {
            let representation = representation.map_or_else(|| name.value.clone(), |pattern| pattern.text);
            self.config.types[id.index()] = Type { name: name.value.clone(), representation, add, subtract, negate };
        }
    }

    fn define(&mut self, entry: statement::Definition, is_overload: bool) {
        if is_overload && entry.parameters.is_empty() {
            let fault = Fault::new(entry.ty.bytes.clone(), "only a function can be overloaded");
            self.report(fault.advise("write `name : parameters -> type;`"));
        }
        let parameters = entry.parameters.iter().map(|name| self.type_id(&name.value)).collect();
        let ty = self.type_id(&entry.ty.value);
        let [pattern] = self.patterns(entry.strings);
        let id = DefinitionId(self.config.definitions.len() as u32);
        self.config.definitions.push(Definition { parameters, ty, pattern });
        if let Some(layer) = self.config.layers.last_mut() {
            let table = if is_overload { &mut layer.overloads } else { &mut layer.definitions };
            entry.names.into_iter().for_each(|name| table.insert(name, id));
        }
    }

    fn derivative(&mut self, function: Word, partials: Vec<Word>) {
        for name in [&function].into_iter().chain(&partials) {
            let signatures = self.config.signatures(&name.value);
            let mut counts = signatures.iter().map(|id| self.config.definitions[id.index()].parameters.len());
            if !counts.any(|count| count == partials.len()) {
                let message =
                    format!("`{}` is not defined as a function of {} argument(s)", name.value, partials.len());
                let advice = "list one function for each argument, and `@define` each with the same arguments";
                self.report(Fault::new(name.bytes.clone(), message).advise(advice));
            }
        }
        let what = format!("the derivative of `{}`", function.value);
        if self.declare(Declaration::Derivative(function.value.clone()), &function, &what) {
            self.config.derivatives.insert(function.value, partials.into_iter().map(|name| name.value).collect());
        }
    }

    fn coercion(&mut self, from_name: &Word, to_name: &Word, strings: Vec<Word>) {
        let (from, to) = (self.type_id(&from_name.value), self.type_id(&to_name.value));
        let [pattern] = self.patterns(strings);
        let what = format!("the coercion `{} -> {}`", from_name.value, to_name.value);
        if self.declare(Declaration::Coercion(from, to), from_name, &what) {
            self.config.coercion_indices.insert((from, to), self.config.coercions.len());
            self.config.coercions.push(Coercion { from, to, pattern });
        }
    }

    fn operator(&mut self, entry: statement::Operator) {
        let [left, right, result] = [entry.left, entry.right, entry.result].map(|name| self.type_id(&name.value));
        let kind = entry.kind;
        let patterns = if kind == OperatorKind::Product {
            self.patterns(entry.strings)
        } else {
            let [pattern] = self.patterns(entry.strings);
            [pattern, None, None]
        };
        let operators = &mut self.config.operators;
        let index = *self.operators.entry((kind, left, right)).or_insert_with(|| {
            operators.push(Operator { kind, left, right, result, patterns: Default::default() });
            operators.len() - 1
        });
        for (known, given) in operators[index].patterns.iter_mut().zip(patterns) {
            *known = known.take().or(given);
        }
    }

    fn brackets(&mut self, level: &str, split: Spanned<Split>) {
        let digits = level.trim_start_matches('0');
        let key = (digits.len(), digits.to_owned());
        let message = match (split.value, self.levels.get(&key)) {
            (_, None) if self.levels.len() == LEVELS => format!("more than {LEVELS} levels of brackets"),
            (Split::Limit(limit), None) => match limit.parse().unwrap_or(usize::MAX) {
                0 => "a bracket must hold at least one term".into(),
                limit => return drop(self.levels.insert(key, BracketLevel::Limit(limit))),
            },
            (Split::Limit(_), Some(BracketLevel::Limit(_))) => format!("level {level} has two limits"),
            (Split::Limit(_), Some(_)) | (_, Some(BracketLevel::Limit(_))) => {
                format!("level {level} has both a limit and patterns")
            }
            (Split::Patterns(patterns), _) => {
                let level = self.levels.entry(key).or_insert_with(|| BracketLevel::Patterns(NameTable::default()));
                if let BracketLevel::Patterns(table) = level {
                    for pattern in patterns {
                        let looks_inside = pattern.looks_inside;
                        table.insert(pattern, looks_inside);
                    }
                }
                return;
            }
        };
        self.report(Fault::new(split.bytes, message));
    }
}
