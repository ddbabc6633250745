//! The names in a job's expressions.

use rustc_hash::FxHashMap;

use crate::id::id;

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

    /// The name as the input has it.
    pub fn text(&self, id: NameId) -> &str {
        &self.texts[id.index()]
    }

    /// The name as generated code has it.
    pub fn spelling(&self, id: NameId) -> &str {
        self.spellings.get(&id).unwrap_or(&self.texts[id.index()])
    }

    pub fn respell(&mut self, id: NameId, spelling: &str) {
        self.spellings.insert(id, spelling.into());
    }
}
