//! Tells whether two names are one file.

use std::path::Path;

use same_file::Handle;

/// `None` unless it is a plain file. No path, or `-`, is the standard stream.
pub fn of(path: Option<&Path>, standard: fn() -> std::io::Result<Handle>) -> Option<Handle> {
    let handle = match path.filter(|path| *path != Path::new("-")) {
        // Opening a named pipe would wait for its other end.
        Some(path) => Handle::from_path(Some(path).filter(|path| path.is_file())?),
        None => standard(),
    };
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|about| about.is_file()))
}
