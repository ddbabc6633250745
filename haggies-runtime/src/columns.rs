//! Evaluation on one column for each element of the inputs and outputs.

use crate::routine::Routine;
use crate::{Function, Real, Variable};

/// Columns with gaps are gathered into at most this many reals at a time, which stay in the first-level cache.
const GATHERED_REALS: usize = 2048;

/// The bytes of a block through which crowded outputs pass. They are an odd number of lines, so that blocks in a row take
/// turns with the sets of the cache.
const BLOCK_BYTES: usize = 9 * 64;

/// The values of one scalar input, or of one element of an array. A complex value is two reals in a row.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a, T = f64> {
    values: &'a [T],
    first: usize,
    /// Nothing where the points follow each other.
    stride: Option<isize>,
}

impl<'a, T: Real> Column<'a, T> {
    /// One value after the other, for exactly the points that are evaluated.
    pub fn new(values: &'a [T]) -> Self {
        Self { values, first: 0, stride: None }
    }

    /// One value for all points.
    pub fn repeated(value: &'a [T]) -> Self {
        Self::strided(value, 0, 0)
    }

    /// The value of point `k` starts at `values[first + k*stride]`.
    pub fn strided(values: &'a [T], first: usize, stride: isize) -> Self {
        Self { values, first, stride: Some(stride) }
    }

    fn holds(&self, count: usize, size: usize) -> bool {
        let Some(stride) = self.stride else { return count.checked_mul(size) == Some(self.values.len()) };
        let last = self.first as i128 + (count as i128 - 1) * stride as i128;
        count == 0
            || [self.first as i128, last]
                .iter()
                .all(|start| (0..=self.values.len() as i128 - size as i128).contains(start))
    }

    fn stride(&self, size: usize) -> isize {
        self.stride.unwrap_or(size as isize)
    }

    /// The reals from those of `point` on.
    fn at(&self, point: usize, size: usize) -> &'a [T] {
        &self.values[self.first.wrapping_add_signed(point as isize * self.stride(size))..]
    }
}

/// The reals of each element.
fn sizes(variables: &[Variable]) -> Vec<usize> {
    variables
        .iter()
        .flat_map(|variable| std::iter::repeat_n(1 + usize::from(variable.is_complex), variable.elements()))
        .collect()
}

/// Whether many columns start in one set of the first-level cache, as they do if their length is a power of two. Stores
/// to them then wait for each other, and take five times as long.
fn are_crowded<T>(columns: &[&mut [T]]) -> bool {
    let mut sets = [0; 64];
    columns.iter().any(|column| {
        let set = &mut sets[column.as_ptr().addr() / 64 % 64];
        *set += 1;
        *set > 16
    })
}

impl<T: Real> Function<T> {
    /// Evaluates at `count` points, with a column for each element of the inputs and outputs. The common functions
    /// run in all lanes at once, so values may differ from those of [`Self::eval`] by a few units in their last place.
    ///
    /// # Panics
    ///
    /// If a column is missing, or does not hold `count` values.
    pub fn eval_columns(&self, count: usize, inputs: &[Column<T>], outputs: &mut [&mut [T]]) {
        let (reads, writes) = (sizes(self.inputs()), sizes(self.outputs()));
        assert_eq!([inputs.len(), outputs.len()], [reads.len(), writes.len()], "a column for each input and output");
        for (index, (column, &size)) in inputs.iter().zip(&reads).enumerate() {
            assert!(column.holds(count, size), "input column {index} does not hold {count} values");
        }
        for (index, (column, &size)) in outputs.iter().zip(&writes).enumerate() {
            assert!(Column::new(column).holds(count, size), "output column {index} does not hold {count} values");
        }
        match self.vector() {
            _ if count == 0 => {}
            None => self.point_by_point(count, inputs, &reads, outputs, &writes),
            Some(routine) if count >= routine.lanes => self.in_lanes(routine, count, inputs, &reads, outputs, &writes),
            // Padding gives a point the same value in a column of any length.
            Some(routine) => {
                let pad = |(column, &size): (&Column<T>, _)| -> Vec<T> {
                    (0..routine.lanes)
                        .flat_map(|point| &column.at(point.min(count - 1), size)[..size])
                        .copied()
                        .collect()
                };
                let padded = Vec::from_iter(inputs.iter().zip(&reads).map(pad));
                let mut results = Vec::from_iter(writes.iter().map(|size| vec![T::default(); size * routine.lanes]));
                let columns = Vec::from_iter(padded.iter().map(|values| Column::new(values)));
                self.eval_columns(
                    routine.lanes,
                    &columns,
                    &mut Vec::from_iter(results.iter_mut().map(Vec::as_mut_slice)),
                );
                outputs
                    .iter_mut()
                    .zip(results)
                    .for_each(|(output, result)| output.copy_from_slice(&result[..output.len()]));
            }
        }
    }

