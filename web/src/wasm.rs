//! What the worker calls. A request and its reply pass through one buffer, so no pointer is ever followed here.
#![allow(unsafe_code)]

use std::sync::{Mutex, MutexGuard, PoisonError};

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn progress(done: usize, total: usize);
}

fn locked() -> MutexGuard<'static, Vec<u8>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the buffer this length, and says where it is.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    let mut buffer = locked();
    buffer.resize(length, 0);
    buffer.as_mut_ptr()
}

/// Replaces the request in the buffer by its reply, and gives the length of that.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    let mut buffer = locked();
    *buffer = crate::answer(&buffer, &|done, total| progress(done, total)).into_bytes();
    buffer.len()
}
