//! Init, and a write of raw codes.

#![no_std]
#![no_main]

footprint::program!({
    let mut vfd = footprint::msm9201();
    vfd.init().ok()?;
    vfd.write_codes(footprint::codes()).ok()?;
});
