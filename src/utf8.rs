//! UTF-8 for firmware and for the compiler: `str::chars` takes twice the flash, and is not `const`.

/// Takes the first character of `text`, which must be valid.
#[inline]
pub const fn take_code(text: &mut &[u8]) -> Option<u32> {
    let [first, rest @ ..] = *text else { return None };
    *text = rest;
    // Each further byte brings six bits, and has a bit of its own in the first.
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
