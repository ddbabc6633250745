//! The words that generated code may not use as names.

use super::functions::FUNCTIONS;
use crate::job::Language;

const RUST: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";

/// The keywords of C and of C++, which may include the header.
const C: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t \
    char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue \
    decltype default delete do double dynamic_cast else enum explicit export extern false float for friend goto if \
    inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public \
    register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct \
    switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned \
    using virtual void volatile wchar_t while xor xor_eq";

/// Macros of the compilers and of the usual standard headers, and names that the header uses inside a structure.
const C_MACROS: &str = "BUFSIZ EDOM EILSEQ EOF ERANGE HUGE HUGE_VAL HUGE_VALF HUGE_VALL I INFINITY MAXFLOAT NAN NULL \
    RAND_MAX complex errno i386 imaginary linux math_errhandling noreturn std stderr stdin stdout sun unix";

const C_MACRO_PREFIXES: [&str; 7] = ["FP_", "M_PI", "M_LN", "M_LOG", "M_SQRT", "MATH_ERR", "EXIT_"];

const PYTHON: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield Output";

/// What the Python module itself uses.
const PYTHON_GLOBALS: &str = "complex float getattr hasattr int isinstance max min";

/// What the Fortran module itself uses, beside the functions. Its name may be none of them.
const FORTRAN_LOCALS: &str = "aimag c_int ck cmplx conjg count first input inputs iso_c_binding lane lanes log_gamma \
    merge modulo output outputs parameters prepared real rk scratch variables";

fn lists(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// Whether `name` cannot be an input or output.
pub(super) fn as_field(language: Language, name: &str) -> bool {
    match language {
        Language::Rust => lists(RUST, name),
        Language::C => {
            lists(C, name) || lists(C_MACROS, name) || C_MACRO_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        }
        Language::Fortran => false,
        Language::Python => lists(PYTHON, name),
    }
}

/// Whether `name` cannot be that of the generated item.
pub(super) fn as_item(language: Language, name: &str) -> bool {
    match language {
        Language::Rust => lists(RUST, name),
        // It is only ever a prefix.
        Language::C => false,
        Language::Fortran => {
            let name = name.to_ascii_lowercase();
            lists(FORTRAN_LOCALS, &name) || FUNCTIONS.iter().any(|function| function.name[1..] == name)
        }
        Language::Python => lists(PYTHON, name) || lists(PYTHON_GLOBALS, name),
    }
}
