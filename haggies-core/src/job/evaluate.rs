//! The values of the outputs at given points, and how many of their digits floating point keeps.
