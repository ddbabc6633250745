//! Cuts long lines of Fortran at a fixed column.

/// A longer indent would leave too little of a continuation line.
const MAX_INDENT: usize = 60;
/// In fixed form, anything but a blank or a zero at this index continues the line before.
const MARK_INDEX: usize = 5;

/// Takes lines in order, since a string literal may run on from one to the next.
#[derive(Clone)]
pub(super) struct Cutter {
    fixed_form: bool,
    width: usize,
    /// The quote of the string that the last line of code left open.
    quote: Option<u8>,
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

fn blanks(text: &[u8]) -> usize {
    text.iter().take_while(|byte| is_blank(byte)).count()
}

/// Whether `text` is only blanks, and perhaps the template's own `&`.
fn is_filler(text: &[u8]) -> bool {
    let rest = &text[blanks(text)..];
    rest.strip_prefix(b"&").unwrap_or(rest).iter().all(is_blank)
}

/// The bytes of the first `columns` characters. A byte that is not UTF-8 is a character.
fn bytes_of(text: &[u8], columns: usize) -> usize {
    let head = &text[..text.len().min(4 * columns)];
    let lengths = head
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(char::len_utf8).chain(chunk.invalid().iter().map(|_| 1)));
    if head.is_ascii() { columns.min(head.len()) } else { lengths.take(columns).sum() }
}

impl Cutter {
    pub fn new(fixed_form: bool) -> Self {
        Self { fixed_form, width: if fixed_form { 72 } else { 80 }, quote: None }
    }

    /// For free form. It cuts only what would pass the standard's 132 columns with a closing ` &`.
    pub fn widest() -> Self {
        Self { width: 130, ..Self::new(false) }
    }

    /// Cuts the line `text[start..]`, which lacks its LF, and returns the number of cuts.
    pub fn cut(&mut self, text: &mut Vec<u8>, start: usize) -> usize {
        let line = &text[start..];
        if line.starts_with(b"#") || line[blanks(line)..].starts_with(b"!$") {
            return 0;
        }
        let comment = self.comment_start(line);
        if line.len() <= self.width {
            return 0;
        }
        let line = text.split_off(start);
        let (body, ending) = line.strip_suffix(b"\r").map_or((&line[..], &b"\n"[..]), |body| (body, b"\r\n"));
        let cuts = self.write_pieces(body, comment.min(body.len()), ending, text);
        text.extend_from_slice(&line[body.len()..]);
        cuts
    }

    /// Where the comment starts; the length of the line if it has none.
    fn comment_start(&mut self, line: &[u8]) -> usize {
        let (line, indent) = (line.trim_ascii_end(), blanks(line));
        let continues = self.fixed_form && indent == MARK_INDEX && line.get(indent) != Some(&b'0');
        match line.get(indent) {
            None => return usize::MAX,
            Some(b'C' | b'c' | b'*') if self.fixed_form && indent == 0 => return 0,
            Some(b'!') if !continues => return indent,
            _ if self.fixed_form && !continues => self.quote = None,
            _ => {}
        }
        for (index, &byte) in line.iter().enumerate().skip(indent + usize::from(continues)) {
            match (self.quote, byte) {
                (None, b'!') => return index,
                (None, b'"' | b'\'') => self.quote = Some(byte),
                (Some(quote), _) if quote == byte => self.quote = None,
                _ => {}
            }
        }
        if !self.fixed_form && !line.ends_with(b"&") {
            self.quote = None;
        }
        usize::MAX
    }

