//! Indices and arguments that are no integers. They are told apart by how they are written.

use super::Machine;
use super::places::{Key, Place};
use super::value::{CellId, CellKind, Outcome, PlaceId, Value};
use crate::names::NameId;
use crate::read::{Node, syntax};

/// How much of a label is kept for its name, and how many nodes it may have.
const NAME_LENGTH: usize = 60;
const NODES: usize = 2000;

pub(super) struct Label {
    pub name: String,
    pub value: Value,
}

/// Makes words of letters and digits, with `_` between them: `1 - x` becomes `1_minus_x`.
pub(super) fn words(text: &str) -> String {
    let mut name = String::new();
    for character in text.chars() {
        let word = match character {
            '+' => "plus",
            '-' => "minus",
            '*' => "times",
            '/' => "over",
            '^' => "to",
            _ if character.is_alphanumeric() || character == '_' => {
                name.push(character);
                continue;
            }
            _ => "",
        };
        for part in ["_", word, "_"] {
            if part != "_" || !name.is_empty() && !name.ends_with('_') {
                name += part;
            }
        }
    }
    name.trim_end_matches('_').into()
}

impl Machine<'_> {
    pub(super) fn label(&mut self, value: Value) -> Outcome<u32> {
        let identity = self.written(value, true)?;
        if let Some(&id) = self.tables.label_ids.get(&identity) {
            return Ok(id);
        }
        let (name, id) =
            (self.written(value, false)?.chars().take(NAME_LENGTH).collect(), self.tables.labels.len() as u32);
        self.tables.labels.push(Label { name, value });
        self.tables.label_ids.insert(identity, id);
        Ok(id)
    }

    /// The name of a place, with its indices as the file has them.
    pub(super) fn place_text(&self, root: PlaceId, path: &[Key]) -> String {
        let variable = self.variable(root);
        let first = syntax::dialect(variable.syntax).first_index;
        let mut text = self.name_of(root);
        for (axis, key) in path.iter().enumerate() {
            text.push(',');
            match *key {
                Key::Index(index) => {
                    text +=
                        &index.saturating_add(first + variable.bounds.get(axis).map_or(0, |bound| bound.0)).to_string()
                }
                Key::Member(name) => text += self.text(name),
                Key::Label(label) => text += &self.tables.labels[label as usize].name,
                Key::Unknown(_) => {}
            }
        }
        text
    }

    /// The keys of `place`, without the index 0 of a pointer to one value.
    pub(super) fn visible_path(&self, root: PlaceId, path: &[Key]) -> Vec<Key> {
        let mut above = Some(root);
        let is_visible = |key: &Key| {
            let is_named = |place: &Place| place.depth == 0 || matches!(place.key, Key::Member(_));
            let is_hidden = above
                .map(|above| self.place(above))
                .is_some_and(|above| above.is_dereferenced && !above.is_subscripted && is_named(above));
            above = above.and_then(|above| self.tables.children.get(&(above, *key)).copied());
            !is_hidden
        };
        path.iter().copied().filter(is_visible).collect()
    }

    /// `value` as text. With `is_exact`, equal texts have equal values.
    fn written(&mut self, value: Value, is_exact: bool) -> Outcome<String> {
        match value {
            Value::Nothing => Ok(String::new()),
            Value::Text(text) => Ok(self.text(text).into()),
            Value::Cell(cell) => self.cell_text(cell, is_exact),
            _ if value.is_array() => {
                let items: Vec<String> = self
                    .members(value)?
                    .into_iter()
                    .map(|item| self.written(item, is_exact))
                    .collect::<Outcome<_>>()?;
                Ok(format!("[{}]", items.join(",")))
            }
            _ => self.known(value).map(|number| number.to_string()).ok_or_else(|| self.not_a_number(value)),
        }
    }

    fn cell_text(&mut self, cell: CellId, is_exact: bool) -> Outcome<String> {
        let (mut nodes, mut texts) = (vec![Node::Name(NameId(cell.0))], Vec::<String>::new());
        for _ in 0..NODES {
            let Some(node) = nodes.pop() else { return Ok(texts.concat()) };
            let operands = texts.split_off(texts.len() - node.stack_effect().0);
            let text = match node {
                Node::Name(id) => match self.tables.cells[id.index()].kind {
                    CellKind::Computed { name: None, .. } => {
                        nodes.extend(self.nodes(CellId(id.0)).iter().rev());
                        continue;
                    }
                    _ if is_exact => format!("#{}", id.0),
                    CellKind::Computed { name: Some(name), .. } => self.text(name).into(),
                    CellKind::Input(place, _) => {
                        let root = self.variable(place).root;
                        self.place_text(root, &self.visible_path(root, &self.path(place, 0)))
                    }
                },
                Node::Integer(integer) => integer.to_string(),
                Node::Number(id) => self.symbols.numbers[id.index()].to_string(),
                Node::Call { name, .. } => format!(
                    "{}({})",
                    &self.text(name)[usize::from(!is_exact && self.text(name).starts_with('_'))..],
                    operands.join(",")
                ),
                Node::Sum(_) | Node::Product(_) if is_exact => {
                    let mut operands = operands;
                    operands.sort();
                    format!("({})", operands.join(if matches!(node, Node::Sum(_)) { "+" } else { "*" }))
                }
                Node::Sum(_) => format!("({})", operands.join("+").replace("+-", "-")),
                Node::Product(_) => operands.join("*").replace("*/", "/"),
                Node::Negate => format!("-({})", operands[0]),
                Node::Raise(-1) => format!("/({})", operands[0]),
                Node::Raise(exponent) => format!("({})^{exponent}", operands[0]),
                _ => format!("({})", operands.join(if node == Node::Power { ")^(" } else { ")." })),
            };
            self.charge(1 + text.len() / 16)?;
            texts.push(text);
        }
        Ok(if is_exact { format!("#{}", cell.0) } else { "expression".into() })
    }
}
