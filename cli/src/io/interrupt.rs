//! Removes unfinished files when the command is interrupted.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, Once, PoisonError};

use tempfile::NamedTempFile;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Makes a temporary file, which no interrupt leaves behind.
pub fn guarded(create: &dyn Fn() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile> {
    static WATCHER: Once = Once::new();
    WATCHER.call_once(watch);
    let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    create().inspect(|file| unfinished.push(file.path().to_owned()))
}

#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    // Once this is caught, a limit on file size is an error of the write, which removes its file.
    drop(signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default()));
    // Under `nohup`, a hang-up must stay ignored. Linux lists such signals as a mask.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok())
        .unwrap_or(1);
    let wanted =
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    drop(std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
            unfinished.iter().for_each(|path| drop(std::fs::remove_file(path)));
            drop(signal_hook::low_level::emulate_default_handler(signal));
        }
    }));
}

#[cfg(not(unix))]
fn watch() {}
