//! Every level and every wait, against embedded-hal-mock. The bytes are from the datasheet.

use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use ml9040::text::Glyph;
use ml9040::{
    Config, Cursor, Direction, EntryMode, Geometry, Ml9040, OpenDrain, Parallel4, Parallel8,
    TwoEnables,
};

const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2).with_oscillator_hz(250_000);
const SHORT: u32 = 40_000;
const LONG: u32 = 1_640_000;

/// What each pin and the delay should see.
#[derive(Default)]
struct Script {
    rs: Vec<Transaction>,
    rw: Vec<Transaction>,
    e: Vec<Transaction>,
    data: Vec<Vec<Transaction>>,
    pauses: Vec<Pause>,
    driven: Option<u8>,
    has_rw: bool,
}

fn level(high: bool) -> State {
    if high { State::High } else { State::Low }
}

impl Script {
    /// The start of every init: E low, then the power-on wait.
    fn new(lines: usize, has_rw: bool) -> Self {
        let mut script = Self {
            data: vec![Vec::new(); lines],
            has_rw,
            ..Self::default()
        };
        script.e.push(Transaction::set(State::Low));
        script.wait(280).wait(247).wait(15_000_000);
        script
    }

    fn wait(&mut self, ns: u32) -> &mut Self {
        self.pauses.push(Pause::delay_ns(ns));
        self
    }

    fn strobe(&mut self) {
        self.e
            .extend([State::High, State::Low].map(Transaction::set));
        self.wait(140).wait(280).wait(247);
    }

    /// One pulse for each word. Only lines that change are set.
    fn write(&mut self, rs: bool, words: &[u8]) -> &mut Self {
        self.rs.push(Transaction::set(level(rs)));
        if self.has_rw {
            self.rw.push(Transaction::set(State::Low));
        }
        for &word in words {
            for (bit, line) in self.data.iter_mut().enumerate() {
                if self
                    .driven
                    .is_none_or(|driven| (driven ^ word) >> bit & 1 == 1)
                {
                    line.push(Transaction::set(level(word >> bit & 1 == 1)));
                }
            }
            self.driven = Some(word);
            self.strobe();
        }
        self
    }

    fn read(&mut self, rs: bool, words: &[u8]) -> &mut Self {
        self.rs.push(Transaction::set(level(rs)));
        if self.driven.take().is_some() {
            self.data
                .iter_mut()
                .for_each(|line| line.push(Transaction::set(State::High)));
        }
        for &word in words {
            self.rw.push(Transaction::set(State::High));
            for (bit, line) in self.data.iter_mut().enumerate() {
                line.push(Transaction::get(level(word >> bit & 1 == 1)));
            }
            self.strobe();
        }
        self
    }

    fn instruction(&mut self, words: &[u8], ns: u32) -> &mut Self {
        self.write(false, words).wait(ns)
    }

    fn sync_four_lines(&mut self) -> &mut Self {
        self.instruction(&[0x3], 4_100_000)
            .instruction(&[0x3], 100_000);
        self.instruction(&[0x3], 100_000)
            .instruction(&[0x2], 100_000)
    }

    /// Runs `test` on mocks of RS, R/W, E and the data lines, and checks that nothing is left.
    fn play(&self, test: impl FnOnce([Mock; 3], &[Mock], CheckedDelay)) {
        let control = [&self.rs, &self.rw, &self.e].map(Mock::new);
        let data: Vec<_> = self.data.iter().map(Mock::new).collect();
        let mut delay = CheckedDelay::new(&self.pauses);
        test(control.clone(), &data, delay.clone());
        control
            .into_iter()
            .chain(data)
            .for_each(|mut pin| pin.done());
        delay.done();
    }
}

fn four(data: &[Mock]) -> (Mock, Mock, Mock, Mock) {
    std::array::from_fn(|line| data[line].clone()).into()
}

#[test]
fn four_bit_init_and_text() {
    let mut script = Script::new(4, false);
    script
        .sync_four_lines()
        .instruction(&[0x2, 0x8], SHORT)
        .instruction(&[0x0, 0x8], SHORT);
    script
        .instruction(&[0x0, 0x1], LONG)
        .instruction(&[0x8, 0x0], SHORT)
        .instruction(&[0x0, 0x6], SHORT);
    script.instruction(&[0x0, 0xC], SHORT);
    script
        .instruction(&[0xC, 0x3], SHORT)
        .write(true, &[0x4, 0xB])
        .wait(SHORT);
    script.play(|[rs, _, e], data, delay| {
        let mut lcd = Ml9040::new(Parallel4::new(rs, e, four(data)), delay, CONFIG);
        lcd.init().unwrap();
        lcd.set_position(3, 1).unwrap();
        lcd.write_text("K").unwrap();
    });
}

