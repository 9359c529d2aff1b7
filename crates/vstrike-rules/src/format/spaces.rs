//! Spaces that look ordinary and are not. They come with text that is copied from a web page.

use std::borrow::Cow;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

fn is_odd_space(letter: char) -> bool {
    letter.is_whitespace() && !letter.is_ascii()
}

/// The text with each no-break or other special space made a plain one, outside quotes and
/// comments. Lines and columns stay as they were.
pub fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_odd_space) {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    // An odd space makes one word of all that follows, quotes too, so lexing starts again after it.
    while let Some((before, after)) = split_at_bare_space(rest) {
        plain += before;
        plain += " ";
        rest = after;
    }
    (plain + rest).into()
}

fn split_at_bare_space(text: &str) -> Option<(&str, &str)> {
    let tokens = Source::new(text).lex();
    let mut words = tokens.filter(|token| token.kind() == TokenKind::Atom);
    words.find_map(|word| {
        let (start, end) = (word.span().start(), word.span().end());
        let (offset, space) = text[start..end].match_indices(is_odd_space).next()?;
        let at = start + offset;
        Some((&text[..at], &text[at + space.len()..]))
    })
}
