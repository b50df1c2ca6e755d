//! What a virtual chip reports.

use std::fmt;

macro_rules! violations {
    ($(#[doc = $meaning:literal] $name:ident,)*) => {
        /// Something that the datasheet forbids, or whose outcome no source settles.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Violation {
            $(#[doc = $meaning] $name,)*
        }

        impl Violation {
            /// For this crate's own test that each kind is provoked. Not part of the API.
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }

        impl fmt::Display for Violation {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$name => $meaning.trim_start(),)*
                })
            }
        }
    };
}

// Each doc comment below is also the text that the violation prints, so it must be one line.
violations! {
    /// The bus was used within 1 ms of power-on.
    TooSoonAfterPowerOn,
    /// A pulse, or the time between two, was too short.
    PulseTooShort,
    /// A line changed too shortly before the edge that samples it.
    SetupTooShort,
    /// A line changed too soon after the edge that samples it, or while E was high.
    HoldTooShort,
    /// The data lines were read before the chip's answer was valid.
    SampledTooEarly,
    /// Two outputs drove the data lines at once.
    Contention,
    /// A chip that was busy got an instruction or data.
    WhileBusy,
    /// A chip that was in reset got an instruction or data.
    WhileInReset,
    /// This part has no such command or argument, or is not known to have it.
    UnknownCommand,
    /// The factory test mode was entered.
    TestMode,
    /// A transaction went on after its one command.
    ExtraBytes,
    /// RAM was used before an address had been set.
    UndefinedAddress,
    /// An address was set that this part does not have.
    AddressOutOfRange,
    /// A read or write ran past the last address. What follows it is unsettled.
    PastEndOfRam,
    /// RAM depends on whether a part-sent nibble is written, which is unsettled.
    PartialNibble,
    /// A repeated START was used. Whether the chip accepts one is unsettled.
    RepeatedStart,
    /// A soft reset carried other bits. Whether they count is unsettled.
    ResetWithOtherBits,
    /// The panel was turned on before all its RAM had been written.
    JunkShown,
}
