//! A job that ends in a function to run, instead of in text.
