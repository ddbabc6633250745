//! Schedules small circuits and runs them.
