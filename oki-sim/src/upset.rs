//! Numbers the bits of a chip's RAMs, so that any one can be flipped.

/// Inverts the `bit`th bit of RAMs that are given as their cells and the bits in each. Bits count
/// from bit 0 of the first RAM's first cell.
pub(crate) fn flip<const N: usize>(rams: [(&mut [u8], usize); N], mut bit: usize) {
    for (cells, width) in rams {
        if let Some(cell) = cells.get_mut(bit / width) {
            *cell ^= 1 << (bit % width);
            return;
        }
        bit -= cells.len() * width;
    }
}
