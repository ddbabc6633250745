//! Generates each case of the TOML files here in the four built-in targets, compiles it, runs it and compares its values.
//!
//! A `[[case]]` has a `name` and a `text`, and may have a `file` name, `flags` and its own `targets`. Then it has either
//! `refuse`, words that the error must hold, or `at` and `want`, the inputs and outputs by name. `rel` is the relative
//! error allowed, which for a value of 0 is absolute. `warn` is words that a warning must hold, and `absent` lists names
//! that must be no output. An array is a list, and a complex number a string such as `"1+2j"`.
//!
//! `CASES=text` runs only the cases with that text in the name of their file or in their own.

#[path = "../common/mod.rs"]
mod common;

mod case;
mod damage;
mod drivers;

use self::case::Case;
use self::common::{Folder, Outcome, numbers, require};
use self::drivers::{C, Driver, FORTRAN, PYTHON, RUST};

/// Writes the case's code as `item`, and says whether there is any to run.
fn generate(case: &Case, item: &str, driver: &Driver, folder: &Folder) -> Result<bool, String> {
    let source = format!("in/{item}/{}", case.file);
    folder.write(&source, &case.text);
    let mut command = folder.command(common::HAGGIES);
    command.args(["--emit", driver.target, "--name", item]).args(&case.flags);
    let Outcome { status, stderr, .. } =
        Outcome::of(command.args(["-o", &format!("{item}.{}", driver.ending), &source]));
    match &case.refuse {
        Some(words) if status == Some(1) && stderr.contains(words) => Ok(false),
        Some(words) => Err(format!("not refused with `{words}`: {stderr}")),
        None if status != Some(0) || stderr.contains("fault in haggies") => Err(stderr),
        None if !stderr.contains(&case.warn) => Err(format!("no warning with `{}`: {stderr}", case.warn)),
        None => Ok(true),
    }
}

/// `line` has the real and the imaginary part of each wanted value.
fn compare(case: &Case, line: &str) -> Result<(), String> {
    let found = numbers(line);
    assert_eq!(found.len(), 2 * case.want.len(), "{}: {line}", case.name);
    for (wanted, &[re, im]) in case.want.iter().zip(found.as_chunks().0) {
        let (error, size) = ((re - wanted.re).hypot(im - wanted.im()), wanted.re.hypot(wanted.im()));
        if error.is_nan() || error > case.relative * if size == 0.0 { 1.0 } else { size } {
            return Err(format!("{} is ({re:?}, {im:?}), not ({:?}, {:?})", wanted.place(), wanted.re, wanted.im()));
        }
    }
    Ok(())
}

fn run(driver: &Driver) {
    if !require(driver.tool) {
        return;
    }
    let (folder, cases) = (Folder::new(), case::all(&std::env::var("CASES").unwrap_or_default()));
    assert!(!cases.is_empty(), "no case is selected");
    let (mut faults, mut items) = (Vec::new(), Vec::new());
    for (index, case) in cases.iter().enumerate().filter(|(_, case)| case.is_for(driver.target)) {
        let item = format!("k{index}");
        match generate(case, &item, driver, &folder) {
            Ok(has_code) => items.extend(has_code.then_some((item, case))),
            Err(fault) => faults.push(format!("{}: {fault}", case.name)),
        }
    }
    let outcome = (driver.run)(&folder, &items);
    if outcome.status == Some(0) {
        assert_eq!(outcome.stdout.lines().count(), items.len(), "{}", outcome.stdout);
        for ((_, case), line) in items.iter().zip(outcome.stdout.lines()) {
            faults.extend(compare(case, line).err().map(|fault| format!("{}: {fault}", case.name)));
        }
    } else {
        let words = Vec::from_iter(outcome.stderr.split(|character: char| !character.is_alphanumeric()));
        let named = items.iter().filter(|(item, _)| words.contains(&item.as_str()));
        faults.extend(named.map(|(item, case)| format!("{item} is {}", case.name)).chain([outcome.stderr.clone()]));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn in_c() {
    run(&C);
}

#[test]
fn in_fortran() {
    run(&FORTRAN);
}

#[test]
fn in_python() {
    run(&PYTHON);
}

#[test]
fn in_rust() {
    run(&RUST);
}

#[test]
fn a_wrong_value_is_noticed() {
    let case = &case::parse("own", "[[case]]\nname = 'n'\ntext = ''\nat = {}\nwant = { y = [0.0, '1-2e-3j'] }")[0];
    assert_eq!(compare(case, "1e-14 0 1 -0.002"), Ok(()));
    for line in ["1e-12 0 1 -0.002", "0 0 1 0.002", "NaN 0 1 -0.002"] {
        assert!(compare(case, line).is_err(), "{line}");
    }
}
