//! What the optimiser finds, and what it promises.

mod counts;
mod factors;
mod program;
mod promises;
mod value;
