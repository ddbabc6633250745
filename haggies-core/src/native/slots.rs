//! Places the spilled values in the scratch space. Those that are used most for the time that they last come first,
//! where their addresses are short and their lines stay in the first-level cache.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::machine::{Address, Allocated, Instruction, Place};
use crate::sort::Arrange;

/// The sizes of the first groups of slots: about what each form of an address reaches, and then the cache.
const TIERS: [usize; 3] = [32, 112, 400];

/// The instructions between which a slot holds its value.
#[derive(Clone, Copy, Default)]
struct Life {
    first: u32,
    last: u32,
    uses: u32,
}

/// Gives values that never meet the same slot. So far each has its own, numbered in the order of their stores.
/// The constants are sorted by their uses too.
pub(super) fn pack(allocated: &mut Allocated) {
    let (mut lives, mut reads) = (vec![Life::default(); allocated.slots as usize], vec![0; allocated.constants.len()]);
    for (now, instruction) in (0..).zip(&mut allocated.instructions) {
        each_address(instruction, |address| match *address {
            Address::Scratch(slot) => {
                let life = &mut lives[slot as usize];
                *life = Life { first: if life.uses == 0 { now } else { life.first }, last: now, uses: life.uses + 1 };
            }
            Address::Constant(index) => reads[index as usize] += 1,
            _ => {}
        });
    }
    let mut places = vec![None; lives.len()];
    allocated.slots = 0;
    for size in TIERS.into_iter().chain([usize::MAX]) {
        allocated.slots += fill(&lives, &mut places, allocated.slots, size);
    }
    let mut order = Vec::from_iter((0..reads.len()).filter(|&index| reads[index] > 0));
    order.arrange_by(|&index| Reverse(reads[index]));
    let mut ranks = vec![0; reads.len()];
    (0..).zip(&order).for_each(|(rank, &index)| ranks[index] = rank);
    allocated.constants = order.iter().map(|&index| allocated.constants[index]).collect();
    for instruction in &mut allocated.instructions {
        each_address(instruction, |address| match address {
            Address::Scratch(slot) => *slot = places[*slot as usize].unwrap_or(u32::MAX),
            Address::Constant(index) => *index = ranks[*index as usize],
            _ => {}
        });
    }
}

/// Places what it can in at most `size` slots from `start` on, and says how many it took. When all are taken, the
/// idlest value is left to a later tier.
fn fill(lives: &[Life], places: &mut [Option<u32>], start: u32, size: usize) -> u32 {
    let idleness = |value: usize| ((lives[value].last - lives[value].first) / lives[value].uses, value);
    let (mut placed, mut ends) = (BTreeSet::new(), BinaryHeap::<Reverse<(u32, usize)>>::new());
    // The slot that was freed last is the likeliest to be in the cache.
    let (mut free, mut taken) = (Vec::new(), 0);
    for (value, life) in lives.iter().enumerate() {
        if places[value].is_some() {
            continue;
        }
        while let Some(&Reverse((_, ended))) = ends.peek().filter(|end| end.0.0 < life.first) {
            ends.pop();
            placed.remove(&idleness(ended));
            free.extend(places[ended]);
        }
        places[value] = match free.pop() {
            None if (taken as usize) < size => {
                taken += 1;
                Some(start + taken - 1)
            }
            None if placed.last() > Some(&idleness(value)) => {
                placed.pop_last().and_then(|(_, idle)| places[idle].take())
            }
            None => continue,
            slot => slot,
        };
        placed.insert(idleness(value));
        ends.push(Reverse((life.last, value)));
    }
    taken
}

fn each_address(instruction: &mut Instruction, mut visit: impl FnMut(&mut Address)) {
    match instruction {
        Instruction::Load(_, address) | Instruction::Store(address, _) => visit(address),
        Instruction::Compute { operands, .. } => {
            for operand in operands {
                if let Place::Memory(address) = operand {
                    visit(address);
                }
            }
        }
        Instruction::Call { arguments, guard, results, .. } => {
            arguments.iter_mut().chain(guard).chain(results).for_each(visit)
        }
        Instruction::Copy(..) | Instruction::Clear(_) => {}
    }
}
