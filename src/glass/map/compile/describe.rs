//! The `glass!` macro.

/// Describes a segment panel. The compiler checks the table and packs it into flash.
///
/// It defines a unit struct for [`Lcd::glass`](crate::Lcd::glass), with a constant for each
/// [`Field`](crate::glass::Field), [`Icon`](crate::glass::Icon) and [`Level`](crate::glass::Level).
/// An electrode is `SEG/COM` in the chip's numbering. [The guide](crate::guides::glass) builds a map
/// step by step, with pictures of the strokes' letters.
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
/// | `seven`, `seven_letters`, `jointed`, `fourteen`, `sixteen` | a cell with that [font](mod@crate::segment_font) |
/// | `MY_FONT` | a cell with a font from [`segment_font!`](crate::segment_font!) |
/// | `half` | a half digit: one electrode, or one each for b and c |
/// | `again [seg -2 com +4 times 3]` | the cell before, moved; any of the three may be left out |
/// | `point`, `colon` | in the gap after the cell before; a colon may have two electrodes |
/// | `minus`, `plus` | the field's own sign: up to four electrodes each, which the two may share |
///
/// A cell lists its strokes in either of two ways:
///
/// - **By stroke**, in the font's order. `-` is a stroke that the glass lacks, and the name of an
///   earlier stroke means that the two are wired together. One more electrode is the point, and
///   `colon` with its electrodes may come last.
/// - **By pin**: `SEG:` and then what is on COM0, COM1 and so on. `-` skips a COM that has none of
///   this cell's strokes, `a+d` is two strokes wired together, `dp` is the point, and `col` is the
///   colon or one of its dots.
///
/// `again` repeats a point or colon that is listed in the cell, but not one on a line of its own.
///
/// # The parts, each optional, in any order
///
/// | part | meaning |
/// |---|---|
/// | `row { field .. }` | one for each row, from the top |
/// | `icons { .. }` | icons joined by `\|` are alternatives, and may share electrodes |
/// | `levels { .. }` | steps from the lowest up, and an optional outline; `1/0+1/1` is one step |
/// | `shared [..]` | electrodes that have two jobs on purpose; see below |
/// | `mounted upside_down;` | the table is the maker's, and the panel is turned |
/// | `letters st;` | strokes have the letters of ST and Silicon Labs: G H J K M N P Q are our g1 h i j g2 m l k |
/// | `second_chip [seg 40]` | SEG40 and up are a second chip's SEG0 and up; see [`Pair`](crate::Pair) |
///
/// On a panel that is mounted upside down, the decimal points are at the top. A half digit, an own
/// sign and a point after a row's last cell end up on the wrong side, and are never lit.
///
/// If two calls disagree about a shared electrode, the later one wins. If one call needs it both lit
/// and dark, the result is [`SharedElectrode`](crate::glass::GlassError::SharedElectrode).
///
/// A `minus` may use the same electrode as the middle bar of the field's first digit, not counting
/// a half digit. The sign can then be shown only while that digit is blank. Digits in that cell use
/// the bar as usual.
///
/// A field has at most 32 cells. A panel has at most 256 cells, as many icons, and 4,096
/// electrodes. Where `usize` has 16 bits, it has 1,024 electrodes and 32 kinds of cell.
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
    // This rule handles the usual order of rows, icons and levels in one step. The next rule sorts
    // those sections one by one, which for many rows would reach the compiler's recursion limit.
    (
        $(#[$attribute:meta])* $visibility:vis struct $panel:ident;
        $(mounted $mounting:ident;)? $(row $row:tt)* $(icons $icons:tt)? $(levels $levels:tt)? $(shared $shared:tt)?
    ) => {
        $crate::__glass_define! {
            [$(#[$attribute])* $visibility struct $panel]
            [$($row)*] [$($icons)?] [$($levels)?] [$($shared)?] [$($mounting)?] [] []
        }
    };
    ($(#[$attribute:meta])* $visibility:vis struct $panel:ident $($parts:tt)*) => {
        $crate::__glass_sort! { [$(#[$attribute])* $visibility struct $panel] [] [] [] [] [] [] [] $($parts)* }
    };
}

/// Sorts the sections of a [`glass!`], such as its `row`, `icons` and `levels`, into the fixed
/// order that `__glass_define!` expects.
#[doc(hidden)]
#[macro_export]
macro_rules! __glass_sort {
    ($h:tt [$($r:tt)*] $i:tt $l:tt $s:tt $m:tt $a:tt $c:tt row $new:tt $($rest:tt)*) => {
        $crate::__glass_sort! { $h [$($r)* $new] $i $l $s $m $a $c $($rest)* }
    };
    ($h:tt $r:tt [$($i:tt)*] $l:tt $s:tt $m:tt $a:tt $c:tt icons $new:tt $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r [$($i)* $new] $l $s $m $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt [$($l:tt)*] $s:tt $m:tt $a:tt $c:tt levels $new:tt $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i [$($l)* $new] $s $m $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt [$($s:tt)*] $m:tt $a:tt $c:tt shared $new:tt $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l [$($s)* $new] $m $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt [$($m:tt)*] $a:tt $c:tt mounted $new:ident $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l $s [$($m)* $new] $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt [$($a:tt)*] $c:tt letters $new:ident $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l $s $m [$($a)* $new] $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt $a:tt [$($c:tt)*] second_chip $new:tt $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l $s $m $a [$($c)* $new] $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt $a:tt $c:tt ; $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l $s $m $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt $a:tt $c:tt , $($rest:tt)*) => {
        $crate::__glass_sort! { $h $r $i $l $s $m $a $c $($rest)* }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt $a:tt $c:tt) => {
        $crate::__glass_define! { $h $r $i $l $s $m $a $c }
    };
    ($h:tt $r:tt $i:tt $l:tt $s:tt $m:tt $a:tt $c:tt $other:tt $($rest:tt)*) => {
        compile_error!(concat!(
            "expected `row`, `icons`, `levels`, `shared`, `mounted`, `letters` or `second_chip` in `glass!`, not `",
            stringify!($other),
            "`"
        ));
    };
}

/// Defines the struct, the constants and the tables of a [`glass!`], once its sections (`row`,
/// `icons`, `levels` and so on) are in a fixed order.
#[doc(hidden)]
#[macro_export]
macro_rules! __glass_define {
    (
        [$(#[$attribute:meta])* $visibility:vis struct $panel:ident]
        [$({$(
            $(#[$field_attribute:meta])*
            field $field:ident { $($line:ident [$($table:tt)*] $(,)* $(;)*)* } $(,)* $(;)*
        )*})*]
        [$({$(
            $($(#[$icon_attribute:meta])* $icon:ident [$($electrodes:tt)*] $(,)*)|+ $(; $(,)*)*
        )*})*]
        [$({$(
            $($(#[$level_attribute:meta])* $level:ident [$($bars:tt)*] $(outline [$($outline:tt)*])?),* $(,)?
        );+})*]
        [$([$($shared:tt)*])*]
        [$($mounting:ident)*]
        [$($letters:ident)*]
        [$([$($second_chip:tt)*])*]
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
            )+)*)*
            $($($(
                $(#[$level_attribute])*
                pub const $level: $crate::glass::Level<Self> = $crate::glass::Level::named(stringify!($level));
            )*)+)*
        }

        #[allow(long_running_const_eval)]
        const _: () = {
            const __SOURCE: &$crate::__private::Source = &$crate::__private::Source {
                name: stringify!($panel),
                upside_down: false $(|| $crate::__glass_word!(mounted $mounting))*,
                st_letters: false $(|| $crate::__glass_word!(letters $letters))*,
                second_chip: &[$(stringify!($($second_chip)*)),*],
                rows: &[$(&[$($crate::__private::FieldSource {
                    name: stringify!($field),
                    lines: &[$(($crate::__glass_word!($line), stringify!($($table)*))),*],
                }),*]),*],
                icons: &[$($(&[$($crate::__private::IconSource {
                    name: stringify!($icon),
                    electrodes: stringify!($($electrodes)*),
                }),+],)*)*],
                levels: &[$($(&[$($crate::__private::LevelSource {
                    name: stringify!($level),
                    bars: stringify!($($bars)*),
                    outline: stringify!($($($outline)*)?),
                }),*],)+)*],
                shared: &[$(stringify!($($shared)*)),*],
            };
            const __DRAFT: &$crate::__private::Draft = &$crate::__private::Draft::new(__SOURCE);
            const __RUNS: &[$crate::__private::Run] = $crate::__trimmed!(__DRAFT.runs);
            const __LINKED_CELLS: &$crate::__private::List<$crate::__private::Cell, 256> =
                &__DRAFT.link_cells(__RUNS, const { $crate::__trimmed!(__DRAFT.kinds.symbols) });
            const __CELLS: &[$crate::__private::Cell] = $crate::__trimmed!(__LINKED_CELLS);
            const __FIELDS: &$crate::__private::List<$crate::__private::FieldMap, 256> =
                &__DRAFT.link_fields(__RUNS, __CELLS);
            const __LETTERINGS: &$crate::__private::List<$crate::__private::Lettering, 256> =
                &__DRAFT.link_letterings(const { $crate::__trimmed!(__DRAFT.kinds.bits) });

            impl $crate::glass::Panel for $panel {
                const MAP: $crate::__private::Map = $crate::__private::Map {
                    runs: __RUNS,
                    cells: __CELLS,
                    letterings: $crate::__trimmed!(__LETTERINGS),
                    stand_ins: $crate::__trimmed!(__DRAFT.kinds.stand_ins),
                    rows: $crate::__trimmed!(__DRAFT.rows),
                    fields: $crate::__trimmed!(__FIELDS),
                    field_starts: $crate::__trimmed!(__DRAFT.field_starts),
                    icons: $crate::__trimmed!(__DRAFT.icons),
                    levels: $crate::__trimmed!(__DRAFT.levels),
                    step_ends: $crate::__trimmed!(__DRAFT.step_ends),
                    twins: $crate::__trimmed!(__DRAFT.twins),
                    has_colons: __DRAFT.has_colons,
                    has_covering_signs: __DRAFT.has_covering_signs,
                    second_chip: __DRAFT.second_chip,
                };
                const LEGEND: $crate::__private::Legend = $crate::__private::Legend {
                    name: stringify!($panel),
                    upside_down: __SOURCE.upside_down,
                    st_letters: __SOURCE.st_letters,
                    strokes: $crate::__trimmed!(__DRAFT.kinds.stroke_names),
                    fields: &[$($(stringify!($field),)*)*],
                    icons: &[$($($(stringify!($icon),)+)*)*],
                    levels: &[$($($(stringify!($level),)*)+)*],
                };

                #[inline]
                fn scratch<__T: ::core::marker::Copy>(filler: __T) -> impl ::core::convert::AsMut<[__T]> {
                    $crate::__private::filled::<__T, { __DRAFT.scratch_length() }>(filler)
                }
            }
        };
    };
}

/// Turns a keyword of [`glass!`], such as `seven` or `colon`, into the value that the `const` code
/// reads. Any other word at the start of a line is taken as the name of a font.
#[doc(hidden)]
#[macro_export]
macro_rules! __glass_word {
    (mounted upside_down) => {
        true
    };
    (mounted $other:ident) => {
        compile_error!("the only mounting is `mounted upside_down;`")
    };
    (letters st) => {
        true
    };
    (letters $other:ident) => {
        compile_error!("the only other letters are `letters st;`")
    };
    (seven_letters) => {
        $crate::__private::Line::Cell($crate::segment_font::SEVEN_LETTERS)
    };
    (jointed) => {
        $crate::__private::Line::Cell($crate::segment_font::JOINTED)
    };
    (plus) => {
        $crate::__private::Line::Plus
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
