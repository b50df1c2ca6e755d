//! Reads a file's bytes with no way to go past its end.

pub const fn from(bytes: &[u8], start: usize) -> &[u8] {
    match bytes.split_at_checked(start) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

pub const fn up_to(bytes: &[u8], end: usize) -> &[u8] {
    match bytes.split_at_checked(end) {
        Some((head, _)) => head,
        None => bytes,
    }
}

/// Reads a little-endian number of `length` bytes. Bytes beyond the end of the slice count as zero.
pub const fn number(bytes: &[u8], at: usize, length: usize) -> u32 {
    let (mut bytes, mut number) = (up_to(from(bytes, at), length), 0);
    while let [rest @ .., byte] = bytes {
        (bytes, number) = (rest, number << 8 | *byte as u32);
    }
    number
}

/// Converts a size or an offset from the file to `usize`. If it does not fit, this gives
/// `usize::MAX`, which is beyond any file's end.
pub const fn size(stated: u32) -> usize {
    if stated as usize as u32 == stated { stated as usize } else { usize::MAX }
}
