//! What the optimiser finds, and what it promises.

mod counts;
mod program;
mod promises;
mod value;
