//! Describes machine code to the templates that put it beside the portable code.

mod callees;

use std::rc::Rc;
use std::sync::LazyLock;

use super::compose::{compose, templates};
use super::layout::Layout;
use super::{BuiltIn, Render};
use crate::circuit::Circuit;
use crate::config::Dialect;
use crate::error::{Diagnostic, Error};
use crate::kernel::Kernel;
use crate::names::Names;
use crate::native::{Code, InstructionSet, Lowered, Source, Stage, Width};
use crate::options::{Language, Options};
use crate::template::{Scope, Template};

/// The targets' templates include these by their names.
const TEMPLATES: &[(&str, &str)] = templates![
    "native.rs.out",
    "native-batch.rs.out",
    "native-eval.rs.out",
    "native-functions.rs.out",
    "native.c.out",
    "native-blocks.c.out",
    "native-code.c.out",
    "native-columns.c.out",
    "native-companion.c.out",
    "native-macros.c.out",
    "native-columns.f90.out",
    "native-declarations.f90.out",
    "native-functions.f90.out",
];

/// From this many operations on, compilers take long enough for a hint.
const LARGE: usize = 50_000;
/// A larger scratch space or table of columns is not put on the stack.
const MAX_STACK_BYTES: usize = 32 << 10;
/// For a routine of up to this many bytes, the call would be a good part of the time.
const MAX_INLINE_BYTES: usize = 512;
/// Where Rust has machine code.
const RUST_CONDITION: &str = "all(any(all(target_arch = \"x86_64\", target_feature = \"sse2\"), \
    all(target_arch = \"aarch64\", target_feature = \"neon\")), \
    target_pointer_width = \"64\", target_endian = \"little\", not(miri))";

/// Each with its name, and the level that a processor must have reached. The best of an architecture comes first.
const SETS: [(InstructionSet, &str, u8); 4] = [
    (InstructionSet::Avx512, "avx512", 3),
    (InstructionSet::Avx2, "avx2", 2),
    (InstructionSet::Sse2, "sse2", 0),
    (InstructionSet::Neon, "neon", 0),
];

/// The text of one of [`TEMPLATES`].
pub(super) fn source(name: &str) -> String {
    compose(name, TEMPLATES, |name| unreachable!("a built-in template includes {name}"))
}

/// Fails if `options` ask for machine code that `template` cannot have.
pub(super) fn check_options(language: Language, template: &Template, options: &Options) -> Result<(), Diagnostic> {
    if !options.native {
        return Ok(());
    }
    if language == Language::Python {
        return Err(Diagnostic::new("`native` goes with Rust, C and Fortran")
            .note("in Python, `haggies.lambdify` evaluates with machine code"));
    }
    if !template.mentions("native.entries") {
        return Err(Diagnostic::new("the template has no place for the machine code of `native`")
            .note("leave out the template, or start anew from the one that `--print-template` prints"));
    }
    Width::of(options.scalar).map(drop)
}

/// The entries of one function, on each processor.
#[derive(Default)]
struct Entry {
    choices: Vec<Scope>,
    scratch: usize,
    /// The points that fill the widest vector.
    lanes: usize,
    /// The steps of a short routine for AVX2.
    inline: String,
}

