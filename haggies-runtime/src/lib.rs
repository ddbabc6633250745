//! Evaluates algebraic expressions that are only known while a program runs.
//!
//! A [`Function`] is read, optimised and checked like the code that haggies generates, and then becomes machine code
//! in memory. Where there is none for the processor, or the system forbids it, an interpreter gives the same values.
//!
//! ```
//! use haggies_runtime::{Column, Function};
//!
//! let function: Function = Function::from_text("y = a*x^2 + sqrt(x);")?;
//! let mut y = [0.0];
//! function.eval(&[3.0, 4.0], &mut y);
//! assert_eq!(y, [50.0]);
//!
//! let mut y = [0.0; 3];
//! function.eval_columns(3, &[Column::repeated(&[3.0]), Column::new(&[0.0, 1.0, 4.0])], &mut [&mut y]);
//! assert_eq!(y, [0.0, 4.0, 50.0]);
//! # Ok::<(), haggies_runtime::Error>(())
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod backend;
mod columns;
mod function;
mod real;
mod routine;

pub use haggies_core::compiled::{InstructionSet, Variable};
pub use haggies_core::{Diagnostic, Error, Job, Options, Progress, Scalar, Source, Syntax};

pub use self::backend::Backend;
pub use self::columns::Column;
pub use self::function::Function;
pub use self::real::Real;
