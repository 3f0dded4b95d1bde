//! Generated code as steps, in no language. Every emitter and every macro prints these.

// A build that emits only Rust series makes no projection and no fit.
#![cfg_attr(not(feature = "publish"), allow(dead_code))]

pub(crate) mod coefficients;
mod expression;
pub(crate) mod fit;
mod function;
pub(crate) mod integer;
#[cfg(feature = "publish")]
pub(crate) mod krueger;
mod literal;
mod run;

pub(crate) use expression::{Expr, Operator};
pub(crate) use function::{Function, Place, Step};
pub(crate) use literal::{Fraction, Rounded};
