//! The two known kinds of character ROM. No code is blank in both, so neither is a default.

use oki_common::text::{Charset, Mapping};

/// A mask with printable ASCII at its usual codes.
pub static ROM_ASCII: Charset = Charset::ASCII;

/// A mask like that of the MSM9202-01: ASCII and half-width katakana, each 0x10 below its usual
/// code, with `¥` and `█`.
pub static ROM_MSM9202: Charset = Charset::new(&[
    Mapping::range(' ', '[', 0x10),
    Mapping::range(']', '~', 0x4D),
    Mapping::one('¥', 0x4C),
    Mapping::one('█', 0x6F),
    Mapping::one('\\', 0x90),
    Mapping::range('｡', 'ﾟ', 0x91),
]);
