//! The pins of a chip's host interface.

use core::fmt::Debug;

/// The pins of one chip.
pub trait ChipPin: Copy + Debug + Eq + 'static {
    /// Every pin, in the order of a VCD file.
    const ALL: &'static [Self];

    /// The name of its wire in a VCD file.
    fn name(self) -> &'static str;

    /// The level when nothing drives it: the one that a board would tie it to, or its pull-up.
    fn rests_high(self) -> bool;

    /// The position in `ALL`.
    #[doc(hidden)]
    fn index(self) -> usize;
}

/// Defines a chip's `Pin` enum, of at most 32 pins, from lines such as
/// `/** Register select. */ Rs = ("RS", HIGH),`.
///
/// The level, `HIGH` or `LOW`, is where the wire rests until the host drives it. For selects, clocks
/// and strobes it must be the idle level, so that a host which starts by idling them makes no edge.
macro_rules! chip_pins {
    ($($(#[$doc:meta])* $pin:ident = ($name:literal, $rest:ident),)+) => {
        /// A pin of the host interface.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Pin {
            $($(#[$doc])* $pin,)+
        }

        impl $crate::ChipPin for Pin {
            const ALL: &'static [Self] = &[$(Self::$pin),+];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$pin => $name,)+
                }
            }

            fn rests_high(self) -> bool {
                match self {
                    $(Self::$pin => $crate::chip_pin::$rest,)+
                }
            }

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}
pub(crate) use chip_pins;

pub(crate) const HIGH: bool = true;
pub(crate) const LOW: bool = false;
