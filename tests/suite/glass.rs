//! Text, numbers and icons on made-up panels that have the awkward features.

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{
        Alignment::{self, Center, Left, Right},
        Text,
    },
};
use lcd_glass::{
    Frame,
    glass::{
        Field, FieldWriter, Fixed, Glass,
        GlassError::{self, *},
        Glyph, Panel, SegmentStyle,
    },
    segment_font::SEVEN,
    vk1626::Vk1626,
};

type Sheet = Frame<Vk1626>;

// In all these panels a cell is one SEG: a to g on COM0 to COM6, its point on COM7 and its colon
// on COM8. An own minus is on COM9 of the field's first SEG.
lcd_glass::glass! {
    struct Bench;
    row { field FULL { seven [0: a b c d e f g dp] again [seg +1 times 4] } }
    row {
        field CLOCK { seven [5: a b c d e f g] again [seg +1] colon [6/8] again [seg +1 times 2] }
        field SIGNED { minus [9/9] again [seg +1 times 2] point [10/7] again [seg +1] }
    }
    row { field METER { minus [12/9] half [12/1 12/2] point [12/7] seven [13: a b c d e f g dp] again [seg +1] } }
    row { field OWN { minus [15/9] seven [15: a b c d e f g] again [seg +1] } }
    icons { DEGREE [20/0] | CELSIUS [20/0 20/1] | FAHRENHEIT [20/0 20/2]; }
    levels { BARS [21/0 21/1] outline [21/2]; }
}

fn is_lit(sheet: &Sheet, seg: i32, com: i32) -> bool {
    sheet.pixel(Point::new(seg, com)) == Some(BinaryColor::On)
}

/// Reads the cells on these SEGs. An own minus reads as `~`.
fn read(sheet: &Sheet, segs: impl IntoIterator<Item = i32>) -> String {
    const SHAPES: [&str; 16] = [
        "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
        "g", "", "def", "cdeg", "abcf", "abfg",
    ];
    let cell = |seg| {
        let mark = |com, text| if is_lit(sheet, seg, com) { text } else { "" };
        let shape: String = "abcdefg"
            .chars()
            .zip(0..)
            .filter(|&(_, com)| is_lit(sheet, seg, com))
            .map(|(name, _)| name)
            .collect();
        let character = SHAPES
            .iter()
            .zip("0123456789- LoΓ°".chars())
            .find(|(known, _)| **known == shape)
            .map_or('?', |found| found.1);
        format!("{}{character}{}{}", mark(9, "~"), mark(7, "."), mark(8, ":"))
    };
    segs.into_iter().map(cell).collect()
}

