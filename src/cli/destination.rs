//! Writing a certificate whole or not at all.

use super::failure::{Exit, Failure, Outcome, shown};
use super::streams;
use same_file::Handle;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

/// As many links as Linux follows.
const LINKS: usize = 40;

pub enum Destination {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, present or not, at the end of any links.
    File(PathBuf),
}

impl Destination {
    /// Refuses what can be refused before the work is done.
    pub fn new(path: &Path, problem: Option<&Path>) -> Outcome<Destination> {
        let refuse = |why: &str| {
            Err(Failure::new(Exit::Input, format!("cannot write {}: {why}", shown(path))))
        };
        if streams::is_standard(path) || path == Path::new("/dev/stdout") {
            return match io::stdout().is_terminal() {
                true => refuse("a certificate is binary, and standard output is a terminal"),
                false => Ok(Destination::StandardOutput),
            };
        }
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return refuse("it is a folder"),
            Ok(found) if !found.is_file() => return Ok(Destination::Stream(path.into())),
            Ok(_) if problem.is_some_and(|problem| is_same(problem, path)) => {
                return refuse("it is the problem file");
            }
            Ok(found) if found.permissions().readonly() => return refuse("it is read-only"),
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return refuse(&error.to_string());
            }
            _ => {}
        }
        let mut target = path.to_path_buf();
        for _ in 0..LINKS {
            let Ok(next) = fs::read_link(&target) else { break };
            target = folder(&target).join(next);
        }
        if target.file_name().is_none()
            || target.to_string_lossy().ends_with(std::path::is_separator)
        {
            return refuse("it does not name a file");
        }
        if !folder(&target).is_dir() {
            return refuse(&format!("there is no folder {}", shown(folder(&target))));
        }
        Ok(Destination::File(target))
    }

    /// Must not be called from two threads at once.
    pub fn write(&self, bytes: &[u8]) -> Outcome {
        let (path, written) = match self {
            Destination::StandardOutput => return streams::print(bytes),
            Destination::Stream(path) => (
                path,
                File::options().write(true).open(path).and_then(|mut file| file.write_all(bytes)),
            ),
            Destination::File(path) => (path, uninterrupted(|| replace(path, bytes))),
        };
        written.map_err(|error| Failure::of_file("write", path, error))
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether the problem comes from this regular file, under any name or through standard input.
fn is_same(problem: &Path, file: &Path) -> bool {
    let source = match streams::is_standard(problem) {
        true => Handle::stdin().ok(),
        // Opening a pipe would wait for its writer.
        false => problem.is_file().then(|| Handle::from_path(problem).ok()).flatten(),
    };
    source.is_some_and(|source| Handle::from_path(file).is_ok_and(|target| target == source))
}

/// Writes beside the file, and renames.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut attempt = 0;
    let (temporary, mut file) = loop {
        let temporary = folder(path).join(format!(".rellich-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => break (temporary, created?),
        }
    };
    let mut written = file.write_all(bytes);
    if let Ok(old) = fs::metadata(path) {
        // Only a file that replaces another waits for the disk: a crash could then lose both.
        written = written
            .and_then(|()| file.set_permissions(old.permissions()))
            .and_then(|()| file.sync_data());
    }
    drop(file);
    written
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// Holds back Ctrl-C and termination while a temporary file exists.
fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    #[derive(Default)]
    struct Signals {
        /// Whether a signal ends the process at once.
        allowed: Arc<AtomicBool>,
        pending: Arc<AtomicUsize>,
    }
    static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
        let signals = Signals::default();
        for signal in [SIGINT, SIGTERM] {
            // Without the handlers the write is still atomic.
            let _ = flag::register_usize(signal, signals.pending.clone(), signal as usize);
            let _ = flag::register_conditional_default(signal, signals.allowed.clone());
        }
        signals
    });
    SIGNALS.allowed.store(false, SeqCst);
    let result = work();
    SIGNALS.allowed.store(true, SeqCst);
    if let signal @ 1.. = SIGNALS.pending.load(SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}
