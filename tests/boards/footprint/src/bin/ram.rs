//! Symbols as large as each driver (`driver:NAME`) and as its buffers (`buffers:NAME`).

#![no_std]
#![no_main]

use footprint::{Delay, Ml9040Pins, Msm6660Pins, Msm6665Pins, Msm6794Pins, Msm9201Pins};
use oki_common::text::driver::TextBuffer;

macro_rules! sizes {
    ($($name:literal: $driver:ty, $buffers:ty;)*) => {$({
        #[unsafe(export_name = concat!("driver:", $name))]
        static DRIVER: [u8; size_of::<$driver>()] = [1; _];
        #[unsafe(export_name = concat!("buffers:", $name))]
        static BUFFERS: [u8; size_of::<$buffers>()] = [2; _];
        footprint::keep((&DRIVER, &BUFFERS));
    })*};
}

footprint::program!({
    sizes! {
        "ml9040": ml9040::Ml9040<Ml9040Pins, Delay>, ();
        "ml9040-buffered": ml9040::Buffered<Ml9040Pins, Delay>, TextBuffer<80, 8>;
        "msm6660": msm6660::Msm6660<Msm6660Pins, Delay>, ();
        // The wanted and the shown segments.
        "msm6660-buffered": msm6660::Buffered<Msm6660Pins, Delay>, [[u8; 24]; 2];
        "msm6665": msm6665::Msm6665<Msm6665Pins, Delay>, ();
        // The text, the shown codes, and wanted and shown planes: three of marks and two of icons.
        "msm6665-buffered": msm6665::Buffered<Msm6665Pins, Delay>,
            (TextBuffer<32, 0>, [u8; 32], [([u32; 3], [[u8; 16]; 2]); 2]);
        "msm6794": msm6794::Msm6794<Msm6794Pins, Delay>, ();
        // The wanted and the shown frame.
        "msm6794-buffered": msm6794::Buffered<Msm6794Pins, Delay>, [[u8; 768]; 2];
        "msm9201": msm9201::Msm9201<Msm9201Pins, Delay>, ();
        // The text; for each grid, wanted symbols and icons; for each RAM, its copy and dirty bits.
        "msm9201-buffered": msm9201::Buffered<Msm9201Pins, Delay>,
            (TextBuffer<24, 16>, [[u8; 2]; 24], [([u8; 24], u32); 2]);
    }
});