/// Fills the field with 8s, makes one write, and reads the field back.
fn written(
    field: Field<Bench>,
    write: impl FnOnce(FieldWriter<'_, Bench, Sheet>) -> Result<(), GlassError>,
) -> (String, Result<(), GlassError>) {
    let fields = [
        (Bench::FULL, 0..5, "8.8.8.8.8."),
        (Bench::CLOCK, 5..9, "88:88"),
        (Bench::SIGNED, 9..12, "-88.8"),
        (Bench::METER, 12..15, "-1.8.8."),
    ];
    let (_, segs, eights) = fields.into_iter().find(|entry| entry.0 == field).unwrap();
    let mut sheet = Sheet::new();
    let mut glass = Glass::new(&mut sheet, Bench);
    glass.text(field, eights).unwrap();
    let result = write(glass.field(field));
    (read(&sheet, segs), result)
}

/// Errors are compared as text, because some cannot be built outside the crate.
macro_rules! assert_shows {
    ($($field:ident, |$writer:ident| $write:expr => $text:literal $(, $error:expr)?;)*) => {$(
        let (text, result) = written(Bench::$field, |$writer| $write);
        let error = result.err().map_or(String::new(), |error| format!("{error:?}"));
        assert_eq!((text.as_str(), error.as_str()), ($text, stringify!($($error)?)), "{}", stringify!($write));
    )*};
}

#[test]
fn numbers() {
    assert_shows! {
        FULL, |f| f.number(0) => "    0";
        FULL, |f| f.number(-42i8) => "  -42";
        FULL, |f| f.align(Left).number(-42) => "-42  ";
        FULL, |f| f.align(Center).number(7u64) => "  7  ";
        FULL, |f| f.zero_padded().number(42) => "00042";
        FULL, |f| f.zero_padded().number(Fixed::new(-42, 1)) => "-004.2";
        FULL, |f| f.number(Fixed::new(5, 3)) => " 0.005";
        FULL, |f| f.number(Fixed::new(9_999_995, 5)) => "100.00";
        FULL, |f| f.decimals(2).number(7) => "  7.00";
        FULL, |f| f.max_decimals(1).number(Fixed::new(1_449, 3)) => "   1.4";
        FULL, |f| f.max_decimals(0).number(-2.5) => "   -3";
        FULL, |f| f.max_decimals(255).number(0.1) => "0.1000";
        FULL, |f| f.decimals(1).number(-0.04) => "   0.0";
        // The nearest f32 is just below 1.005.
        FULL, |f| f.decimals(2).number(1.005) => "  1.00";
        FULL, |f| f.number(23.4) => "23.400";
        CLOCK, |f| f.number(56.7) => "  57";
        SIGNED, |f| f.number(Fixed::new(-15, 1)) => "-1.5";
        SIGNED, |f| f.number(Fixed::new(-125, 1)) => "~12.5";
        SIGNED, |f| f.number(Fixed::new(-1_255, 1)) => "~126";
        SIGNED, |f| f.zero_padded().number(-5) => "~005";
        SIGNED, |f| f.align(Left).number(-5) => "~5  ";
        METER, |f| f.number(Fixed::new(-57, 2)) => "~ .57";
        METER, |f| f.number(1.99) => "1.99";
        METER, |f| f.number(1.996) => " 2.0";
        METER, |f| f.align(Left).number(5) => " 5 ";
        METER, |f| f.zero_padded().number(5) => " 05";
    }
}

#[test]
fn numbers_that_cannot_be_shown() {
    assert_shows! {
        FULL, |f| f.number(100_000) => "-----", TooLarge;
        FULL, |f| f.number(99_999.5) => "-----", TooLarge;
        FULL, |f| f.number(i64::MIN) => "-----", TooLarge;
        FULL, |f| f.number(u64::MAX) => "-----", TooLarge;
        FULL, |f| f.max_decimals(255).number(f32::MAX) => "-----", TooLarge;
        FULL, |f| f.number(f32::NEG_INFINITY) => "-----", TooLarge;
        FULL, |f| f.decimals(2).number(1_000) => "-----", TooLarge;
        FULL, |f| f.number(f32::NAN) => "-----", NotANumber;
        FULL, |f| f.number(-10_000) => "-----", NoPlaceForSign;
        FULL, |f| f.decimals(5).number(0) => "-----", NoPlaceForPoint;
        CLOCK, |f| f.decimals(1).number(1.5) => "----", NoPlaceForPoint;
        SIGNED, |f| f.decimals(2).number(1.5) => "---", NoPlaceForPoint;
        METER, |f| f.number(200) => " --", TooLarge;
    }
}

#[test]
fn text_in_a_field() {
    assert_shows! {
        FULL, |f| f.text("Lo") => "Lo   ";
        FULL, |f| f.align(Right).text("−5°") => "  -5°";
        FULL, |f| f.align(Center).text("1.2.3") => " 1.2.3 ";
        FULL, |f| f.text("") => "     ";
        FULL, |f| f.align(Right).text(".5") => "    .5";
        FULL, |f| f.text(".5") => " .5   ";
        FULL, |f| f.text("1...") => "1. . .  ";
        FULL, |f| write!(f, "{}{}{}", 12, std::hint::black_box('.'), 345) => "12.345";
        CLOCK, |f| write!(f, "{:02}:{:02}", 7, 5) => "07:05";
        CLOCK, |f| f.text("7:05") => " 7:05";
        CLOCK, |f| f.text(":05") => "  :05";
        SIGNED, |f| f.text("-12.5") => "~12.5";
        METER, |f| f.text("Lo") => " Lo";
    }
}

struct Failing;

impl std::fmt::Display for Failing {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Err(std::fmt::Error)
    }
}

#[test]
fn bad_text_is_named_and_changes_nothing() {
    assert_shows! {
        CLOCK, |f| f.text("1W") => "88:88", Unshowable('W');
        CLOCK, |f| f.text("1\n") => "88:88", Unshowable('\n');
        CLOCK, |f| f.text("𐀱") => "88:88", Unshowable('𐀱');
        CLOCK, |f| f.text("1.2") => "88:88", Unshowable('.');
        CLOCK, |f| f.text("123:4") => "88:88", Unshowable(':');
        FULL, |f| f.text(".12345") => "8.8.8.8.8.", Unshowable('.');
        METER, |f| f.text("LK") => "~1.8.8.", Unshowable('K');
        METER, |f| f.text("234") => "~1.8.8.", Unshowable('2');
        CLOCK, |f| f.text("12345") => "88:88", TooLong { field: "CLOCK", character: '5' };
        CLOCK, |f| write!(f, "{:°>500}", "") => "88:88", TooLong { field: "CLOCK", character: '°' };
        CLOCK, |f| write!(f, "1{Failing}") => "88:88", Format;
    }
    let error = written(Bench::CLOCK, |f| f.text("Lo bAt")).1.unwrap_err();
    assert_eq!(error.to_string(), "the text is too long for CLOCK, from 'A' on");
}

