//! What reading and writing XML share.

use roxmltree::{Document, ParsingOptions};

use super::text::{excerpt, has_more};

/// The parser recurses, so deeper nesting could overflow the stack.
const MAX_DEPTH: usize = 200;
/// Elements, and the text between them.
const MAX_NODES: u32 = 2_000_000;
const MAX_EXPANSION: u64 = 64 << 20;

pub fn parse(text: &str) -> Result<Document<'_>, String> {
    let too_many_nodes = || format!("it has more XML nodes than the limit of {MAX_NODES}");
    if has_more(text.as_bytes(), b'<', 2 * MAX_NODES as usize) {
        return Err(too_many_nodes());
    }
    if depth(text) > MAX_DEPTH {
        return Err(format!("its elements nest deeper than the limit of {MAX_DEPTH}"));
    }
    if expansion(text) > MAX_EXPANSION {
        return Err(format!("its XML entities expand to more than the limit of {} MB", MAX_EXPANSION >> 20));
    }
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => too_many_nodes(),
        _ => format!("malformed XML: {error}"),
    })
}

/// Saving the link to a drawing often saves the page that shows it.
pub fn is_web_page(text: &str) -> bool {
    let start = excerpt(text.trim_start()).to_ascii_lowercase();
    start.starts_with("<!doctype html") || start.starts_with("<html")
}

/// An upper bound on the text that entities stand for. The parser follows at most 255 within one.
fn expansion(text: &str) -> u64 {
    fn value(declaration: &str) -> Option<&str> {
        let (before, after) = declaration.split_at(declaration.find(['"', '\''])?);
        after[1..].split(&after[..1]).next().filter(|_| !before.is_empty())
    }
    let values =
        || text.split("<!ENTITY").skip(1).map(|declaration| value(declaration).unwrap_or(declaration));
    let nesting = if values().any(|value| value.contains('&')) { 256 } else { 1 };
    let references = text
        .split('&')
        .skip(1)
        .filter(|rest| !["#", "amp;", "lt;", "gt;", "quot;"].iter().any(|plain| rest.starts_with(plain)));
    values().map(str::len).max().map_or(0, |longest| longest as u64 * nesting * references.count() as u64)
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
