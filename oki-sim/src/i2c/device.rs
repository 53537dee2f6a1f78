//! What the bus asks of a device.

use std::cell::RefCell;
use std::fmt::Debug;
use std::rc::Rc;

use crate::board::Board;

pub(super) trait Device: Debug {
    /// Called at a start or a repeated start with its address. Returns whether it acknowledges.
    fn start(&mut self) -> bool;
    fn write(&mut self, byte: u8, board: &mut Board);
    fn read(&mut self, board: &mut Board) -> u8;
}

pub(super) type SharedDevice = Rc<RefCell<dyn Device>>;
