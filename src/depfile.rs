//! The list of files read, in the syntax that Make, Ninja and CMake share.

use std::path::{Path, PathBuf};

use haggies_core::Diagnostic;

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Output,
    Prerequisite,
    EmptyRule,
}

/// A rule for `output`, and an empty one for each input, so that Make carries on when one is no longer there.
pub fn rule(output: &Path, inputs: &[PathBuf]) -> Result<Vec<u8>, Diagnostic> {
    let mut rule = [&escape(output, Side::Output)?[..], b":"].concat();
    for input in inputs {
        rule.extend([b" ", &escape(input, Side::Prerequisite)?[..]].concat());
    }
    rule.push(b'\n');
    for input in inputs {
        rule.extend([b"\n", &escape(input, Side::EmptyRule)?[..], b":\n"].concat());
    }
    Ok(rule)
}

fn escape(path: &Path, side: Side) -> Result<Vec<u8>, Diagnostic> {
    let name = path.as_os_str().as_encoded_bytes();
    if let Some(reason) = obstacle(name) {
        let message = format!("a depfile cannot name {path:?}, because {reason}");
        return Err(Diagnostic::new(message).note("rename the file, or do without `--depfile`"));
    }
    let mut escaped = if matches!(name, b"define" | b"undefine") { b"./".to_vec() } else { Vec::new() };
    let mut backslashes = 0;
    // A wildcard that matches loses the escape of `%`, and would leave the output with a pattern rule.
    let is_literal = side == Side::Output && name.contains(&b'%');
    for byte in if is_literal { name.into() } else { without_wildcards(name) } {
        match byte {
            b':' if cfg!(windows) => {}
            b'%' if side == Side::Prerequisite => {}
            b' ' | b'#' | b':' | b'%' => escaped.extend(std::iter::repeat_n(b'\\', backslashes + 1)),
            b'$' => escaped.push(b'$'),
            _ => {}
        }
        backslashes = if byte == b'\\' { backslashes + 1 } else { 0 };
        escaped.push(byte);
    }
    // `&:` would start a rule of another kind.
    escaped.extend((side != Side::Prerequisite && name.ends_with(b"&")).then_some(b' '));
    Ok(escaped)
}

/// What Make has no escape for.
fn obstacle(name: &[u8]) -> Option<String> {
    // Make would start a new rule, a recipe, an assignment or a list of another kind.
    match (name.iter().find(|byte| b";=|".contains(byte)), name.last()) {
        (Some(&sign), _) => Some(format!("Make gives `{}` a meaning of its own", char::from(sign))),
        _ if name.iter().any(u8::is_ascii_control) => Some("it holds a control character".into()),
        (_, Some(b')')) => Some("Make takes a name that ends in `)` for a member of an archive".into()),
        (_, Some(b'\\' | b' ')) => Some("it ends in a backslash or a blank".into()),
        _ => None,
    }
}

/// Make expands a name with wildcards, or with `~` first, as a shell does. This is the pattern for `name` alone.
fn without_wildcards(name: &[u8]) -> Vec<u8> {
    let mut rest = name;
    while let Some(shorter) = rest.strip_prefix(b"./") {
        rest = shorter;
    }
    let (mut pattern, rest) = match rest.strip_prefix(b"~") {
        Some(rest) => (b"[~]".to_vec(), rest),
        None if name.iter().any(|byte| b"*?[".contains(byte)) => (Vec::new(), name),
        None => return name.into(),
    };
    for &byte in rest {
        match byte {
            b'\\' if cfg!(windows) => pattern.push(b'/'),
            b'*' | b'?' | b'[' | b'\\' => pattern.extend([b'\\', byte]),
            _ => pattern.push(byte),
        }
    }
    pattern
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn what_make_would_obey_is_escaped_or_refused() {
        let rule = rule(Path::new("out put.c"), &["$(a)#1:\\ b".into()]).unwrap();
        let input = r"$$(a)\#1\:\\\ b";
        assert_eq!(String::from_utf8(rule).unwrap(), format!("out\\ put.c: {input}\n\n{input}:\n"));
        for name in ["a\nb", "a;echo", "a=b", "a\\", "a ", "library(member)"] {
            assert!(escape(Path::new(name), Side::Prerequisite).is_err(), "{name}");
        }
    }
}
