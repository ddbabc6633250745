//! The words that generated C may not use as names.

use crate::target::spelling::lists;

/// The keywords of C and of C++, which may include the header.
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t \
    char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue \
    decltype default delete do double dynamic_cast else enum explicit export extern false float for friend goto if \
    inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public \
    register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct \
    switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned \
    using virtual void volatile wchar_t while xor xor_eq";

/// Macros of the compilers and of the usual standard headers, and names that the header uses inside a structure.
const MACROS: &str = "BUFSIZ EDOM EILSEQ EOF ERANGE HUGE HUGE_VAL HUGE_VALF HUGE_VALL I INFINITY MAXFLOAT NAN NULL \
    RAND_MAX complex errno i386 imaginary linux math_errhandling noreturn std stderr stdin stdout sun unix";

const MACRO_PREFIXES: [&str; 7] = ["FP_", "M_PI", "M_LN", "M_LOG", "M_SQRT", "MATH_ERR", "EXIT_"];

pub(in crate::target) fn as_field(name: &str) -> bool {
    lists(KEYWORDS, name) || lists(MACROS, name) || MACRO_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}
