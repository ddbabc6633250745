//! The instructions of a regular expression. Jumps are relative, so that pieces can be joined and repeated as they are.

use std::rc::Rc;

/// Counts are spelt out, up to this many instructions.
const MAX_LENGTH: usize = 1 << 19;

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    End,
    /// Where the search began.
    Resumption,
    WordBoundary(bool),
    /// With `is_unix`, only `\n` ends a line.
    LineStart {
        is_unix: bool,
    },
    LineEnd {
        is_unix: bool,
        is_last: bool,
    },
}

/// A piece that is matched by itself, and never in a second way.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aside {
    Atomic,
    /// With whether it must match.
    Ahead(bool),
    Behind(bool),
}

#[derive(Clone)]
pub(super) enum Instruction {
    Character(char),
    /// Sorted ranges, with both ends.
    Class(Rc<[(char, char)]>),
    Anchor(Anchor),
    Reference {
        group: usize,
        ignores_case: bool,
    },
    Open(usize),
    Close(usize),
    Jump(isize),
    /// Goes on at the first, and at the second if that fails.
    Split(isize, isize),
    /// Starts a turn of the loop with this number.
    Turn(usize),
    /// Jumps out of the loop if its turn took nothing.
    Leave(usize, isize),
    /// The piece has this many instructions with its `Done`, and takes at most `reach` characters.
    Aside {
        kind: Aside,
        length: usize,
        reach: usize,
    },
    Done,
}

pub(super) type Piece = Vec<Instruction>;

pub(super) fn within_limit(length: usize) -> Result<(), String> {
    if length <= MAX_LENGTH { Ok(()) } else { Err("it is too large".into()) }
}

/// Tries the `alternatives` in order.
pub(super) fn any_of(alternatives: Vec<Piece>) -> Piece {
    let end = alternatives.iter().map(|piece| piece.len() + 2).sum::<usize>().saturating_sub(2);
    let mut whole = Piece::new();
    for piece in alternatives {
        let is_last = whole.len() + piece.len() == end;
        if !is_last {
            whole.push(Instruction::Split(1, piece.len() as isize + 2));
        }
        whole.extend(piece);
        if !is_last {
            whole.push(Instruction::Jump((end - whole.len()) as isize));
        }
    }
    whole
}

pub(super) fn aside(kind: Aside, mut piece: Piece) -> Piece {
    let is_endless = |next: &Instruction| matches!(next, Instruction::Jump(..0) | Instruction::Reference { .. });
    let reach = if piece.iter().any(is_endless) { usize::MAX } else { piece.len() };
    piece.push(Instruction::Done);
    piece.insert(0, Instruction::Aside { kind, length: piece.len(), reach });
    piece
}

/// `piece` from `least` to `most` times, as the loop with this `number`.
pub(super) fn repeated(
    piece: &[Instruction],
    (least, most): (usize, Option<usize>),
    is_lazy: bool,
    number: usize,
) -> Result<Piece, String> {
    let may_take_nothing = !matches!(piece, [Instruction::Character(_) | Instruction::Class(_)]);
    let turn = piece.len() + 1 + 2 * usize::from(may_take_nothing) + usize::from(most.is_none());
    let (required, turns) = (least.saturating_mul(piece.len()), most.map_or(1, |most| most - least));
    let end = required.saturating_add(turns.saturating_mul(turn));
    within_limit(end)?;
    let mut whole = Piece::new();
    while whole.len() < required {
        whole.extend_from_slice(piece);
    }
    while whole.len() < end {
        let rest = (end - whole.len()) as isize;
        whole.push(if is_lazy { Instruction::Split(rest, 1) } else { Instruction::Split(1, rest) });
        whole.extend(may_take_nothing.then_some(Instruction::Turn(number)));
        whole.extend_from_slice(piece);
        whole.extend(may_take_nothing.then_some(Instruction::Leave(number, (end - whole.len()) as isize)));
        whole.extend(most.is_none().then_some(Instruction::Jump(1 - turn as isize)));
    }
    Ok(whole)
}
