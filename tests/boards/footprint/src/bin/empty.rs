//! What every other program is measured over.

#![no_std]
#![no_main]

footprint::program!({});
