//! Type rules.
