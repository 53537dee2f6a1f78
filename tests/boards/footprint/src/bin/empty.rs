//! What every other program is measured over: start-up and the memory routines.

#![no_std]
#![no_main]

footprint::program!({});