fn stock<P: Panel>(
    sheet: &mut Sheet,
    panel: P,
    text: &str,
    at: (i32, i32),
    alignment: Alignment,
) -> Result<Point, GlassError> {
    Text::with_alignment(text, at.into(), SegmentStyle::new(), alignment)
        .draw(&mut Glass::new(sheet, panel))
}

#[test]
fn stock_text_aligns_breaks_lines_and_clips() {
    let rows = |text, at, alignment| {
        let mut sheet = Sheet::new();
        let result = stock(&mut sheet, Bench, text, at, alignment).map(|next| (next.x, next.y));
        (read(&sheet, 0..5), read(&sheet, 5..12), result)
    };
    let expect = |top: &str, bottom: &str, result| (top.to_owned(), bottom.to_owned(), result);
    assert_eq!(rows("1.2\n12:34 5.6", (0, 0), Left), expect("1.2   ", "12:34 5.6", Ok((7, 1))));
    assert_eq!(rows("1.2\r\n3", (4, 0), Right), expect("   1.2", "    3  ", Ok((5, 1))));
    assert_eq!(rows("1.2.3", (2, 0), Center), expect(" 1.2.3 ", "       ", Ok((4, 0))));
    assert_eq!(rows("1.2345678", (-1, 0), Left), expect("23456", "       ", Ok((7, 0))));
    assert_eq!(
        rows("1", (i32::MAX, i32::MIN), Left),
        expect("     ", "       ", Ok((i32::MAX, i32::MIN)))
    );
    assert_eq!(rows(".5", (2, 0), Left), expect("  .5  ", "       ", Ok((3, 0))));
    // `?` is the stand-in of three bars. A dash in front, or digits alone, would read as a number.
    assert_eq!(rows(".5", (0, 0), Left), expect("?    ", "       ", Err(Unshowable('.'))));
    assert_eq!(rows("1W3", (0, 0), Left), expect("1-3  ", "       ", Err(Unshowable('W'))));
    assert_eq!(rows("1.23", (0, 1), Left), expect("     ", "???    ", Err(Unshowable('.'))));
}

#[test]
fn stock_text_in_pieces_and_with_an_own_minus() -> Result<(), GlassError> {
    let mut sheet = Sheet::new();
    ["12", ".", "5"].into_iter().try_fold(Point::zero(), |next, piece| {
        stock(&mut sheet, Bench, piece, next.into(), Left)
    })?;
    assert_eq!(read(&sheet, 0..5), "12.5  ");

    for (text, row, last, segs, shown) in [
        ("-2.5", 2, 2, 12..15, "~ 2.5"),
        ("12.5", 2, 2, 12..15, "12.5"),
        ("-25", 3, 1, 15..17, "~25"),
        ("25", 3, 1, 15..17, "25"),
    ] {
        stock(&mut sheet, Bench, text, (last, row), Right)?;
        assert_eq!(read(&sheet, segs), shown);
    }
    Ok(())
}

#[test]
fn a_glass_is_a_draw_target_of_cells() -> Result<(), GlassError> {
    let mut sheet = Sheet::new();
    let mut glass = Glass::new(&mut sheet, Bench);
    assert_eq!(glass.size(), Size::new(7, 4));
    glass.fill_solid(
        &Rectangle::new(Point::new(-3, i32::MIN), Size::new(6, (1 << 31) + 1)),
        Glyph::new('8').with_point(),
    )?;
    Pixel(Point::new(1, 1), Glyph::new('2').with_colon()).draw(&mut glass)?;
    glass.icon(Bench::DEGREE, true)?;
    assert_eq!(read(&sheet, 0..9), "8.8.8.   2:  ");

    Glass::new(&mut sheet, Bench).clear(Glyph::BLANK)?;
    assert!(read(&sheet, 0..17).trim().is_empty() && is_lit(&sheet, 20, 0));
    Glass::new(&mut sheet, Bench).blank()?;
    assert_eq!(sheet, Sheet::new());

    // It wraps any target, here a moved one.
    Glass::new(&mut sheet.translated(Point::new(30, 0)), Bench).number(Bench::FULL, 1.5)?;
    assert_eq!(read(&sheet, 30..35), "1.5000");
    Ok(())
}

