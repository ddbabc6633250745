//! The words that generated Fortran may not use as names.

use crate::functions::FUNCTIONS;
use crate::target::spelling::lists;

/// What the Fortran module itself uses, beside the functions. Its name may be none of them.
const LOCALS: &str = "aimag aint anint c_int ck cmplx conjg count first input inputs iso_c_binding iso_fortran_env kind \
    lane lanes log_gamma merge modulo output outputs parameters precision prepared real rk scratch transfer variables";

pub(super) fn as_item(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    lists(LOCALS, &name) || FUNCTIONS.iter().any(|function| function.name[1..] == name)
}
