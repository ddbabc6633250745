//! Reads the points at which a job is evaluated.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::table::{Cell, complex};
use super::{Points, element_name, elements};
use crate::error::{Diagnostic, Error};
use crate::kernel::Kernel;
use crate::number::Number;
use crate::read::Item;
use crate::source::{Fault, Sources, is_blank};

const SEPARATORS: [char; 5] = [' ', '|', '\t', ';', ','];
const MOST_NAMES: usize = 10;

/// The real and imaginary part of each element that the inputs list, in their order.
type Point = Vec<[Number; 2]>;

/// The points, and warnings.
pub(super) fn read(
    points: &Points,
    directory: &Path,
    items: &[Item],
    kernel: &Kernel,
) -> Result<(Vec<Point>, Vec<String>), Error> {
    let (inputs, mut sources) = (Inputs::new(items, kernel), Sources::default());
    let file = match points {
        Points::Listed(text) => sources.add("<point>", text.clone().into_bytes())?,
        Points::File(path) => {
            let fault = |error| Diagnostic::new(format!("cannot read {}: {error}", directory.join(path).display()));
            sources.add(&path.to_string_lossy(), std::fs::read(directory.join(path)).map_err(fault)?)?
        }
    };
    let whole = Cell { text: sources.text(file), start: 0 };
    let read = match points {
        Points::Listed(_) => inputs.listed(&whole).map(|point| (vec![point], Vec::new())),
        Points::File(_) => inputs.table(&whole),
    };
    Ok(read.map_err(|fault| fault.locate(&sources, file))?)
}

struct Inputs<'a> {
    items: &'a [Item],
    kernel: &'a Kernel,
    /// Each element's name, and whether it is complex.
    list: Vec<(String, bool)>,
    /// By the [`key`] of a name. Two names may have one key.
    positions: FxHashMap<String, Vec<usize>>,
}

/// What is left of a name whatever its case, brackets and blanks: `m[0][1]` and `M[0, 1]` have one key.
fn key(name: &str) -> String {
    let name = name.replace("][", ",").replace("\\[", "").to_lowercase();
    name.chars().filter(|&character| !character.is_whitespace() && character != ']').collect()
}

fn names<'a>(list: impl Iterator<Item = &'a str>) -> String {
    let shown = |(index, name)| if index == MOST_NAMES { "...".into() } else { format!("`{name}`") };
    Vec::from_iter(list.enumerate().take(MOST_NAMES + 1).map(shown)).join(", ")
}

impl<'a> Inputs<'a> {
    fn new(items: &'a [Item], kernel: &'a Kernel) -> Self {
        let (mut list, mut positions) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for item in items {
            for &(position, name) in &item.elements {
                let ty =
                    kernel.config.symbol(kernel.names.text(name)).map(|id| kernel.config.definitions[id.index()].ty);
                let name = element_name(item, position, kernel);
                positions.entry(key(&name)).or_default().push(list.len());
                list.push((name, ty == kernel.config.type_named("complex")));
            }
        }
        Self { items, kernel, list, positions }
    }

    fn position(&self, name: &str) -> Option<usize> {
        match self.positions.get(&key(name))?[..] {
            [only] => Some(only),
            ref several => several.iter().copied().find(|&position| self.list[position].0 == name.replace(',', "][")),
        }
    }

    fn number(&self, position: usize, cell: &Cell, text: &str) -> Result<[Number; 2], Fault> {
        let (name, is_complex) = &self.list[position];
        match complex(text) {
            Some(parts) if *is_complex || parts[1].is_zero() => Ok(parts),
            Some(_) => Err(Fault::new(cell.bytes(), format!("`{name}` is real"))
                .advise(format!("`--complex {name}` makes it complex"))),
            None if text.is_empty() => Err(Fault::new(cell.bytes(), format!("there is no value for `{name}` here"))),
            None => Err(Fault::new(cell.bytes(), format!("`{}` is no number", cell.text))
                .advise("write it as 1234.5, 1e-3, 2/3 or 1+2i, without units or marks between the thousands")),
        }
    }

