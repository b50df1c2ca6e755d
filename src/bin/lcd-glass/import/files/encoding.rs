//! Decodes a text file, and guesses its encoding if the user gave none.

use std::collections::BTreeSet;

use encoding_rs::{BIG5, Encoding, GB18030, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Outcome, import::notes::Notes};

pub fn decode(
    bytes: &[u8],
    stated: Option<&'static Encoding>,
    notes: &mut Notes,
) -> Outcome<String> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match (bytes, Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(stated))
    {
        ([0xD0, 0xCF, 0x11, 0xE0, ..], _) => {
            return Err("this is an old or encrypted workbook; save it as xlsx or CSV".into());
        }
        ([b'%', b'P', b'D', b'F', ..], _) => {
            return Err("this is a PDF; paste its table into a text file".into());
        }
        (_, Some(encoding)) => encoding,
        _ if zeros(1) > bytes.len() / 4 => UTF_16LE,
        _ if zeros(0) > bytes.len() / 4 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let encoding = guess(bytes)?;
            notes.file.push(format!(
                "it is not UTF-8, and is read as {}; if not, see --encoding",
                encoding.name()
            ));
            encoding
        }
    };
    let text = encoding.decode(bytes).0;
    match text.split('\n').position(|line| line.contains('\0')) {
        Some(index) => Err(format!(
            "row {}: this is neither text in UTF-8 or UTF-16 nor a workbook",
            index + 1
        )),
        None => Ok(text.into_owned()),
    }
}

/// Guesses the encoding of text that is not UTF-8. In Big5, GBK and Shift JIS, a character's second byte can be `|` or
/// `\`. If the encodings would therefore split a Markdown table differently and none is clearly right, this fails.
fn guess(bytes: &[u8]) -> Outcome<&'static Encoding> {
    let is_in_pairs = bytes.split(u8::is_ascii).all(|run| run.len() % 2 == 0);
    let is_doubtful =
        |line: &[u8]| line.windows(2).any(|pair| !pair[0].is_ascii() && b"|\\".contains(&pair[1]));
    let doubtful_row = bytes
        .split(|&byte| byte == b'\n')
        .position(|line| line.contains(&b'|') && is_doubtful(line));
    let Some(row) = doubtful_row else {
        return Ok(if is_in_pairs { GB18030 } else { WINDOWS_1252 });
    };
    let has_even_rows = |encoding: &&'static Encoding| {
        let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
            return false;
        };
        let bars = text.lines().map(|line| line.replace("\\|", "").matches('|').count());
        bars.filter(|&count| count > 0).collect::<BTreeSet<_>>().len() == 1
    };
    let in_two_bytes = [BIG5, GB18030, SHIFT_JIS].into_iter().find(has_even_rows);
    match (in_two_bytes, Some(WINDOWS_1252).filter(has_even_rows)) {
        (Some(encoding), None) | (None, Some(encoding)) => Ok(encoding),
        _ => Err(format!(
            "row {}: it is not UTF-8, and its columns depend on the encoding; say which, as in --encoding big5",
            row + 1
        )),
    }
}
