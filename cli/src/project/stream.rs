//! Runs a conversion over a stream on all cores, in order and in bounded memory.
//!
//! Chunks are dealt to the workers in turn and collected in the same turn, so none is ever sorted.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::sync_channel;
use std::thread;

use tm_jobs::output::Output;

use super::tally::Tally;
use crate::io::chunks::Chunks;
use crate::io::failure::{Failure, Outcome, tell};
use crate::io::progress::Progress;

/// The records in all the workers' chunks together. It bounds memory however short the lines are.
const RECORDS_IN_HAND: usize = 8192;
const BYTES_PER_RECORD: usize = 32;
/// Beyond this the one reader and the one writer set the pace.
const MAX_WORKERS: usize = 16;

#[derive(Default)]
pub struct Converted {
    pub text: Vec<u8>,
    /// Each bad line, counted from 0 in its chunk, with the cause.
    pub faults: Vec<(usize, String)>,
    pub tally: Tally,
}

pub trait Convert: Send + Sync + 'static {
    fn convert(&self, chunk: &[u8]) -> Converted;
}

struct Place {
    first_line: usize,
    bytes: usize,
}

/// Returns how many lines were bad, after naming each on standard error, and what the others need told.
///
/// After a failed write the threads are left behind, since the reader may wait for input that never comes.
pub fn run(mut chunks: Chunks, converter: impl Convert, output: &mut Output) -> Outcome<(usize, Tally)> {
    let (name, length) = (chunks.input().name.clone(), chunks.input().length);
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
    let converter = Arc::new(converter);
    let start = |_| {
        let (deal, inbox) = sync_channel::<(Place, Vec<u8>)>(1);
        let (outbox, collect) = sync_channel(1);
        let converter = Arc::clone(&converter);
        let work = move || {
            inbox
                .iter()
                .try_for_each(|(place, chunk)| outbox.send((place, converter.convert(&chunk))).map_err(drop))
        };
        thread::Builder::new().spawn(work).map(|worker| (deal, (collect, worker)))
    };
    let (deals, (collects, threads)): (Vec<_>, (Vec<_>, Vec<_>)) =
        (0..workers).map(start).collect::<io::Result<_>>()?;
    let reader = thread::Builder::new().spawn(move || -> io::Result<()> {
        let most = RECORDS_IN_HAND / workers;
        for deal in deals.iter().cycle() {
            let first_line = chunks.lines + 1;
            let Some(chunk) = chunks.next(most, most * BYTES_PER_RECORD / 2)? else { break };
            if deal.send((Place { first_line, bytes: chunk.len() }, chunk)).is_err() {
                break;
            }
        }
        Ok(())
    })?;

    let (progress, mut done, mut bad) = (Progress::new("Projecting"), 0, 0);
    let mut tally = Tally::default();
    let length = if !output.is_terminal() { length } else { None };
    for (place, converted) in collects.iter().cycle().map_while(|collect| collect.recv().ok()) {
        output.write(&converted.text)?;
        tally.merge(&converted.tally);
        if !converted.faults.is_empty() {
            let named = |(line, cause): &(usize, String)| {
                format!("{name}, line {}: {cause}\n", place.first_line + line)
            };
            progress.around(|| tell(converted.faults.iter().map(named).collect::<String>()));
        }
        (done, bad) = (done + place.bytes as u64, bad + converted.faults.len());
        length.inspect(|&length| progress.show(done, length));
    }
    drop(collects);
    // A worker that died would look like the end of the input.
    let stopped = || Failure::data("a thread stopped early, so the output is not whole");
    reader.join().map_err(|_| stopped())??;
    threads.into_iter().try_for_each(|worker| worker.join().map(drop).map_err(|_| stopped()))?;
    Ok((bad, tally))
}
