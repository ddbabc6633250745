//! Machine code against the interpreter.

use haggies_runtime::{Backend, Column, Function, InstructionSet, Real};

use crate::programs::{Mix, numbers, program};
use crate::{bits, function, has_vectors, with_each_backend};

/// Functions that columns call lane by lane, so that they keep every bit too.
const EXACT: &[&str] = &["erf", "erfc"];
const COMMON: &[&str] = &["sin", "cos", "atan", "tanh", "asinh", "erf"];

fn columns<T: Real>(function: &Function<T>, count: usize, records: &[T]) -> Vec<T> {
    let sizes =
        |variables: &[haggies_runtime::Variable]| Vec::from_iter(variables.iter().map(|variable| variable.reals()));
    let mut first = 0;
    let inputs = Vec::from_iter(sizes(function.inputs()).into_iter().map(|size| {
        first += size;
        Column::strided(records, first - size, function.input_len() as isize)
    }));
    let sizes = sizes(function.outputs());
    let mut outputs = Vec::from_iter(sizes.iter().map(|size| vec![T::default(); size * count]));
    function.eval_columns(count, &inputs, &mut Vec::from_iter(outputs.iter_mut().map(Vec::as_mut_slice)));
    let record =
        |point: usize| outputs.iter().zip(&sizes).flat_map(move |(column, size)| &column[point * size..][..*size]);
    (0..count).flat_map(record).copied().collect()
}

fn compare<T: Real>(seed: u64, mix: Mix, round: fn(f64) -> T) {
    let (text, outputs) = program(seed, mix);
    let whole: Function<T> = function(&text, |options| {
        (options.outputs, options.level, options.fma) = (Some(outputs), (seed % 2) as u8, seed % 4 >= 2);
        options.complex.extend(mix.complex.then(|| "z".into()));
        options.parameters.extend((seed.is_multiple_of(3) && mix.inputs > 1).then(|| "x0".into()));
    });
    let prepared = whole.inputs()[0].is_parameter.then(|| whole.prepare(&[round(0.75)]));
    for function in [whole].into_iter().chain(prepared) {
        let count = [37, 16, 5][seed as usize % 3];
        let points = Vec::from_iter(numbers(seed, count * function.input_len()).into_iter().map(round));
        let mut all: Vec<[Vec<u64>; 2]> = Vec::new();
        for function in with_each_backend(&function) {
            let case = format!("seed {seed}, {}", function.backend());
            let mut results = vec![T::default(); count * function.output_len()];
            for (input, output) in points.chunks(function.input_len()).zip(results.chunks_mut(function.output_len())) {
                function.eval(input, output);
            }
            let single = bits(&results);
            assert!(single.iter().filter(|&&bits| bits != 1).count() > single.len() / 4, "{case} is mostly NaN");
            results.fill(round(9.0));
            function.eval_batch(&points, &mut results);
            assert_eq!(bits(&results), single, "batch of {case}");
            all.push([single, bits(&columns(&function, count, &points))]);

            let (results, interpreted) = (&all[all.len() - 1], &all[0][0]);
            if mix.functions != COMMON || !has_vectors(&function) {
                assert_eq!([&results[0], &results[1]], [interpreted; 2], "{case}");
                continue;
            }
            assert!(seed % 2 == 1 || results[0] == *interpreted, "level 0 of {case}");
            assert!(
                function.backend() != Backend::Native(InstructionSet::Avx512) || all[all.len() - 2] == *results,
                "{case}"
            );
            let tolerance = if size_of::<T>() == 4 { 1e-3 } else { 1e-11 };
            for (&value, &exact) in results.iter().flat_map(|results| results.iter().zip(interpreted)) {
                let [a, b] = [value, exact].map(f64::from_bits);
                assert!(value == exact || (a - b).abs() <= tolerance * b.abs().max(1.0), "{a} for {b} in {case}");
            }
        }
    }
}

#[test]
fn random_programs_have_the_same_bits_everywhere() {
    let seeds = std::env::var("SEEDS").map_or(12, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let pick = |divisor: u64, choices: &[usize]| choices[(seed / divisor) as usize % choices.len()];
        let mix = Mix {
            statements: pick(1, &[60, 12, 30, 150, 40]),
            inputs: pick(1, &[7, 1, 2, 20, 3, 4, 9]),
            outputs: pick(1, &[9, 2, 1, 31, 3]),
            complex: pick(3, &[0, 1]) == 1,
            functions: [&[], EXACT, COMMON][pick(2, &[0, 1, 2])],
        };
        compare(seed, mix, |number| number);
        compare(seed, mix, |number| number as f32);
    }
}

#[test]
fn a_long_program_shares_its_code_between_batches_and_columns() {
    let steps = (1..2600).map(|index| format!("t{index} = t{}*t{}/{} - x;\n", index - 1, index / 3, 7 + index % 5));
    let text = format!("t0 = w;\n{}y = t2599;", steps.collect::<String>());
    let function: Function = function(&text, |options| (options.outputs, options.level) = (Some(vec!["y".into()]), 0));
    let points = Vec::from_iter((0..22).map(|index| f64::from(index) / 30.0));
    let by_hand = |point: &[f64]| {
        let mut t = vec![point[0]];
        (1..2600).for_each(|index| t.push(t[index - 1] * t[index / 3] / (7 + index % 5) as f64 - point[1]));
        t[2599]
    };
    assert_eq!(columns(&function, 11, &points), Vec::from_iter(points.chunks(2).map(by_hand)));
}
