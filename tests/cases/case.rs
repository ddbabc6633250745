//! Reads the files of cases.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

use crate::common::REPOSITORY;

pub struct Case {
    pub name: String,
    pub file: String,
    pub text: String,
    pub flags: Vec<String>,
    targets: Vec<String>,
    pub refuse: Option<String>,
    pub warn: String,
    pub absent: Vec<String>,
    /// The inputs as Python's keyword arguments.
    pub arguments: String,
    pub at: Vec<Element>,
    pub want: Vec<Element>,
    pub relative: f64,
}

/// A scalar, or one element of an array.
pub struct Element {
    pub name: String,
    pub index: Vec<usize>,
    pub re: f64,
    /// Only if the number is written as a complex one.
    pub imaginary: Option<f64>,
}

impl Element {
    pub fn im(&self) -> f64 {
        self.imaginary.unwrap_or_default()
    }

    /// As C, Rust and Python write it.
    pub fn place(&self) -> String {
        self.index.iter().fold(self.name.clone(), |place, index| format!("{place}[{index}]"))
    }
}

impl Case {
    pub fn is_for(&self, target: &str) -> bool {
        self.targets.is_empty() || self.targets.iter().any(|listed| listed == target)
    }
}

/// The cases whose name, which starts with that of their file, holds `wanted`.
pub fn all(wanted: &str) -> Vec<Case> {
    let entries = fs::read_dir(Path::new(REPOSITORY).join("tests/cases")).unwrap();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "toml"));
    paths.sort();
    let cases = paths
        .iter()
        .flat_map(|path| parse(&path.file_stem().unwrap().to_string_lossy(), &fs::read_to_string(path).unwrap()));
    cases.filter(|case| case.name.contains(wanted)).collect()
}

pub fn parse(topic: &str, text: &str) -> Vec<Case> {
    const KEYS: [&str; 11] =
        ["name", "file", "text", "flags", "targets", "refuse", "warn", "absent", "at", "want", "rel"];
    let file: Table = text.parse().unwrap_or_else(|error| panic!("{topic}: {error}"));
    let case = |case: &Value| {
        let text = |key: &str| case.get(key).map(|value| value.as_str().unwrap().to_owned());
        let name = format!("{topic}: {}", text("name").unwrap());
        assert!(case.as_table().unwrap().keys().all(|key| KEYS.contains(&key.as_str())), "{name} has an unknown key");
        assert!(case.get("refuse").is_some() != case.get("want").is_some(), "{name} needs `refuse` or `want`");
        let list = |key: &str| case.get(key).and_then(Value::as_array).into_iter().flatten();
        let texts = |key: &str| list(key).map(|value| value.as_str().unwrap().to_owned()).collect();
        let record = |key: &str| case.get(key).and_then(Value::as_table).into_iter().flatten();
        let elements = |key: &str| record(key).flat_map(|(name, value)| elements(name, &[], value)).collect();
        Case {
            name,
            file: text("file").unwrap_or("k.txt".into()),
            text: text("text").unwrap(),
            flags: texts("flags"),
            targets: texts("targets"),
            refuse: text("refuse"),
            warn: text("warn").unwrap_or_default(),
            absent: texts("absent"),
            arguments: record("at").map(|(name, value)| format!("{name}={}, ", python(value))).collect(),
            at: elements("at"),
            want: elements("want"),
            relative: case.get("rel").map_or(1e-13, |value| number(value).0),
        }
    };
    file["case"].as_array().unwrap().iter().map(case).collect()
}

fn elements(name: &str, index: &[usize], value: &Value) -> Vec<Element> {
    match value.as_array() {
        Some(list) => {
            list.iter().enumerate().flat_map(|(at, item)| elements(name, &[index, &[at]].concat(), item)).collect()
        }
        None => {
            let (re, imaginary) = number(value);
            vec![Element { name: name.into(), index: index.into(), re, imaginary }]
        }
    }
}

fn number(value: &Value) -> (f64, Option<f64>) {
    let Some(text) = value.as_str() else {
        return (value.as_float().or(value.as_integer().map(|integer| integer as f64)).unwrap(), None);
    };
    let text = text.strip_suffix('j').unwrap_or_else(|| panic!("`{text}` is no complex number"));
    match text.rmatch_indices(['+', '-']).find(|&(at, _)| at > 0 && !text[..at].ends_with('e')) {
        Some((sign, _)) => (text[..sign].parse().unwrap(), Some(text[sign..].parse().unwrap())),
        None => (0.0, Some(text.parse().unwrap())),
    }
}

fn python(value: &Value) -> String {
    if let Some(list) = value.as_array() {
        return format!("[{}]", Vec::from_iter(list.iter().map(python)).join(", "));
    }
    match number(value) {
        (re, None) => format!("float('{re:?}')"),
        (re, Some(im)) => format!("complex({re:?}, {im:?})"),
    }
}
