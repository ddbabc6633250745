//! Sorting for all but the hot loops. Each call of the standard library's `sort_by_key` compiles a sort of its own, and
//! together they were a tenth of this crate's code.

pub(crate) trait Arrange<T> {
    /// Sorts by `key`, which is asked once for each element. Equal ones keep their order.
    fn arrange_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for element in &*self {
            keys.push(key(element));
        }
        sort(keys.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| self.swap(a, b));
    }
}

/// `compare` takes the positions before any `swap`.
fn sort(length: usize, compare: &dyn Fn(usize, usize) -> std::cmp::Ordering, swap: &mut dyn FnMut(usize, usize)) {
    if length < 2 {
        return;
    }
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&a, &b| compare(a, b));
    for start in 0..length {
        let mut place = start;
        while sources[place] != start {
            swap(place, sources[place]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_library() {
        for length in 0..200 {
            let mut ours = Vec::from_iter((0..length).map(|index| (crate::random::combine(length, index) % 17, index)));
            let mut theirs = ours.clone();
            ours.arrange_by(|pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
        }
    }
}
