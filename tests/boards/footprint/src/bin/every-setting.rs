//! Every constructor and setting. It links only if none can panic.

#![no_std]
#![no_main]

footprint::panic_free_program!({
    footprint::calls::settings();
});
