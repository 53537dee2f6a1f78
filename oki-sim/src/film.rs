//! A run as an animated picture.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::{fmt, fs, io, path::Path};

use crate::io::Io;
use crate::picture::{self, Picture};
use crate::{Chip, ChipPin, Model, Sim, Visible};

/// Browsers slow down anything faster.
const SHOTS_A_SECOND: u16 = 50;
const SHOT_NS: u64 = 1_000_000_000 / SHOTS_A_SECOND as u64;

/// A recording of a panel on the virtual clock, to save as an animated PNG.
///
/// It takes a picture every 20 ms until it is dropped, also while the code under test waits.
///
/// ```
/// let chip = oki_sim::ml9040::Options::default().into_chip();
/// let film = chip.film();
/// // Run the code under test, and let time pass with `chip.delay()`.
/// chip.sim().advance(2_000_000_000);
/// let mut png = Vec::new();
/// film.write_png(&mut png)?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Film {
    sim: Sim,
    reel: Rc<Reel>,
}

struct Reel {
    picture_at: Box<dyn Fn(u64) -> Picture>,
    /// Each picture, and for how many shots in a row it was seen.
    pictures: RefCell<Vec<(Picture, u16)>>,
}

impl<M: Visible> Chip<M> {
    /// Starts to film the panel, with its blinking.
    #[must_use]
    pub fn film(&self) -> Film {
        let chip = self.clone();
        Film::new(self.sim(), move |time_ns| chip.model().picture_at(time_ns))
    }
}

impl Film {
    /// Starts to film whatever `picture_at` gives for a time, such as several chips'
    /// [`Visible::picture_at`] joined. It runs within the simulation, so it may only use
    /// [`Chip::model`].
    #[must_use]
    pub fn new(sim: &Sim, picture_at: impl Fn(u64) -> Picture + 'static) -> Self {
        let reel = Rc::new(Reel {
            picture_at: Box::new(picture_at),
            pictures: RefCell::default(),
        });
        sim.add::<Camera>(Rc::downgrade(&reel));
        Self {
            sim: sim.clone(),
            reel,
        }
    }

    /// Writes the run so far as a PNG that loops. It ends on the panel as it is, for at least a
    /// second. A viewer that cannot animate shows the first picture.
    ///
    /// # Errors
    /// Those of `writer`.
    pub fn write_png(&self, writer: impl io::Write) -> io::Result<()> {
        let mut pictures = self.reel.pictures.borrow().clone();
        let last = (self.reel.picture_at)(self.sim.now_ns());
        let seen = pictures.pop_if(|(picture, _)| *picture == last);
        let shots = seen.map_or(0, |(_, shots)| shots);
        pictures.push((last, shots.max(SHOTS_A_SECOND)));
        picture::write_animation(&pictures, SHOTS_A_SECOND, writer)
    }

    /// Writes the run so far to a PNG file, replacing any that is there.
    ///
    /// # Errors
    /// When the file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let mut png = Vec::new();
        self.write_png(&mut png)?;
        fs::write(path, png)
    }
}

impl fmt::Debug for Film {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Film")
            .field("pictures", &self.reel.pictures.borrow().len())
            .finish_non_exhaustive()
    }
}

/// A part with no pins, which the simulation wakes for each shot.
struct Camera(Weak<Reel>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum NoPin {}

impl ChipPin for NoPin {
    const ALL: &'static [Self] = &[];

    fn name(self) -> &'static str {
        match self {}
    }

    fn rests_high(self) -> bool {
        match self {}
    }

    fn index(self) -> usize {
        match self {}
    }
}

impl Model for Camera {
    type Pin = NoPin;
    type Options = Weak<Reel>;
    const NAME: &'static str = "camera";

    fn busy_until(&self) -> u64 {
        0
    }

    fn junk_was_visible(&self) -> bool {
        false
    }

    fn ram_bits(&self) -> usize {
        0
    }

    fn flip_ram_bit(&mut self, _: usize) {}

    fn power_on(reel: &Weak<Reel>, io: &mut Io<'_, NoPin>) -> Self {
        // Each shot is from the middle of its 20 ms, so that what is drawn at the start is in it.
        io.wake_at(io.now() + SHOT_NS / 2);
        Self(reel.clone())
    }

    fn skip_init(&mut self, _: &mut Io<'_, NoPin>) {}

    fn react(&mut self, io: &mut Io<'_, NoPin>) {
        let Some(reel) = self.0.upgrade() else {
            return;
        };
        let picture = (reel.picture_at)(io.now());
        let mut pictures = reel.pictures.borrow_mut();
        match pictures.last_mut() {
            Some((last, shots)) if *last == picture && *shots < u16::MAX => *shots += 1,
            _ => pictures.push((picture, 1)),
        }
        io.wake_at(io.now() + SHOT_NS);
    }
}
