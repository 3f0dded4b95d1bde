//! `tmerc` as its users run it.

mod advise;
mod audit;
mod crs;
mod csv;
mod defaults;
mod docs;
mod files;
mod fits;
mod integers;
mod languages;
mod layouts;
mod misreads;
mod peers;
mod places;
mod powers;
mod project;
mod proofs;
mod readback;
mod shifts;
mod site;
mod stored;
mod support;
mod systems;
mod tables;
mod testsets;
