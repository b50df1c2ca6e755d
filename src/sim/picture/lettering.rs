//! The 3x5 font in which snapshots write the names of icons and levels. It is part of the snapshot
//! format, so it never changes.

/// The letters A to Z. Each octal digit is one row, from the top, and its high bit is the left dot.
#[rustfmt::skip]
const LETTERS: [u16; 26] = [
    0o25755, 0o65656, 0o34443, 0o65556, 0o74647, 0o74644, 0o34553, 0o55755, 0o72227, 0o11152, 0o55655, 0o44447, 0o57755,
    0o65555, 0o25552, 0o65644, 0o25573, 0o65655, 0o34216, 0o72222, 0o55557, 0o55552, 0o55775, 0o55255, 0o55222, 0o71247,
];
const DIGITS: [u16; 10] =
    [0o75557, 0o26222, 0o61247, 0o61216, 0o55711, 0o74616, 0o34757, 0o71122, 0o75757, 0o75716];
const ANYTHING_ELSE: u16 = 0o00007;

/// The dots of `character`, as x and y.
pub fn dots(character: char) -> impl Iterator<Item = (u32, u32)> {
    let rows = match character.to_digit(36) {
        Some(digit @ 0..10) => DIGITS[digit as usize],
        Some(letter) => LETTERS[letter as usize - 10],
        None => ANYTHING_ELSE,
    };
    (0..15).filter(move |dot| rows >> (14 - dot) & 1 != 0).map(|dot| (dot % 3, dot / 3))
}
