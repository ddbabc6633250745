//! Compares the final program with the input, in exact arithmetic.
