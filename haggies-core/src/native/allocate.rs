//! Gives the values registers in one pass. When none is free, the value that is needed last makes way.

use super::flat::{Flat, Operation, Value};
use super::machine::{Address, Allocated, Instruction, Machine, Place, Register};
use super::slots;

/// The next use of a value that has none.
const NEVER: u32 = u32::MAX;
/// An operand in memory is worth a load of its own if it is needed this many times sooner than some other value.
const SOON: u64 = 8;

#[derive(Clone, Copy)]
struct State {
    register: Option<Register>,
    /// Where it is in memory.
    home: Option<Address>,
    next_use: u32,
}

struct Allocator<'a> {
    flat: &'a Flat,
    machine: Machine,
    /// Whether an input or an output is as cheap to read as scratch space.
    is_near: &'a dyn Fn(Address) -> bool,
    states: Vec<State>,
    holders: Vec<Option<Value>>,

    now: u32,
    allocated: Allocated,
}

pub(super) fn allocate(flat: &Flat, machine: Machine, is_near: &dyn Fn(Address) -> bool) -> Allocated {
    let mut states = vec![State { register: None, home: None, next_use: NEVER }; flat.len()];
    // For each operand of each step, from the last, where its value is used next.
    let mut later_uses = Vec::new();
    let mut seconds = vec![None; flat.len()];
    for value in flat.values().rev() {
        if flat.operation(value) == Operation::Second {
            seconds[flat.operands(value)[0].index()] = Some(value);
            continue;
        }
        later_uses.extend(flat.operands(value).iter().map(|operand| states[operand.index()].next_use));
        flat.operands(value).iter().for_each(|operand| states[operand.index()].next_use = value.0);
    }
    let holders = vec![None; machine.registers(flat).into()];
    let mut allocator = Allocator { flat, machine, is_near, states, holders, now: 0, allocated: Allocated::default() };
    let is_cleared = allocator.clear_outputs();
    for value in flat.values() {
        let (operation, operands) = (flat.operation(value), flat.operands(value));
        if operation == Operation::Second {
            continue;
        }
        let start = later_uses.len() - operands.len();
        for (operand, next_use) in operands.iter().zip(later_uses.drain(start..)) {
            allocator.states[operand.index()].next_use = next_use;
        }
        allocator.now = value.0;
        match operation {
            Operation::Constant(bits) => {
                allocator.states[value.index()].home =
                    Some(Address::Constant(allocator.allocated.constants.len() as u32));
                allocator.allocated.constants.push(bits);
            }
            Operation::Input(index) => allocator.states[value.index()].home = Some(Address::Input(index)),
            Operation::Prepared(index) => allocator.states[value.index()].home = Some(Address::Prepared(index)),
            Operation::Output(index) if is_cleared[index as usize] => {}
            Operation::Output(index) => allocator.output(operands[0], Address::Output(index)),
            Operation::Call { function, is_guarded } => {
                allocator.call(function, is_guarded, value, seconds[value.index()])
            }
            _ => allocator.compute(value),
        }
        operands.iter().chain([&value]).for_each(|&value| allocator.release_if_dead(value));
    }
    slots::pack(&mut allocator.allocated);
    allocator.allocated
}