#[test]
fn eight_bit_init_and_every_instruction_that_writes() {
    let mut script = Script::new(8, false);
    script
        .instruction(&[0x30], 4_100_000)
        .instruction(&[0x30], 100_000);
    script
        .instruction(&[0x30], 100_000)
        .instruction(&[0x38], SHORT)
        .instruction(&[0x08], SHORT);
    script
        .instruction(&[0x01], LONG)
        .instruction(&[0x80], SHORT)
        .instruction(&[0x06], SHORT)
        .instruction(&[0x0C], SHORT);

    script.instruction(&[0x01], LONG).instruction(&[0x02], LONG);
    for byte in [
        0x04, 0x05, 0x07, 0x06, 0x0D, 0x0E, 0x0F, 0x0B, 0x08, 0x14, 0x10, 0x1C, 0x18,
    ] {
        script.instruction(&[byte], SHORT);
    }
    script
        .instruction(&[0x7F], SHORT)
        .write(true, &[0x15])
        .wait(SHORT);
    script
        .instruction(&[0xE7], SHORT)
        .instruction(&[0x50], SHORT);
    for row in [0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00, 0x1F] {
        script.write(true, &[row]).wait(SHORT);
    }
    script
        .instruction(&[0xE7], SHORT)
        .instruction(&[0x03], LONG);

    script.play(|[rs, _, e], data, delay| {
        let data: (_, _, _, _, _, _, _, _) = std::array::from_fn(|line| data[line].clone()).into();
        let mut lcd = Ml9040::new(Parallel8::new(rs, e, data), delay, CONFIG);
        lcd.init().unwrap();
        lcd.clear().unwrap();
        lcd.home().unwrap();
        lcd.set_entry_mode(EntryMode::Decrement).unwrap();
        lcd.set_entry_mode(EntryMode::DecrementAndShift).unwrap();
        lcd.set_entry_mode(EntryMode::IncrementAndShift).unwrap();
        lcd.set_entry_mode(EntryMode::Increment).unwrap();
        lcd.set_cursor(Cursor::Blink).unwrap();
        lcd.set_cursor(Cursor::Underline).unwrap();
        lcd.set_cursor(Cursor::UnderlineAndBlink).unwrap();
        lcd.set_display_on(false).unwrap();
        lcd.set_cursor(Cursor::Hidden).unwrap();
        lcd.shift_cursor(Direction::Right).unwrap();
        lcd.shift_cursor(Direction::Left).unwrap();
        lcd.shift_display(Direction::Right).unwrap();
        lcd.shift_display(Direction::Left).unwrap();
        lcd.set_cgram_address(63).unwrap();
        lcd.write_data(&[0x15]).unwrap();
        lcd.set_ddram_address(0x67).unwrap();
        let slope = Glyph::from_rows([0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00, 0x1F]);
        assert_eq!(lcd.define_glyph(2, slope), Ok(2));
        lcd.send_raw(0x03).unwrap();
    });
}

#[test]
fn polled_init_and_both_reads() {
    // The flag is up at the first look, and down after a 64th of the busy time.
    fn poll(script: &mut Script, pause_ns: u32) {
        script
            .read(false, &[0x8, 0x0])
            .wait(pause_ns)
            .read(false, &[0x0, 0x0]);
    }
    let mut script = Script::new(4, true);
    script.sync_four_lines();
    for byte in [0x28, 0x08, 0x01, 0x80, 0x06, 0x0C] {
        let pause_ns = if byte == 0x01 { 25_625 } else { 625 };
        poll(script.write(false, &[byte >> 4, byte & 0xF]), pause_ns);
    }
    script.read(false, &[0x4, 0x5]).wait(1_000);
    poll(script.write(false, &[0xC, 0x1]), 625);
    poll(script.read(true, &[0x6, 0xB]), 625);
    poll(script.write(false, &[0x8, 0x0]), 625);

    script.play(|[rs, rw, e], data, delay| {
        let bus = Parallel4::new(rs, e, OpenDrain(four(data))).with_rw(rw);
        let mut lcd = Ml9040::new(bus, delay, CONFIG);
        lcd.init().unwrap();
        let status = lcd.read_status().unwrap();
        assert_eq!((status.is_busy(), status.address()), (false, 0x45));
        let mut code = [0];
        lcd.read_ddram(0x41, &mut code).unwrap();
        assert_eq!(code, [0x6B]);
    });
}

#[test]
fn default_waits_are_for_175_khz_and_borrowed_hardware_comes_back() {
    let mut script = Script::new(4, false);
    script
        .sync_four_lines()
        .instruction(&[0x2, 0x0], 57_150)
        .instruction(&[0x0, 0x8], 57_150);
    script
        .instruction(&[0x0, 0x1], 2_343_150)
        .instruction(&[0x8, 0x0], 57_150)
        .instruction(&[0x0, 0x6], 57_150);
    script.instruction(&[0x0, 0xC], 57_150).wait(7);
    script.play(|[mut rs, _, mut e], data, mut delay| {
        let bus = Parallel4::new(&mut rs, &mut e, four(data));
        let mut lcd = Ml9040::new(bus, &mut delay, Config::new(Geometry::COLS8_ROWS1));
        lcd.init().unwrap();
        embedded_hal::delay::DelayNs::delay_ns(lcd.release().1, 7);
    });
}

#[test]
fn an_enable_that_fails_does_not_leave_the_other_high() {
    let fails =
        || Transaction::set(State::Low).with_error(MockError::Io(std::io::ErrorKind::Other));
    let mut upper = Mock::new(&[fails(), fails()]);
    let mut lower = Mock::new(&[State::Low; 2].map(Transaction::set));
    let unused = Mock::new(&[]);
    let data = four(&[(); 4].map(|()| unused.clone()));
    let bus = Parallel4::new(unused.clone(), TwoEnables(&mut upper, &mut lower), data);
    let result = Ml9040::new(bus, NoopDelay, Config::new(Geometry::COLS40_ROWS4)).init();
    assert!(matches!(result, Err(ml9040::Error::Bus(_))));
    [upper, lower, unused].iter_mut().for_each(Mock::done);
}
