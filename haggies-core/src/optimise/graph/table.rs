//! Finds a node by its fingerprint.

/// Open addressing. A slot holds the low half of a fingerprint above a node's id, or 0.
#[derive(Clone)]
pub(super) struct Table {
    pub slots: Box<[u64]>,
    pub mask: usize,
}

impl Table {
    /// Most look-ups fail, and those are quick only while most slots are empty.
    pub fn for_nodes(capacity: usize) -> Self {
        let size = (2 * capacity).next_power_of_two();
        Self { slots: vec![0; size].into(), mask: size - 1 }
    }

    #[inline(always)]
    pub fn insert(&mut self, key: u32, id: u32) {
        let mut slot = key as usize & self.mask;
        while self.slots[slot] != 0 {
            slot = (slot + 1) & self.mask;
        }
        self.slots[slot] = (key as u64) << 32 | id as u64;
    }

    /// Closes the gap, so that look-ups need no tombstones.
    #[inline(always)]
    pub fn remove(&mut self, key: u32, id: u32) {
        let mut gap = key as usize & self.mask;
        while self.slots[gap] as u32 != id {
            gap = (gap + 1) & self.mask;
        }
        let mut slot = (gap + 1) & self.mask;
        while self.slots[slot] != 0 {
            let home = (self.slots[slot] >> 32) as usize;
            if slot.wrapping_sub(home) & self.mask >= slot.wrapping_sub(gap) & self.mask {
                self.slots[gap] = self.slots[slot];
                gap = slot;
            }
            slot = (slot + 1) & self.mask;
        }
        self.slots[gap] = 0;
    }
}
