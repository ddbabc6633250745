//! Chooses a file's syntax. The ending is a hint, and the content decides.

use super::syntax::form::preamble::phcpack;
use super::vocabulary;
use crate::options::Syntax;
use crate::source::Fault;

/// So much of a file's start shows what it is.
const SAMPLE: usize = 1 << 16;

struct Sample<'a> {
    /// Without comments of the forms `# ...` and `/* ... */`.
    text: String,
    whole: &'a str,
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Sample<'a> {
    fn new(whole: &'a str) -> Self {
        let whole = &whole[..(0..=SAMPLE.min(whole.len())).rfind(|&end| whole.is_char_boundary(end)).unwrap_or(0)];
        let mut parts = whole.split("/*");
        let code = String::from_iter(
            parts.next().into_iter().chain(parts.map(|part| part.split_once("*/").map_or("", |pair| pair.1))),
        );
        let lines = code
            .lines()
            .filter(|line| !line.starts_with("* ") || line.contains(';'))
            .map(|line| line.split('#').next().unwrap_or_default());
        Self { text: Vec::from_iter(lines).join("\n"), whole }
    }

    fn has(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.text.contains(sign))
    }

    /// Whether one of `words` occurs, and not as the end of a longer name.
    fn has_word(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.text.match_indices(word).any(|(at, _)| !self.text[..at].ends_with(is_name)))
    }

    /// Whether a line starts with one of `words`, in any case, and does not assign it.
    fn has_line(&self, words: &[&str]) -> bool {
        let starts = |line: &str, word: &str| {
            line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
                && !line[word.len()..].trim_start().starts_with(['=', '*', '+', '/', '^', ';', ':'])
                && (word.starts_with("return") || !line[word.len()..].trim_start().starts_with('-'))
        };
        self.text.lines().any(|line| words.iter().any(|word| starts(line.trim_start(), word)))
    }

    /// Whether `bracket` follows a name for which `fits` holds, given what comes after the bracket.
    fn has_call(&self, bracket: char, fits: impl Fn(&str, &str) -> bool) -> bool {
        self.text.match_indices(bracket).any(|(at, _)| {
            let name = &self.text[self.text[..at].trim_end_matches(is_name).len()..at];
            name.starts_with(char::is_alphabetic) && fits(name, &self.text[at + 1..])
        })
    }

    fn is_mathematica(&self) -> bool {
        const HEADS: &str = "Sqrt Log Exp Sin Cos Tan Cot Sec Csc ArcTan ArcSin ArcCos Sinh Cosh Tanh Abs Power \
            Plus Times Rational List Module With Block If Which Piecewise SeriesData PolyLog Zeta Sum Table \
            Conjugate Max Min Erf PolyGamma";
        let has_round_call = self.has_call('(', |_, _| true);
        // With numbers for indices, any other name may be an array's.
        let is_head = |name: &str, rest: &str| {
            HEADS.split(' ').any(|head| head == name)
                || name.len() > 2
                    && name.starts_with(char::is_uppercase)
                    && !rest.trim_start().starts_with(|first: char| first.is_ascii_digit())
                    && !has_round_call
                    && vocabulary::is_function(name, Syntax::Mathematica)
        };
        self.has(&["\\[", "_] :=", "_]:=", "*^"])
            || self.text.trim_start().starts_with(['{']) && !self.has(&[";"])
            || self.text.trim_start().starts_with("(*") && !self.has(&[":="])
            || self.has_call('[', is_head) && !self.is_in_form_brackets()
            || self.has(&["= {", "={"]) && !has_round_call
    }

    /// Whether the file has a name in brackets, such as `[Sin[x]]`.
    fn is_in_form_brackets(&self) -> bool {
        self.text
            .match_indices('[')
            .any(|(at, _)| !self.text[..at].trim_end().ends_with(|last| is_name(last) || "[]\\".contains(last)))
    }

    fn is_c(&self) -> bool {
        self.has_line(&[
            "double ",
            "float ",
            "const ",
            "static ",
            "void ",
            "template <",
            "template<",
            "namespace ",
            "inline ",
            "extern ",
            "int ",
            "auto ",
            "typedef ",
        ]) || self.has(&["std::"])
            || self.has_line(&["return ", "return("])
                && self.has(&[";"])
                && !self.has_line(&["def ", "function "])
                && !self.has(&[":="])
            || self.whole.contains("#include <")
    }

    fn is_fortran(&self) -> bool {
        self.has_line(&[
            "subroutine ",
            "end subroutine",
            "end function",
            "implicit ",
            "real(",
            "real*",
            "real ::",
            "double precision ",
            "end module",
        ]) && !self.has(&[");\n"])
            || self.has(&[" .and. ", " .or. ", "\n     @ "]) && !self.has(&[";"])
            || self.text.lines().any(|line| line.starts_with("     &") || line.trim_end().ends_with(" &"))
    }

    fn is_maxima(&self) -> bool {
        let assigns = |statement: &str| {
            statement
                .trim_start()
                .trim_start_matches(is_name)
                .trim_start()
                .strip_prefix(':')
                .is_some_and(|rest| !rest.starts_with(['=', ':']) && !rest.trim().is_empty())
        };
        let starts_with_name = |statement: &&str| statement.trim_start().starts_with(char::is_alphabetic);
        // Plain assignments may mix Maxima's constants with those of other systems, which Maxima takes for inputs.
        let is_mixed = self.has(&["="]) && self.text.split(|it| !is_name(it)).any(|word| matches!(word, "E" | "I"));
        !self.is_in_form_names()
            && (self.has(&["%pi", "%e", "%i", "%o", "%gamma", "%phi", "block([%1"]) && !is_mixed
                || self.text.trim_end().ends_with('$')
                || self.text.split([';', '$']).filter(starts_with_name).take(20).any(assigns))
    }

    /// Whether it is FORM's log, or a system of PHCpack with any text after it.
    fn is_in_form_names(&self) -> bool {
        self.whole.trim_start().starts_with(['F', 'T', 'P'])
            && self.whole.lines().next().is_some_and(|line| line.contains("FORM "))
            || phcpack(self.whole).is_some()
    }

    fn is_maple(&self) -> bool {
        self.has(&[":="])
            && (self.has(&["->", ".."])
                || self.has_word(&["proc(", "proc (", "Matrix(", "Vector(", "piecewise("])
                || self.has_call('[', |_, _| true))
    }

    fn is_python(&self) -> bool {
        self.has_line(&["def ", "import "])
            || self.has(&[" import "])
            || self.text.trim_start().starts_with("([(")
            || self.text.trim_start().starts_with("([],")
            || !self.has(&[";", ":="])
                && (self.has_word(&["Matrix(", "Piecewise(", "Symbol(", "array(", "Sum(", "Float('"])
                    || self.has(&[" else "]))
    }

    fn is_matlab(&self) -> bool {
        self.has_line(&["function ", "function[", "% ", "%%"])
            || self.has(&[" .* ", " .^ ", " ./ "])
            || self.text.lines().any(|line| line.ends_with("...") && line.contains('=') && !line.starts_with('*'))
            || self.has_word(&["zeros(", "ones("]) && self.has(&[") =", ")="]) && !self.has(&["(0", ",0", ", 0", "["])
            || self.has(&[".*", ".^", "./"])
                && self.text.match_indices(['*', '^', '/']).any(|(at, _)| {
                    self.text[..at].strip_suffix('.').is_some_and(|before| {
                        !before
                            .trim_end_matches(|digit: char| digit.is_ascii_digit())
                            .ends_with(|last: char| !is_name(last))
                            || before.ends_with([')', ']'])
                    })
                })
    }

    fn by_content(&self) -> Syntax {
        match () {
            _ if self.is_in_form_names() => Syntax::Form,
            _ if self.is_fortran() => Syntax::Fortran,
            _ if self.has_line(&["def "]) => Syntax::Python,
            _ if self.has_line(&["function ", ":(function"])
                && (self.has_call('[', |_, _| true) || self.has(&["!(", "@inbounds"])) =>
            {
                Syntax::Julia
            }
            _ if self.has_line(&["function "]) => Syntax::Matlab,
            _ if self.is_c() => Syntax::C,
            _ if self.is_mathematica() => Syntax::Mathematica,
            _ if self.is_python() => Syntax::Python,
            _ if self.is_maple() => Syntax::Maple,
            _ if self.is_maxima() => Syntax::Maxima,
            _ if self.is_matlab() && self.has(&["//", " ? "]) => Syntax::Julia,
            _ if self.is_matlab() => Syntax::Matlab,
            _ => Syntax::Form,
        }
    }

    /// Where an integer is first divided by another.
    fn integer_quotient(&self) -> Option<usize> {
        let is_integer =
            |digits: usize, next: Option<char>| digits > 0 && next.is_none_or(|next| !is_name(next) && next != '.');
        self.whole.match_indices('/').map(|found| found.0).find(|&at| {
            let (before, after) = (self.whole[..at].trim_end(), self.whole[at + 1..].trim_start());
            let (left, right) = (
                before.trim_end_matches(|it: char| it.is_ascii_digit()),
                after.trim_start_matches(|it: char| it.is_ascii_digit()),
            );
            is_integer(before.len() - left.len(), left.chars().next_back())
                && is_integer(after.len() - right.len(), right.chars().next())
        })
    }

    fn in_m_file(&self) -> Result<Syntax, Fault> {
        // Nobody gives these names to variables. The parser warns of the other functions.
        const KNOWN: &str = "sin cos tan cot sec csc sqrt exp log log2 log10 abs atan2 zeros reshape floor ceil erf erfc \
            sinc gammaln factorial heaviside conj double";
        let is_known = |name: &str, _: &str| {
            let stem = name.strip_prefix('a').unwrap_or(name).trim_end_matches('h');
            KNOWN.split_whitespace().any(|known| known == name || known == stem)
        };
        let is_comment = |line: &str| line.trim_start().starts_with('%');
        if self.whole.lines().any(is_comment) && !self.has(&["(*"])
            || self.has_line(&["function ", "function["]) && !self.has(&["(*"])
        {
            return Ok(Syntax::Matlab);
        }
        if self.is_mathematica() || self.has(&["(*", "->", ":=", "`"]) || self.has_call('[', |_, _| true) {
            return Ok(Syntax::Mathematica);
        }
        if self.is_matlab()
            || self.has_call('(', is_known)
            || self.has(&["[", "..."])
            || self.text.lines().any(|line| matches!(line.trim(), "end" | "end;"))
            || self.has_call('(', |_, rest| rest.split(')').next().is_some_and(|inside| inside.contains([',', ':'])))
        {
            return Ok(Syntax::Matlab);
        }
        let is_index =
            |_: &str, rest: &str| rest.split_once(')').is_some_and(|(inside, _)| inside.trim().parse::<u32>().is_ok());
        // Mathematica has no number `1.5e-7`.
        let is_exponent = |(at, _): (usize, &str)| {
            let whole = self.text[..at].trim_end_matches(|digit: char| digit.is_ascii_digit());
            whole.len() < at
                && whole.ends_with('.')
                && self.text[at + 1..].trim_start_matches(['+', '-']).starts_with(|next: char| next.is_ascii_digit())
        };
        if self.text.match_indices(['e', 'E']).any(is_exponent) {
            return Ok(Syntax::Matlab);
        }
        // FORM keeps the names of its temporaries, which Mathematica would take for patterns.
        if self.has(&["_="]) {
            return Ok(Syntax::Form);
        }
        if !self.has_call('(', is_index) {
            return Ok(Syntax::Mathematica);
        }
        let fault =
            Fault::new(0..0, "this could be MATLAB, where `a(2)` is an element, or Mathematica, where it is a product");
        Err(fault.advise("choose with `--syntax matlab` or `--syntax mathematica`"))
    }
}

