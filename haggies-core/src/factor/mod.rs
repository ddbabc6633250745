//! Factors of multivariate polynomials over the rationals.
