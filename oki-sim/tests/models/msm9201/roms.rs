//! The ends of each ROM's runs, where a table that is one cell off shows.

use oki_sim::msm9201::Controller::Futaba16;
use oki_sim::msm9201::{Options, Rom};
use oki_sim::{Sim, msm9201::Msm9201};

use super::Host;

#[test]
fn each_run_starts_and_ends_at_its_codes() {
    let cases: [(Rom, &[u8], &str); 8] = [
        (
            Rom::Pt6302_003,
            b"\x0F\x31\x70\x72\x7F\x88\x8F\xCF\xDF\xEC\xED",
            "�Aα�Σ²■ﾟ∵〒�",
        ),
        (
            Rom::Pt6302_001,
            b"\x07\x08\x1F\x5C\x7F\x9F\xA0\xA8\xB8\xFF",
            "�ｨｿ\\█ﾟ�♪†ÿ",
        ),
        (
            Rom::Pt6302_002,
            b"\x13\x17\x1B\x1F\x5C\x7E\x84\x8D\xB0\xDF\xFF",
            "→␣±◀¥‾\\♪�ﾟ ",
        ),
        (
            Rom::Pt6302_005,
            b"\x0E\x1F\x7F\x9F\xAF\xBF\xCA\xCF\xDB\xDE\xED\xF8\xFD",
            "⊥∩�ƒ»ФЯ¤█ÌÝ°²",
        ),
        (
            Rom::Pt6302_006,
            b"\x40\xA6\xAA\xB8\xB9\xBE\xBF\xFF",
            " ◀→†｡ｧ¿ÿ",
        ),
        (
            Rom::Pt6302_007,
            b"\x10\x24\x60\x8D\x9F\xAB\xAF\xBF\xC0",
            " ¤‖ßÄ$↓§�",
        ),
        (
            Rom::Futaba02,
            b"\x0F\x10\x15\x1C\x1F\x8E\x9E\xBF\xCC\xDA\xED\xEF\xFD",
            "■ █ ●Ä₧Σ↓БЯ°‖",
        ),
        (
            Rom::Futaba07,
            b"\x08\x10\x1F\x7F\x8C\x97\x9C\x9F\xB0\xC4",
            "БПг Œяœ█°Ä",
        ),
    ];
    for (rom, codes, expected) in cases {
        let read = |&code: &u8| rom.character(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        assert_eq!(
            codes.iter().map(read).collect::<String>(),
            expected,
            "{rom:?}"
        );
    }
}

#[test]
fn codes_8_to_15_are_rom_only_where_there_are_8_glyphs() {
    let sim = Sim::new();
    let module = sim.add_running::<Msm9201>(Options::for_controller(Futaba16));
    module.flip_ram_bit(5);
    module.flip_ram_bit(3);
    assert!(module.model().text().starts_with("Б "));

    let host = Host::running(Options::new().rom(Rom::Futaba07));
    host.send(&[0x20, 0x08, 0x10]);
    assert!(host.text().starts_with("\u{FFFD}П "));
}
