//! Plays a file of I2C that a logic analyser has already decoded. Such a file does not say whether
//! its addresses have seven bits or eight, or whether it numbers its packets. So its start is read
//! once to find that out, before it is played.

use std::collections::BTreeSet;

use super::{
    exports::{Export, Row},
    rows::Rows,
    source::{Gauge, Source},
};
use crate::sim::replay::{error::CaptureError, i2c::Event, player::Player};

/// The longest write that any supported chip takes. More bytes than this must be several transfers.
const LONGEST_TRANSFER: usize = 128;

#[derive(Default)]
struct Survey {
    /// Each address as the file writes it, and whether it began a read.
    addresses: BTreeSet<(u8, bool)>,
    transfers: usize,
    packets: BTreeSet<String>,
    byte_times: Vec<i64>,
}

impl Survey {
    fn of(export: Export, head: &str) -> Self {
        let (mut all, gauge) = (Self::default(), Gauge::default());
        let mut bytes = head.as_bytes();
        let mut rows = Rows::new(Source { bytes: &mut bytes, gauge: &gauge }, head);
        // An error is ignored here, because it will occur again, with its line number, when the
        // file is played.
        let _ = export.read(&mut rows, None, &mut |Row { time, packet, event, .. }| {
            match event {
                Event::Address { address, reads, acknowledged } => {
                    all.addresses.insert((address, reads));
                    all.transfers += usize::from(acknowledged);
                }
                Event::Byte { .. } => {
                    all.packets.insert(packet.to_owned());
                    all.byte_times.push(time);
                }
                Event::Start | Event::Stop => {}
            }
            Ok(())
        });
        all
    }

    /// Guesses whether the file's addresses include the R/W bit. Saleae Logic 1 and sigrok can
    /// write them either way.
    fn has_eight_bit_addresses(&self, export: Export, ours: u8) -> bool {
        let any = |test: &dyn Fn(u8, bool) -> bool| {
            self.addresses.iter().any(|&(address, reads)| test(address, reads))
        };
        let (is_usual, as_eight, as_seven) = (
            export == Export::Sentences,
            any(&|address, _| address >> 1 == ours),
            any(&|address, _| address == ours),
        );
        match export {
            Export::Frames => false,
            _ if any(&|address, _| address >= 0x80) => true,
            _ if any(&|address, reads| !reads && address & 1 != 0) => false,
            _ if as_eight != as_seven => as_eight,
            _ => is_usual,
        }
    }

    /// Whether the file gives no way to tell where one transfer ends and the next begins. Saleae
    /// Logic 2's packet export is like that: every packet has the ID 0, and there are no rows for
    /// addresses.
    fn hides_its_transfers(&self) -> bool {
        let steps = || self.byte_times.windows(2).map(|pair| pair[1].abs_diff(pair[0]));
        let is_even =
            steps().min().zip(steps().max()).is_none_or(|(least, most)| most - least <= least / 2);
        self.packets.len() == 1
            && !(self.transfers == 1 && is_even && self.byte_times.len() <= LONGEST_TRANSFER)
    }
}

pub fn read(
    export: Export,
    head: &str,
    rows: &mut Rows<'_>,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    let ours = player
        .i2c_address()
        .ok_or_else(|| CaptureError::new("this is decoded I2C, and the chip is not on I2C"))?;
    let (survey, hertz) = (Survey::of(export, head), player.options.sample_rate_hz);
    if export == Export::Packets && survey.hides_its_transfers() {
        return Err(CaptureError::new(
            "its Packet ID never changes, as in Logic 2, so nothing shows where a transfer begins; export the data table instead, or the raw data",
        ));
    }
    let shift = u8::from(survey.has_eight_bit_addresses(export, ours));
    let timing = match export {
        Export::Annotations if hertz.is_none() => "; there are no times, so each write is a screen",
        Export::Packets if survey.packets.len() == 1 => "; it is taken as one transfer",
        _ => "",
    };
    player.begin(
        export.name(),
        hertz,
        &format!("addresses are taken to have {} bits{timing}", 7 + shift),
    );

    // The name of the first I2C decoder in the file that saw the chip's address. Any other decoder
    // is on another bus, and is ignored.
    let mut own_decoder = None::<String>;
    export.read(rows, hertz, &mut |Row { time, decoder, mut event, .. }| {
        if let Event::Address { address, .. } = &mut event {
            *address >>= shift;
            if *address == ours && own_decoder.is_none() {
                own_decoder = Some(decoder.to_owned());
            }
        }
        if own_decoder.as_ref().is_none_or(|own| own == decoder) {
            player.decoded(time, event)
        } else {
            Ok(())
        }
    })
}
