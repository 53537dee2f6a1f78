//! Starting and flushing a buffered display.

use super::Canvas;

/// A blocking buffered display of any chip.
pub trait Screen: Canvas {
    /// Brings the chip up from any state, and shows what has been drawn.
    fn init(&mut self) -> Result<(), Self::Error>;

    /// Sends what has changed, after starting the chip if it needs that. Returns how many
    /// characters show a substitute.
    fn flush(&mut self) -> Result<usize, Self::Error>;

    /// Sends settings, glyphs and picture again without clearing, which cures what noise or a loss
    /// of power has done.
    fn refresh(&mut self) -> Result<(), Self::Error>;

    /// Shows or hides everything, from the next flush. A wiring that cannot do so refuses.
    fn set_display_on(&mut self, on: bool) -> Result<(), Self::Error>;
}

impl<S: Screen + ?Sized> Screen for &mut S
where
    Self: Canvas<Error = S::Error>,
{
    fn init(&mut self) -> Result<(), S::Error> {
        S::init(self)
    }
    fn flush(&mut self) -> Result<usize, S::Error> {
        S::flush(self)
    }
    fn refresh(&mut self) -> Result<(), S::Error> {
        S::refresh(self)
    }
    fn set_display_on(&mut self, on: bool) -> Result<(), S::Error> {
        S::set_display_on(self, on)
    }
}

/// An async buffered display of any chip. Needs the `async` feature.
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async")]
pub trait AsyncScreen: Canvas {
    /// See [`Screen::init`].
    async fn init(&mut self) -> Result<(), Self::Error>;

    /// See [`Screen::flush`].
    async fn flush(&mut self) -> Result<usize, Self::Error>;

    /// See [`Screen::refresh`].
    async fn refresh(&mut self) -> Result<(), Self::Error>;

    /// See [`Screen::set_display_on`].
    fn set_display_on(&mut self, on: bool) -> Result<(), Self::Error>;
}

#[cfg(feature = "async")]
impl<S: AsyncScreen + ?Sized> AsyncScreen for &mut S
where
    Self: Canvas<Error = S::Error>,
{
    async fn init(&mut self) -> Result<(), S::Error> {
        S::init(self).await
    }
    async fn flush(&mut self) -> Result<usize, S::Error> {
        S::flush(self).await
    }
    async fn refresh(&mut self) -> Result<(), S::Error> {
        S::refresh(self).await
    }
    fn set_display_on(&mut self, on: bool) -> Result<(), S::Error> {
        S::set_display_on(self, on)
    }
}
