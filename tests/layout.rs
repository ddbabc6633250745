//! The layout that ARCHITECTURE.md describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

type Imports = BTreeMap<String, BTreeSet<String>>;

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "rs")).collect()
}

/// The first word of each path that `text` starts with `root`, also of those in braces.
fn named_from(root: &str, text: &str) -> Vec<String> {
    let mut named = Vec::new();
    for (at, _) in text.match_indices(root).filter(|&(at, _)| !text[..at].ends_with("::")) {
        let (mut depth, mut word) = (0, Some(String::new()));
        for character in text[at + root.len()..].chars() {
            match (character, &mut word) {
                ('a'..='z' | 'A'..='Z' | '_', Some(word)) => word.push(character),
                (_, Some(word)) if word.is_empty() => {}
                _ => named.extend(word.take()),
            }
            depth += i32::from(character == '{') - i32::from(character == '}');
            if depth == 1 && character == ',' {
                word = Some(String::new());
            } else if depth <= 0 && (word.is_none() || character == '}') {
                break;
            }
        }
    }
    named
}

/// What each folder or file at the top of the core imports, in its tests too.
fn imports() -> Imports {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("haggies-core/src");
    let mut imports = Imports::new();
    for path in rust_files(&top).iter().filter(|path| !path.ends_with("lib.rs") && !path.ends_with("grammar.rs")) {
        let module = path.strip_prefix(&top).unwrap().with_extension("");
        let depth = module.iter().filter(|&part| part != "mod").count();
        let text = fs::read_to_string(path).unwrap();
        let code = Vec::from_iter(text.lines().filter(|line| !line.trim_start().starts_with("//"))).join("\n");
        // In a module of tests, `super` is the file itself.
        let outside_tests = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let named = [named_from("crate::", &code), named_from(&"super::".repeat(depth), outside_tests)].concat();
        imports.entry(module.iter().next().unwrap().to_string_lossy().into()).or_default().extend(named);
    }
    let modules = BTreeSet::from_iter(imports.keys().cloned());
    for (module, named) in &mut imports {
        // The crate's own re-exports would hide an import.
        assert!(
            named.iter().all(|name| name.starts_with(char::is_lowercase)),
            "{module} imports one of {named:?} from the root"
        );
        named.retain(|name| name != module && modules.contains(name));
    }
    imports
}

/// What is left when modules that import none of the rest, or that none imports, are taken away again and again.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports.values_mut().for_each(|named| named.retain(|name| before.contains_key(name)));
        imports.retain(|module, named| !named.is_empty() && before.values().any(|others| others.contains(module)));
        if imports == before {
            return imports;
        }
    }
}

#[test]
fn no_folder_of_the_core_imports_one_that_imports_it() {
    let mut imports = imports();
    assert!(imports["job"].contains("read") && imports["kernel"].contains("options"));
    assert_eq!(circles(imports.clone()), Imports::new());
    assert!(imports.values().all(|named| !named.contains("job")));

    imports.entry("options".into()).or_default().insert("job".into());
    assert!(circles(imports).contains_key("options"));
}

#[test]
fn imports_are_found_in_every_spelling() {
    let text = "use crate::a::{b, c}; use crate::{d::{e, f},\n g}; crate::h::i(j, k);";
    assert_eq!(named_from("crate::", text), ["a", "d", "g", "h"]);
}

#[test]
fn the_architecture_names_every_folder() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("ARCHITECTURE.md")).unwrap();
    for folder in imports().keys().filter(|module| root.join("haggies-core/src").join(module).is_dir()) {
        assert!(page.contains(&format!("`{folder}/")), "{folder}");
    }
}