    fn missing(&self, is_given: impl Fn(usize) -> bool) -> Option<String> {
        let missing = self.list.iter().enumerate().filter(|&(position, _)| !is_given(position));
        Some(names(missing.map(|(_, input)| input.0.as_str()))).filter(|names| !names.is_empty())
    }

    fn listed(&self, whole: &Cell) -> Result<Point, Fault> {
        let mut point = vec![None; self.list.len()];
        for entry in whole.split(',').iter().filter(|entry| !entry.text.is_empty()) {
            let equals = entry.text.find('=').ok_or_else(|| Fault::new(entry.bytes(), "expected `name=value`"))?;
            let (name, value) = (entry.part(0..equals), entry.part(equals + 1..entry.text.len()));
            for (position, cell) in self.assigned(&name, value)? {
                if point[position].replace(self.number(position, &cell, cell.text)?).is_some() {
                    return Err(Fault::new(name.bytes(), format!("`{}` is given twice", self.list[position].0)));
                }
            }
        }
        match self.missing(|position| point[position].is_some()) {
            Some(names) => Err(Fault::new(whole.bytes(), format!("the point has no value for {names}"))),
            None => Ok(point.into_iter().flatten().collect()),
        }
    }

    /// The inputs that `name=value` sets, each with its number.
    fn assigned<'b>(&self, name: &Cell, value: Cell<'b>) -> Result<Vec<(usize, Cell<'b>)>, Fault> {
        if let Some(position) = self.position(name.text) {
            return Ok(vec![(position, value)]);
        }
        let stem = name.text.split('[').next().unwrap_or_default();
        let Some(item) =
            self.items.iter().find(|item| self.kernel.names.text(item.name) == stem && !item.shape.is_empty())
        else {
            let known = names(self.items.iter().map(|item| self.kernel.names.text(item.name)));
            let advice =
                if known.is_empty() { "there are no inputs".into() } else { format!("the inputs are {known}") };
            return Err(Fault::new(name.bytes(), format!("`{}` is not an input", name.text)).advise(advice));
        };
        let shape = String::from_iter(item.shape.iter().map(|length| format!("[{length}]")));
        let misfit = |cell: &Cell| {
            Fault::new(cell.bytes(), format!("this does not fit the array `{stem}{shape}`"))
                .advise("give its elements as nested lists, or one by one with indices from 0")
        };
        if stem != name.text {
            // An element that nothing reads.
            let is_it = |position| key(&element_name(item, position, self.kernel)) == key(name.text);
            return if (0..elements(item)).any(is_it) { Ok(Vec::new()) } else { Err(misfit(name)) };
        }
        let mut cells = vec![value];
        for &length in &item.shape {
            let opened = |cell: &Cell<'b>| {
                let is_list = cell.text.starts_with('[') && cell.text.ends_with(']');
                let inner = is_list.then(|| cell.part(1..cell.text.len() - 1).split(','));
                inner.filter(|inner| inner.len() == length).ok_or_else(|| misfit(cell))
            };
            cells = cells.iter().map(opened).collect::<Result<Vec<_>, _>>()?.concat();
        }
        let listed = |&(position, _): &(usize, _)| {
            Some((self.position(&element_name(item, position, self.kernel))?, cells[position].clone()))
        };
        Ok(item.elements.iter().filter_map(listed).collect())
    }

    /// The header is the first line that names the most inputs. What is above it is a title.
    fn table(&self, whole: &Cell) -> Result<(Vec<Point>, Vec<String>), Fault> {
        let mut lines = whole.lines();
        lines.retain(|line| line.text.chars().any(|character| !is_blank(character) && !",;|\"".contains(character)));
        let (mut best, mut most) = (None, 0);
        for (index, line) in lines.iter().enumerate() {
            let line = line.comment().unwrap_or_else(|| line.clone());
            let named = |cells: &[Cell]| cells.iter().filter(|cell| self.position(cell.text).is_some()).count();
            let splits = SEPARATORS.iter().map(|&separator| (separator, line.split(separator)));
            if let Some((separator, cells)) =
                splits.max_by_key(|(separator, cells)| (named(cells), *separator != ' ' && cells.len() > 1))
                && (best.is_none() || named(&cells) > most)
            {
                most = named(&cells);
                best = Some((index, separator, cells, line));
            }
            if most >= self.list.len() {
                break;
            }
        }
        let (index, separator, header, line) = best.ok_or_else(|| Fault::new(0..0, "the file has no points"))?;
        let mut columns = vec![None; self.list.len()];
        for (column, cell) in header.iter().enumerate() {
            if let Some(position) = self.position(cell.text)
                && columns[position].replace(column).is_some()
            {
                return Err(Fault::new(cell.bytes(), format!("there are two columns for `{}`", self.list[position].0)));
            }
        }
        if let Some(names) = self.missing(|position| columns[position].is_some()) {
            let fault = Fault::new(line.bytes(), format!("there is no column for {names}"));
            return Err(fault.advise("a line must name the inputs, and each line after it is a point"));
        }
        // A lone column has no separator, so a comma in it can only belong to a number.
        let separator = if header.len() == 1 { '|' } else { separator };
        let rows = lines[index + 1..].iter().filter(|row| row.comment().is_none());
        let rows = Vec::from_iter(rows.map(|row| row.split(separator)));
        if rows.is_empty() {
            return Err(Fault::new(line.bytes(), "there are no points after this header"));
        }
        let points = self.rows(&rows, &Vec::from_iter(columns.into_iter().flatten()), header.len(), separator)?;
        let unused =
            names(header.iter().map(|cell| cell.text).filter(|name| !name.is_empty() && self.position(name).is_none()));
        Ok((points, Vec::from_iter((!unused.is_empty()).then(|| format!("these columns are no inputs: {unused}")))))
    }

    fn rows(&self, rows: &[Vec<Cell>], columns: &[usize], width: usize, separator: char) -> Result<Vec<Point>, Fault> {
        let cells = || rows.iter().flat_map(|row| columns.iter().filter_map(|&column| row.get(column)));
        if let Some(cell) = cells().find(|cell| cell.text.contains(',')) {
            let is_decimal =
                separator == ';' || cells().any(|cell| cell.text.contains(',') && !may_be_grouped(cell.text));
            let is_mixed = cells().any(|cell| cell.text.contains('.'));
            if !is_decimal || (is_mixed && cells().any(|cell| may_be_grouped(&cell.text.replace('.', ",")))) {
                let fault =
                    Fault::new(cell.bytes(), format!("the comma in `{}` may mark decimals or thousands", cell.text));
                return Err(
                    fault.advise("save the numbers with one kind of decimal mark, and none between the thousands")
                );
            }
        }
        let point = |row: &Vec<Cell>| {
            let end = row.last().map_or(0, |cell| cell.bytes().end);
            if let Some(extra) = row.iter().skip(width).find(|cell| !cell.text.is_empty()) {
                return Err(Fault::new(extra.bytes(), format!("this row has more than the header's {width} cells")));
            }
            let number = |(position, &column): (usize, &usize)| {
                let cell = row.get(column).cloned().unwrap_or(Cell { text: "", start: end });
                self.number(position, &cell, &cell.text.replace(',', "."))
            };
            columns.iter().enumerate().map(number).collect()
        };
        rows.iter().map(point).collect()
    }
}

/// Whether it is like `-12,345`.
fn may_be_grouped(text: &str) -> bool {
    let (first, rest) = text.trim_start_matches(['+', '-']).split_once(',').unwrap_or_default();
    let is_group = |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.split(',').all(is_group)
}
