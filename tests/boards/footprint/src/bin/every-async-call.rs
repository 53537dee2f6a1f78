//! Every async method. The compiler gives each a panic, for a poll after it has finished.

#![no_std]
#![no_main]

footprint::program!({
    embassy_futures::block_on(footprint::calls::asynchronous());
});
