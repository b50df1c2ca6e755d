//! Settings that more than one family has.

use super::chip::{Chip, Commands, Family, SHOW, State};

/// A value that [`Lcd::set`](crate::Lcd::set) and [`Lcd::with`](crate::Lcd::with) take for the
/// chip `C`. Each chip's module lists them. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a setting of `{C}`")]
pub trait Setting<C: Chip>: Apply<C::Family> {}

#[diagnostic::do_not_recommend]
impl<C: Chip, T: Apply<C::Family>> Setting<C> for T {}

#[diagnostic::on_unimplemented(message = "`{Self}` is not a setting of this chip")]
pub trait Apply<F: Family> {
    /// Stores the setting in `state`, and gives the commands that must be sent for it.
    fn apply(self, state: &mut State<F>) -> Commands;
}

/// Implements `Apply` for each listed setting, which is stored in one field and sent by the given
/// commands.
macro_rules! settings {
    ($family:ty { $($setting:ty => $field:ident, $commands:expr;)* }) => {$(
        impl $crate::driver::settings::Apply<$family> for $setting {
            fn apply(self, state: &mut $crate::driver::chip::State<$family>) -> Commands {
                state.settings.$field = self.into();
                $commands
            }
        }
    )*};
}

pub(crate) use settings;

/// Whether the panel shows its RAM. The oscillator keeps running; [`sleep`](crate::Lcd::sleep)
/// stops that too. Every chip has this setting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Screen {
    /// The picture shows.
    #[default]
    On,
    /// The panel is blank, and RAM is kept.
    Off,
}

impl<F: Family> Apply<F> for Screen {
    fn apply(self, state: &mut State<F>) -> Commands {
        state.power.screen_on = self == Self::On;
        SHOW
    }
}

/// Blinking of the whole panel, on the VK2C2x, VKL and PCF8576 parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Blink {
    /// The panel does not blink.
    #[default]
    Off,
    /// The panel blinks once in two seconds.
    HalfHz,
    /// The panel blinks once a second.
    Hz1,
    /// The panel blinks twice a second.
    Hz2,
}
