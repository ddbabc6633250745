//! Real and complex numbers of any precision, computed alike on every machine.
