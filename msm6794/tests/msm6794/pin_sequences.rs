//! Every level, wait and transaction, against embedded-hal-mock. The bytes are from the datasheet.

use embedded_hal_mock::eh1::delay::CheckedDelay;
use msm6794::{
    BitOrder, Config, Duty, Increment, Interface, Msm6794, OpenDrain, Parallel, ReadInterface,
    Register, Serial, Supply, Wiring, WordLength,
};

use crate::script::{Bus, Script};

const CONFIG: Config = Config::new(Duty::Rows33).with_oscillator_hz(400_000);

impl Script {
    /// What [`every_command`] sends.
    fn every_command(mut self) -> Self {
        self.init();
        self.job(|it| {
            it.address(0x21)
                .value(5)
                .address(0x22)
                .value(32)
                .address(0x20)
        });
        self.job(|it| it.word(0xA5).word(0x1C));
        self.job(|it| it.address(0x23).value(0x03).address(0x20));
        self.job(|it| {
            it.address(0x21).value(0).address(0x23).value(0x43);
            it.address(0x22).value(0).address(0x20)
        });
        self.job(|it| it.address(0x21).value(21).address(0x20));
        self.job(|it| it.address(0x00));
        self.job(|it| it.address(0x40));
        self.job(|it| it.wake(0x00));
        self.job(|it| it.address(0x03).value(0x83).address(0x00).blank());
        self
    }
}

fn every_command<I>(wiring: I, delay: CheckedDelay, config: Config)
where
    I: Wiring<Error: std::fmt::Debug> + Interface,
{
    let mut lcd = Msm6794::new(wiring, delay, config);
    lcd.init().unwrap();
    lcd.set_position(5, 32).unwrap();
    lcd.write_data(&[0xA5, 0x1C]).unwrap();
    lcd.set_increment(Increment::Y).unwrap();
    lcd.set_word_length(WordLength::Bits6).unwrap();
    lcd.send_raw(Register::X, 21).unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.set_standby(true).unwrap();
    lcd.set_standby(false).unwrap();
    lcd.clear().unwrap();
}

#[test]
fn serial_pins_write_only() {
    Script::new(Bus::Pins)
        .every_command()
        .check(|[cs, rs, wr, _, sht, si, ..], _, _, delay| {
            every_command(Serial::pins(cs, rs, wr, sht, si), delay, CONFIG);
        });
}

#[test]
fn serial_pins_polled_with_reset_on_5_volts() {
    let mut script = Script::new(Bus::Pins);
    (script.polls, script.has_reset, script.five_volts) = (true, true, true);
    script
        .every_command()
        .check(|[cs, rs, wr, _, sht, si, so, reset], _, _, delay| {
            let wiring = Serial::pins(cs, rs, wr, sht, si).with_reset(reset);
            every_command(
                wiring.with_so(so),
                delay,
                CONFIG.with_supply(Supply::FiveVolts),
            );
        });
}

#[test]
fn spi_lsb_first() {
    let mut script = Script::new(Bus::Spi);
    script.lsb_first = true;
    script
        .every_command()
        .check(|[cs, rs, wr, ..], _, spi, delay| {
            let config = CONFIG.with_bit_order(BitOrder::LsbFirst);
            every_command(Serial::spi(spi, cs, rs, wr), delay, config);
        });
}

#[test]
fn spi_polled() {
    let mut script = Script::new(Bus::Spi);
    script.polls = true;
    script
        .every_command()
        .check(|[cs, rs, wr, .., so, _], _, spi, delay| {
            every_command(Serial::spi(spi, cs, rs, wr).with_so(so), delay, CONFIG);
        });
}

#[test]
fn parallel_write_only_with_reset_on_5_volts() {
    let mut script = Script::new(Bus::Parallel);
    (script.has_reset, script.five_volts) = (true, true);
    script
        .every_command()
        .check(|[cs, rs, wr, .., reset], data, _, delay| {
            let data: (_, _, _, _, _, _, _, _) = data.into();
            let wiring = Parallel::new(cs, rs, wr, data).with_reset(reset);
            every_command(wiring, delay, CONFIG.with_supply(Supply::FiveVolts));
        });
}

#[test]
fn parallel_polled() {
    let mut script = Script::new(Bus::Parallel);
    script.polls = true;
    script
        .every_command()
        .check(|[cs, rs, wr, rd, ..], data, _, delay| {
            let data: (_, _, _, _, _, _, _, _) = data.into();
            let wiring = Parallel::new(cs, rs, wr, OpenDrain(data)).with_rd(rd);
            every_command(wiring, delay, CONFIG);
        });
}

fn every_read<I: Wiring<Error: std::fmt::Debug> + ReadInterface>(wiring: I, delay: CheckedDelay) {
    let (mut lcd, mut words) = (Msm6794::new(wiring, delay, CONFIG), [0; 2]);
    lcd.init().unwrap();
    lcd.read_data(&mut words).unwrap();
    assert_eq!(
        (words, lcd.read_register(Register::X).unwrap()),
        ([0xC5, 0x3A], 2)
    );
}

#[test]
fn serial_reads_set_serw_and_clear_hz() {
    for bus in [Bus::Pins, Bus::Spi] {
        let mut script = Script::new(bus);
        (script.polls, script.has_miso) = (bus == Bus::Pins, bus == Bus::Spi);
        script.init();
        script.job(|it| {
            it.write(false, 0x30, false).fetch(0xC5, true);
            it.fetch(0x3A, true).address(0x20)
        });
        script.job(|it| it.write(false, 0x31, false).fetch(2, false).address(0x20));
        script.check(|[cs, rs, wr, _, sht, si, so, _], _, spi, delay| match bus {
            Bus::Pins => every_read(Serial::pins(cs, rs, wr, sht, si).with_so(so), delay),
            _ => every_read(Serial::spi(spi, cs, rs, wr).with_miso(), delay),
        });
    }
}

#[test]
fn parallel_reads() {
    let mut script = Script::new(Bus::Parallel);
    script.polls = true;
    script.init();
    script.job(|it| it.read(true, 0xC5).settle().read(true, 0x3A).settle());
    script.job(|it| it.address(0x21).read(true, 2));
    script.check(|[cs, rs, wr, rd, ..], data, _, delay| {
        let data: (_, _, _, _, _, _, _, _) = data.into();
        every_read(
            Parallel::new(cs, rs, wr, OpenDrain(data)).with_rd(rd),
            delay,
        );
    });
}