    fn point_by_point(
        &self,
        count: usize,
        inputs: &[Column<T>],
        reads: &[usize],
        outputs: &mut [&mut [T]],
        writes: &[usize],
    ) {
        let (mut input, mut output) = (Vec::new(), vec![T::default(); self.output_len()]);
        for point in 0..count {
            input.clear();
            inputs.iter().zip(reads).for_each(|(column, &size)| input.extend(&column.at(point, size)[..size]));
            self.eval(&input, &mut output);
            let places = outputs.iter_mut().zip(writes).flat_map(|(column, size)| &mut column[point * size..][..*size]);
            places.zip(&output).for_each(|(place, &value)| *place = value);
        }
    }

    /// The columns must hold `count` values, and those fill a vector.
    #[allow(unsafe_code)]
    fn in_lanes(
        &self,
        routine: &Routine,
        count: usize,
        inputs: &[Column<T>],
        reads: &[usize],
        outputs: &mut [&mut [T]],
        writes: &[usize],
    ) {
        let has_gaps = |&(column, &size): &(&Column<T>, &usize)| column.stride(size) != size as isize;
        let gathered: usize = inputs.iter().zip(reads).filter(has_gaps).map(|(_, size)| size).sum();
        let step = GATHERED_REALS
            .checked_div(gathered)
            .map_or(count, |step| step.max(32).next_multiple_of(routine.lanes).min(count));
        let block = BLOCK_BYTES / size_of::<T>();
        let has_blocks = count >= 2 * block && are_crowded(outputs);
        let step = if has_blocks { block } else { step };
        let mut blocks = vec![T::default(); if has_blocks { self.output_len() * block + 64 } else { 0 }];
        let skipped = blocks.as_ptr().align_offset(64).min(blocks.len());
        let mut buffer = vec![T::default(); gathered * step];
        let (mut sources, mut targets) = (Vec::with_capacity(inputs.len()), Vec::with_capacity(outputs.len()));
        for start in (0..count).step_by(step) {
            // The last run steps back to fill a vector.
            let first = start.min(count - routine.lanes);
            let (length, mut free) = (step.min(count - first), &mut buffer[..]);
            sources.clear();
            for input @ (column, &size) in inputs.iter().zip(reads) {
                if !has_gaps(&input) {
                    sources.push(column.at(first, size).as_ptr());
                    continue;
                }
                let values;
                (values, free) = free.split_at_mut(step * size);
                if start == 0 || column.stride(size) != 0 {
                    match size {
                        1 => (first..)
                            .zip(&mut values[..length])
                            .for_each(|(point, value)| *value = column.at(point, 1)[0]),
                        _ => (first..first + length)
                            .zip(values.chunks_exact_mut(2))
                            .for_each(|(point, value)| value.copy_from_slice(&column.at(point, 2)[..2])),
                    }
                }
                sources.push(values.as_ptr());
            }
            targets.clear();
            let (room, mut taken) = (blocks[skipped..].as_mut_ptr(), 0);
            targets.extend(outputs.iter_mut().zip(writes).map(|(column, size)| match has_blocks {
                true => {
                    taken += size;
                    room.wrapping_add(block * (taken - size))
                }
                false => column[first * size..].as_mut_ptr(),
            }));
            // SAFETY: each pointer has `length` values, which fill a vector, and the outputs are borrowed alone.
            unsafe { routine.on_columns(self.context(), length, &sources, &targets) };
            let mut written = &blocks[skipped..];
            for (column, size) in outputs.iter_mut().zip(writes).take_while(|_| has_blocks) {
                column[first * size..][..length * size].copy_from_slice(&written[..length * size]);
                written = &written[block * size..];
            }
        }
    }
}