impl BuiltIn<'_> {
    /// A hint at `native` for a large job that could have it.
    pub(super) fn suggest_native(&self, circuit: &Circuit, kernel: &Kernel) -> Option<String> {
        let is_scalar = |name: &str| ["real", "complex"].contains(&name);
        let wanted = Options { native: true, ..self.options.clone() };
        let applies = !self.options.native
            && circuit.nodes.len() >= LARGE
            && check_options(self.language, &self.template, &wanted).is_ok()
            && circuit
                .nodes
                .iter()
                .all(|node| node.ty.is_literal() || is_scalar(&kernel.config.types[node.ty.index()].name));
        applies.then(|| "a compiler may need minutes for code this large; with `--native` it needs seconds".into())
    }

    /// Adds the machine code to `scope`, if the options ask for it. For Fortran it also gives the C file that holds it.
    pub(super) fn with_native(
        &self,
        scope: Scope,
        layout: &Layout,
        (kernel, names): (&Kernel, &Names),
        render: Render,
    ) -> Result<(Scope, Option<Vec<u8>>), Error> {
        if !self.options.native {
            return Ok((scope.with("native", false), None));
        }
        if let Some(empty) = layout.inputs.iter().chain(&layout.outputs).find(|member| member.size() == 0) {
            let name = names.text(empty.item.name);
            return Err(Diagnostic::new(format!("`native` cannot have `{name}`, an array without elements")).into());
        }
        let (is_fortran, usual) = (self.language == Language::Fortran, &self.language.config(self.options));
        let (interface, options) = (&self.interface, self.options);
        let members = layout.inputs.iter().chain(&layout.outputs);
        let is_complex = Vec::from_iter(members.map(|member| kernel.config.types[member.ty.index()].name == "complex"));
        let source =
            Source { program: &layout.program, kernel, interface, options, usual, is_column_major: is_fortran };
        let lowered = source.lower_as(is_complex)?;
        let (program, functions) = callees::described(&layout.program, &lowered, &kernel.config);
        let scope = Scope { program: Some(Rc::new(program)), ..scope }.with_list("native.functions", functions);
        let scope = self.with_code(scope.with("native", true), layout, &lowered)?;
        if !is_fortran {
            return Ok((scope, None));
        }
        static TEXT: LazyLock<String> = LazyLock::new(|| self::source("native-companion.c.out"));
        let mut config = kernel.config.clone();
        config.dialect = Dialect::C;
        let companion =
            render(&Template::parse("<built-in template>", TEXT.as_bytes())?, scope.clone(), &config, names)?;
        Ok((scope, Some(companion.text)))
    }

    fn with_code(&self, scope: Scope, layout: &Layout, lowered: &Lowered) -> Result<Scope, Diagnostic> {
        let Lowered { stages, is_complex, .. } = lowered;
        let point = if stages.split.is_some() { Stage::Prepared } else { Stage::Whole };
        let members = layout.inputs.iter().chain(&layout.outputs).zip(is_complex);
        let varying = members.filter(|(member, _)| !member.is_parameter);
        let elements =
            Vec::from_iter(varying.flat_map(|(member, &is_complex)| std::iter::repeat_n(is_complex, member.size())));
        let (inputs, outputs) =
            elements.split_at(elements.len() - layout.outputs.iter().map(|member| member.size()).sum::<usize>());

        let (mut routines, mut entries) = (Vec::new(), <[Entry; 4]>::default());
        for (set, set_name, level) in SETS {
            let named = |name| {
                Scope::default()
                    .with("routine", format!("{name}_{set_name}"))
                    .with("is_arm", set == InstructionSet::Neon)
            };
            let mut add = |name: &'static str, code: Code, places: &[usize]| {
                for (&place, offset) in places.iter().zip([code.records].into_iter().chain(code.columns)) {
                    entries[place].choices.push(named(name).with("offset", offset).with("level", level));
                    entries[place].scratch = entries[place].scratch.max(code.scratch);
                    entries[place].lanes = entries[place].lanes.max(code.lanes);
                    if set == InstructionSet::Avx2 && code.steps.len() <= MAX_INLINE_BYTES {
                        entries[place].inline = exact_directives(&code.bytes[code.steps.clone()]);
                    }
                }
                routines.push(named(name).with("code", directives(&code.bytes, self.language)));
            };
            for (place, name, stage) in [(0, "prepare", Stage::Prepare), (1, "eval", point)] {
                if (place == 1 || stages.split.is_some()) && stages.deserves_scalar(stage, set) {
                    add(name, stages.scalar(stage, set)?, &[place]);
                }
            }
            if self.options.batch
                && let Some(code) = stages.vector(point, set, [inputs, outputs])?
            {
                add("vectors", code, &[2, 3]);
            }
        }
        let entry = |(name, Entry { choices, scratch, lanes, inline }): (&str, Entry)| {
            let scope = Scope::default().with("entry", name).with("has_vectors", lanes > 1).with("lanes", lanes);
            let scope =
                scope.with("scratch.lines", scratch.div_ceil(64).max(1)).with("is_on_heap", scratch > MAX_STACK_BYTES);
            let is_bare = lanes == 1 && scratch == 0 && stages.split.is_none() && stages.callees.is_empty();
            let scope = scope.with("is_inline", is_bare && !inline.is_empty()).with("inline", inline);
            (!choices.is_empty()).then(|| scope.with("is_bare", is_bare).with_list("choices", choices))
        };
        let entries = ["prepare", "eval", "batch", "columns"].into_iter().zip(entries).filter_map(entry).collect();
        Ok(scope
            .with("native.condition", RUST_CONDITION)
            .with_list("native.routines", routines)
            .with_list("native.entries", entries))
    }
}

/// Data is what assemblers read fastest. In C, each line is a string.
fn directives(bytes: &[u8], language: Language) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let [opening, closing]: [&[u8]; 2] =
        if language == Language::Rust { [b"\n.octa ", b""] } else { [b"\n\".octa ", b"\\n\""] };
    let mut text = Vec::with_capacity(bytes.len() * 5 / 2);
    for line in bytes.chunks(128) {
        text.extend_from_slice(opening);
        for number in line.chunks(16) {
            text.extend_from_slice(b"0x");
            for &byte in number.iter().rev() {
                text.extend_from_slice(&[DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)]]);
            }
            text.push(b',');
        }
        text.pop();
        text.extend_from_slice(closing);
    }
    String::from_utf8_lossy(&text).into_owned()
}

/// For Rust, and with no padding.
fn exact_directives(bytes: &[u8]) -> String {
    let line = |line: &[u8]| format!("\n.byte {}", Vec::from_iter(line.iter().map(u8::to_string)).join(","));
    bytes.chunks(32).map(line).collect()
}
