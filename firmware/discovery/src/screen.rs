//! What the boards show. It needs no HAL, so the host's tests run it too.

use lcd_glass::{
    Frame, Matrix,
    glass::{Field, GlassError, Level, Panel},
};

/// The controller's RAM at 1/4 duty.
pub type Ram = Frame<Matrix<44, 4>>;

// Both boards have the same glass. A map holds the microcontroller's SEG numbers, not the glass's.
lcd_glass::glass! {
    /// The last character's upper half is on SEG17 and SEG16, in that order.
    pub struct L152;

    letters st;
    row {
        field TEXT {
            fourteen [0:  E D P N, 1:  M C COL DP, 28: B A K J, 29: G F Q H]
            fourteen [2:  E D P N, 7:  M C COL DP, 26: B A K J, 27: G F Q H]
            fourteen [8:  E D P N, 9:  M C COL DP, 24: B A K J, 25: G F Q H]
            fourteen [10: E D P N, 11: M C COL DP, 20: B A K J, 21: G F Q H]
            fourteen [12: E D P N, 13: M C,        18: B A K J, 19: G F Q H]
            fourteen [14: E D P N, 15: M C,        17: B A K J, 16: G F Q H]
        }
    }
    levels { BARS [15/3 15/2 13/3 13/2]; }
}

lcd_glass::glass! {
    /// Revisions B and C.
    pub struct L476;

    letters st;
    row {
        field TEXT {
            fourteen [4:  E D P N, 23: M C COL DP, 22: B A K J, 3:  G F Q H]
            fourteen [6:  E D P N, 13: M C COL DP, 12: B A K J, 5:  G F Q H]
            fourteen [15: E D P N, 29: M C COL DP, 28: B A K J, 14: G F Q H]
            fourteen [31: E D P N, 33: M C COL DP, 32: B A K J, 30: G F Q H]
            fourteen [35: E D P N, 25: M C,        24: B A K J, 34: G F Q H]
            fourteen [17: E D P N, 8:  M C,        9:  B A K J, 26: G F Q H]
        }
    }
    levels { BARS [8/3 8/2 25/3 25/2]; }
}

/// A greeting, and from the third second on the count of seconds, with bars that fill and empty.
pub fn draw<P: Panel>(
    (panel, text, bars): (P, Field<P>, Level<P>),
    seconds: u32,
    ram: &mut Ram,
) -> Result<(), GlassError> {
    let mut glass = ram.glass(panel);
    glass.level(bars, (seconds % 5) as u8)?;
    if seconds < 3 { glass.text(text, "HELLO") } else { glass.number(text, seconds) }
}
