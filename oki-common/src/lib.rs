#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod error;

pub use error::{Defect, Error, Invalid, SpiError};
