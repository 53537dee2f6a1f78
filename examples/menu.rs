//! A settings menu for any of the chips. It shows as many entries as the display has rows.

use ml9040::text::Font;
use ml9040::text::ui::{Canvas, Field, Screen};
use ml9040::{Config, Geometry, Ml9040, Parallel4};

#[derive(Clone, Copy)]
pub(crate) enum Key {
    Next,
    More,
}

pub(crate) struct Menu {
    entries: [(&'static str, u8); 3],
    chosen: usize,
}

impl Menu {
    pub const DEFAULT: Self = Self {
        entries: [("Heat", 5), ("Fan", 2), ("Sleep", 0)],
        chosen: 0,
    };

    pub fn press(&mut self, key: Key) {
        let (_, value) = &mut self.entries[self.chosen];
        match key {
            Key::Next => self.chosen = (self.chosen + 1) % self.entries.len(),
            Key::More => *value = (*value + 1) % 10,
        }
    }

    pub fn draw<C: Canvas>(&self, canvas: &mut C) -> Result<(), C::Error> {
        let (rows, last_column) = (canvas.rows(), canvas.columns() - 1);
        let top = (self.chosen + 1).saturating_sub(rows.into());
        let entries = self.entries.iter().enumerate().skip(top);
        for (row, (index, (name, value))) in (0..rows).zip(entries) {
            let arrow = if index == self.chosen { '▶' } else { ' ' };
            let label = if rows == 1 {
                format_args!("{name}")
            } else {
                format_args!("{arrow}{name}")
            };
            canvas.print_in(Field::new(0, row, last_column), label)?;
            canvas.print_in(Field::new(last_column, row, 1), format_args!("{value}"))?;
        }
        Ok(())
    }
}

fn run<S: Screen>(screen: &mut S, keys: &[Key]) -> Result<(), S::Error> {
    let mut menu = Menu::DEFAULT;
    screen.set_font(&Font::BUILT_IN);
    screen.init()?;
    for &key in keys {
        menu.press(key);
        menu.draw(screen)?;
        screen.flush()?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // In firmware, the pins and the delay come from your HAL.
    let chip = oki_sim::ml9040::Options::default().into_chip();
    let config = Config::new(Geometry::COLS16_ROWS2);
    let mut screen =
        Ml9040::new(chip.four_bit(Parallel4::new), chip.delay(), config).into_buffered();

    run(&mut screen, &[Key::Next, Key::More])?;
    println!("{}", chip.picture());
    Ok(())
}

#[test]
fn the_list_scrolls_to_the_chosen_entry() -> Result<(), Box<dyn std::error::Error>> {
    let chip = oki_sim::ml9040::Options::default().into_chip();
    let config = Config::new(Geometry::COLS16_ROWS2);
    let mut screen =
        Ml9040::new(chip.four_bit(Parallel4::new), chip.delay(), config).into_buffered();

    run(&mut screen, &[Key::Next, Key::More, Key::Next])?;
    let font = |character| Font::BUILT_IN.glyph(character).map(|glyph| glyph.rows());
    chip.assert_shows_with(" Fan           3\n▶Sleep         0", font);
    chip.sim().assert_no_violations();
    Ok(())
}
