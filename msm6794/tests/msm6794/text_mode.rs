//! The graphic LCD as a character display.

use msm6794::text::{Font, glyph};
use msm6794::{Config, Duty, Rotation};

use crate::bench::{Bench, CONFIG, PARALLEL};

static CORNERS: Font = Font::new(&[(
    '⌜',
    glyph![
        "#....", ".....", ".....", ".....", ".....", ".....", ".....", "....#"
    ],
)]);

#[test]
fn the_grid_follows_the_duty_and_the_rotation() {
    let bench = Bench::new(PARALLEL);
    for (config, size) in [
        (CONFIG, (21, 6)),
        (Config::new(Duty::Rows44), (21, 5)),
        (Config::new(Duty::Rows33), (21, 4)),
        (CONFIG.with_rotation(Rotation::Deg90), (8, 16)),
    ] {
        let lcd = bench.driver(bench.port(bench.cs()), config);
        assert_eq!(lcd.into_buffered().into_text().size(), size);
    }
}

#[test]
fn a_cell_is_six_pixels_by_eight_and_only_its_change_is_sent() {
    let bench = Bench::pair(PARALLEL);
    let lcd = bench.start(bench.port(bench.both_cs()), CONFIG);
    let mut screen = lcd.into_buffered().into_wide_text();
    assert_eq!(screen.size(), (42, 6));
    screen.set_font(&CORNERS);
    screen.set_position(41, 5).unwrap();
    screen.write_text("⌜");
    assert_eq!(screen.flush(), Ok(0));
    assert_eq!(bench.lit(), [(246, 40), (250, 47)]);
    assert_eq!(bench.take_writes().1, 2);

    screen.clear();
    screen.flush().unwrap();
    assert_eq!(bench.lit(), []);
    bench.assert_at_rest();
}

#[test]
fn every_cell_can_have_a_glyph_of_its_own() {
    let bench = Bench::new(PARALLEL);
    let lcd = bench.start(bench.port(bench.cs()), CONFIG);
    let mut screen = lcd.into_buffered().into_text();
    screen.write_text("Жé");
    assert_eq!(screen.flush(), Ok(1));
    screen.set_font(&Font::ALL);
    screen.clear();
    screen.write_text(&('А'..='я').chain('α'..='ω').collect::<String>());
    assert_eq!(screen.flush(), Ok(0));
    screen.write_text("語");
    assert_eq!(screen.flush(), Ok(1));
}

#[cfg(feature = "async")]
#[test]
fn generic_code_runs_blocking_and_async() {
    use embassy_futures::block_on;
    use msm6794::text::ui::{AsyncScreen, Field, Screen};

    fn blocking<S: Screen>(screen: &mut S) -> Result<(), S::Error> {
        screen.draw_bar(Field::new(0, 1, 2), 1, 2)?;
        screen.init()
    }
    async fn asynchronous<S: AsyncScreen>(screen: &mut S) -> Result<(), S::Error> {
        screen.draw_bar(Field::new(0, 1, 2), 2, 2)?;
        screen.refresh().await
    }
    let bench = Bench::new(PARALLEL);
    let columns = || (0..128).filter(|&x| bench.pixel(x, 10)).collect::<Vec<_>>();
    let lcd = bench.driver(bench.port(bench.cs()), CONFIG);
    let mut screen = lcd.into_buffered().into_text();
    blocking(&mut screen).unwrap();
    assert_eq!(columns(), [0, 1, 2, 3, 4]);
    block_on(asynchronous(&mut screen.into_async())).unwrap();
    assert_eq!(columns(), [0, 1, 2, 3, 4, 6, 7, 8, 9, 10]);
    bench.assert_at_rest();
}
