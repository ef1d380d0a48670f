//! What reading and writing XML share.

use roxmltree::{Document, ParsingOptions};

/// The parser recurses, so deeper nesting could overflow the stack.
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str) -> Result<Document<'_>, String> {
    if depth(text) > MAX_DEPTH {
        return Err(format!("its elements nest deeper than the limit of {MAX_DEPTH}"));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| format!("malformed XML: {error}"))
}

fn depth(text: &str) -> usize {
    let (mut open, mut deepest, mut rest) = (0_usize, 0, text);
    while let Some((_, tag)) = rest.split_once('<') {
        let skip_past = |end: &str| tag.split_once(end).map_or("", |(_, after)| after);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => skip_past("-->"),
            [b'!', b'[', ..] => skip_past("]]>"),
            [b'?', ..] => skip_past("?>"),
            [b'!', ..] => tag,
            [b'/', ..] => {
                open = open.saturating_sub(1);
                tag
            }
            _ => {
                open += usize::from(!closes_itself(tag));
                tag
            }
        };
        deepest = deepest.max(open);
    }
    deepest
}

fn closes_itself(tag: &str) -> bool {
    let (mut quote, mut previous) = (None, b' ');
    for byte in tag.bytes().take_while(|&byte| byte != b'<') {
        match (quote, byte) {
            (None, b'>') => return previous == b'/',
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(opening), _) if opening == byte => quote = None,
            _ => {}
        }
        previous = byte;
    }
    false
}

/// Keeps a user's text as text, in an element or an attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' => escaped.push(character),
            // XML cannot hold these at all.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
