//! The instructions, as checked methods.

use oki_common::text::TallGlyph;
use oki_common::{Error, Invalid, blocking_and_async};

use crate::geometry::Location;
use crate::interface::{Backpack, Chips, instruction};
use crate::load::Load;
use crate::state::{Counter, Screen, UNKNOWN};
use crate::{Cursor, Direction, EntryMode, Ml9040, Wiring, command};

impl<I: Wiring, D, M> Ml9040<I, D, M> {
    /// The place with this DD RAM address, if `cells` cells from there on are in its line.
    pub(super) fn locate(&self, address: u8, cells: usize) -> Result<Location, Invalid> {
        let location = Location(address);
        let room = self.chip.config.geometry.cells_from(location.address());
        if room == 0 || location.on_second_chip() && !I::TWO_CHIPS {
            return Err(Invalid::Address);
        }
        if cells > room.into() {
            return Err(Invalid::DoesNotFit);
        }
        Ok(location)
    }

    /// Lets text go on from where the address counter has been put, if that is on the panel.
    fn follow_counter(&mut self) {
        let geometry = &self.chip.config.geometry;
        if let Some((column, row)) = geometry.position_of(self.chip.state.location) {
            let _ = self.writer.set_position(column, row);
        }
    }
}

blocking_and_async!(
    impl<I, D> Ml9040<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Blanks the screen, undoes any shift and moves to the top left. The entry mode stays.
        pub fn clear(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.instruct(Chips::Both, command::CLEAR))?;
            self.chip.state.screen = Screen::Blank;
            // Clear sets the I/D bit of the chip's entry mode.
            self.chip.state.held_entry |= EntryMode::Increment as u8;
            io!(self.arrive_home())
        }

        /// Undoes any shift and moves to the top left.
        pub fn home(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.instruct(Chips::Both, command::HOME))?;
            self.chip.state.screen = self.chip.state.screen.min(Screen::Written);
            io!(self.arrive_home())
        }

        /// Chooses what follows each byte. Text is still laid out from left to right; use
        /// [`write_data`](Self::write_data) to write the other way.
        pub fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<I::Error>> {
            self.chip.state.settings.entry = mode;
            self.chip.state.held_entry = UNKNOWN;
            io!(self.apply_settings())
        }

        /// Shows or hides the whole screen. Its contents stay.
        pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<I::Error>> {
            self.chip.state.settings.set_display_on(on);
            self.chip.state.held_display = [UNKNOWN; 2];
            io!(self.apply_settings())
        }

        /// Chooses how the place of the next character is marked.
        pub fn set_cursor(&mut self, cursor: Cursor) -> Result<(), Error<I::Error>> {
            self.chip.state.settings.set_cursor(cursor);
            self.chip.state.held_display = [UNKNOWN; 2];
            io!(self.place_cursor())
        }

        /// Moves the cursor by one address.
        pub fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
            io!(self.instruct(
                self.chip.state.chip::<I>(),
                command::shift_cursor(direction)
            ))?;
            if self.chip.state.counter != Counter::InCgRam {
                self.chip.state.advance(&self.chip.config, direction);
            }
            self.follow_counter();
            Ok(())
        }

        /// Moves the whole picture by one cell. Positions move with it, until `home` or `clear`.
        pub fn shift_display(&mut self, direction: Direction) -> Result<(), Error<I::Error>> {
            io!(self.instruct(Chips::Both, command::shift_display(direction)))?;
            self.chip.state.screen = Screen::Shifted;
            Ok(())
        }

        /// Points the address counter into DD RAM. On a 40×4 panel, add 0x80 for the lower chip.
        pub fn set_ddram_address(&mut self, address: u8) -> Result<(), Error<I::Error>> {
            let location = self.locate(address, 1)?;
            self.chip.state.counter = Counter::Unsure;
            io!(self.move_to(location))?;
            self.follow_counter();
            Ok(())
        }

        /// Points the address counter into CG RAM (0 to 63), and hides the cursor while it is there.
        pub fn set_cgram_address(&mut self, address: u8) -> Result<(), Error<I::Error>> {
            if address >= command::CGRAM_BYTES {
                return Err(Invalid::Address.into());
            }
            io!(self
                .chip
                .run(|state, _| state.leave_for_cgram::<I>().or_else(|| state.apply_entry())))?;
            io!(self.instruct(Chips::Both, command::cgram_address(address)))
        }

        /// Writes bytes wherever the address counter is, as the entry mode says, with no layout.
        pub fn write_data(&mut self, bytes: &[u8]) -> Result<(), Error<I::Error>> {
            let mut bytes = bytes.iter();
            io!(self
                .chip
                .run(|state, config| { Some(state.write::<I>(config, *bytes.next()?)) }))?;
            self.follow_counter();
            Ok(())
        }

        /// Draws a glyph into a slot, and returns the code that shows it through
        /// [`write_codes`](Self::write_codes). The cursor and the entry mode stay as they were.
        ///
        /// There are 8 slots for a [`Glyph`](crate::text::Glyph), or, with
        /// [`CellSize::Dots5x10`](crate::CellSize), 4 that take a [`TallGlyph`] too.
        pub fn define_glyph(
            &mut self,
            slot: u8,
            glyph: impl Into<TallGlyph>,
        ) -> Result<u8, Error<I::Error>> {
            let glyph = glyph.into();
            let code = self.chip.config.cg_ram().code(slot).ok_or(Invalid::Slot)?;
            if !self.chip.config.is_tall() && glyph != glyph.top().into() {
                return Err(Invalid::DoesNotFit.into());
            }
            let mut load = Load::new(&self.chip.config, slot, glyph);
            io!(self.chip.run(|state, _| {
                let direction = state.settings.entry.direction();
                state.apply_entry().or_else(|| match load.is_done() {
                    false => Some(load.next::<I>(state, direction)),
                    true => state.finish::<I>(None),
                })
            }))?;
            self.defined_slots |= 1 << slot;
            Ok(code)
        }

        /// Sends any instruction byte, and waits as long as it takes.
        ///
        /// The driver does not follow what it does: the next text sets the address and the entry
        /// mode again. Refused are 0x00, an address that does not exist, and a change of bus
        /// width, lines or cell size.
        pub fn send_raw(&mut self, byte: u8) -> Result<(), Error<I::Error>> {
            match byte {
                0x00 => return Err(Invalid::Value.into()),
                0x20..=0x3F if byte & !0x03 != self.chip.config.function_set(I::EIGHT_BIT) => {
                    return Err(Invalid::Value.into());
                }
                0x80.. => _ = self.locate(byte & 0x7F, 1)?,
                _ => {}
            }
            io!(self.instruct(Chips::Both, byte))?;
            let state = &mut self.chip.state;
            (state.counter, state.screen) = (Counter::Unsure, Screen::Shifted);
            state.held_entry = UNKNOWN;
            Ok(())
        }

        pub(super) fn instruct(&mut self, chips: Chips, byte: u8) -> Result<(), Error<I::Error>> {
            let config = &self.chip.config;
            let step = instruction(config, chips, byte);
            io!(self.chip.link.send(config, step))
        }

        fn apply_settings(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.chip.run(|state, _| state.apply_settings::<I>()))
        }

        pub(super) fn move_to(&mut self, location: Location) -> Result<(), Error<I::Error>> {
            io!(self.chip.run(|state, _| {
                state
                    .seek::<I>(location)
                    .or_else(|| state.apply_settings::<I>())
            }))
        }

        fn arrive_home(&mut self) -> Result<(), Error<I::Error>> {
            self.writer.home();
            self.chip.state.location = Location::HOME;
            self.chip.state.counter = Counter::AtLocation;
            io!(self.apply_settings())
        }
    }
);

blocking_and_async!(
    impl<I2C, X, RW, D> Ml9040<Backpack<I2C, X, RW>, D, Mode>
    where
        I2C: I2c,
        X: crate::interface::Expander,
        D: Delay,
    {
        /// Switches the backpack's backlight, which starts lit.
        pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<I2C::Error>> {
            self.chip.state.settings.backlight = on;
            io!(self.apply_settings())
        }
    }
);
