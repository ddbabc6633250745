//! Reads the command line by the rules of GNU `getopt_long`.

use std::ffi::OsString;
use std::path::PathBuf;

use haggies_core::{Diagnostic, Job, Language, Options, Points, Source};
use lexopt::{Arg, Parser};

use crate::flags::{Action, Flag, Flags, Value};
use crate::manual;
use crate::report::Format;

pub enum Command {
    Print(String),
    Describe(Box<Job>),
    Evaluate(Box<Job>, Points),
    Run(Box<Request>),
}

#[derive(Default)]
pub struct Request {
    pub job: Job,
    pub depfile: Option<PathBuf>,
    pub statistics: Option<Format>,
    pub verbosity: Verbosity,
}

#[derive(Default)]
pub struct Verbosity {
    pub stages: bool,
    pub banner: bool,
}

/// What has been read so far.
#[derive(Default)]
struct Reading {
    request: Request,
    seen: Vec<Action>,
    /// Its text depends on options that may follow.
    config_to_print: Option<Language>,
    points: Option<Points>,
}

pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Command, Diagnostic> {
    read(Parser::from_args(arguments)).map_err(|fault| fault.note("`haggies --help` lists the options"))
}

fn read(mut parser: Parser) -> Result<Command, Diagnostic> {
    let explain = |error: lexopt::Error| Diagnostic::new(error.to_string());
    let (flags, mut reading) = (Flags::new(), Reading::default());
    parser.set_short_equals(false);
    while let Some(argument) = parser.next().map_err(explain)? {
        let flag = match argument {
            Arg::Short(letter) => flags.short(letter)?,
            Arg::Long(prefix) => flags.long(prefix)?,
            Arg::Value(file) => {
                reading.request.job.inputs.push(Source::File(file.into()));
                continue;
            }
        };
        let value = match flag.value {
            Value::None => None,
            Value::Required(_) => Some(parser.value().map_err(explain)?),
            Value::Optional(_) => parser.optional_value(),
        };
        if let Some(text) = reading.apply(flag, value)? {
            return Ok(Command::Print(text));
        }
    }
    reading.finish()
}

impl Reading {
    /// Returns the text to print, if that is all there is left to do.
    fn apply(&mut self, flag: &Flag, value: Option<OsString>) -> Result<Option<String>, Diagnostic> {
        use Action::*;
        if self.seen.contains(&flag.action)
            && matches!(flag.action, Config | Template | Output | Horner | Allocator | Evaluate)
        {
            return Err(Diagnostic::new(format!("`--{}` is given twice", flag.long)));
        }
        if !self.seen.contains(&flag.action) {
            self.seen.push(flag.action);
        }
        let path = || PathBuf::from(value.clone().unwrap_or_default());
        let text = &*value.as_deref().unwrap_or_default().to_string_lossy();
        let invalid =
            |wanted| Diagnostic::new(format!("invalid value `{text}` for `--{}`: expected {wanted}", flag.long));
        let language = || {
            let mut options = Options::default();
            options.set("emit", text).ok().and(options.emit).ok_or_else(|| invalid("rust, c, fortran or python"))
        };
        let Request { job, depfile, statistics, verbosity } = &mut self.request;
        match flag.action {
            Set("cache") if !text.is_empty() => job.options.cache = Some(path()),
            Set(name) => job.options.set(name, text)?,
            Switch(name, state) => job.options.set(name, &state.to_string())?,
            Config => job.config = Some(Source::File(path())),
            Template => job.template = Some(Source::File(path())),
            Output => job.output = Some(path()),
            Depfile => *depfile = Some(path()),
            Horner if text.eq_ignore_ascii_case("null") => job.options.horner = false,
            Horner if !is_horner_strategy(text) => return Err(invalid("SingleCount, MinMax, QuadraticCount or null")),
            Allocator if !is_allocator(text) => return Err(invalid("linear, colour, color, simple, C, E or S")),
            Horner | Allocator | Stdin | NoStdin | Describe | Ignore => {}
            Verbose => {
                let bits: i64 = if value.is_some() { text.parse().map_err(|_| invalid("an integer"))? } else { -1 };
                job.with_counts = bits & 2 != 0;
                *verbosity = Verbosity { stages: bits & 4 != 0, banner: bits & 8 != 0 };
            }
            Stats if value.is_none() || text == "table" => *statistics = Some(Format::Table),
            Stats if text == "json" => *statistics = Some(Format::Json),
            Stats => return Err(invalid("table or json")),
            Evaluate if (text.is_empty() || text.contains('=')) && !path().is_file() => {
                self.points = Some(Points::Listed(text.into()))
            }
            Evaluate => self.points = Some(Points::File(path())),
            PrintConfig => self.config_to_print = Some(language()?),
            PrintTemplate => return Ok(Some(language()?.template().into())),
            PrintManPage => return Ok(Some(manual::man_page())),
            Help => return Ok(Some(manual::help())),
            Version => return Ok(Some(manual::version())),
            License => return Ok(Some(manual::LICENCE.replace("\r\n", "\n"))),
        }
        Ok(None)
    }

    fn finish(mut self) -> Result<Command, Diagnostic> {
        let job = &mut self.request.job;
        if let Some(language) = self.config_to_print {
            return Ok(Command::Print(language.config(&job.options)));
        }
        if self.seen.contains(&Action::Stdin) || (job.inputs.is_empty() && !self.seen.contains(&Action::NoStdin)) {
            job.inputs.push(Source::StandardInput);
        }
        if self.seen.contains(&Action::Describe) {
            return Ok(Command::Describe(Box::new(self.request.job)));
        }
        if let Some(points) = self.points {
            return Ok(Command::Evaluate(Box::new(self.request.job), points));
        }
        if job.options.emit.is_none() && (job.config.is_none() || job.template.is_none()) {
            return Err(Diagnostic::new("give `--emit LANG`, or both a configuration (`-c`) and a template (`-t`)"));
        }
        if self.request.depfile.is_some() && job.output.is_none() {
            return Err(Diagnostic::new("`--depfile` needs `--output`, to name the target of its rule"));
        }
        Ok(Command::Run(Box::new(self.request)))
    }
}

fn is_horner_strategy(text: &str) -> bool {
    let mut parts = text.trim_end_matches(':').split(':');
    matches!(parts.next(), Some("SingleCount" | "MinMax" | "QuadraticCount"))
        && parts.all(|parameter| parameter.parse::<i64>().is_ok())
}

fn is_allocator(text: &str) -> bool {
    ["linear", "colour", "color", "simple", "c", "e", "s"].iter().any(|name| name.eq_ignore_ascii_case(text))
}
