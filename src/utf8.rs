//! A small UTF-8 decoder. `str::chars` takes twice the flash, and cannot be used in a `const fn`.

/// Removes the first character from `text`, which must be valid UTF-8, and returns its code point.
#[inline]
pub const fn take_code(text: &mut &[u8]) -> Option<u32> {
    let [first, rest @ ..] = *text else { return None };
    *text = rest;
    // After its top bit, the first byte has a leading 1 for each byte that follows, and `more`
    // tests those in turn. Each following byte adds six bits to the code.
    let (mut code, mut more) = (*first as u32, 0x40);
    if code >= 0x80 {
        code -= 0x80;
        while code & more != 0 {
            let [next, rest @ ..] = *text else { return None };
            (code, *text) = ((code - more) << 6 | (*next & 0x3F) as u32, rest);
            more <<= 5;
        }
    }
    Some(code)
}
