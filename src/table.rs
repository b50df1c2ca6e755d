//! Reads the tables in `glass!` and `segment_font!` while the program is being compiled.
//!
//! A panic here is a build error: the macros call this code only from `const` items.
#![allow(clippy::indexing_slicing, clippy::panic, reason = "runs only in the compiler")]

/// One item of a table. White space and commas only separate items.
#[derive(Clone, Copy)]
pub enum Token<'a> {
    Number(u32),
    Word(&'a str),
    Sign(u8),
    End,
}

#[derive(Clone, Copy)]
pub struct Tokens<'a>(pub &'a str);

impl<'a> Tokens<'a> {
    pub const fn take(&mut self) -> Token<'a> {
        let bytes = self.0.as_bytes();
        let mut start = 0;
        while start < bytes.len() && (bytes[start].is_ascii_whitespace() || bytes[start] == b',') {
            start += 1;
        }
        let (mut end, mut number, mut is_number) = (start, 0u32, true);
        while end < bytes.len() && (bytes[end] == b'_' || !is_separator(bytes[end])) {
            is_number &= bytes[end].is_ascii_digit();
            number = number.saturating_mul(10).saturating_add((bytes[end] & 0xF) as u32);
            end += 1;
        }
        if start == bytes.len() {
            return Token::End;
        }
        let is_sign = end == start;
        let (item, rest) = self.0.split_at(end + is_sign as usize);
        self.0 = rest;
        match (is_sign, is_number) {
            (true, _) => Token::Sign(bytes[start]),
            (_, true) => Token::Number(number),
            _ => Token::Word(item.split_at(start).1),
        }
    }

    pub const fn peek(mut self) -> Token<'a> {
        self.take()
    }

    pub const fn is_empty(self) -> bool {
        matches!(self.peek(), Token::End)
    }

    /// Takes the next item if it is `sign`.
    pub const fn skip(&mut self, sign: u8) -> bool {
        let found = matches!(self.peek(), Token::Sign(next) if next == sign);
        if found {
            self.take();
        }
        found
    }

    pub const fn count(mut self) -> usize {
        let mut count = 0;
        while !matches!(self.take(), Token::End) {
            count += 1;
        }
        count
    }

    /// Where `word` stands in a list of words.
    pub const fn position(mut self, word: &str) -> Option<usize> {
        let mut index = 0;
        while let Token::Word(candidate) = self.take() {
            if same_word(candidate, word) {
                return Some(index);
            }
            index += 1;
        }
        None
    }
}

const fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte.is_ascii_punctuation()
}

/// Compares without regard to ASCII case, as pin tables use either.
pub const fn same_word(left: &str, right: &str) -> bool {
    let (left, right) = (left.as_bytes(), right.as_bytes());
    let mut index = 0;
    while index < left.len()
        && index < right.len()
        && left[index].eq_ignore_ascii_case(&right[index])
    {
        index += 1;
    }
    index == left.len() && index == right.len()
}

/// The text of a build error. A `const` panic can print one string and nothing else.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; 512],
    length: usize,
}

impl Message {
    /// Starts with what is being described, such as "glass `Thermometer`".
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

    pub const fn number(self, number: usize) -> Self {
        let tens = if number >= 10 { self.number(number / 10) } else { self };
        tens.text("0123456789".split_at(number % 10).1.split_at(1).0)
    }

    pub const fn fail(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => unreachable!(),
        }
    }
}

/// A list that is built at its largest size, then copied to flash at its true size.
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
            Message::about("too many", self.what).text(": the most is ").number(CAPACITY).fail();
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

/// Where `name` stands in `names`, which the macro made from the same list.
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
