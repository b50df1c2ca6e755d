//! The `glass!` macro, and a description as it was written.

use crate::segment_font::Font;

#[doc(hidden)]
pub struct Source {
    pub name: &'static str,
    pub upside_down: bool,
    pub rows: &'static [&'static [FieldSource]],
    /// Groups of alternatives.
    pub icons: &'static [&'static [IconSource]],
    pub levels: &'static [LevelSource],
    pub shared: &'static str,
}

#[doc(hidden)]
pub struct FieldSource {
    pub name: &'static str,
    pub lines: &'static [(Line, &'static str)],
}

#[doc(hidden)]
pub enum Line {
    Cell(Font),
    Half,
    Again,
    Point,
    Colon,
    Minus,
}

#[doc(hidden)]
pub struct IconSource {
    pub name: &'static str,
    pub electrodes: &'static str,
}

#[doc(hidden)]
pub struct LevelSource {
    pub name: &'static str,
    pub bars: &'static str,
    pub outline: &'static str,
}

/// Describes a segment panel. The compiler checks the table and packs it into flash.
///
/// It defines a unit struct for [`Lcd::glass`](crate::Lcd::glass), with a constant for each
/// [`Field`](crate::glass::Field), [`Icon`](crate::glass::Icon) and [`Level`](crate::glass::Level).
/// An electrode is `SEG/COM` in the chip's numbering.
///
/// ```
/// lcd_glass::glass! {
///     /// "-188.8°C" above a clock.
///     pub struct Thermometer;
///
///     row {
///         field TEMPERATURE {
///             minus [0/0]
///             half  [0/1]
///             //      a   b   c   d   e   f   g
///             seven [1/3 2/2 2/0 1/0 1/1 1/2 2/1]
///             again [seg +2]
///             point [4/3]
///             again [seg +2]
///         }
///     }
///     row {
///         field TIME {
///             // The same kind of cell, copied from a pin table: SEG, then COM0 to COM3.
///             seven [7: d e f a, 8: c g b -]
///             again [seg +2]
///             colon [10/3]
///             again [seg +2 times 2]
///         }
///     }
///     icons {
///         CELSIUS [15/2 15/1] | FAHRENHEIT [15/2 15/3];
///         ALARM [15/0];
///     }
///     levels {
///         BATTERY [16/1 16/2 16/3] outline [16/0];
///     }
/// }
/// ```
///
/// # A field's lines, from left to right
///
/// | line | meaning |
/// |---|---|
/// | `seven`, `fourteen`, `sixteen` | a cell with that [font](mod@crate::segment_font) |
/// | `MY_FONT` | a cell with a font from [`segment_font!`](crate::segment_font!) |
/// | `half` | a half digit: one electrode, or one each for b and c |
/// | `again [seg -2 com +4 times 3]` | the cell before, moved; any of the three may be left out |
/// | `point`, `colon` | in the gap after the cell before; a colon may have two electrodes |
/// | `minus` | the field's own minus sign |
///
/// A cell lists its strokes in either of two ways:
///
/// - **By stroke**, in the font's order. `-` is a stroke that the glass lacks, and the name of an
///   earlier stroke means that the two are wired together. One more electrode is the point.
/// - **By pin**: `SEG:` and then what is on COM0, COM1 and so on. `-` is something else, `a+d` is
///   two strokes wired together, and `dp` is the point.
///
/// `again` repeats a point that is listed in the cell, but not one on a line of its own.
///
/// # The other parts, each optional, in this order
///
/// | part | meaning |
/// |---|---|
/// | `mounted upside_down;` | after the `struct` line: the table is the maker's, and the panel is turned |
/// | `row { field .. }` | one for each row, from the top |
/// | `icons { .. }` | icons joined by `\|` are alternatives, and may share electrodes |
/// | `levels { .. }` | bars from the lowest up, and an optional outline |
/// | `shared [..]` | electrodes that are used twice on purpose; the last write wins |
///
/// Upside down, points sit at the top of their gaps. A half digit, a `minus` and a point after a
/// row's last cell end up on the wrong side, and stay dark.
///
/// A field has at most 32 cells. A panel has at most 256 cells, and as many icons.
///
/// # Mistakes fail the build
///
/// ```compile_fail,E0080
/// lcd_glass::glass! {
///     // error: glass `Meter`, `ALARM`: 2/1 is also used by `VOLTS`;
///     //        if that is meant, list it in `shared [..]`
///     struct Meter;
///     row { field VOLTS { seven [1/3 2/2 2/0 1/0 1/1 1/2 2/1] } }
///     icons { ALARM [2/1]; }
/// }
/// ```
#[macro_export]
macro_rules! glass {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $panel:ident;
        $(mounted $mounting:ident;)?
        $(row { $($(#[$field_attribute:meta])* field $field:ident { $($line:ident [$($table:tt)*])* })* })*
        $(icons { $($($(#[$icon_attribute:meta])* $icon:ident [$($electrodes:tt)*])|+;)* })?
        $(levels { $($(#[$level_attribute:meta])* $level:ident [$($bars:tt)*] $(outline [$($outline:tt)*])?;)* })?
        $(shared [$($shared:tt)*])?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $panel;

        #[allow(dead_code, missing_docs)]
        impl $panel {
            $($(
                $(#[$field_attribute])*
                pub const $field: $crate::glass::Field<Self> = $crate::glass::Field::named(stringify!($field));
            )*)*
            $($($(
                $(#[$icon_attribute])*
                pub const $icon: $crate::glass::Icon<Self> = $crate::glass::Icon::named(stringify!($icon));
            )+)*)?
            $($(
                $(#[$level_attribute])*
                pub const $level: $crate::glass::Level<Self> = $crate::glass::Level::named(stringify!($level));
            )*)?
        }

        #[allow(long_running_const_eval)]
        const _: () = {
            const __DRAFT: &$crate::__private::Draft = &$crate::__private::Draft::new(&$crate::__private::Source {
                name: stringify!($panel),
                upside_down: false $(|| $crate::__glass_word!(mounted $mounting))?,
                rows: &[$(&[$($crate::__private::FieldSource {
                    name: stringify!($field),
                    lines: &[$(($crate::__glass_word!($line), stringify!($($table)*))),*],
                }),*]),*],
                icons: &[$($(&[$($crate::__private::IconSource {
                    name: stringify!($icon),
                    electrodes: stringify!($($electrodes)*),
                }),+]),*)?],
                levels: &[$($($crate::__private::LevelSource {
                    name: stringify!($level),
                    bars: stringify!($($bars)*),
                    outline: stringify!($($($outline)*)?),
                }),*)?],
                shared: stringify!($($($shared)*)?),
            });

            impl $crate::glass::Panel for $panel {
                const MAP: $crate::__private::Map = $crate::__private::Map {
                    electrodes: $crate::__trimmed!(__DRAFT.electrodes),
                    cells: $crate::__trimmed!(__DRAFT.cells),
                    rows: $crate::__trimmed!(__DRAFT.rows),
                    fields: $crate::__trimmed!(__DRAFT.fields),
                    icons: $crate::__trimmed!(__DRAFT.icons),
                    levels: $crate::__trimmed!(__DRAFT.levels),
                };
                const LEGEND: $crate::__private::Legend = $crate::__private::Legend {
                    name: stringify!($panel),
                    upside_down: __DRAFT.upside_down,
                    strokes: $crate::__trimmed!(__DRAFT.stroke_names),
                    fields: &[$($(stringify!($field),)*)*],
                    icons: &[$($($(stringify!($icon),)+)*)?],
                    levels: &[$($(stringify!($level),)*)?],
                };
            }
        };
    };
}

/// The keywords of [`glass!`]. Any other word at the start of a line is a font.
#[doc(hidden)]
#[macro_export]
macro_rules! __glass_word {
    (mounted upside_down) => {
        true
    };
    (mounted $other:ident) => {
        compile_error!("the only mounting is `mounted upside_down;`")
    };
    (seven) => {
        $crate::__private::Line::Cell($crate::segment_font::SEVEN)
    };
    (fourteen) => {
        $crate::__private::Line::Cell($crate::segment_font::FOURTEEN)
    };
    (sixteen) => {
        $crate::__private::Line::Cell($crate::segment_font::SIXTEEN)
    };
    (half) => {
        $crate::__private::Line::Half
    };
    (again) => {
        $crate::__private::Line::Again
    };
    (point) => {
        $crate::__private::Line::Point
    };
    (colon) => {
        $crate::__private::Line::Colon
    };
    (minus) => {
        $crate::__private::Line::Minus
    };
    ($font:ident) => {
        $crate::__private::Line::Cell($font)
    };
}
