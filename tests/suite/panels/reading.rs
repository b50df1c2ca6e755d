//! What a person reads on the panels, for any value.

use std::collections::BTreeSet;

use crate::support::{for_all, panels::*};
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*, text::Alignment};
use lcd_glass::{
    Frame,
    glass::{Field, Fixed, Glass, GlassError, Icon, Level, Panel},
    vk1626::Vk1626,
};
use proptest::prelude::*;

/// Large enough for all six.
type Sheet = Frame<Vk1626>;
type Lit = BTreeSet<(i32, i32)>;

fn lit(sheet: &Sheet) -> Lit {
    sheet
        .bounding_box()
        .points()
        .filter(|&point| sheet.pixel(point) == Some(BinaryColor::On))
        .map(Into::into)
        .collect()
}

fn electrodes(list: &str) -> Vec<(i32, i32)> {
    let parse = |at: &str| {
        at.split_once('/').map(|(seg, com)| (seg.parse().unwrap(), com.parse().unwrap())).unwrap()
    };
    list.split_whitespace().map(parse).collect()
}

/// A field as a person reads it, written out a second time so that it does not rest on the map.
struct Reader {
    minus: Vec<(i32, i32)>,
    /// The strokes a to g, or a half digit's one; and the point.
    cells: Vec<[Vec<(i32, i32)>; 2]>,
}

impl Reader {
    /// Each cell is its strokes, and then `.` and its point if it has one.
    fn new(minus: &str, cells: &[impl AsRef<str>]) -> Self {
        let cell =
            |cell: &str| <[_; 2]>::from(cell.split_once('.').unwrap_or((cell, ""))).map(electrodes);
        Self {
            minus: electrodes(minus),
            cells: cells.iter().map(|text| cell(text.as_ref())).collect(),
        }
    }

    fn read(&self, lit: &Lit) -> String {
        const SHAPES: [&str; 12] = [
            "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
            "abcdfg", "g", "",
        ];
        let any = |list: &[(i32, i32)]| list.iter().any(|electrode| lit.contains(electrode));
        let mut text = String::from(if any(&self.minus) { "-" } else { "" });
        for [strokes, point] in &self.cells {
            let shape: String = "abcdefg"
                .chars()
                .zip(strokes)
                .filter(|(_, at)| lit.contains(at))
                .map(|(name, _)| name)
                .collect();
            let shape = if strokes.len() == 1 { shape.replace('a', "bc") } else { shape };
            text.push(
                SHAPES
                    .iter()
                    .position(|known| *known == shape)
                    .map_or('?', |index| b"0123456789- "[index].into()),
            );
            text.extend(any(point).then_some('.'));
        }
        text
    }

    /// Whether the digits, with this many of them decimals, have a place.
    fn has_room(&self, digits: &str, decimals: usize, negative: bool) -> bool {
        let is_half = |cell: usize| self.cells[cell][0].len() == 1;
        (0..(self.cells.len() + 1).saturating_sub(digits.len())).any(|start| {
            (!is_half(start) || digits.starts_with('1'))
                && (decimals == 0 || !self.cells[start + digits.len() - 1 - decimals][1].is_empty())
                && (!negative || !self.minus.is_empty() || (start > 0 && !is_half(start - 1)))
        })
    }
}

#[derive(Clone, Copy, Debug)]
enum Value {
    Integer(i64),
    Fixed(i32, u8),
    Float(f32),
}

impl Value {
    /// Its exact digits, and the decimals that it starts from.
    fn exact(self) -> Option<(String, usize)> {
        match self {
            Self::Integer(value) => Some((format!("{value}."), 0)),
            Self::Fixed(value, decimals) => {
                let digits = format!("{:0>1$}", value.unsigned_abs(), usize::from(decimals) + 1);
                let (whole, fraction) = digits.split_at(digits.len() - usize::from(decimals));
                Some((
                    format!("{}{whole}.{fraction}", if value < 0 { "-" } else { "" }),
                    decimals.into(),
                ))
            }
            Self::Float(value) => value.is_finite().then(|| {
                let text = format!("{value:.160}");
                let whole_digits = text.trim_start_matches(['-', '0']).find('.').unwrap();
                (text, 6usize.saturating_sub(whole_digits))
            }),
        }
    }
}

