//! The runtime against independent truth. One binary, so that the kernel is compiled once.

mod accuracy;
mod batches;
mod domain;
mod edges;
mod field_faults;
mod fits;
mod integrations;
mod latitudes;
mod longitude_powers;
mod numbers;
mod reference;
mod support;
mod transforms;
mod web_mercator;
mod zones;
