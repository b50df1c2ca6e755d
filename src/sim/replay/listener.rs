//! Picks one address's transfers out of an I2C bus's traffic.

use std::collections::BTreeSet;

use super::i2c::Event;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Transfer {
    Write,
    Read,
}

#[derive(Clone, Copy)]
pub enum Heard {
    Start {
        is_repeated: bool,
    },
    Written {
        value: u8,
        acknowledged: bool,
    },
    Read(u8),
    /// The chip did not acknowledge its address. The rest of that transfer is ignored.
    Unanswered,
}

pub struct Listener {
    address: u8,
    transfer: Option<Transfer>,
    /// How many STARTs have come since the last STOP.
    starts: u32,
    other_addresses: BTreeSet<u8>,
}

impl Listener {
    pub fn new(address: u8) -> Self {
        Self { address, transfer: None, starts: 0, other_addresses: BTreeSet::new() }
    }

    pub fn hear(&mut self, event: Event) -> Option<Heard> {
        let heard;
        (heard, self.transfer) = match (event, self.transfer) {
            (Event::Start, _) => {
                self.starts = self.starts.saturating_add(1);
                (None, None)
            }
            (Event::Stop, _) => {
                self.starts = 0;
                (None, None)
            }
            (Event::Address { address, .. }, _) if address != self.address => {
                self.other_addresses.insert(address);
                (None, None)
            }
            (Event::Address { reads, acknowledged: true, .. }, _) => (
                Some(Heard::Start { is_repeated: self.starts > 1 }),
                Some(if reads { Transfer::Read } else { Transfer::Write }),
            ),
            (Event::Byte { .. }, None) => (None, None),
            // In a read the microcontroller gives the acknowledge, so it says nothing about the
            // chip and is ignored.
            (Event::Byte { value, .. }, Some(Transfer::Read)) => {
                (Some(Heard::Read(value)), self.transfer)
            }
            (Event::Byte { value, acknowledged }, Some(Transfer::Write)) => {
                (Some(Heard::Written { value, acknowledged }), self.transfer)
            }
            (Event::Address { .. }, _) => (Some(Heard::Unanswered), None),
        };
        heard
    }

    pub fn address(&self) -> u8 {
        self.address
    }

    /// The message for a recording that has no transfer for this address.
    pub fn why_silent(&self) -> String {
        let address = self.address;
        let others: Vec<_> =
            self.other_addresses.iter().map(|other| format!("{other:#04X}")).collect();
        if others.is_empty() {
            format!(
                "there is no I2C traffic for {address:#04X} or any other address; are SCL and SDA swapped?"
            )
        } else {
            format!(
                "there is no traffic for {address:#04X}, only for {}; see `--address`, or the chip may be the wrong one",
                others.join(", ")
            )
        }
    }
}
