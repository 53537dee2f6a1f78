//! The drivers on the real Embassy crates and the chip models. `run` tries each set of features.
#![cfg(test)]

mod chips;
mod clock;
mod count;
mod shared;
mod timer;
