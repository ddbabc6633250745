//! The names in a job's expressions.

use rustc_hash::FxHashMap;

use crate::id::id;
use crate::sort::Arrange;

id!(
    /// A name in [`Names`].
    NameId
);

/// Every name once, in the order of first appearance.
#[derive(Clone, Default)]
pub(crate) struct Names {
    texts: Vec<Box<str>>,
    ids: FxHashMap<Box<str>, NameId>,
    spellings: FxHashMap<NameId, Box<str>>,
}

impl Names {
    pub fn intern(&mut self, text: &str) -> NameId {
        self.find(text).unwrap_or_else(|| {
            let id = NameId(self.texts.len() as u32);
            self.texts.push(text.into());
            self.ids.insert(text.into(), id);
            id
        })
    }

    pub fn find(&self, text: &str) -> Option<NameId> {
        self.ids.get(text).copied()
    }

    pub fn len(&self) -> usize {
        self.texts.len()
    }

    /// Each name's place in their natural order.
    pub fn ranks(&self) -> Vec<u32> {
        let mut sorted = Vec::from_iter(0..self.len());
        sorted.arrange_by(|&index| natural_key(&self.texts[index]));
        let mut ranks = vec![0; self.len()];
        sorted.into_iter().zip(0..).for_each(|(index, rank)| ranks[index] = rank);
        ranks
    }

    /// The name as the input has it.
    pub fn text(&self, id: NameId) -> &str {
        &self.texts[id.index()]
    }

    /// The name as generated code has it.
    pub fn spelling(&self, id: NameId) -> &str {
        self.spellings.get(&id).unwrap_or(&self.texts[id.index()])
    }

    /// The same names, of which generated code writes some differently.
    pub fn respelled(&self, spellings: impl IntoIterator<Item = (NameId, String)>) -> Self {
        Self { spellings: spellings.into_iter().map(|(id, text)| (id, text.into())).collect(), ..self.clone() }
    }
}

/// Sorts as text does, but for runs of digits, which sort by their value: `x2` comes before `x10`.
pub(crate) fn natural_key(text: &str) -> (Vec<u8>, String) {
    let mut key = Vec::new();
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
        if run[0].is_ascii_digit() {
            key.push(b'0');
            key.extend((run.len() - zeros).to_be_bytes());
        }
        key.extend(&run[zeros..]);
    }
    (key, text.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_value() {
        let mut names = ["x10", "xa", "x2", "x", "x02", "X3", "x2b", "x0"];
        names.sort_by_key(|name| natural_key(name));
        assert_eq!(names, ["X3", "x", "x0", "x02", "x2", "x2b", "x10", "xa"]);
    }
}
