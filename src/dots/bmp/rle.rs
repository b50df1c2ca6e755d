//! Decodes the run-length compression of 4-bit and 8-bit BMP files.

use super::bytes::{from, number};

/// A run-length decoder: the codes that it has not read yet, and the run of pixels that it is in.
#[derive(Clone, Copy)]
pub struct Rle<'a> {
    codes: &'a [u8],
    depth: u32,
    /// `x` and `row` are where the next decoded pixel goes. `x` may be beyond the picture, as rows
    /// may be padded.
    x: u32,
    row: u32,
    run: &'a [u8],
    /// Whether the current run-length code repeats one byte, rather than listing each pixel.
    repeats: bool,
    taken: u32,
    length: u32,
    has_end_code: bool,
}

impl<'a> Rle<'a> {
    pub const fn new(codes: &'a [u8], depth: u32) -> Self {
        Self {
            codes,
            depth,
            x: 0,
            row: 0,
            run: &[],
            repeats: false,
            taken: 0,
            length: 0,
            has_end_code: false,
        }
    }

    /// Skips the rest of the current run of pixels, and reads the next. Returns false if there is
    /// none.
    const fn next_run(&mut self) -> bool {
        (self.x, self.taken, self.length) = (self.x.saturating_add(self.length - self.taken), 0, 0);
        while self.length == 0 {
            self.codes = match *self.codes {
                [0, 0, ref rest @ ..] => {
                    (self.x, self.row) = (0, self.row.saturating_add(1));
                    rest
                }
                [0, 1, ..] => {
                    self.has_end_code = true;
                    return false;
                }
                [0, 2, right, up, ref rest @ ..] => {
                    (self.x, self.row) =
                        (self.x.saturating_add(right as u32), self.row.saturating_add(up as u32));
                    rest
                }
                [0, count @ 3..=255, ref rest @ ..]
                    if (count as usize * self.depth as usize).div_ceil(8) <= rest.len() =>
                {
                    (self.run, self.repeats, self.length) = (rest, false, count as u32);
                    from(rest, (self.length * self.depth).div_ceil(16) as usize * 2)
                }
                [count @ 1..=255, _, ref rest @ ..] => {
                    (self.run, self.repeats, self.length) =
                        (from(self.codes, 1), true, count as u32);
                    rest
                }
                _ => return false,
            };
        }
        true
    }

    /// Whether the compressed data is complete: it has an end code, or reaches the picture's last
    /// pixel.
    pub const fn covers(mut self, width: u32, height: u32) -> bool {
        while self.next_run() {}
        self.has_end_code || self.row >= height || (self.row == height - 1 && self.x >= width)
    }

    /// A pixel's index in the palette, or `None` if the codes skip it. Pixels must be asked for in
    /// the file's order.
    pub const fn index_at(&mut self, x: u32, row: u32) -> Option<u32> {
        while self.taken == self.length || self.row < row {
            if !self.next_run() {
                return None;
            }
        }
        if self.row > row || self.x > x {
            return None;
        }
        let bit = self.taken * self.depth;
        let byte = number(self.run, if self.repeats { 0 } else { bit as usize / 8 }, 1);
        (self.x, self.taken) = (self.x + 1, self.taken + 1);
        Some((byte << (bit % 8) & 0xFF) >> (8 - self.depth))
    }
}