/// What the field should read, or `None` for dashes.
fn expected(reader: &Reader, value: Value) -> Option<String> {
    let (exact, most_decimals) = value.exact()?;
    let (whole, fraction) = exact.trim_start_matches('-').split_once('.')?;
    (0..=most_decimals.min(reader.cells.len())).rev().find_map(|decimals| {
        let longer: u128 =
            format!("{whole}{}", &format!("{fraction:0<20}")[..=decimals]).parse().ok()?;
        let rounded = (longer + 5) / 10;
        let (digits, negative) =
            (format!("{rounded:0>0$}", decimals + 1), exact.starts_with('-') && rounded != 0);
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        let text = format!(
            "{}{whole}{}{fraction}",
            if negative { "-" } else { "" },
            if decimals == 0 { "" } else { "." }
        );
        reader.has_room(&digits, decimals, negative).then_some(text)
    })
}

fn values() -> impl Strategy<Value = Value> {
    // Sizes of every order of magnitude, and numbers that are about to carry.
    let sized = || {
        prop_oneof![
            (any::<i32>(), 0..32).prop_map(|(value, shift)| value >> shift),
            (1..10u32, -6..6i32, any::<bool>())
                .prop_map(|(digits, offset, negative)| (10i32.pow(digits) + offset)
                    * if negative { -1 } else { 1 })
        ]
    };
    prop_oneof![
        2 => (any::<i64>(), 0..64).prop_map(|(value, shift)| Value::Integer(value >> shift)),
        4 => (sized(), 0..8u8).prop_map(|(value, decimals)| Value::Fixed(value, decimals)),
        1 => (sized(), any::<u8>()).prop_map(|(value, decimals)| Value::Fixed(value, decimals)),
        4 => (sized(), prop::sample::select(vec![1.0, 8.0, 10.0, 100.0, 1e3, 1e6])).prop_map(|(value, scale)| Value::Float(value as f32 / scale)),
        1 => any::<u32>().prop_map(|bits| Value::Float(f32::from_bits(bits))),
        1 => prop::sample::select(vec![f32::NAN, f32::INFINITY, f32::MIN, f32::MIN_POSITIVE, 1e-45, -0.0]).prop_map(Value::Float),
    ]
}

fn write<P: Panel>(
    sheet: &mut Sheet,
    panel: P,
    field: Field<P>,
    value: Value,
    alignment: Alignment,
) -> Result<(), GlassError> {
    let mut glass = Glass::new(sheet, panel);
    let writer = glass.field(field).align(alignment);
    match value {
        Value::Integer(value) => writer.number(value),
        Value::Fixed(value, decimals) => writer.number(Fixed::new(value, decimals)),
        Value::Float(value) => writer.number(value),
    }
}

fn reads_back<P: Panel>(panel: P, field: Field<P>, reader: &Reader) {
    let alignments =
        prop::sample::select(vec![Alignment::Left, Alignment::Center, Alignment::Right]);
    for_all(
        &format!("{field:?}"),
        3_000,
        (values(), values(), alignments),
        |(before, value, alignment)| {
            let (mut fresh, mut used) = (Sheet::new(), Sheet::new());
            let _ = write(&mut used, panel, field, before, Alignment::Right);
            let results =
                [&mut fresh, &mut used].map(|sheet| write(sheet, panel, field, value, alignment));
            prop_assert!(
                fresh == used && results[0] == results[1],
                "the value before shows through"
            );
            let shown = reader.read(&lit(&used));
            if let Some(expected) = expected(reader, value) {
                // Only a field's own minus may stand apart from the digits.
                let hugged = shown
                    .strip_prefix('-')
                    .filter(|_| !reader.minus.is_empty())
                    .map(|digits| format!("-{}", digits.trim()));
                prop_assert_eq!(
                    (hugged.as_deref().unwrap_or(shown.trim()), results[0]),
                    (expected.as_str(), Ok(()))
                );
            } else {
                let dashes: String = reader
                    .cells
                    .iter()
                    .map(|[strokes, _]| if strokes.len() == 1 { ' ' } else { '-' })
                    .collect();
                prop_assert_eq!(shown, dashes);
                prop_assert!(matches!(
                    results[0],
                    Err(GlassError::TooLarge | GlassError::NotANumber | GlassError::NoPlaceForSign)
                ));
            }
            Ok(())
        },
    );
    let mut sheet = Sheet::new();
    for value in [22, 1] {
        write(&mut sheet, panel, field, Value::Integer(value), Alignment::Right).unwrap();
    }
    assert_eq!(reader.read(&lit(&sheet)).trim_start(), "1");
}

