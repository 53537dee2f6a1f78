//! Each RAM bit of each model can be flipped, alone.

use std::collections::HashSet;
use std::hash::Hash;

use oki_sim::{Model, Sim, ml9040, msm6660, msm6665, msm6794, msm9201};

/// Each of `bits` bits gives contents of its own, and a second flip undoes it.
fn check<M: Model, T: Eq + Hash>(options: M::Options, bits: usize, contents: impl Fn(&M) -> T) {
    let chip = Sim::new().add_running::<M>(options);
    assert_eq!(chip.ram_bits(), bits);
    let before = contents(&chip.model());
    let mut seen = HashSet::new();
    for bit in 0..bits {
        chip.flip_ram_bit(bit);
        assert!(seen.insert(contents(&chip.model())), "bit {bit}");
        chip.flip_ram_bit(bit);
    }
    assert!(!seen.contains(&before) && contents(&chip.model()) == before);
}

#[test]
fn every_bit_flips_alone() {
    check(Default::default(), 1152, |lcd: &ml9040::Ml9040| {
        [lcd.dd_ram(), lcd.cg_ram()].concat()
    });
    check(Default::default(), 528, |lcd: &msm6665::Msm6665| {
        lcd.cells().map(|cell| {
            let marks = [cell.blinks(), cell.has_cursor(), cell.cursor_blinks()];
            (cell.code(), cell.dot_blink(), marks)
        })
    });
    check(Default::default(), 6144, msm6794::Msm6794::ram);
    for (duty, bits) in [(msm6660::Duty::Half, 124), (msm6660::Duty::Third, 186)] {
        check(msm6660::Options::new(duty), bits, msm6660::Msm6660::lit);
    }
    for (controller, bits) in [
        (msm9201::Controller::Msm9201, 848),
        (msm9201::Controller::Pt6302, 440),
        (msm9201::Controller::Futaba8, 568),
    ] {
        let options = msm9201::Options::for_controller(controller);
        check(options, bits, |vfd: &msm9201::Msm9201| {
            (*vfd.dcram(), *vfd.adram(), vfd.cgram().concat())
        });
    }
}
