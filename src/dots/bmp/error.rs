//! Why a file is refused.

use core::fmt;

use crate::table::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Cause {
    Png,
    Jpeg,
    Gif,
    LfsPointer,
    NotBmp,
    CutShort,
    TooLarge,
    Empty,
    UnknownKind,
    Damaged,
}

/// The bytes are not a BMP file that can be read. Printing the error gives the cause and what to do
/// about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BmpError(pub(super) Cause);

impl BmpError {
    const fn text(self) -> &'static str {
        match self.0 {
            Cause::Png => "this is a PNG: convert it, as with `convert icon.png icon.bmp`",
            Cause::Jpeg => "this is a JPEG: convert it, as with `convert icon.jpg icon.bmp`",
            Cause::Gif => "this is a GIF: convert it, as with `convert icon.gif icon.bmp`",
            Cause::LfsPointer => "this is a Git LFS pointer: run `git lfs pull`",
            Cause::NotBmp => "this is not a BMP file: save the picture as one",
            Cause::CutShort => "the file is cut short: copy or save it again",
            Cause::TooLarge => {
                "it claims over 16,384 pixels a side or 4,194,304 in all: scale it down"
            }
            Cause::Empty => "it claims no pixels: save it again",
            Cause::UnknownKind => {
                "its depth or compression is unusual: save it uncompressed, with 1, 8 or 24 bits"
            }
            Cause::Damaged => "its header is damaged: save it again",
        }
    }

    /// Fails the build with this error's message, for the icon at `path`.
    #[doc(hidden)]
    pub const fn fail(self, path: &str) -> ! {
        Message::about("icon", path).text(": ").text(self.text()).fail()
    }
}

impl fmt::Display for BmpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}

impl core::error::Error for BmpError {}
