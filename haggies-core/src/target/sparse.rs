//! Describes the index arrays of sparse derivatives to a template.

use rustc_hash::FxHashSet;

use super::description::listed;
use super::layout::Member;
use crate::kernel::Kernel;
use crate::names::Names;
use crate::options::Language;
use crate::template::Scope;

const NUMBERS_PER_LINE: usize = 10;

/// One element for each sparse output. `item` is the name of the module.
pub(super) fn matrices(
    outputs: &[Member],
    kernel: &Kernel,
    names: &Names,
    language: Language,
    item: &str,
) -> Vec<Scope> {
    let (mut matrices, mut taken) = (Vec::new(), FxHashSet::default());
    for name in outputs.iter().map(|member| member.item.name) {
        let Some(pattern) = kernel.pattern(name) else { continue };
        let (spelling, rules) = (names.spelling(name), language.description());
        let mut prefix = format!("{item}_{spelling}");
        let mut constant = spelling.to_ascii_uppercase();
        if !taken.insert(constant.clone()) {
            constant = format!("{constant}_{}", matrices.len() + 1);
        }
        if prefix.len() > rules.longest_name - "_column_starts".len() {
            prefix = format!("{}_{}", &prefix[..rules.longest_stem], matrices.len() + 1);
        }
        let first = usize::from(language == Language::Fortran);
        let tables = [("row_indices", &pattern.row_indices), ("column_starts", &pattern.column_starts)];
        let scope = Scope::default().with("$_", spelling).with("constant", constant).with("prefixed", prefix);
        let scope = scope.with("rows", pattern.rows).with("columns", pattern.columns);
        matrices.push(scope.with_list("tables", tables.map(|(name, numbers)| table(name, numbers, first)).into()));
    }
    matrices
}

/// `first` is the target's first index.
fn table(name: &str, numbers: &[usize], first: usize) -> Scope {
    let line = |(index, chunk): (usize, &[usize])| {
        let start = first + index * NUMBERS_PER_LINE;
        let scope = Scope::default().with("$_", listed(chunk.iter().map(|number| first + number)));
        scope.with("from", start).with("to", start + chunk.len() - 1)
    };
    let lines = numbers.chunks(NUMBERS_PER_LINE).enumerate().map(line).collect();
    Scope::default().with("table", name).with("length", numbers.len()).with_list("lines", lines)
}
