//! Finds the expressions in what FORM prints, among its header, its listing of the program and its statistics.

pub(in crate::read) struct FormLog {
    /// Only under a header does FORM list the program, indented by four blanks more than it was written.
    pub has_header: bool,
    in_listing: bool,
}

fn is_header(line: &str) -> bool {
    let version = ["FORM ", "TFORM ", "ParFORM "].iter().find_map(|program| line.strip_prefix(program));
    version.is_some_and(|version| version.starts_with(|first: char| first.is_ascii_digit()))
}

/// Statistics are told by words side by side, which no expression has.
fn is_statistics(line: &str) -> bool {
    const PHRASES: [&str; 5] = [" Terms in ", " Terms left ", " Terms active ", " Bytes used ", " sec out of "];
    let time = line.trim_start_matches('W').strip_prefix("Time =").map(str::trim_start);
    let is_time =
        time.is_some_and(|time| time.trim_start_matches(|c| matches!(c, '0'..='9' | '.')).starts_with(" sec"));
    is_time || !line.contains([';', '#', '*']) && PHRASES.iter().any(|phrase| line.contains(phrase))
}

/// Optimised output is the only kind that is indented as far as the listing. No module starts like it.
fn is_optimised_assignment(content: &str) -> bool {
    content.starts_with(char::is_alphabetic) && content.split_once('=').is_some_and(|(name, _)| !name.contains(' '))
}

impl FormLog {
    pub fn new(text: &str) -> Self {
        Self { has_header: is_header(text.trim_start()), in_listing: true }
    }

    /// From the end of a statement or the start of the file, skips the lines that hold no expression.
    pub fn skip(&mut self, text: &str, mut at: usize) -> usize {
        if at > 0 {
            let Some(rest) = text[at..].trim_start_matches([' ', '\t']).strip_prefix('\n') else { return at };
            at = text.len() - rest.len();
        }
        for line in text[at..].split_inclusive('\n') {
            let content = line.trim_start();
            if self.has_header && is_header(line) {
                self.in_listing = true;
            } else if is_statistics(line) || line == "\n" {
                self.in_listing = false;
            } else if self.has_header
                && line.starts_with("    ")
                && (self.in_listing || !is_optimised_assignment(content))
            {
                self.in_listing = !content.starts_with('.');
            } else if !content.is_empty() && !content.starts_with("~~~") {
                break;
            }
            at += line.len();
        }
        at
    }
}
