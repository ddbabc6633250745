//! Writes files whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Diagnostic, Error};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// What to do with a file that already has the right content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    /// Write it, so that Make sees it as newer than its inputs.
    Always,
    /// Leave it, so that Cargo does not compile it again.
    IfChanged,
}

/// Where the bytes for a path go.
enum Destination {
    /// A file that is replaced or created, after following symbolic links.
    File(PathBuf),
    /// This process's descriptor 1 or 2, whose position the shell may share.
    Standard(u8),
    /// A device, a pipe or another descriptor.
    Stream,
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn destination(path: &Path) -> Destination {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&target).canonicalize().unwrap_or_default();
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")) {
            let is_ours = Path::new("/dev/fd").canonicalize().is_ok_and(|ours| ours == folder);
            return match target.file_name().and_then(|name| name.to_str()?.parse().ok()) {
                Some(descriptor @ (1 | 2)) if is_ours => Destination::Standard(descriptor),
                _ => Destination::Stream,
            };
        }
        match fs::read_link(&target) {
            Ok(next) => target = folder.join(next),
            Err(_) if target.metadata().is_ok_and(|metadata| !metadata.is_file()) => break,
            Err(_) => return Destination::File(target),
        }
    }
    Destination::Stream
}

/// Whether writing to `path` gives a file in a folder, as opposed to feeding a device, a pipe or a descriptor.
pub fn is_ordinary_file(path: &Path) -> bool {
    matches!(destination(path), Destination::File(_))
}

/// The absolute path without symbolic links or `..`, although its last parts may not exist.
pub(super) fn canonical(path: &Path) -> PathBuf {
    let target = if let Destination::File(target) = destination(path) { target } else { path.to_owned() };
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(&target).unwrap_or(target).components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    resolved
}

/// A path as people write it. Windows gives canonical ones as `\\?\C:\...` and `\\?\UNC\server\...`.
pub(super) fn without_verbatim_prefix(path: &str) -> String {
    match path.strip_prefix(r"\\?\").map(|rest| (rest, rest.strip_prefix(r"UNC\"))) {
        Some((_, Some(share))) => format!(r"\\{share}"),
        Some((rest, None)) if rest.as_bytes().get(1) == Some(&b':') => rest.into(),
        _ => path.into(),
    }
}

#[cfg(unix)]
fn are_one_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().ok().filter(fs::Metadata::is_file).map(|it| (it.dev(), it.ino()));
    identity(a).is_some_and(|first| Some(first) == identity(b))
}

#[cfg(not(unix))]
fn are_one_file(a: &Path, b: &Path) -> bool {
    a.is_file() && canonical(a) == canonical(b)
}

/// Fails if one of `outputs` is, under any name, one of `inputs` or another of `outputs`.
pub fn refuse_overwriting(outputs: &[&Path], inputs: &[PathBuf]) -> Result<(), Error> {
    for (index, output) in outputs.iter().enumerate() {
        let refuse = |what: String| {
            Err(Diagnostic::new(format!("the output {} {what}", output.display())).note("choose another output").into())
        };
        if let Some(input) = inputs.iter().find(|input| are_one_file(output, input)) {
            return refuse(format!("would overwrite the input {}", input.display()));
        }
        if outputs[..index].iter().any(|other| is_ordinary_file(other) && canonical(other) == canonical(output)) {
            return refuse("would be written twice".into());
        }
    }
    Ok(())
}

/// A complete file beside its destination. Unless it is moved there, it is removed.
struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    fn write(target: PathBuf, bytes: &[u8]) -> io::Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        // Renaming would get round a file's write protection.
        let old = match OpenOptions::new().write(true).open(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened?.metadata()?),
        };
        let (mut file, draft) = loop {
            let name = format!(".haggies-{}-{}.tmp", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
            let path = folder_of(&target).join(name);
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => break (created?, Self { path, target }),
            }
        };
        if let Some(old) = old {
            // Not every user may give a file away, and not every file system has permissions.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _ =
                    fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
            }
            let _ = file.set_permissions(old.permissions());
        }
        file.write_all(bytes)?;
        Ok(draft)
    }

    fn publish(mut self) -> io::Result<()> {
        fs::rename(&self.path, &self.target)?;
        self.path.clear();
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

fn pour(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes).and_then(|()| stream.flush())
}

/// Writes each file beside its place, and moves them there, in order, once all are complete. Symbolic links are
/// followed and permissions kept. Devices and pipes are written directly.
pub fn write_files(files: &[(&Path, &[u8])], rewrite: Rewrite) -> Result<(), Error> {
    let fault = |path: &Path, error| Diagnostic::new(format!("cannot write {}: {error}", path.display()));
    let mut drafts = Vec::new();
    for &(path, bytes) in files {
        let is_current =
            |target: &Path| rewrite == Rewrite::IfChanged && fs::read(target).is_ok_and(|old| old == bytes);
        let written = match destination(path) {
            Destination::File(target) if is_current(&target) => Ok(()),
            Destination::File(target) => Draft::write(target, bytes).map(|draft| drafts.push((path, draft))),
            Destination::Standard(1) => pour(io::stdout().lock(), bytes),
            Destination::Standard(_) => pour(io::stderr().lock(), bytes),
            Destination::Stream => OpenOptions::new().append(true).open(path).and_then(|stream| pour(stream, bytes)),
        };
        written.map_err(|error| fault(path, error))?;
    }
    drafts.into_iter().try_for_each(|(path, draft)| draft.publish().map_err(|error| fault(path, error).into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn templates_see_the_paths_of_windows_in_their_usual_form() {
        let paths = [r"\\?\C:\out\d1.f90", r"\\?\UNC\host\share\d1.f90", r"\\?\Volume{1}\d1.f90", "/out/d1.f90"];
        let usual = [r"C:\out\d1.f90", r"\\host\share\d1.f90", r"\\?\Volume{1}\d1.f90", "/out/d1.f90"];
        assert_eq!(paths.map(without_verbatim_prefix), usual);
    }
}
