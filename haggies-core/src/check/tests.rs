//! Right programs pass, and each kind of wrong one is caught.
