//! Reads the tables in `glass!` and `segment_font!` while the program is being compiled.
//!
//! A panic here is a build error: the macros call this code only from `const` items.
#![allow(clippy::indexing_slicing, clippy::panic, reason = "runs only in the compiler")]

/// One token of the text between a macro's square brackets, such as `13`, `/` or `dp`. White space
/// and commas only separate tokens.
#[derive(Clone, Copy)]
pub enum Token<'a> {
    Number(u32),
    Word(&'a str),
    Sign(u8),
    End,
}

#[derive(Clone, Copy)]
pub struct Tokens<'a>(pub &'a str);

/// Where the next item of a table starts and ends, and what kind of item it is.
// The loops that fill this use slice patterns and call no functions, because calls are slow when
// code runs at compile time.
struct Scan<'a> {
    start: usize,
    length: usize,
    /// `from` is the macro's text from this token's first byte on, and `after` is the text that
    /// follows the token.
    from: &'a [u8],
    after: &'a [u8],
    is_sign: bool,
    number: Option<u64>,
}

const fn scan(mut from: &[u8]) -> Scan<'_> {
    let mut start = 0;
    while let [b' ' | b',' | b'\t' | b'\n' | b'\x0C' | b'\r', rest @ ..] = from {
        (from, start) = (rest, start + 1);
    }
    let (mut after, mut length, mut number) = (from, 0, Some(0));
    while let [byte @ (b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80..), rest @ ..] = after
    {
        number = match (*byte, number) {
            (b'0'..=b'9', Some(value @ ..=0xFFFF_FFFF)) => Some(10 * value + (*byte & 0xF) as u64),
            (b'0'..=b'9', too_large) => too_large,
            _ => None,
        };
        (after, length) = (rest, length + 1);
    }
    match after {
        [_, after @ ..] if length == 0 => {
            Scan { start, length: 1, from, after, is_sign: true, number: None }
        }
        _ => Scan { start, length, from, after, is_sign: false, number },
    }
}

impl<'a> Tokens<'a> {
    pub const fn take(&mut self) -> Token<'a> {
        let Scan { start, length, from, is_sign, number, .. } = scan(self.0.as_bytes());
        let [first, ..] = from else { return Token::End };
        let (item, rest) = self.0.split_at(start + length);
        self.0 = rest;
        match number {
            _ if is_sign => Token::Sign(*first),
            Some(number @ ..=0xFFFF_FFFF) => Token::Number(number as u32),
            Some(_) => Token::Number(u32::MAX),
            None => Token::Word(item.split_at(start).1),
        }
    }

    pub const fn peek(mut self) -> Token<'a> {
        self.take()
    }

    pub const fn is_empty(self) -> bool {
        scan(self.0.as_bytes()).length == 0
    }

    /// Consumes the next item if it is the punctuation mark `sign`, and says whether it was.
    pub const fn skip(&mut self, sign: u8) -> bool {
        let found = matches!(scan(self.0.as_bytes()).from, [next, ..] if *next == sign);
        if found {
            self.take();
        }
        found
    }

    pub const fn count(self) -> usize {
        let (mut rest, mut count) = (self.0.as_bytes(), 0);
        while let Scan { length: 1.., after, .. } = scan(rest) {
            (rest, count) = (after, count + 1);
        }
        count
    }

    /// The index of `word` in this table, which must be a list of words.
    pub const fn position(self, word: &str) -> Option<usize> {
        let (mut rest, wanted, mut index) = (self.0.as_bytes(), word.len(), 0);
        while let Scan { length, from, after, is_sign: false, number: None, .. } = scan(rest) {
            if length == wanted && starts_with(from, word.as_bytes()) {
                return Some(index);
            }
            (rest, index) = (after, index + 1);
        }
        None
    }
}

/// Compares two words, ignoring ASCII case, as pin tables write stroke names in either case.
pub const fn same_word(left: &str, right: &str) -> bool {
    left.len() == right.len() && starts_with(left.as_bytes(), right.as_bytes())
}

const fn starts_with(mut text: &[u8], mut head: &[u8]) -> bool {
    while let ([ours, text_rest @ ..], [theirs, head_rest @ ..]) = (text, head)
        && (*ours == *theirs || matches!((*ours ^ *theirs, *ours | 0x20), (0x20, b'a'..=b'z')))
    {
        (text, head) = (text_rest, head_rest);
    }
    head.is_empty()
}

/// Builds the text of a build error. It is needed because a `const` panic can print one string, and
/// cannot format.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; 512],
    length: usize,
}

impl Message {
    /// Starts a message by naming its subject, such as "glass `Thermometer`".
    pub const fn about(kind: &str, name: &str) -> Self {
        Self { bytes: [0; 512], length: 0 }.text(kind).text(" ").quoted(name)
    }

