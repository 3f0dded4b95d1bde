//! The interactive site's side in Rust. The page sends what its reader typed, and shows what comes back.
//!
//! Each job reads its fields, asks `tm-jobs` as the command does, and gives the command line that prints the same bytes.

mod advice;
mod annex;
mod choices;
mod fault;
mod fields;
mod fit;
mod grid;
mod point;
mod reply;
mod table;
#[cfg(target_family = "wasm")]
mod wasm;

use fields::Fields;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Job {
    /// What each list of the page offers.
    Choices,
    Table,
    Advice,
    Fit,
    Annex,
    Forward,
    Reverse,
}

#[derive(Deserialize)]
struct Request {
    job: Job,
    fields: Fields,
}

/// Answers a request in JSON with a reply in JSON. `progress` gets the steps that are done, and how many there are.
pub fn answer(request: &[u8], progress: &(dyn Fn(usize, usize) + Sync)) -> String {
    let outcome = match serde_json::from_slice(request) {
        Err(error) => Err(fault::Fault::Request(error)),
        Ok(Request { job, fields }) => match job {
            Job::Choices => return tm_jobs::text::json(&choices::all()),
            Job::Table => table::reply(&fields, progress),
            Job::Advice => advice::reply(&fields),
            Job::Fit => fit::reply(&fields),
            Job::Annex => annex::reply(&fields),
            Job::Forward => point::forward(&fields),
            Job::Reverse => point::reverse(&fields),
        },
    };
    tm_jobs::text::json(&outcome.unwrap_or_else(reply::Reply::from))
}
