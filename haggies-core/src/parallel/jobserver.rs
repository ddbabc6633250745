//! A client of the jobserver of Cargo and Make: a pipe with one byte for each thread that may yet be started.
//!
//! It opens the pipe by its path, which needs neither `unsafe` nor `libc` in each user's first build.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How often to look into a pipe that its owner has made non-blocking.
const POLL: Duration = Duration::from_millis(10);

pub(super) struct Jobserver(Arc<Shared>);

struct Shared {
    writer: File,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The threads that want a token.
    waiting: usize,
    /// Those that have been read for them.
    tokens: Vec<u8>,
}

/// Leave to run one thread. It goes back when it is dropped.
pub(super) struct Token<'a>(&'a Shared, u8);

impl Jobserver {
    /// The one that `flags`, in the form of `MAKEFLAGS`, names.
    pub fn named_in(flags: &str) -> Option<Self> {
        let (reader, writer) = open(flags.rsplit_once("--jobserver-auth=")?.1.split(' ').next()?)?;
        let shared = Arc::new(Shared { writer, state: Mutex::default(), changed: Condvar::new() });
        let broker = Arc::clone(&shared);
        // A read cannot be called off, so it is left to a thread that nobody waits for.
        std::thread::Builder::new().spawn(move || broker.fetch_from(reader)).ok()?;
        Some(Self(shared))
    }

    /// Waits for a token, for as long as it `is_wanted`. That is asked again after each [`wake`](Self::wake).
    pub fn acquire(&self, is_wanted: impl Fn() -> bool) -> Option<Token<'_>> {
        let mut state = self.0.state();
        state.waiting += 1;
        self.0.changed.notify_all();
        let mut state = self.0.wait_while(state, |state| state.tokens.is_empty() && is_wanted());
        state.waiting -= 1;
        state.tokens.pop().map(|byte| Token(&self.0, byte))
    }

    pub fn wake(&self) {
        let _state = self.0.state();
        self.0.changed.notify_all();
    }
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_while<'a>(&self, state: MutexGuard<'a, State>, holds: impl Fn(&State) -> bool) -> MutexGuard<'a, State> {
        self.changed.wait_while(state, |state| holds(state)).unwrap_or_else(PoisonError::into_inner)
    }

    fn fetch_from(&self, mut reader: File) {
        let is_served = |state: &State| state.tokens.len() >= state.waiting;
        loop {
            drop(self.wait_while(self.state(), is_served));
            let mut byte = [0];
            match reader.read_exact(&mut byte) {
                Ok(()) => match self.state() {
                    state if is_served(&state) => drop(Token(self, byte[0])),
                    mut state => {
                        state.tokens.push(byte[0]);
                        self.changed.notify_all();
                    }
                },
                Err(error) if error.kind() == ErrorKind::WouldBlock => std::thread::sleep(POLL),
                Err(_) => return,
            }
        }
    }
}

impl Drop for Token<'_> {
    fn drop(&mut self) {
        let _ = (&self.0.writer).write_all(&[self.1]);
    }
}

/// Both ends of `fifo:PATH` or `READER,WRITER`.
#[cfg(unix)]
fn open(address: &str) -> Option<(File, File)> {
    use std::os::unix::fs::FileTypeExt;
    let descriptor = |number: &str| number.parse::<u32>().ok().map(|number| format!("/dev/fd/{number}"));
    let paths = match address.strip_prefix("fifo:") {
        Some(path) => [path.into(), path.into()],
        None => {
            address.split_once(',').and_then(|(reader, writer)| Some([descriptor(reader)?, descriptor(writer)?]))?
        }
    };
    // The variable outlives the descriptors in a process that has not inherited them.
    if !paths.iter().all(|path| std::fs::metadata(path).is_ok_and(|metadata| metadata.file_type().is_fifo())) {
        return None;
    }
    // Opening a named pipe for reading alone would wait for a writer.
    let reader = File::options().read(true).write(paths[0] == paths[1]).open(&paths[0]).ok()?;
    Some((reader, File::options().write(true).open(&paths[1]).ok()?))
}

#[cfg(not(unix))]
fn open(_address: &str) -> Option<(File, File)> {
    None
}
