//! Legal, distinct names in each language.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::names::{NameId, Names};
use crate::options::Language;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

pub(super) fn lists(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// New spellings for those of `fields` that need one. A legal name keeps its own, so it is served first.
pub(super) fn fields(language: Language, fields: &[NameId], names: &Names) -> FxHashMap<NameId, String> {
    let rules = language.description();
    let key = |name: &str| if rules.ignores_case { name.to_ascii_lowercase() } else { name.to_owned() };
    let legal = |text: &str| {
        let mut name = identifier(text);
        if name.len() > rules.longest_name {
            name.truncate(rules.longest_stem);
        }
        if (rules.is_reserved_field)(&name) { name + "_" } else { name }
    };
    let mut seen = FxHashSet::default();
    let mut fields: Vec<_> =
        fields.iter().filter(|&&name| seen.insert(name)).map(|&name| (name, legal(names.text(name)))).collect();
    let mut taken = FxHashSet::default();
    fields.retain(|(name, wish)| wish != names.text(*name) || !taken.insert(key(wish)));
    let mut last_number: FxHashMap<String, usize> = FxHashMap::default();
    let distinct = |(name, mut wish): (NameId, String)| {
        let length = wish.len().min(rules.longest_stem);
        let stem = wish[..length].trim_end_matches('_').to_owned();
        let number = last_number.entry(key(&stem)).or_insert(1);
        while !taken.insert(key(&wish)) {
            *number += 1;
            wish = format!("{stem}_{number}");
        }
        (name, wish)
    };
    fields.into_iter().map(distinct).collect()
}

/// The name of the generated module or function.
pub(super) fn item(language: Language, text: &str) -> String {
    let mut name = identifier(&text.replace(['-', '.'], "_"));
    name.truncate(language.description().longest_stem);
    if (language.description().is_reserved_item)(&name) { name + "_" } else { name }
}

/// A letter, then letters, digits and underscores, all ASCII: `[1-x]` is `v_1_minus_x`, and `\[Alpha]` is `Alpha`.
fn identifier(text: &str) -> String {
    let mut name = String::new();
    let mut gap = false;
    for character in text.chars() {
        let word = match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => character.to_string(),
            'α'..='ω' => GREEK[character as usize - 'α' as usize].into(),
            'Α'..='Ω' => {
                let word = GREEK[character as usize - 'Α' as usize];
                word[..1].to_ascii_uppercase() + &word[1..]
            }
            '+' => "plus".into(),
            '-' => "minus".into(),
            '*' => "times".into(),
            '/' => "over".into(),
            '^' => "to".into(),
            _ if character.is_alphanumeric() => format!("u{:04x}", u32::from(character)),
            _ => String::new(),
        };
        let is_apart = !character.is_alphanumeric() && character != '_';
        if !word.is_empty() && !name.is_empty() && (gap || is_apart) {
            name.push('_');
        }
        name += &word;
        gap = is_apart;
    }
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("v_{}", name.trim_start_matches('_'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spell(language: Language, texts: &[&str]) -> Vec<String> {
        let mut names = Names::default();
        let ids: Vec<_> = texts.iter().map(|text| names.intern(text)).collect();
        let changed = fields(language, &ids, &names);
        ids.iter().map(|id| changed.get(id).map_or(names.text(*id), |name| name).into()).collect()
    }

    #[test]
    fn a_legal_name_keeps_its_spelling() {
        assert_eq!(spell(Language::Rust, &["type", "type_", "α", "alpha"]), ["type_2", "type_", "alpha_2", "alpha"]);
        assert_eq!(spell(Language::C, &["[1-x]", "\\[Alpha]", "a$1", "[]"]), ["v_1_minus_x", "Alpha", "a_1", "v_"]);
    }

    #[test]
    fn fortran_ignores_case_and_bounds_length() {
        assert_eq!(spell(Language::Fortran, &["M", "m", "m_2"]), ["M", "m_3", "m_2"]);
        let long = ["x".repeat(70), "x".repeat(71)];
        assert_eq!(spell(Language::Fortran, &[&long[0], &long[1]]), ["x".repeat(42), "x".repeat(42) + "_2"]);
    }
}
