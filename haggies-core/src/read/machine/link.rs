//! Turns the cells that the outputs need into a tree of named assignments.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use super::interface::{Field, make_distinct, matches};
use super::outputs::Outputs;
use super::places::Flags;
use super::value::{Cell, CellId, CellKind, FaultId, Outcome, PlaceId, Value, size_of, unravel};
use crate::error::{Diagnostic, Error};
use crate::functions::{DIVIDE, KEEP};
use crate::names::{NameId, natural_key};
use crate::options::Syntax;
use crate::read::code::Sort;
use crate::read::syntax::dialect;
use crate::read::{Item, Node, Reading, Rule, SUBSTITUTION, Statement, Tree, vocabulary};
use crate::sort::Arrange;
use crate::source::Span;

impl Machine<'_> {
    fn fail(&self, mut faults: Vec<FaultId>) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        faults.retain(|fault| seen.insert(&self.tables.faults[fault.index()].message));
        Error::if_any(faults.into_iter().map(|fault| self.diagnostic(fault)).collect())
    }

    /// The fields that `outputs` asks for, in its order.
    fn chosen_fields(&mut self, outputs: &Outputs) -> Result<Vec<Field>, Error> {
        let (mut fields, mut faults, mut unknown) = (Vec::<Field>::new(), Vec::new(), Vec::new());
        let (everything, mut seen) = (["*".to_owned()], FxHashSet::default());
        let mut by_name = FxHashMap::<String, PlaceId>::default();
        outputs
            .usual
            .iter()
            .chain(&outputs.others)
            .for_each(|&root| _ = by_name.entry(self.name_of(root)).or_insert(root));
        for listed in self.context.options.outputs.as_deref().unwrap_or(&everything) {
            let (mut is_found, mut found) = (self.context.options.outputs.is_none(), Vec::new());
            for roots in by_name
                .get(listed)
                .map_or([&outputs.usual[..], &outputs.others], |root| [std::slice::from_ref(root), &[]])
            {
                for &root in roots {
                    let name = self.name_of(root);
                    let is_whole = listed == "*"
                        || name == *listed
                        || matches(listed, &name)
                        || self.lists(
                            std::slice::from_ref(listed),
                            self.variable(root).name,
                            self.variable(root).syntax,
                        );
                    match is_whole || listed.starts_with(&format!("{name}_")) {
                        false => {}
                        true => match self.output_fields(root) {
                            Ok(all) => found.extend(
                                all.into_iter()
                                    .enumerate()
                                    .filter(|(_, field)| is_whole || matches(listed, &field.name)),
                            ),
                            Err(fault) => faults.push(fault),
                        },
                    }
                    is_found |= is_whole || !found.is_empty();
                }
                if is_found {
                    break;
                }
            }
            fields.extend(
                found.into_iter().filter(|(index, field)| seen.insert((field.root, *index))).map(|pair| pair.1),
            );
            unknown.extend(
                (!is_found).then(|| Diagnostic::new(format!("`outputs` names `{listed}`, which is not a left side"))),
            );
        }
        if !unknown.is_empty() {
            unknown.extend(self.findings.gaps.iter().map(|&gap| self.diagnostic(gap)));
        }
        Error::if_any(unknown)?;
        for field in &fields {
            self.span = self.variable(field.root).span;
            faults.extend(
                field
                    .elements
                    .iter()
                    .filter(|element| !element.1.is_scalar())
                    .map(|element| self.not_a_number(element.1)),
            );
        }
        self.fail(faults)?;
        make_distinct(&mut fields);
        Ok(fields)
    }

    /// The elements of an output that nothing stores are 0. Where a program reads that array too, its caller may well
    /// count on their old values.
    fn warn_of_unstored(&mut self, outputs: &[Field], inputs: &[Field]) {
        let read = FxHashSet::from_iter(inputs.iter().map(|input| (input.root, &input.name)));
        for field in outputs.iter().filter(|field| read.contains(&(field.root, &field.name))) {
            let (variable, size) = (self.variable(field.root), size_of(&field.shape));
            if field.elements.len() < size && !dialect(variable.syntax).is_symbolic {
                let (name, unstored) = (&field.name, size - field.elements.len());
                let text = format!(
                    "nothing stores {unstored} of the {size} elements of `{name}`; such an element is 0 in the output, \
                     whatever the input holds there"
                );
                self.findings.warnings.push((variable.span, text));
            }
        }
    }

    /// Assignments take effect in order, while Mathematica and Maple would put a later value into an earlier result.
    fn warn_of_late_values(&mut self, inputs: &[Field]) {
        let is_late = |field: &&Field| {
            let (variable, place) = (self.variable(field.root), self.place(field.root));
            matches!(variable.syntax, Syntax::Mathematica | Syntax::Maple)
                && variable.born == 0
                && place.written > 0
                && place.input.is_some()
                && self.input_place(place.value) != Some(field.root)
                && !variable.flags.is_listed
        };
        let late = Vec::from_iter(inputs.iter().filter(is_late));
        if let [first, others @ ..] = &late[..] {
            let more = if others.is_empty() { String::new() } else { format!(", like {} more", others.len()) };
            let text = format!(
                "`{}` is read before it is assigned{more}, and is an input there; to use its value, assign it first",
                first.name
            );
            self.findings.warnings.push((self.variable(first.root).span, text));
        }
    }

    /// Which cells `roots` need.
    fn needed(&self, roots: impl IntoIterator<Item = Value>) -> Vec<bool> {
        let mut is_needed = vec![false; self.tables.cells.len()];
        roots.into_iter().for_each(|root| {
            if let Value::Cell(cell) = root {
                is_needed[cell.index()] = true
            }
        });
        for index in (0..is_needed.len()).rev() {
            if is_needed[index] {
                self.operands(CellId(index as u32)).for_each(|operand| is_needed[operand.index()] = true);
            }
        }
        is_needed
    }

    /// Which cells are inputs. In a plain list that is every name that an assignment reads, needed or not.
    fn input_cells(&mut self, roots: &[Value], is_needed: &[bool]) -> Outcome<Vec<CellId>> {
        let all = Vec::from_iter((0..is_needed.len() as u32).map(CellId));
        let mut is_sound = Vec::with_capacity(all.len());
        for &cell in &all {
            is_sound.push(
                is_needed[cell.index()]
                    || !self.is_unknown_call(Value::Cell(cell))
                        && self.operands(cell).all(|operand| is_sound[operand.index()]),
            );
        }
        let idle =
            self.findings.assigned_values.iter().copied().filter(
                |value| matches!(value, Value::Cell(cell) if is_sound[cell.index()] && !is_needed[cell.index()]),
            );
        let is_mentioned = self.needed(idle);
        let mut replaced =
            FxHashSet::from_iter(all.iter().filter_map(|&cell| Some(self.as_call_of(cell, SUBSTITUTION)?.1)));
        if !replaced.is_empty() {
            let sets = self.dependence(
                &Vec::from_iter(all.iter().copied().filter(|cell| is_needed[cell.index()])),
                &replaced,
                false,
            )?;
            roots.iter().for_each(|root| {
                if let Value::Cell(cell) = root {
                    sets[cell].iter().for_each(|free| _ = replaced.remove(free))
                }
            });
        }
        let is_input = |&cell: &CellId| match self.input_place(Value::Cell(cell)) {
            Some(place)
                if is_needed[cell.index()]
                    || is_mentioned[cell.index()]
                        && self.place(place).depth == 0
                        && self.place(place).first_child.is_none() =>
            {
                !replaced.contains(&cell)
            }
            _ => false,
        };
        Ok(all.into_iter().filter(is_input).collect())
    }

    /// The nodes that stand for a cell that is a constant.
    fn constant_nodes(&mut self, cell: CellId) -> Option<Vec<Node>> {
        let place = self
            .input_place(Value::Cell(cell))
            .filter(|&place| self.place(place).depth == 0 && self.variable(place).born == 0)?;
        let (name, config) = (self.variable(place).name, self.context.config);
        if let Some(recipe) = self.constant(place) {
            return Some(vocabulary::steps(recipe, &mut self.symbols.names));
        }
        // The pattern says where the value comes from, so it is no input.
        let definition = config
            .symbol(self.text(name))
            .map(|id| &config.definitions[id.index()])
            .filter(|_| !self.text(name).starts_with('_') && !self.variable(place).flags.is_left_side)?;
        match definition.pattern {
            Some(_) if definition.parameters.is_empty() => Some(vec![Node::Call { name, arguments: 0 }]),
            _ => config.is_nullary(self.text(name)).then(|| vec![Node::Name(name)]),
        }
    }

    fn input_fields(&mut self, cells: &[CellId], outputs: &Outputs) -> Outcome<Vec<Field>> {
        let mut entries = BTreeMap::<PlaceId, Vec<_>>::new();
        let declared =
            Vec::from_iter(self.findings.declared_inputs.iter().map(|id| self.tables.variables[id.index()].root));
        let scalars = Vec::from_iter(declared.iter().copied().filter(|&root| !self.variable(root).ty.is_array));
        let scalars = Vec::from_iter(
            scalars.into_iter().map(|root| self.input_cell(root)).filter(|cell| cells.binary_search(cell).is_err()),
        );
        declared.iter().for_each(|&root| _ = entries.entry(root).or_default());
        for &cell in cells.iter().chain(&scalars) {
            let Some(place) = self.input_place(Value::Cell(cell)) else { continue };
            entries.entry(self.variable(place).root).or_default().push((self.path(place, 0), Value::Cell(cell)));
        }
        let mut fields = Vec::new();
        for (root, entries) in entries {
            fields.extend(self.fields(root, entries, false)?);
        }
        let ranks: FxHashMap<PlaceId, usize> = declared
            .iter()
            .chain(&outputs.parameters)
            .copied()
            .enumerate()
            .map(|(rank, root)| (root, rank))
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .collect();
        fields.arrange_by(|field| (ranks.get(&field.root).copied().unwrap_or(usize::MAX), natural_key(&field.name)));
        make_distinct(&mut fields);
        Ok(fields)
    }

    /// The item of `field`. `claim` gets each element's value and its name.
    fn item(&mut self, field: &Field, mut claim: impl FnMut(&mut Self, Value, NameId) -> NameId) -> Item {
        let is_built_in = field.name.starts_with('_')
            && (!self.context.config.signatures(&field.name).is_empty()
                || matches!(&field.name[..], KEEP | DIVIDE | "_derivative" | "_subs"));
        let text = if is_built_in { format!("v{}", field.name) } else { field.name.clone() };
        let mut element = |&(position, value): &(usize, Value)| {
            let subscripts =
                String::from_iter(unravel(&field.shape, position, false).iter().map(|index| format!("[{index}]")));
            let name = self.symbols.names.intern(&format!("{text}{subscripts}"));
            (position, claim(self, value, name))
        };
        let elements = field.elements.iter().map(&mut element).collect();
        Item { name: self.symbols.names.intern(&text), shape: field.shape.clone(), elements }
    }

    /// A derivative that a file gives, as one expression in its parameters.
    fn rule_of(&mut self, closure: u32, by: usize) -> Outcome<Rule> {
        let function = self.function_of(closure).clone();
        let parameters = Vec::from_iter(function.parameters.iter().map(|parameter| parameter.0));
        let places = Vec::from_iter(
            parameters.iter().map(|&name| self.new_variable(name, Flags { is_free: true, ..Flags::default() })),
        );
        let arguments = Vec::from_iter(places.iter().map(|&place| Value::Cell(self.input_cell(place))));
        let span = Span::token(self.units[self.tables.closures[closure as usize].unit].code.file, function.at);
        (self.span, self.site) = (span, span);
        let value = self.run_function(closure, &arguments).and_then(|value| self.scalar(value, None))?;
        let (mut tree, mut open) = (Tree::default(), vec![Node::Name(NameId(self.own_cell(value, Sort::Real).0))]);
        while let Some(node) = open.pop() {
            self.charge(1)?;
            let nodes = match node {
                Node::Number(id) => vec![tree.literal(self.symbols.numbers[id.index()].clone())],
                Node::Name(id) => match (self.tables.cells[id.index()].kind, self.constant_nodes(CellId(id.0))) {
                    (_, Some(nodes)) => nodes,
                    (CellKind::Input(_, Some(fault)), _) => return Err(fault),
                    (CellKind::Input(place, _), _) if places.contains(&place) => {
                        vec![Node::Name(self.variable(place).name)]
                    }
                    (CellKind::Input(place, _), _) => {
                        return Err(self.fault(format!(
                            "this derivative reads `{}`, which is none of its parameters",
                            self.name_of(place)
                        )));
                    }
                    _ => {
                        open.extend(self.nodes(CellId(id.0)).iter().rev());
                        continue;
                    }
                },
                _ => vec![node],
            };
            nodes.into_iter().for_each(|node| tree.push(node, span.start));
        }
        let function = function.name.unwrap_or(NameId(0));
        tree.statements.push(Statement { target: function, span, nodes: 0..tree.nodes.len() });
        Ok(Rule { function, parameters, by, tree })
    }

    fn warning(&self, span: Span, message: &str) -> String {
        let place = self.context.sources.diagnostic(span, "").location;
        place.map_or(message.into(), |place| format!("{}:{}:{}: {message}", place.file, place.line, place.column))
    }

    pub(super) fn link(mut self, outputs: Outputs) -> Result<Reading, Error> {
        (self.steps, self.doubt) = (self.steps.max(self.context.options.limits.unroll_steps), None);
        if self.frames.is_empty() {
            self.open_frame(self.files - 1, 0, None);
        }
        let rules: Outcome<Vec<Rule>> =
            self.findings.rules.clone().into_iter().map(|(closure, by)| self.rule_of(closure, by)).collect();
        let rules = rules.map_err(|fault| self.diagnostic(fault))?;
        self.steps = u64::MAX;
        let mut fields = self.chosen_fields(&outputs)?;
        let by_roots = Vec::from_iter(
            outputs
                .usual
                .iter()
                .chain(&outputs.others)
                .copied()
                .filter(|&root| self.context.options.jacobian.contains(&self.name_of(root))),
        );
        let by_fields: Outcome<Vec<Vec<Field>>> = by_roots.into_iter().map(|root| self.output_fields(root)).collect();
        let mut by_fields = Vec::from_iter(by_fields.map_err(|fault| self.diagnostic(fault))?.into_iter().flatten());
        by_fields.retain(|field| {
            field.elements.iter().all(|element| matches!(element.1, Value::Cell(cell) if !self.nodes(cell).is_empty()))
        });

        // Each output gets a cell that has no other name.
        let mut claimed = FxHashSet::default();
        for field in &mut fields {
            self.site = self.variable(field.root).span;
            for (_, value) in &mut field.elements {
                if !matches!(*value, Value::Cell(cell) if !self.nodes(cell).is_empty() && claimed.insert(cell)) {
                    *value = Value::Cell(self.own_cell(*value, Sort::Real));
                }
            }
        }
        let roots =
            Vec::from_iter(fields.iter().chain(&by_fields).flat_map(|field| &field.elements).map(|element| element.1));
        let is_needed = self.needed(roots.iter().copied());
        let unknown = |(cell, &is_needed): (&Cell, &bool)| {
            if let (CellKind::Input(_, fault), true) = (cell.kind, is_needed) { fault } else { None }
        };
        self.fail(self.tables.cells.iter().zip(&is_needed).filter_map(unknown).collect())?;

        let mut cells = self.input_cells(&roots, &is_needed).map_err(|fault| self.diagnostic(fault))?;
        let constants: BTreeMap<CellId, Vec<Node>> =
            cells.iter().filter_map(|&cell| Some((cell, self.constant_nodes(cell)?))).collect();
        cells.retain(|cell| !constants.contains_key(cell));
        let is_identity = |place: &PlaceId| {
            let variable = self.variable(*place);
            variable.syntax == Syntax::Julia
                && variable.born == 0
                && self.text(variable.name) == "I"
                && !variable.flags.is_declared
                && !self.lists(&self.context.options.real, variable.name, Syntax::Julia)
                && self.context.sources.text(variable.span.file).contains("LinearAlgebra")
        };
        if let Some(place) = cells.iter().filter_map(|&cell| self.input_place(Value::Cell(cell))).find(is_identity) {
            self.span = self.variable(place).span;
            let note = "write the matrix out; if it is a variable, say so with `--real I`";
            let fault = self.advised("`I` is an identity matrix of no certain size", note);
            return Err(self.diagnostic(fault).into());
        }
        let input_fields = self.input_fields(&cells, &outputs).map_err(|fault| self.diagnostic(fault))?;
        self.warn_of_unstored(&fields, &input_fields);
        self.warn_of_late_values(&input_fields);
        let warnings =
            self.warnings(constants.keys().copied().filter(|cell| is_needed[cell.index()]), fields.is_empty());

        let (mut names, mut read, mut copies) = (vec![None; self.tables.cells.len()], FxHashSet::default(), Vec::new());
        let mut name_input = |_: &mut Self, value, name| {
            if let Value::Cell(cell) = value {
                names[cell.index()] = Some(name);
            }
            read.insert(name);
            name
        };
        let inputs = Vec::from_iter(input_fields.iter().map(|field| self.item(field, &mut name_input)));
        let complex = input_fields
            .iter()
            .zip(&inputs)
            .filter(|pair| {
                let first = pair.0.elements.first().and_then(|element| self.input_place(element.1));
                self.declared_sort(first.unwrap_or(pair.0.root)) == Some(Sort::Complex)
            })
            .map(|pair| pair.1.name)
            .collect();
        // An input keeps its name until nothing more reads it.
        let mut name_output = |_: &mut Self, value, name| {
            match value {
                Value::Cell(cell) if read.contains(&name) => copies.push((name, cell)),
                Value::Cell(cell) => names[cell.index()] = Some(name),
                _ => {}
            }
            name
        };
        let items = Vec::from_iter(fields.iter().map(|field| self.item(field, &mut name_output)));
        let is_derivative = |field: &Field| {
            matches!(self.place(field.root).value, Value::Tensor(id) if self.tables.tensors[id as usize].is_derivative)
                && field.shape.len() == 2
        };
        let jacobians =
            fields.iter().zip(&items).filter(|pair| is_derivative(pair.0)).map(|pair| pair.1.name).collect();
        by_fields.retain(|field| input_fields.iter().all(|input| input.name != field.name));
        let mut name_assigned = |_: &mut Self, value, name| {
            if let Value::Cell(cell) = value { *names[cell.index()].get_or_insert(name) } else { name }
        };
        let assigned = Vec::from_iter(by_fields.iter().map(|field| self.item(field, &mut name_assigned)));

        let tree = self.tree(&is_needed, names, constants, &copies);
        let (mut external, options) = (Vec::new(), self.context.options);
        for node in tree
            .nodes
            .iter()
            .chain(rules.iter().flat_map(|rule| &rule.tree.nodes))
            .filter(|_| !options.external.is_empty())
        {
            if let Node::Call { name, arguments } = *node
                && !external.contains(&(name, arguments))
                && self.lists(&options.external, name, Syntax::Fortran)
            {
                external.push((name, arguments));
            }
        }
        let files = &self.units[..self.files];
        let mut passed_over = std::mem::take(&mut self.findings.passed_over);
        passed_over.extend(files.iter().flat_map(|unit| {
            unit.code.passed_over.iter().map(|(at, what)| (Span::token(unit.code.file, *at), what.clone()))
        }));
        passed_over.arrange_by(|(span, _)| (span.file, span.start));
        passed_over.dedup();
        let (syntaxes, function) = (
            files.iter().map(|unit| (unit.code.file, unit.dialect.syntax)).collect(),
            outputs.function.map(|name| self.text(name).into()),
        );
        let names = std::mem::take(&mut self.symbols.names);
        Ok(Reading {
            tree,
            names,
            inputs,
            outputs: items,
            assigned,
            jacobians,
            complex,
            external,
            rules,
            syntaxes,
            function,
            passed_over,
            warnings,
        })
    }

    fn warnings(&self, constants: impl Iterator<Item = CellId>, has_no_output: bool) -> Vec<String> {
        let files = self.units[..self.files].iter().map(|unit| &unit.code);
        let mut warnings =
            Vec::from_iter(files.flat_map(|code| {
                code.warnings.iter().map(|(at, text)| self.warning(Span::token(code.file, *at), text))
            }));
        warnings.extend(self.findings.warnings.iter().map(|(span, text)| self.warning(*span, text)));
        for cell in constants {
            let Some(variable) = self.input_place(Value::Cell(cell)).map(|place| self.variable(place)) else {
                continue;
            };
            let (name, span) = (self.text(variable.name), self.tables.cells[cell.index()].span);
            let has_complex = !self.context.options.complex.is_empty() || self.context.options.scalar.is_complex();
            if let Some(meaning) =
                vocabulary::surprise(name, variable.syntax, self.context.sources.text(span.file), has_complex)
                    .filter(|_| variable.meaning == variable.name)
            {
                warnings.push(self.warning(
                    span,
                    &format!("`{name}` is read as {meaning}; if it is a variable, say so with `--real {name}`"),
                ));
            }
        }
        if has_no_output {
            let file = self.context.sources.name(self.units[self.files - 1].code.file);
            warnings.push(format!(
                "{file} gives no output; --outputs can name local variables, and --describe shows what was read"
            ));
        }
        warnings
    }

    fn tree(
        &mut self,
        is_needed: &[bool],
        mut names: Vec<Option<NameId>>,
        constants: BTreeMap<CellId, Vec<Node>>,
        copies: &[(NameId, CellId)],
    ) -> Tree {
        let mut tree = Tree::default();
        for index in (0..is_needed.len()).filter(|&index| is_needed[index]) {
            let cell = self.tables.cells[index];
            let stem = match cell.kind {
                CellKind::Computed { name, .. } => name,
                CellKind::Input(place, _) => Some(self.variable(place).name),
            };
            let target = *names[index].get_or_insert_with(|| {
                let text = format!("{}#{index}", stem.map_or("", |stem| self.text(stem)));
                self.symbols.names.intern(&text)
            });
            let CellKind::Computed { chunk, start, end, .. } = cell.kind else { continue };
            let first = tree.nodes.len();
            if chunk > 0 {
                tree.absorb(std::mem::take(&mut self.tables.chunks[chunk as usize]));
            } else {
                tree.append(&self.tables.chunks[0], start as usize..end as usize);
            }
            for node in &mut tree.nodes[first..] {
                if let Node::Name(id) = node {
                    *id = names[id.index()].unwrap_or(*id);
                }
            }
            tree.statements.push(Statement { target, span: cell.span, nodes: first..tree.nodes.len() });
        }
        for &(target, cell) in copies {
            let (first, span) = (tree.nodes.len(), self.tables.cells[cell.index()].span);
            names[cell.index()].into_iter().for_each(|name| tree.push(Node::Name(name), span.start));
            tree.statements.push(Statement { target, span, nodes: first..tree.nodes.len() });
        }
        let constants: FxHashMap<NameId, Vec<Node>> =
            constants.into_iter().filter_map(|(cell, nodes)| Some((names[cell.index()]?, nodes))).collect();
        if !constants.is_empty() {
            tree.rewrite(|node, _, out| {
                if let Node::Name(name) = node {
                    out.extend(constants.get(&name).into_iter().flatten())
                }
            });
        }
        tree.adopt_numbers(&self.symbols.numbers);
        tree.shrink_to_fit();
        tree
    }
}
