//! The wiring of a virtual I2C backpack, and the state of the MCP23017 port expander on it.

use super::{lines::Line, mcp23017::Mcp23017};

/// How a virtual backpack's port A is wired. The variants match [`PinMap`](crate::bus::PinMap)'s
/// constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BackpackBoard {
    /// The Gammon backpack, whose expander has A2 on CS1, A3 on CS2, A4 on RST, A5 on RS, A6 on R/W
    /// and A7 on E.
    Gammon,
    /// The DIYMORE backpack, whose expander has A1 on the backlight, A2 on RST, A3 on CS2, A4 on
    /// CS1, A5 on E, A6 on R/W and A7 on RS.
    Diymore,
}

impl BackpackBoard {
    /// The module's lines that the expander's pins A2 to A7 are wired to.
    pub(super) const fn lines(self) -> [Line; 6] {
        match self {
            Self::Gammon => {
                [Line::Select(0), Line::Select(1), Line::Reset, Line::Rs, Line::Rw, Line::E]
            }
            Self::Diymore => {
                [Line::Reset, Line::Select(1), Line::Select(0), Line::E, Line::Rw, Line::Rs]
            }
        }
    }
}

#[derive(Debug)]
pub struct Expander {
    pub(super) board: Option<BackpackBoard>,
    pub(super) i2c_address: u8,
    pub(super) registers: Mcp23017,
    pub(super) expects_pointer: bool,
}

impl Expander {
    pub fn new() -> Self {
        Self {
            board: None,
            i2c_address: 0,
            registers: Mcp23017::at_power_on(),
            expects_pointer: false,
        }
    }

    pub fn is_fitted(&self) -> bool {
        self.board.is_some()
    }
}
