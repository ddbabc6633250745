//! Evaluates constant expressions with as many digits as they need, and rounds them once.
