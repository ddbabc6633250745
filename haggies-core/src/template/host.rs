//! What a template can learn about the machine and the user.

use std::env::{self, consts};

pub(super) fn environment() -> impl Iterator<Item = (String, String)> {
    env::vars_os().map(|(name, value)| (name.to_string_lossy().into_owned(), value.to_string_lossy().into_owned()))
}

/// The name that the password file has for the owner of this process, where `/proc` tells who that is.
fn account() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let id = status.lines().find_map(|line| line.strip_prefix("Uid:"))?.split_whitespace().next()?;
    let accounts = std::fs::read_to_string("/etc/passwd").ok()?;
    let entry = accounts.lines().find(|entry| entry.split(':').nth(2) == Some(id))?;
    entry.split(':').next().map(Into::into)
}

pub(super) fn user_name() -> String {
    let variable = || ["USER", "LOGNAME", "USERNAME"].iter().find_map(|name| env::var(name).ok());
    account().or_else(variable).unwrap_or_else(|| "?".into())
}

/// The portable ones among Java's system properties, spelt as Java spells them.
pub(super) fn properties() -> [(&'static str, String); 9] {
    let path = |path: Option<std::path::PathBuf>| path.map_or("?".into(), |path| path.to_string_lossy().into_owned());
    let system = match consts::OS {
        "linux" => "Linux",
        "macos" => "Mac OS X",
        "windows" => "Windows",
        "freebsd" => "FreeBSD",
        other => other,
    };
    let architecture = if consts::ARCH == "x86_64" && consts::OS != "macos" { "amd64" } else { consts::ARCH };
    [
        ("file.separator", std::path::MAIN_SEPARATOR.into()),
        ("path.separator", if cfg!(windows) { ";" } else { ":" }.into()),
        ("line.separator", "\n".into()),
        ("file.encoding", "UTF-8".into()),
        ("user.name", user_name()),
        ("user.home", path(env::home_dir())),
        ("user.dir", path(env::current_dir().ok())),
        ("os.name", system.into()),
        ("os.arch", architecture.into()),
    ]
}