    pub const fn text(mut self, text: &str) -> Self {
        let text = text.as_bytes();
        if self.length + text.len() <= self.bytes.len() {
            self.bytes.split_at_mut(self.length).1.split_at_mut(text.len()).0.copy_from_slice(text);
            self.length += text.len();
        }
        self
    }

    pub const fn quoted(self, text: &str) -> Self {
        self.text("`").text(text).text("`")
    }

    pub const fn number(self, number: u32) -> Self {
        let tens = if number >= 10 { self.number(number / 10) } else { self };
        tens.text("0123456789".split_at((number % 10) as usize).1.split_at(1).0)
    }

    pub const fn fail(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => unreachable!(),
        }
    }
}

/// Chooses a table's capacity: `usual`, or the smaller `with_16_bits` on a target whose `usize` has
/// 16 bits.
pub const fn by_width(usual: usize, with_16_bits: usize) -> usize {
    if usize::BITS == 16 { with_16_bits } else { usual }
}

/// A list for use at compile time, where there is no `Vec`. It is built in an array of fixed
/// capacity, and only its used part is then copied to flash.
#[doc(hidden)]
pub struct List<T, const CAPACITY: usize> {
    pub items: [T; CAPACITY],
    pub len: usize,
    what: &'static str,
}

impl<T: Copy, const CAPACITY: usize> List<T, CAPACITY> {
    pub const fn new(filler: T, what: &'static str) -> Self {
        Self { items: [filler; CAPACITY], len: 0, what }
    }

    pub const fn push(&mut self, item: T) {
        if self.len == CAPACITY {
            let error = Message::about("too many", self.what).text(": the most is ");
            let place =
                if usize::BITS == 16 { " on a target whose `usize` has 16 bits" } else { "" };
            error.number(CAPACITY as u32).text(place).fail();
        }
        self.items[self.len] = item;
        self.len += 1;
    }

    pub const fn extend(&mut self, mut items: &[T]) {
        while let [item, rest @ ..] = items {
            self.push(*item);
            items = rest;
        }
    }

    pub const fn as_slice(&self) -> &[T] {
        self.items.split_at(self.len).0
    }

    pub const fn trimmed<const LEN: usize>(&self) -> [T; LEN] {
        let mut items = [self.items[0]; LEN];
        items.copy_from_slice(self.items.split_at(LEN).0);
        items
    }
}

/// Copies a [`List`] in a `const` to a slice of its true length.
#[doc(hidden)]
#[macro_export]
macro_rules! __trimmed {
    ($list:expr) => {
        &$list.trimmed::<{ $list.len }>()
    };
}

/// Returns `[filler; LEN]`. `glass!` calls this from the generic `Panel::scratch`, because an array
/// length written directly in a generic function is evaluated separately, which would run the whole
/// map's `const` code a second time.
#[inline(always)]
pub const fn filled<T: Copy, const LEN: usize>(filler: T) -> [T; LEN] {
    [filler; LEN]
}

/// The index of `name` in `names`. It is always there, because the macro makes both from one list.
pub const fn index_of(names: &[&str], name: &str) -> u8 {
    let mut index = 0;
    while index < names.len() && !is_identical(names[index].as_bytes(), name.as_bytes()) {
        index += 1;
    }
    index as u8
}

pub const fn is_identical(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([ours, left @ ..], [theirs, right @ ..]) => *ours == *theirs && is_identical(left, right),
        _ => left.is_empty() && right.is_empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn items(table: &str) -> String {
        let (mut tokens, mut items) = (Tokens(table), String::new());
        loop {
            items += &match tokens.take() {
                Token::Number(number) => format!("#{number} "),
                Token::Word(word) => format!("<{word}> "),
                Token::Sign(sign) => format!("{} ", char::from(sign)),
                Token::End => return items,
            };
        }
    }

    #[test]
    fn spaces_and_commas_only_separate() {
        assert_eq!(items("10: a+G1,\n - ,13/2,"), "#10 : <a> + <G1> - #13 / #2 ");
        assert_eq!(items("1a my_dot é 99999999999"), "<1a> <my_dot> <é> #4294967295 ");
        assert_eq!(items(" , "), "");
    }

    #[test]
    fn words_are_found_in_either_case_and_names_only_in_their_own() {
        assert_eq!(
            ["G1", "g", "x"].map(|word| Tokens("a g1 g").position(word)),
            [Some(1), Some(2), None]
        );
        assert_eq!(index_of(&["bell", "BELL_2", "BELL"], "BELL"), 2);
    }

    #[test]
    #[should_panic(expected = "too many `rows`: the most is 12")]
    fn a_full_list_says_what_it_holds() {
        List::<u8, 12>::new(0, "rows").extend(&[0; 13]);
    }
}
