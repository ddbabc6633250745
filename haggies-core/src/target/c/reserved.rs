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
const MACROS: &str = "BIG_ENDIAN BUFSIZ BYTE_ORDER DOMAIN EDOM EILSEQ EOF ERANGE FD_SETSIZE HUGE I INFINITY \
    LITTLE_ENDIAN MAXFLOAT MB_CUR_MAX NAN NFDBITS NULL OVERFLOW PDP_ENDIAN PLOSS RAND_MAX SING TLOSS UNDERFLOW \
    WCONTINUED WEXITED WNOHANG WNOWAIT WSTOPPED WUNTRACED X_TLOSS complex errno i386 imaginary linux math_errhandling \
    noreturn std stderr stdin stdout sun unix";

const MACRO_PREFIXES: [&str; 9] =
    ["EXIT_", "FP_", "HAGGIES_", "HUGE_VAL", "M_LN", "M_LOG", "M_PI", "M_SQRT", "MATH_ERR"];

/// Macros of `math.h` that it has once more for each precision.
const CONSTANTS: &str = "M_1_PI M_2_PI M_2_SQRTPI M_E SNAN";
const PRECISIONS: [&str; 9] = ["", "f", "l", "f16", "f32", "f32x", "f64", "f64x", "f128"];

/// The types whose limits `stdint.h` has, without their numbers of bits.
const INTEGERS: &str = "INT INTMAX INTPTR INT_FAST INT_LEAST PTRDIFF SIG_ATOMIC SIZE UINT UINTMAX UINTPTR UINT_FAST \
    UINT_LEAST WCHAR WINT";

pub(super) fn as_field(name: &str) -> bool {
    let is_precision = |ending: &str| PRECISIONS.iter().any(|precision| precision.eq_ignore_ascii_case(ending));
    let is_limit = |(ty, limit): (&str, &str)| {
        lists("MAX MIN WIDTH", limit) && lists(INTEGERS, ty.trim_end_matches(|digit: char| digit.is_ascii_digit()))
    };
    lists(KEYWORDS, name)
        || lists(MACROS, name)
        || MACRO_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || CONSTANTS.split(' ').any(|constant| name.strip_prefix(constant).is_some_and(is_precision))
        || name.rsplit_once('_').is_some_and(is_limit)
}