    fn write_pieces(&self, line: &[u8], comment: usize, ending: &[u8], out: &mut Vec<u8>) -> usize {
        let indent = &line[..blanks(line)];
        let kept_indent = if indent.len() > MAX_INDENT { &[][..] } else { indent };
        let (code_prefix, comment_prefix) = match self.fixed_form {
            true => (b"     &".to_vec(), vec![if comment == 0 { line[0] } else { b'!' }, b' ']),
            false => ([kept_indent, b"&"].concat(), [kept_indent, b"! "].concat()),
        };
        // A line of code that is blank up to the cut cannot be continued, so it moves left.
        let is_blank_head = indent.len() >= self.width && indent.len() < comment && !is_filler(line);
        let mut start = if is_blank_head { indent.len() - MARK_INDEX - 1 } else { 0 };
        let (mut room, mut cuts) = (self.width, 0);
        loop {
            let mut end = start + bytes_of(&line[start..], room);
            if is_filler(&line[end..]) {
                out.extend_from_slice(&line[start..]);
                return cuts;
            }
            let code_left = &line[end.min(comment)..comment];
            let only_comment_left = is_filler(code_left);
            if only_comment_left && let Some(ampersand) = code_left.iter().position(|&byte| byte == b'&') {
                end += ampersand + 1;
            }
            out.extend_from_slice(&line[start..end]);
            if !only_comment_left && !self.fixed_form {
                out.push(b'&');
            }
            let prefix = if only_comment_left { &comment_prefix } else { &code_prefix };
            out.extend_from_slice(ending);
            out.extend_from_slice(prefix);
            (start, room, cuts) = (end, self.width - prefix.len(), cuts + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::config::Dialect::{self, Fortran77, Fortran90};
    use crate::print::Writer;

    fn cut(dialect: Dialect, text: &str) -> String {
        let mut writer = Writer::new(dialect);
        writer.write(text.as_bytes());
        let line = writer.line();
        let text = String::from_utf8(writer.finish()).unwrap();
        assert_eq!(line, text.split('\n').count());
        text
    }

    fn x(count: usize) -> String {
        "x".repeat(count)
    }

    #[test]
    fn code_is_cut_by_characters() {
        assert_eq!(cut(Fortran90, &format!("\t {}", x(156))), format!("\t {}&\n\t &{}&\n\t &x", x(78), x(77)));
        assert_eq!(cut(Fortran90, &format!("{}\r\n", "é".repeat(81))), format!("{}&\r\n&é\r\n", "é".repeat(80)));
        assert_eq!(cut(Fortran77, &format!("      {}", x(67))), format!("      {}\n     &x", x(66)));
    }

    #[test]
    fn some_lines_stay() {
        for line in [x(80) + "\r\n", x(80) + "   ", x(80) + " & ", format!("  !$omp {}", x(90)), format!("#{}", x(90))]
        {
            assert_eq!(cut(Fortran90, &line), line);
        }
        assert_eq!(cut(Fortran90, &" ".repeat(90)), " ".repeat(90));
    }

    #[test]
    fn comments_stay_comments() {
        assert_eq!(cut(Fortran90, &format!(" a !{}", x(78))), format!(" a !{}\n ! xx", x(76)));
        assert_eq!(cut(Fortran90, &format!("{}!c", x(80))), format!("{}\n! !c", x(80)));
        assert_eq!(cut(Fortran90, &format!("{} &!c", x(80))), format!("{} &\n! !c", x(80)));
        assert_eq!(cut(Fortran77, &format!("*{}", x(72))), format!("*{}\n* x", x(71)));
        assert_eq!(cut(Fortran77, &format!("      a!{}", x(65))), format!("      a!{}\n! x", x(64)));
    }

    #[test]
    fn strings_and_continuation_marks_start_no_comment() {
        assert_eq!(cut(Fortran90, &format!("'a&\n&!{}'", x(78))), format!("'a&\n&!{}&\n&'", x(78)));
        assert_eq!(cut(Fortran77, &format!("     !{}", x(67))), format!("     !{}\n     &x", x(66)));
    }

    #[test]
    fn deep_indents_are_dropped() {
        let indent = " ".repeat(61);
        assert_eq!(cut(Fortran90, &format!("{indent}{}", x(20))), format!("{indent}{}&\n&x", x(19)));
        assert_eq!(cut(Fortran77, &format!("{indent}{indent}a=1")), "      a=1");
    }
}