impl Allocator<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.allocated.instructions.push(instruction);
    }

    /// Scalar code writes each row of zeros with vectors. It says which outputs those are.
    fn clear_outputs(&mut self) -> Vec<bool> {
        let (flat, mut is_zero) = (self.flat, vec![false; self.flat.outputs]);
        for value in flat.values().filter(|_| self.machine.lanes == 1) {
            if let Operation::Output(index) = flat.operation(value) {
                is_zero[index as usize] = flat.operation(flat.operands(value)[0]) == Operation::Constant(0);
            }
        }
        let mut row = 0..0;
        for alike in is_zero.chunk_by_mut(|a, b| a == b) {
            row = row.end..row.end + alike.len() as u32;
            if alike[0] && alike.len() * self.machine.bytes() >= 16 {
                self.emit(Instruction::Clear(row.clone()));
                self.allocated.registers = 1;
            } else {
                alike.fill(false);
            }
        }
        is_zero
    }

    fn output(&mut self, value: Value, address: Address) {
        let register = self.load(value, &[]);
        self.emit(Instruction::Store(address, register));
        if (self.is_near)(address) {
            self.states[value.index()].home.get_or_insert(address);
        }
    }

    fn call(&mut self, function: u16, is_guarded: bool, first: Value, second: Option<Value>) {
        let mut arguments: Vec<Address> = self.flat.operands(first).iter().map(|&operand| self.save(operand)).collect();
        (0..self.holders.len()).for_each(|register| self.evict(register as Register));
        let guard = if is_guarded { arguments.pop() } else { None };
        let results = [self.slot(), self.slot()];
        self.emit(Instruction::Call { function, arguments: arguments.into(), guard, results });
        for (value, home) in [first].into_iter().chain(second).zip(results) {
            self.states[value.index()].home = Some(home);
        }
    }

    fn compute(&mut self, value: Value) {
        let (operation, values) = (self.flat.operation(value), self.flat.operands(value));
        let folded = self.folded(operation, values);
        let mut operands = [Place::Register(0); 4];
        for (position, &operand) in values.iter().enumerate() {
            let state = self.states[operand.index()];
            let is_argument = matches!(operation, Operation::Mend { .. }) && position >= 2;
            operands[position] = match (state.register, state.home) {
                (None, Some(home)) if folded == Some(position) || is_argument => Place::Memory(home),
                _ => Place::Register(self.load(operand, values)),
            };
        }
        let target = self.target(operation, values, &mut operands);
        let in_first_place = Place::Register(target);
        if operation.commutes()
            && (matches!(operands[0], Place::Memory(_))
                || (operands[1] == in_first_place && operands[0] != in_first_place))
        {
            operands.swap(0, 1);
        }
        self.emit(Instruction::Compute { operation, target, operands, count: values.len() as u8 });
        self.hold(target, value);
    }

    /// The operand to read from memory: the one that is needed last, unless it has earned a register.
    fn folded(&self, operation: Operation, values: &[Value]) -> Option<usize> {
        let state = |position: usize| self.states[values[position].index()];
        let is_candidate = |&position: &usize| match state(position) {
            State { register: None, home: Some(home), next_use } => {
                self.machine.folds(operation, position, home)
                    && values.iter().filter(|&&other| other == values[position]).count() == 1
                    && (next_use == NEVER || (self.is_near)(home))
            }
            _ => false,
        };
        let position = (0..values.len()).filter(is_candidate).max_by_key(|&position| state(position).next_use)?;
        let distance = u64::from(state(position).next_use - self.now);
        let furthest = self.holders.iter().map(|&holder| self.idleness(holder)).max();

        (state(position).next_use == NEVER || furthest.is_none_or(|furthest| furthest < SOON * distance))
            .then_some(position)
    }

    /// An empty register for the result. If the instruction overwrites an operand, it is that operand's or a copy.
    fn target(&mut self, operation: Operation, values: &[Value], operands: &mut [Place; 4]) -> Register {
        let register = |position: usize| match operands[position] {
            Place::Register(register) => Some((position, register)),
            Place::Memory(_) => None,
        };
        let ties = self.machine.ties(operation);
        let mut tied = ties.iter().filter_map(|&position| register(position));
        let last_needed = tied.next().map(|first| {
            tied.fold(first, |best, other| {
                std::cmp::max_by_key(other, best, |&(position, _)| self.states[values[position].index()].next_use)
            })
        });
        let Some((position, source)) = last_needed else {
            let target = self.victim(&[]);
            self.evict(target);
            return target;
        };
        let other = self.victim(values);
        if self.idleness(Some(values[position])) >= self.idleness(self.holders[usize::from(other)]) {
            self.evict(source);
            return source;
        }
        self.evict(other);
        self.emit(Instruction::Copy(other, source));
        operands[position] = Place::Register(other);
        other
    }

    /// How well a register can be spared.
    fn idleness(&self, holder: Option<Value>) -> u64 {
        match holder.map(|value| self.states[value.index()]) {
            None | Some(State { next_use: NEVER, .. }) => u64::MAX,
            Some(State { next_use, .. }) => (next_use - self.now).into(),
        }
    }

    /// The first of the idlest registers, since low ones have shorter encodings.
    fn victim(&self, pinned: &[Value]) -> Register {
        let mut best = (0, 0);
        for (register, &holder) in self.holders.iter().enumerate() {
            let idleness = self.idleness(holder);
            if idleness > best.0 && holder.is_none_or(|value| !pinned.contains(&value)) {
                best = (idleness, register as Register);
                if idleness == u64::MAX {
                    break;
                }
            }
        }
        best.1
    }

    fn load(&mut self, value: Value, pinned: &[Value]) -> Register {
        if let Some(register) = self.states[value.index()].register {
            return register;
        }
        let (home, register) = (self.save(value), self.victim(pinned));
        self.evict(register);
        self.emit(Instruction::Load(register, home));
        self.hold(register, value);
        if !(self.is_near)(home) {
            self.states[value.index()].home = None;
        }
        register
    }

    fn hold(&mut self, register: Register, value: Value) {
        self.holders[usize::from(register)] = Some(value);
        self.states[value.index()].register = Some(register);
        self.allocated.registers = self.allocated.registers.max(register + 1);
    }

    fn evict(&mut self, register: Register) {
        if let Some(value) = self.holders[usize::from(register)].take() {
            if self.states[value.index()].next_use != NEVER {
                self.save(value);
            }
            self.states[value.index()].register = None;
        }
    }

    /// Where `value` is in memory, after a store if need be.
    fn save(&mut self, value: Value) -> Address {
        let State { register, home, .. } = self.states[value.index()];
        home.unwrap_or_else(|| {
            let home = self.slot();
            self.allocated.instructions.extend(register.map(|register| Instruction::Store(home, register)));
            *self.states[value.index()].home.insert(home)
        })
    }

    fn slot(&mut self) -> Address {
        self.allocated.slots += 1;
        Address::Scratch(self.allocated.slots - 1)
    }

    fn release_if_dead(&mut self, value: Value) {
        let state = &mut self.states[value.index()];
        if state.next_use == NEVER
            && let Some(register) = state.register.take()
        {
            self.holders[usize::from(register)] = None;
        }
    }
}
