//! Runs FORM's optimiser.

use std::fmt::Write;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::inputs::Input;
use crate::{Result, process};

/// FORM's result.
pub struct Optimised {
    /// Assignments without white space, to temporaries whose names start with `Z` and then to the outputs.
    pub program: String,
    pub seconds: f64,
}

/// Optimises at `level`, from 1 to 4. The result of the first run is kept under `target/`.
pub fn optimise(input: &Input, level: u8) -> Result<Optimised> {
    let script = script(input, level)?;
    let mut hasher = DefaultHasher::new();
    script.hash(&mut hasher);
    let folder = process::folder(&format!("form/{}-O{level}-{:016x}", input.name, hasher.finish()))?;
    let time = folder.join("seconds");
    if !time.exists() {
        fs::write(folder.join("job.frm"), script)?;
        fs::write(&time, process::run(&folder, "form -q job.frm")?.seconds.to_string())?;
    }
    let program = fs::read_to_string(folder.join("out"))?.replace('\\', "").split_whitespace().collect();
    Ok(Optimised { program, seconds: fs::read_to_string(time)?.parse()? })
}

/// FORM optimises one expression, so several outputs become its brackets in a further symbol.
fn script(input: &Input, level: u8) -> Result<String> {
    let mut script =
        format!("#: WorkSpace 2G\n#: MaxTermSize 400K\nOff statistics;\nSymbols {},tag;\n", input.variables.join(","));
    let is_single = input.outputs.len() == 1;
    let tag = |index: usize| if is_single { "1".into() } else { format!("tag^{}", index + 1) };
    script += "Local all =\n";
    for (index, output) in input.outputs.iter().enumerate() {
        writeln!(script, " + {}*({output})", tag(index))?;
    }
    let bracket = if is_single { "" } else { "Bracket tag;\n" };
    writeln!(script, ";\n{bracket}.sort\nFormat O{level};\n#optimize all\n{bracket}.sort")?;
    for index in 0..input.outputs.len() {
        writeln!(
            script,
            "Local y{index} = all{};",
            if is_single { String::new() } else { format!("[{}]", tag(index)) }
        )?;
    }
    script += ".sort\n#write <out> \"%O\"\n";
    for index in 0..input.outputs.len() {
        writeln!(script, "#write <out> \"y{index} = %e\",y{index}")?;
    }
    Ok(script + ".end\n")
}
