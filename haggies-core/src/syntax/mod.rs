//! Expression files as written.
