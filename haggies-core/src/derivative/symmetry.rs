//! Mixed derivatives by inputs do not depend on the order in which they are taken, so each can be had in several ways.

use rustc_hash::FxHashMap;

use super::graph::Id;

/// A value, and how often it is differentiated by each input, ascending.
type Origin = (Id, Vec<(Id, u32)>);

#[derive(Default)]
pub(super) struct Origins {
    origins: FxHashMap<Id, Origin>,
    derivatives: FxHashMap<Origin, Id>,
}

fn changed((value, orders): &Origin, input: Id, change: i32) -> Origin {
    let mut orders = orders.clone();
    match orders.binary_search_by_key(&input, |&(input, _)| input) {
        Ok(index) => orders[index].1 = orders[index].1.saturating_add_signed(change),
        Err(index) => orders.insert(index, (input, 1)),
    }
    orders.retain(|&(_, order)| order > 0);
    (*value, orders)
}

impl Origins {
    pub fn record(&mut self, value: Id, input: Id, derivative: Id) {
        let origin = changed(self.origins.get(&value).unwrap_or(&(value, Vec::new())), input, 1);
        self.origins.entry(derivative).or_insert_with(|| origin.clone());
        self.derivatives.entry(origin).or_insert(derivative);
    }

    /// Other values and inputs that give the derivative of `value` by `input`.
    pub fn alternatives(&self, value: Id, input: Id) -> Vec<(Id, Id)> {
        let Some(origin) = self.origins.get(&value) else { return Vec::new() };
        let whole = changed(origin, input, 1);
        let by_last = |&(last, _): &(Id, u32)| Some((*self.derivatives.get(&changed(&whole, last, -1))?, last));
        whole.1.iter().filter_map(by_last).collect()
    }
}
