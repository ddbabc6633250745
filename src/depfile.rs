//! The list of files read, in the syntax that Make, Ninja and CMake share.

use std::path::{Path, PathBuf};

use haggies_core::Diagnostic;

/// A rule for `output`, and an empty one for each input, so that Make carries on when one is no longer there.
pub fn rule(output: &Path, inputs: &[PathBuf]) -> Result<Vec<u8>, Diagnostic> {
    let inputs: Vec<_> = inputs.iter().map(|input| escape(input)).collect::<Result<_, _>>()?;
    let mut rule = escape(output)?;
    rule.push(b':');
    for input in &inputs {
        rule.extend([b" ", &input[..]].concat());
    }
    rule.push(b'\n');
    for input in &inputs {
        rule.extend([b"\n", &input[..], b":\n"].concat());
    }
    Ok(rule)
}

fn escape(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let bytes = path.as_os_str().as_encoded_bytes();
    let refuse = |reason| {
        let message = format!("a depfile cannot name {path:?}, because {reason}");
        Err(Diagnostic::new(message).note("rename the file, or do without `--depfile`"))
    };
    let mut escaped = Vec::new();
    let mut backslashes = 0;
    for &byte in bytes {
        match byte {
            // Make would start a new rule, a recipe, an assignment or a list of another kind.
            b';' | b'=' | b'|' => return refuse(format!("Make gives `{}` a meaning of its own", char::from(byte))),
            _ if byte.is_ascii_control() => return refuse("it holds a control character".into()),
            b':' if cfg!(windows) => {}
            b' ' | b'#' | b':' => escaped.extend(std::iter::repeat_n(b'\\', backslashes + 1)),
            b'$' => escaped.push(b'$'),
            _ => {}
        }
        backslashes = if byte == b'\\' { backslashes + 1 } else { 0 };
        escaped.push(byte);
    }
    if backslashes > 0 { refuse("it ends in a backslash".into()) } else { Ok(escaped) }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn what_make_would_obey_is_escaped_or_refused() {
        let rule = rule(Path::new("out put.c"), &["$(a)#1:\\ b".into()]).unwrap();
        let input = r"$$(a)\#1\:\\\ b";
        assert_eq!(String::from_utf8(rule).unwrap(), format!("out\\ put.c: {input}\n\n{input}:\n"));
        for name in ["a\nb", "a;echo", "a=b", "a\\"] {
            assert!(escape(Path::new(name)).is_err(), "{name}");
        }
    }
}