#[test]
fn each_field_reads_back_rightly_rounded_or_as_dashes() {
    let lktmzl02 =
        |s: i32, point: &str| format!("{s}/3 {0}/2 {0}/0 {s}/0 {s}/1 {s}/2 {0}/1 . {point}", s + 1);
    let cells = ["12/0".to_owned(), lktmzl02(13, ""), lktmzl02(15, "17/0"), lktmzl02(18, "")];
    reads_back(Lktmzl02, Lktmzl02::TEMPERATURE, &Reader::new("14/3", &cells));
    reads_back(
        Lktmzl02,
        Lktmzl02::HUMIDITY,
        &Reader::new("", &[lktmzl02(20, ""), lktmzl02(22, "")]),
    );

    let tuya =
        |s: i32, point: &str| format!("{0}/3 {0}/2 {0}/1 {s}/0 {s}/1 {s}/3 {s}/2 . {point}", s + 1);
    reads_back(
        TuyaDemo,
        TuyaDemo::TEMPERATURE,
        &Reader::new("9/0", &[tuya(0, ""), tuya(2, "3/0"), tuya(4, ""), tuya(6, "")]),
    );
    reads_back(
        TuyaDemo,
        TuyaDemo::HUMIDITY,
        &Reader::new("", &[tuya(8, ""), tuya(10, "11/0"), tuya(12, "")]),
    );

    let cgdk2 = |s: i32, point: &str| {
        format!("{s}/0 {0}/0 {0}/2 {s}/2 {1}/3 {1}/1 {s}/1 . {point}", s + 1, s - 1)
    };
    let cells = [
        "5/3".to_owned(),
        cgdk2(7, ""),
        cgdk2(10, "12/3"),
        "2/1 1/1 1/3 2/3 3/2 3/0 2/2".to_owned(),
    ];
    reads_back(Cgdk2, Cgdk2::TEMPERATURE, &Reader::new("", &cells));
    reads_back(
        Cgdk2,
        Cgdk2::HUMIDITY,
        &Reader::new("", &[cgdk2(14, ""), cgdk2(17, "19/3"), cgdk2(21, "")]),
    );

    let wifi = |r: i32, l: i32, point: &str| {
        format!("{r}/1 {r}/3 {r}/2 {l}/0 {l}/2 {l}/1 {l}/3 . {point}")
    };
    let cells = [
        wifi(10, 4, ""),
        wifi(19, 13, "12/0"),
        wifi(12, 18, "5/0"),
        wifi(5, 11, "2/0"),
        wifi(2, 3, ""),
    ];
    reads_back(WifiDisp, WifiDisp::VALUE, &Reader::new("", &cells));

    // A2, B, C, D2, E, F and G2 tell the sixteen-segment digits apart.
    let dm8ba10 = |p: i32| {
        let (s, point) = (
            18 - 2 * p,
            if p < 9 { format!("{}/{}", 20 + p / 3, 5 + p % 3) } else { String::new() },
        );
        format!("{0}/0 {0}/2 {0}/6 {0}/7 {s}/6 {s}/2 {0}/4 . {point}", s + 1)
    };
    reads_back(Dm8ba10, Dm8ba10::TEXT, &Reader::new("", &(0..10).map(dm8ba10).collect::<Vec<_>>()));

    let pdc =
        |s: i32, point: &str| format!("{s}/3 {s}/2 {s}/1 {0}/0 {0}/1 {0}/3 {0}/2 . {point}", s + 1);
    let cells = [pdc(10, ""), pdc(8, ""), pdc(6, "4/0"), pdc(4, "2/0"), pdc(2, "0/0"), pdc(0, "")];
    reads_back(Pdc6x1, Pdc6x1::VALUE, &Reader::new("", &cells));
}

