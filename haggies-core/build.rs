//! Tells the library how it is being built, and gives it a fingerprint of its sources for the cache.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // The version number alone would stay the same when a git or path dependency is updated.
    let mut fingerprint = DefaultHasher::new();
    let mut pending = vec![PathBuf::from("src")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path)?.flatten().map(|entry| entry.path()));
            pending.sort();
        } else {
            fs::read(path).ok().hash(&mut fingerprint);
        }
    }
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-env=HAGGIES_FINGERPRINT={:016x}", fingerprint.finish());
    println!("cargo::rustc-env=HAGGIES_OPT_LEVEL={}", env::var("OPT_LEVEL").unwrap_or_default());
    Ok(())
}
