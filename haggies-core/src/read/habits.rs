//! What other systems put round their expressions, and the built-in targets read past.

/// The length of the `(%i1)` or `(%o1)` with which `text` starts.
pub(super) fn maxima_label(text: &str) -> Option<usize> {
    let number = text.strip_prefix("(%")?.strip_prefix(['i', 'o'])?;
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0 && number[digits..].starts_with(')')).then_some(digits + 4)
}

/// Whether `name`, followed by `rest`, is the `math` of `math.sqrt`.
pub(super) fn is_python_module(name: &str, rest: &str) -> bool {
    matches!(name, "math" | "cmath" | "mpmath" | "numpy" | "np" | "sympy")
        && rest.strip_prefix('.').is_some_and(|member| member.starts_with(char::is_alphabetic))
}

/// Where the closing brace is, if `text` starts with something like `{x, 2}`.
pub(super) fn order_in_braces(text: &str) -> Option<usize> {
    let (inside, _) = text.strip_prefix('{')?.split_once('}')?;
    let (_, order) = inside.split_once(',')?;
    order.trim().parse::<u32>().ok().map(|_| 1 + inside.len())
}
