//! Joins a target's template files and its support code into one template.
//!
//! Support code is source in its own language. It is cut into paragraphs at the top level. One that defines a name
//! becomes a `@helper` block; the others only let the file compile by itself.

/// The names and texts of files in the folder `templates` beside the caller.
macro_rules! templates {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("templates/", $name)))),*]
    };
}
pub(super) use templates;

/// The file `main`, in which each line that only includes a file is replaced by that file, indented like the line.
/// `source` gives the text for a name that is not among `templates`.
pub(super) fn compose(main: &str, templates: &[(&str, &str)], source: fn(&str) -> String) -> String {
    let mut whole = String::new();
    append(&mut whole, "", main, templates, source);
    whole
}

fn append(whole: &mut String, indent: &str, name: &str, templates: &[(&str, &str)], source: fn(&str) -> String) {
    let text = templates.iter().find(|file| file.0 == name).map_or_else(|| source(name), |file| file.1.into());
    // Going by lines also drops the carriage returns of a checkout on Windows.
    for line in text.lines() {
        let (own, rest) = line.split_at(line.len() - line.trim_start().len());
        match rest.strip_prefix("[% include file=").and_then(|rest| rest.strip_suffix(" %]")) {
            Some(name) => append(whole, &[indent, own].concat(), name, templates, source),
            None => whole.extend([if line.is_empty() { "" } else { indent }, line, "\n"]),
        }
    }
}

/// The paragraphs of `source` whose first lines have `indent` blanks, without those blanks.
pub(super) fn paragraphs(source: &str, indent: usize) -> Vec<String> {
    let (mut paragraphs, mut blank_lines) = (Vec::<String>::new(), 1);
    for line in source.lines() {
        let depth = line.len() - line.trim_start().len();
        match paragraphs.last_mut() {
            _ if depth == line.len() || depth < indent => blank_lines += 1,
            Some(last) if blank_lines == 0 || depth > indent => {
                last.extend([&"\n".repeat(std::mem::take(&mut blank_lines)), &line[indent..], "\n"]);
            }
            _ => {
                paragraphs.push(format!("{}\n", &line[indent..]));
                blank_lines = 0;
            }
        }
    }
    paragraphs
}

/// `text`, to be printed only if the rest of the output uses one of `names`.
pub(super) fn helper(names: &str, text: &str) -> String {
    format!("[% @helper {names} %]\n{text}[% @end @helper %]\n")
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(super) fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split(|character| !is_in_word(character)).filter(|word| !word.is_empty())
}

/// Replaces `word` wherever it is a whole word.
pub(super) fn replace_word(text: &str, word: &str, replacement: &str) -> String {
    let (mut replaced, mut end) = (String::new(), 0);
    for (start, _) in text.match_indices(word) {
        if !text[..start].ends_with(is_in_word) && !text[start + word.len()..].starts_with(is_in_word) {
            replaced.extend([&text[end..start], replacement]);
            end = start + word.len();
        }
    }
    replaced + &text[end..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Language;

    #[test]
    fn no_line_of_a_template_is_long() {
        let built_in = [Language::Rust, Language::C, Language::Fortran, Language::Python].map(Language::template);
        for template in built_in.into_iter().chain([crate::target::rust::link_template()]) {
            let long = Vec::from_iter(template.lines().filter(|line| line.chars().count() > 140));
            assert!(long.is_empty(), "{long:#?}");
            assert!(!template.contains("[% include"));
        }
    }

    #[test]
    fn an_included_file_takes_the_indent_and_loses_its_carriage_returns() {
        let files = [("a", "{\r\n  [% include file=b %]\r\n}\r\n"), ("b", "x\r\n\r\n  y\r\n")];
        assert_eq!(compose("a", &files, |_| String::new()), "{\n  x\n\n    y\n}\n");
    }

    #[test]
    fn a_paragraph_ends_at_the_top_level() {
        let source = "module m\r\n  a\r\n\r\n    b\r\n  c\r\n\r\n  d\r\ncontains\r\n  e\r\nend\r\n";
        assert_eq!(paragraphs(source, 2), ["a\n\n  b\nc\n", "d\n", "e\n"]);
    }
}
