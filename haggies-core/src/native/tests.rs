//! The check must notice each way in which allocated instructions can be wrong. Running them is tested elsewhere.

use super::builder::Builder;
use super::check::Expected;
use super::flat::{Flat, Operation, Width};
use super::machine::{Address, Allocated, Instruction, InstructionSet, Machine, Place};
use super::{allocate, guards, order};

/// It spills, fuses, chooses, and calls with and without a guard.
fn crowded() -> Flat {
    let builder = Builder::new(Flat::new(Width::Double, [6, 1, 2]));
    let input = |index: u32| builder.step(Operation::Input(index % 6), &[]);
    let call = |function, argument| builder.step(Operation::Call { function, is_guarded: false }, &[argument]);
    let values = Vec::from_iter((0..40).map(|index| input(index) * (f64::from(index) + 2.5) - input(index + 1)));
    let sum = values.iter().fold(builder.step(Operation::Prepared(0), &[]), |sum, &value| sum / value - value);
    let pair = call(0, sum);
    let chosen = sum.if_less(pair, call(1, values[3]), pair.apply(Operation::Second));
    chosen.apply(Operation::Output(0));
    values.iter().fold(chosen, |sum, &value| sum.fma(value, -chosen)).apply(Operation::Output(1));
    guards::added(builder.finish())
}

/// Small changes to one instruction, each of which changes what it computes.
fn faults(instruction: &Instruction) -> Vec<Instruction> {
    let other = |address| match address {
        Address::Scratch(index) => Address::Scratch(index + 1),
        Address::Input(index) => Address::Input(index + 1),
        Address::Output(index) => Address::Output(index + 1),
        Address::Prepared(index) => Address::Prepared(index + 1),
        Address::Constant(index) => Address::Constant(index + 1),
    };
    match instruction.clone() {
        Instruction::Load(target, source) => vec![Instruction::Load(target, other(source))],
        Instruction::Store(target @ Address::Output(_), source) => vec![Instruction::Store(other(target), source)],
        Instruction::Compute { operation, target, operands, count } => {
            let changed = |operation, operands| Instruction::Compute { operation, target, operands, count };
            let [a, b, c, d] = operands;
            let mut faults = vec![changed(operation, [Place::Register(40), b, c, d])];
            faults.extend((!operation.commutes()).then(|| changed(operation, [b, a, c, d])));
            faults.extend((operation == Operation::Subtract).then(|| changed(Operation::Add, operands)));
            faults
        }
        Instruction::Call { function, arguments, guard, results } => {
            let call =
                |function, guard, results| Instruction::Call { function, arguments: arguments.clone(), guard, results };
            let mut faults =
                vec![call(function + 1, guard, results), call(function, guard, [results[0], arguments[0]])];
            faults.extend(guard.map(|_| call(function, None, results)));
            faults
        }
        _ => Vec::new(),
    }
}

#[test]
fn the_check_notices_each_changed_or_missing_instruction() {
    let flat = crowded();
    assert!(flat.any(|operation| matches!(operation, Operation::Call { is_guarded: true, .. })));
    for (set, lanes) in [(InstructionSet::Avx2, 1), (InstructionSet::Avx512, 8), (InstructionSet::Neon, 2)] {
        let (machine, expected) = (Machine { set, width: flat.width, lanes }, Expected::new(&flat));
        let right = allocate::allocate(&order::arranged(&flat, machine), machine, &|_| true);
        let verify = |allocated: &Allocated| expected.verify(&flat, allocated, machine);
        assert_eq!(verify(&right), Ok(()));
        assert!(right.slots > 32 && verify(&Allocated { slots: right.slots - 1, ..right.clone() }).is_err());
        for (position, instruction) in right.instructions.iter().enumerate() {
            for fault in faults(instruction) {
                let mut wrong = right.clone();
                wrong.instructions[position] = fault;
                assert!(verify(&wrong).is_err(), "{:?} passes for {instruction:?}", wrong.instructions[position]);
            }
            let mut wrong = right.clone();
            wrong.instructions.remove(position);
            assert!(verify(&wrong).is_err(), "{instruction:?} is not missed");
        }
    }
}

#[test]
fn the_check_knows_what_a_processor_lacks() {
    let flat = crowded();
    let machine = |set| Machine { set, width: flat.width, lanes: 1 };
    let avx2 = machine(InstructionSet::Avx2);
    let allocated = allocate::allocate(&order::arranged(&flat, avx2), avx2, &|_| true);
    for set in [InstructionSet::Sse2, InstructionSet::Neon] {
        let verdict = Expected::new(&flat).verify(&flat, &allocated, machine(set));
        assert_eq!(verdict, Err("an instruction has a form that the processor lacks"));
    }
}
