//! All the elements of a place at once.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Machine;
use super::places::{Flat, Key, Place, extents, indices, keys};
use super::value::{Outcome, PlaceId, Tensor, Value, ravel, unravel};
use crate::options::Syntax;

impl Machine<'_> {
    pub(super) fn flatten(&mut self, place: PlaceId) -> Flat {
        let (written, base) = self.base(place);
        let mut flat = Flat { base, entries: BTreeMap::new() };
        if base.is_array() {
            self.spread(base, &mut Vec::new(), &mut flat.entries);
        }
        self.overlay(place, written, &mut Vec::new(), &mut flat.entries);
        self.steps = self.steps.saturating_sub(flat.entries.len() as u64);
        flat
    }

    fn spread(&self, value: Value, path: &mut Vec<Key>, entries: &mut BTreeMap<Vec<Key>, Value>) {
        match value {
            Value::Tensor(id) => {
                let tensor = &self.tables.tensors[id as usize];
                // The last element tells the shape.
                let last = tensor.size().checked_sub(1).map(|last| (last, tensor.get(last)));
                for (position, value) in tensor.entries.iter().map(|(&position, &value)| (position, value)).chain(last)
                {
                    entries.insert([&path[..], &keys(&unravel(&tensor.shape, position, false))].concat(), value);
                }
            }
            Value::Zeros => {}
            Value::List(id) => {
                for (index, &item) in self.items(id).iter().enumerate() {
                    path.push(Key::Index(index as i64));
                    self.spread(item, path, entries);
                    path.pop();
                }
            }
            _ => _ = entries.insert(path.clone(), value),
        }
    }

    fn overlay(&self, place: PlaceId, since: u32, path: &mut Vec<Key>, entries: &mut BTreeMap<Vec<Key>, Value>) {
        for child in self.children(place).filter(|_| self.place(place).written_below > since) {
            let Place { key, value, written, .. } = *self.place(child);
            let is_newer = written > since && !matches!(value, Value::Pointer(..) | Value::Unset);
            path.push(key);
            if is_newer {
                let covered = Vec::from_iter(
                    entries
                        .range(path.clone()..)
                        .map(|entry| entry.0)
                        .take_while(|other| other.starts_with(path))
                        .cloned(),
                );
                covered.iter().for_each(|other| _ = entries.remove(other));
                self.spread(value, path, entries);
            }
            self.overlay(child, if is_newer { written } else { since }, path, entries);
            path.pop();
        }
    }

    /// The elements of `place` as one value.
    pub(super) fn gathered(&mut self, place: PlaceId) -> Outcome {
        let time =
            self.lineage(place).map(|above| self.place(above).written).fold(self.place(place).written_below, u32::max);
        let points = matches!(self.place(place).value, Value::Pointer(..));
        if let Some((_, value)) = self
            .place(place)
            .gathered
            .filter(|&(then, _)| then == time && !points && self.variable(place).spoiled.is_none())
        {
            return Ok(value);
        }
        let value = self.gather_anew(place)?;
        self.place_mut(place).gathered = Some((time, value));
        Ok(value)
    }

    fn gather_anew(&mut self, place: PlaceId) -> Outcome {
        let (flat, declared) = (self.flatten(place), self.declared_shape(place));
        let (is_input, is_matlab) = (self.input_place(flat.base).is_some(), self.syntax() == Syntax::Matlab);
        match (flat.base, declared) {
            (Value::Fault(fault), _) => Err(fault),
            (Value::Pointer(target, 0), None) if target != place => self.gathered_target(target),
            (base, Some(shape)) if is_input || matches!(base, Value::Pointer(..)) || base.is_number() => {
                let places = self.all_elements(place, &shape)?;
                let entries = Vec::from_iter(places.into_iter().map(|element| self.read(element)).enumerate());
                let shape = if is_matlab && shape.len() == 1 { vec![shape[0], 1] } else { shape };
                self.tensor_value(Tensor::new(shape, entries))
            }
            (_, None) if flat.entries.is_empty() => Ok(flat.base),
            (base, declared) => {
                // What is read of an undeclared array belongs to it as much as what is assigned.
                let mut entries = flat.entries.clone();
                for leaf in self.leaves(place).into_iter().filter(|_| is_input) {
                    let (path, value) = (self.path(leaf, self.place(place).depth), self.read(leaf));
                    entries.entry(path).or_insert(value);
                }
                let is_open = is_input && self.variable(place).born > 0 || base.is_scalar() && !is_input;
                let found = declared.map(|shape| (0, shape)).or_else(|| extents(entries.keys().map(|path| &path[..])));
                let fits = |shape: &[usize]| {
                    entries.iter().all(|(path, value)| {
                        path.len() == shape.len()
                            && indices(path).is_some()
                            && (value.is_scalar() || matches!(value, Value::Fault(_)))
                    })
                };
                let Some((lowest, shape)) =
                    found.filter(|(lowest, shape)| !is_open && *lowest >= -self.dialect().first_index && fits(shape))
                else {
                    self.tables.copies.push(Rc::new(flat));
                    return Ok(Value::Table(self.tables.copies.len() as u32 - 1));
                };
                let position = |path: &[Key]| {
                    ravel(
                        &shape,
                        &Vec::from_iter(indices(path).into_iter().flatten().map(|index| (index - lowest) as usize)),
                        false,
                    )
                };
                let mut tensor =
                    Tensor::new(shape.clone(), entries.iter().map(|(path, &value)| (position(path), value)));
                tensor.is_matrix = matches!(base, Value::Tensor(id) if self.tables.tensors[id as usize].is_matrix);
                if is_matlab && shape.len() == 1 {
                    tensor.shape.insert(0, 1);
                }
                let whole = self.tensor_value(tensor)?;
                if matches!(base, Value::List(_)) {
                    self.members(whole).and_then(|items| self.list(items))
                } else {
                    Ok(whole)
                }
            }
        }
    }

    fn gathered_target(&mut self, target: PlaceId) -> Outcome {
        match self.place(target).value {
            Value::Pointer(..) => Err(self.fault("a pointer to a pointer is not algebra")),
            _ => self.gathered(target),
        }
    }
}
