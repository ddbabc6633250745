//! Machine code for a checked program.