/// The syntax of a file that is said to be in `form`, which has always taken Maxima's habits too.
pub(super) fn form_or_maxima(text: &str) -> Syntax {
    if Sample::new(text).is_maxima() { Syntax::Maxima } else { Syntax::Form }
}

pub(super) fn detect(name: &str, text: &str) -> Result<Syntax, Fault> {
    let (sample, ending) = (Sample::new(text), name.rsplit_once('.').map_or("", |pair| pair.1).to_ascii_lowercase());
    let hint = match &ending[..] {
        "m" => return sample.in_m_file(),
        "wl" | "wls" => return Ok(Syntax::Mathematica),
        "mpl" | "maple" => return Ok(Syntax::Maple),
        "jl" => return Ok(Syntax::Julia),
        "mac" | "wxm" => return Ok(Syntax::Maxima),
        "py" => Syntax::Python,
        "c" | "h" | "cc" | "cpp" | "cxx" | "hpp" | "hh" | "cu" | "cuh" | "inl" => Syntax::C,
        "f" | "for" | "f77" | "f90" | "f95" | "f03" | "f08" => Syntax::Fortran,
        _ => return Ok(sample.by_content()),
    };
    let is_form = sample.has(&["^"]) && !sample.has(&["//", "!", "\"", "{"])
        || sample.has_line(&["local ", "l ", "symbol ", "symbols ", "global "])
            && hint == Syntax::C
            && !sample.has(&["{"]);
    match (hint, sample.by_content()) {
        (_, found) if found == hint => Ok(hint),
        (Syntax::C, _) if sample.has(&["{", "//"]) && !sample.is_mathematica() && !is_form => Ok(hint),
        (Syntax::C, Syntax::Form) if is_form || sample.has(&["**"]) => Ok(Syntax::Form),
        (Syntax::C, Syntax::Form) => match sample.integer_quotient() {
            Some(_) if ending == "h" => Ok(Syntax::Form),
            Some(at) => {
                Err(Fault::new(at..at + 1, "this could be C, which divides integers as integers, or plain algebra")
                    .advise("choose with `--syntax c` or `--syntax form`"))
            }
            None => Ok(hint),
        },
        (Syntax::C, found) => Ok(found),
        (_, Syntax::Form) if is_form => Ok(Syntax::Form),
        _ => Ok(hint),
    }
}
