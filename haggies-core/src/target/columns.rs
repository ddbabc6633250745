//! Describes to a template the table of columns that vector code works on: those of the variables, then the outputs.

use super::fields::{MAX_STACK_BYTES, Record, View};
use super::layout::Member;
use crate::template::Scope;

/// Up to this many stores to one set of the cache go at full speed. The shipped code that counts them agrees.
const UNCROWDED: usize = 16;
/// Crowded outputs pass through blocks of nine lines for each real.
const BLOCK_BYTES: usize = 9 * 64;
/// What Rust puts on the stack, as for its vectors.
const MAX_RUST_BYTES: usize = 256 << 10;

impl View<'_> {
    fn bytes(&self, member: &Member) -> usize {
        self.reals(member.ty) * self.real_bytes
    }

    /// Adds the table to `scope`. A Rust module that can do without an allocator must not get one for its sake.
    pub(super) fn with_columns(&self, scope: Scope, records: [&Record; 2], rust_may_allocate: bool) -> Scope {
        let members = || records.iter().flat_map(|record| &record.members);
        let [inputs, outputs] = records.map(|record| record.members.iter().map(|member| member.size()).sum::<usize>());
        let reals = self.total_reals(records[1].members.iter().copied());
        let blocks_are_large = reals * BLOCK_BYTES > MAX_RUST_BYTES;
        let field = |member: &&Member| Scope::default().with("size", member.size()).with("bytes", self.bytes(member));
        scope
            .with("columns.count", inputs + outputs)
            .with("columns.inputs", inputs)
            .with("columns.outputs", outputs)
            .with("columns.output_reals", reals)
            .with("columns.are_many", 8 * (inputs + outputs) > MAX_STACK_BYTES)
            .with("columns.may_crowd", outputs > UNCROWDED)
            .with("columns.blocks_are_large", blocks_are_large)
            .with("columns.have_room", rust_may_allocate || !blocks_are_large)
            .with("columns.fields.count", members().count())
            .with_list("columns.fields", members().map(field).collect())
            .with_list("columns.reads", self.rows(records[0], 0))
            .with_list("columns.writes", self.rows(records[1], inputs))
    }

    /// The neighbours in `record` that have one type. Its first column has the index `column` in the table.
    fn rows(&self, record: &Record, mut column: usize) -> Vec<Scope> {
        let mut offset = 0;
        let row = |alike: &[&Member]| {
            let (size, bytes) = (alike.iter().map(|member| member.size()).sum::<usize>(), self.bytes(alike[0]));
            let scope = Scope::default().with("column", column).with("offset", offset);
            (column, offset) = (column + size, offset + size * bytes);
            scope.with("size", size).with("bytes", bytes)
        };
        record.members.chunk_by(|a, b| a.ty == b.ty).map(row).collect()
    }

    /// The field whose slice tells the number of points. Its size is 0 if no field has an element.
    pub(super) fn counted(&self, records: [&Record; 2]) -> Scope {
        let first = ["inputs", "outputs"].into_iter().zip(records).find_map(|(side, record)| {
            let member = record.members.iter().find(|member| member.size() > 0)?;
            let scope = Scope::default().with("counted.side", side).with("counted.size", member.size());
            Some(scope.with("counted.name", self.names.spelling(member.item.name)))
        });
        first.unwrap_or_else(|| Scope::default().with("counted.size", 0))
    }
}
