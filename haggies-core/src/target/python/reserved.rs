//! The words that generated Python may not use as names.

use crate::target::spelling::lists;

const KEYWORDS: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield Output";

/// What the Python module itself uses.
const GLOBALS: &str = "complex float getattr hasattr int isinstance max min";

pub(super) fn as_field(name: &str) -> bool {
    lists(KEYWORDS, name)
}

pub(super) fn as_item(name: &str) -> bool {
    lists(KEYWORDS, name) || lists(GLOBALS, name)
}