/// Writes each part on a dark sheet and on a lit one, to find every electrode that it touches.
/// Returns those that more than one part does.
fn contested<P: Panel>(
    panel: P,
    fields: &[Field<P>],
    icons: &[&[Icon<P>]],
    levels: &[Level<P>],
) -> Lit {
    type Write<'a, P> = Box<dyn Fn(&mut Glass<'_, P, Sheet>, i32) -> Result<(), GlassError> + 'a>;
    let mut parts: Vec<Write<'_, P>> = Vec::new();
    for &field in fields {
        parts.push(Box::new(move |glass, n| {
            glass.number(field, Fixed::new(n * 111, (n % 4).unsigned_abs() as u8))
        }));
        parts.push(Box::new(move |glass, n| write!(glass.field(field), "{n}")));
    }
    for &group in icons {
        parts.push(Box::new(move |glass, n| {
            glass.icon(group[n.unsigned_abs() as usize % group.len()], n > 0)
        }));
    }
    parts.extend(levels.iter().map(|&level| {
        Box::new(move |glass: &mut Glass<'_, P, Sheet>, n: i32| glass.level(level, n as u8))
            as Write<'_, P>
    }));

    let touched = |write: &Write<'_, P>| {
        let mut touched = Lit::new();
        for (n, color) in (-30..30).flat_map(|n| [(n, BinaryColor::Off), (n, BinaryColor::On)]) {
            let mut sheet = Sheet::new();
            let Ok(()) = sheet.clear(color);
            let before = lit(&sheet);
            let _ = write(&mut Glass::new(&mut sheet, panel), n);
            touched.extend(lit(&sheet).symmetric_difference(&before));
        }
        assert!(!touched.is_empty());
        touched
    };
    let mut sets: Vec<Lit> = parts.iter().map(touched).collect();
    // A field's numbers and its text touch the same electrodes.
    sets.dedup();
    assert_eq!(sets.len(), fields.len() + icons.len() + levels.len());
    sets.iter()
        .flatten()
        .filter(|electrode| sets.iter().filter(|set| set.contains(electrode)).count() > 1)
        .copied()
        .collect()
}

#[test]
fn writing_one_part_never_changes_another() {
    use crate::support::panels::{Cgdk2 as Q, Lktmzl02 as L, TuyaDemo as T};
    let none = Lit::new();
    assert_eq!(
        contested(
            L,
            &[L::TEMPERATURE, L::HUMIDITY],
            &[&[L::CELSIUS, L::FAHRENHEIT], &[L::PERCENT]],
            &[L::BATTERY, L::SIGNAL]
        ),
        none
    );
    assert_eq!(
        contested(
            T,
            &[T::TEMPERATURE, T::HUMIDITY],
            &[&[T::UNIT], &[T::PERCENT]],
            &[T::BATTERY, T::NETWORK]
        ),
        none
    );
    assert_eq!(
        contested(WifiDisp, &[WifiDisp::VALUE], &[&[WifiDisp::UPPER], &[WifiDisp::LOWER]], &[]),
        none
    );
    assert_eq!(contested(Dm8ba10, &[Dm8ba10::TEXT], &[], &[]), none);
    assert_eq!(contested(Pdc6x1, &[Pdc6x1::VALUE], &[], &[Pdc6x1::BATTERY]), none);
    // The map says that the point and the divider are one electrode.
    let icons: [&[_]; 4] =
        [&[Q::CELSIUS, Q::FAHRENHEIT], &[Q::PERCENT], &[Q::BLUETOOTH], &[Q::DIVIDER]];
    assert_eq!(
        contested(Q, &[Q::TEMPERATURE, Q::HUMIDITY], &icons, &[Q::BATTERY]),
        Lit::from([(12, 3)])
    );
}
