//! A virtual chip's display RAM.

/// Display RAM, one nibble or byte for each address.
#[derive(Debug)]
pub struct Ram {
    pub cells: Vec<u8>,
    pub written: Vec<bool>,
    pub mask: u8,
    /// What has been written since a replay last looked: the address of the latest write, and
    /// whether any write changed the RAM.
    pub news: Option<(usize, bool)>,
}

impl Ram {
    pub fn new(addresses: usize, mask: u8) -> Self {
        Self { cells: vec![0; addresses], written: vec![false; addresses], mask, news: None }
    }

    pub fn write(&mut self, address: usize, value: u8) {
        let has_changed =
            self.cells[address] != value & self.mask || matches!(self.news, Some((_, true)));
        self.news = Some((address, has_changed));
        self.cells[address] = value & self.mask;
        self.written[address] = true;
    }

    /// Clears the addresses that were never written. A replay cannot know what they hold, so it
    /// shows them dark.
    pub fn blank_the_junk(&mut self) {
        for (cell, &written) in self.cells.iter_mut().zip(&self.written) {
            *cell &= if written { 0xFF } else { 0 };
        }
    }
}