#[test]
fn alternatives_can_be_set_in_any_order() {
    let icons = [
        (Bench::DEGREE, [true, false, false]),
        (Bench::CELSIUS, [true, true, false]),
        (Bench::FAHRENHEIT, [true, false, true]),
    ];
    for (start, wanted, first) in (0..48).map(|case| (case % 4, case / 4 % 4, case / 16)) {
        let mut sheet = Sheet::new();
        match icons.get(start) {
            Some(&(icon, _)) => Glass::new(&mut sheet, Bench).icon(icon, true).unwrap(),
            None => sheet.clear(BinaryColor::On).unwrap(),
        }
        for index in (first..first + 3).map(|index| index % 3) {
            Glass::new(&mut sheet, Bench).icon(icons[index].0, index == wanted).unwrap();
        }
        assert_eq!(
            [0, 1, 2].map(|com| is_lit(&sheet, 20, com)),
            icons.get(wanted).map_or([false; 3], |icon| icon.1)
        );
    }
}

#[test]
fn levels() {
    let mut sheet = Sheet::new();
    for (bars, lit, result) in [
        (3, [true; 3], Err(TooManyBars)),
        (1, [true, false, true], Ok(())),
        (0, [false, false, true], Ok(())),
    ] {
        assert_eq!(Glass::new(&mut sheet, Bench).level(Bench::BARS, bars), result);
        assert_eq!([0, 1, 2].map(|com| is_lit(&sheet, 21, com)), lit);
    }
}

lcd_glass::segment_font! {
    const HOOKED extends SEVEN { '7' 'Γ' [a b c f] }
}

lcd_glass::glass! {
    struct Odd;
    // A clock's tens of hours lacks f, and has a, d and g on one electrode.
    row { field BY_STROKE { seven [0/0 0/1 0/2 a 0/4 - a] } field BY_PIN { seven [1: a+d+g b c - e] } }
    row { field HOOK { HOOKED [2: a b c d e f g] point [2/7] colon [2/8 2/7] } field LOWER { again [com +9] } }
}

#[test]
fn absent_and_wired_strokes_limit_the_glyphs() {
    for (field, seg) in [(Odd::BY_STROKE, 0), (Odd::BY_PIN, 1)] {
        let shown = |digit: i32| {
            let mut sheet = Sheet::new();
            Glass::new(&mut sheet, Odd).text(field, &digit.to_string()).ok()?;
            Some((digit, (0..7).filter(|&com| is_lit(&sheet, seg, com)).collect()))
        };
        assert_eq!(
            (0..10).filter_map(shown).collect::<Vec<(_, Vec<_>)>>(),
            [(1, vec![1, 2]), (2, vec![0, 1, 4]), (3, vec![0, 1, 2])]
        );
    }
}

#[test]
fn own_glyphs_a_shared_dot_and_a_cell_on_other_coms() -> Result<(), GlassError> {
    let mut sheet = Sheet::new();
    for (text, shown) in [("7", "Γ"), ("Γ.", "Γ."), ("2:", "2.:"), ("2.", "2.")] {
        Glass::new(&mut sheet, Odd).text(Odd::HOOK, text)?;
        assert_eq!(read(&sheet, [2]), shown);
    }
    Glass::new(&mut sheet, Odd).text(Odd::LOWER, "1")?;
    assert_eq!((9..16).filter(|&com| is_lit(&sheet, 2, com)).collect::<Vec<_>>(), [10, 11]);
    Ok(())
}

lcd_glass::glass! {
    struct Turned;
    mounted upside_down;
    row {
        field LEFT { half [0/1 0/2] seven [1: a b c d e f g dp] again [seg +1] colon [2/8] }
        field RIGHT { again [seg +1] }
    }
    row { field WORD { sixteen [4: a1 a2 b c d1 d2 e f g1 g2 h i j k l m] } }
}

#[test]
fn an_upside_down_panel() -> Result<(), GlassError> {
    let mut sheet = Sheet::new();
    stock(&mut sheet, Turned, "R\n7:9.2", (0, 0), Left)?;
    // Turned, a 9 is a 6 and a 7 is an L. Each mark stays in its gap.
    assert_eq!(read(&sheet, 0..4), " 2.6:L");
    // R is a1 a2 b e f g1 g2 m, so turned it is d2 d1 e b c g2 g1 h.
    assert_eq!(
        (0..16).filter(|&com| is_lit(&sheet, 4, com)).collect::<Vec<_>>(),
        [2, 3, 4, 5, 6, 8, 9, 10]
    );

    Glass::new(&mut sheet, Turned).number(Turned::LEFT, 61)?;
    // The colon now follows the other field, so this write leaves it.
    assert_eq!(read(&sheet, [0, 2]), " 9:");
    assert!(is_lit(&sheet, 1, 4) && is_lit(&sheet, 1, 5) && !is_lit(&sheet, 1, 1));
    Ok(())
}
