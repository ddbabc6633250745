//! Cheaper forms that the identities of the usual functions give.
