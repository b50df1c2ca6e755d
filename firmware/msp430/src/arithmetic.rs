//! What the MSP430 has no instruction for. The compiler calls these functions by the names in TI's
//! ABI. They usually come with msp430-gcc, which Debian does not have.
//!
//! Which of them are called varies with the library and the compiler. The linker drops the rest.

fn multiply(mut left: u32, mut right: u32) -> u32 {
    let mut product: u32 = 0;
    while right != 0 {
        if right & 1 != 0 {
            product = product.wrapping_add(left);
        }
        (left, right) = (left << 1, right >> 1);
    }
    product
}

/// Returns the quotient and the remainder.
fn divide(mut dividend: u32, divisor: u32) -> (u32, u32) {
    let (mut quotient, mut remainder) = (0, 0);
    for _ in 0..u32::BITS {
        remainder = remainder << 1 | dividend >> 31;
        (dividend, quotient) = (dividend << 1, quotient << 1);
        if remainder >= divisor {
            (remainder, quotient) = (remainder - divisor, quotient | 1);
        }
    }
    (quotient, remainder)
}

macro_rules! helpers {
    ($($name:ident($left:ident: $type:ty, $right:ident: $right_type:ty) = $result:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($left: $type, $right: $right_type) -> $type {
            $result
        }
    )*};
}

helpers! {
    __mspabi_mpyi(a: u16, b: u16) = multiply(a.into(), b.into()) as u16;
    __mspabi_mpyl(a: u32, b: u32) = multiply(a, b);
    __mspabi_divu(a: u16, b: u16) = divide(a.into(), b.into()).0 as u16;
    __mspabi_remu(a: u16, b: u16) = divide(a.into(), b.into()).1 as u16;
    __mspabi_divul(a: u32, b: u32) = divide(a, b).0;
    __mspabi_remul(a: u32, b: u32) = divide(a, b).1;
    __mspabi_slll(a: u32, count: u16) = (0..count).fold(a, |a, _| a << 1);
    __mspabi_srll(a: u32, count: u16) = (0..count).fold(a, |a, _| a >> 1);
    __mspabi_sral(a: i32, count: u16) = (0..count).fold(a, |a, _| a >> 1);
}
