//! Compares allocated instructions with the flat program from before it was ordered.
//!
//! Both run on fingerprints: that of a result is a hash of the operation and of its operands' fingerprints, so two are
//! equal only where the same operations were applied in the same grouping. The instructions run on registers and
//! memory as a processor would, and each must have a form that the encoder can write.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::flat::{Flat, Operation};
use super::machine::{Address, Allocated, Instruction, Machine, Place, Register};

type Fingerprint = u64;

fn fingerprint(operation: Operation, operands: &mut [Fingerprint]) -> Fingerprint {
    if operation.commutes() {
        operands[..2].sort_unstable();
    }
    let mut hasher = DefaultHasher::new();
    (operation, operands).hash(&mut hasher);
    hasher.finish()
}

/// What each output must be.
pub(super) struct Expected(Vec<Option<Fingerprint>>);

impl Expected {
    pub fn new(flat: &Flat) -> Self {
        let (mut values, mut outputs, mut operands) = (Vec::new(), vec![None; flat.outputs], Vec::new());
        for value in flat.values() {
            operands.clear();
            operands.extend(flat.operands(value).iter().map(|operand| values[operand.index()]));
            if let Operation::Output(index) = flat.operation(value) {
                outputs[index as usize] = Some(operands[0]);
            }
            values.push(fingerprint(flat.operation(value), &mut operands));
        }
        Self(outputs)
    }

    pub fn verify(&self, flat: &Flat, allocated: &Allocated, machine: Machine) -> Result<(), &'static str> {
        let mut processor = Processor {
            flat,
            machine,
            constants: &allocated.constants,
            registers: vec![None; machine.registers(flat).min(allocated.registers).into()],
            scratch: vec![None; allocated.slots as usize],
            outputs: vec![None; flat.outputs],
        };
        allocated.instructions.iter().try_for_each(|instruction| processor.execute(instruction))?;
        if processor.outputs == self.0 { Ok(()) } else { Err("an output has the wrong value") }
    }
}

struct Processor<'a> {
    flat: &'a Flat,
    machine: Machine,
    constants: &'a [u64],
    registers: Vec<Option<Fingerprint>>,
    scratch: Vec<Option<Fingerprint>>,
    outputs: Vec<Option<Fingerprint>>,
}

impl Processor<'_> {
    fn execute(&mut self, instruction: &Instruction) -> Result<(), &'static str> {
        match *instruction {
            Instruction::Load(target, source) => self.copy(Place::Register(target), Place::Memory(source)),
            Instruction::Store(target, source) => self.copy(Place::Memory(target), Place::Register(source)),
            Instruction::Copy(target, source) => self.copy(Place::Register(target), Place::Register(source)),
            Instruction::Clear(ref row) => {
                let zero = fingerprint(Operation::Constant(0), &mut []);
                row.clone()
                    .map(|index| Place::Memory(Address::Output(index)))
                    .chain([Place::Register(0)])
                    .try_for_each(|place| self.write(place, zero))
            }
            Instruction::Compute { operation, target, operands, count } => {
                let (operands, mut values) = (&operands[..count.into()], [0; 4]);
                if !self.can_encode(operation, target, operands) {
                    return Err("an instruction has a form that the processor lacks");
                }
                for (value, &operand) in values.iter_mut().zip(operands) {
                    *value = self.read(operand)?;
                }
                self.write(Place::Register(target), fingerprint(operation, &mut values[..operands.len()]))
            }
            Instruction::Call { function, ref arguments, guard, results } => {
                let operands = arguments.iter().copied().chain(guard);
                // The results are cleared first, and then set lane by lane.
                if results[0] == results[1] || operands.clone().any(|operand| results.contains(&operand)) {
                    return Err("a call overwrites its argument");
                }
                let mut values =
                    operands.map(|operand| self.read(Place::Memory(operand))).collect::<Result<Vec<_>, _>>()?;
                let first = fingerprint(Operation::Call { function, is_guarded: guard.is_some() }, &mut values);
                self.registers.fill(None);
                self.write(Place::Memory(results[0]), first)?;
                self.write(Place::Memory(results[1]), fingerprint(Operation::Second, &mut [first]))
            }
        }
    }

    fn can_encode(&self, operation: Operation, target: Register, operands: &[Place]) -> bool {
        // Of two operands that commute, only the first can be the target and only the second in memory.
        let mut ties = self.machine.ties(operation).iter().filter(|&&position| position != 1).peekable();
        let is_tied = ties.peek().is_none() || ties.any(|&position| operands[position] == Place::Register(target));
        let count = if matches!(operation, Operation::Mend { .. }) { 2 } else { operands.len() };
        let mut in_memory = operands[..count].iter().enumerate().filter_map(|(position, operand)| match *operand {
            Place::Memory(address) => Some(position > 0 && self.machine.folds(operation, position, address)),
            Place::Register(_) => None,
        });
        is_tied && in_memory.next().unwrap_or(true) && in_memory.next().is_none()
    }

    fn copy(&mut self, target: Place, source: Place) -> Result<(), &'static str> {
        self.write(target, self.read(source)?)
    }

    fn read(&self, place: Place) -> Result<Fingerprint, &'static str> {
        let leaf = |operation| fingerprint(operation, &mut []);
        let within = |index: u32, count: usize| ((index as usize) < count).then_some(index);
        let value = match place {
            Place::Register(register) => self.registers.get(usize::from(register)).copied().flatten(),
            Place::Memory(Address::Scratch(slot)) => self.scratch.get(slot as usize).copied().flatten(),
            Place::Memory(Address::Output(index)) => self.outputs.get(index as usize).copied().flatten(),
            Place::Memory(Address::Input(index)) => within(index, self.flat.inputs).map(Operation::Input).map(leaf),
            Place::Memory(Address::Prepared(index)) => {
                within(index, self.flat.prepared).map(Operation::Prepared).map(leaf)
            }
            Place::Memory(Address::Constant(index)) => {
                self.constants.get(index as usize).map(|&bits| leaf(Operation::Constant(bits)))
            }
        };
        value.ok_or("a place is read that holds no value")
    }

    fn write(&mut self, place: Place, value: Fingerprint) -> Result<(), &'static str> {
        let cell = match place {
            Place::Register(register) => self.registers.get_mut(usize::from(register)),
            Place::Memory(Address::Scratch(slot)) => self.scratch.get_mut(slot as usize),
            Place::Memory(Address::Output(index)) => self.outputs.get_mut(index as usize),
            Place::Memory(_) => None,
        };
        *cell.ok_or("a place is written that is out of bounds")? = Some(value);
        Ok(())
    }
}
