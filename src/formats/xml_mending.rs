//! Faults in the XML of real drawings that leave no doubt about what was meant.

use std::borrow::Cow;

pub fn mended(text: &str) -> Cow<'_, str> {
    let steps = [
        with_comments_mended,
        with_repeated_attributes_dropped,
        with_ampersands_escaped,
        with_xlink_declared,
    ];
    steps.into_iter().fold(text.into(), |text, step| match step(&text) {
        Cow::Owned(changed) => changed.into(),
        Cow::Borrowed(_) => text,
    })
}

/// Each comment, and each tag with the text after it, with its place. CDATA holds neither.
fn markup(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find('<')?;
        let rest = &text[start..];
        let length = match rest.as_bytes() {
            [_, b'!', b'-', b'-', ..] => rest[4..].find("-->")? + 7,
            [_, b'!', b'[', ..] => rest.find("]]>")?,
            _ => rest[1..].find('<').map_or(rest.len(), |next| next + 1),
        };
        end = start + length;
        Some((start, &rest[..length]))
    })
}

/// Spaces keep the lines and columns of any later error true.
fn blank(text: &mut Cow<str>, start: usize, part: &str) {
    let spaces: String = part.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.to_mut().replace_range(start..start + part.len(), &spaces);
}

/// Generators quote their command line in a comment, and XML allows no `--` there.
fn with_comments_mended(text: &str) -> Cow<'_, str> {
    let mut mended = text.into();
    for (start, comment) in markup(text).filter(|(_, part)| part.starts_with("<!--")) {
        for (place, _) in comment[..comment.len() - 3].match_indices('-').skip(2) {
            if comment[place + 1..].starts_with('-') {
                blank(&mut mended, start + place, "-");
            }
        }
    }
    mended
}

/// An attribute that a tag repeats word for word. One with two values is left for the parser to refuse.
fn with_repeated_attributes_dropped(text: &str) -> Cow<'_, str> {
    const MOST_ATTRIBUTES: usize = 32;
    let mut mended = text.into();
    for (start, tag) in markup(text).filter(|(_, part)| part[1..].starts_with(char::is_alphabetic)) {
        let name_end = tag.find(|c: char| c.is_whitespace() || c == '>').unwrap_or(tag.len());
        let (mut seen, mut end) = (Vec::new(), name_end);
        while let Some(attribute) = first_attribute(&tag[end..]).filter(|_| seen.len() < MOST_ATTRIBUTES) {
            if seen.contains(&attribute.trim_start()) {
                blank(&mut mended, start + end, attribute);
            }
            seen.push(attribute.trim_start());
            end += attribute.len();
        }
    }
    mended
}

/// With the space before it.
fn first_attribute(rest_of_tag: &str) -> Option<&str> {
    let opening = rest_of_tag.find(['"', '\'', '>'])?;
    let quote = rest_of_tag[opening..].chars().next().filter(|&found| found != '>')?;
    Some(&rest_of_tag[..opening + rest_of_tag[opening + 1..].find(quote)? + 2])
}

/// Scripts often write an ampersand in a name or a note as it is. It can mean only itself.
fn with_ampersands_escaped(text: &str) -> Cow<'_, str> {
    const MOST: usize = 100_000;
    let begins_reference = |rest: &str| {
        let end = rest.find(|c: char| !c.is_alphanumeric() && !"#_-.:".contains(c));
        end.is_some_and(|end| end > 0 && rest[end..].starts_with(';'))
    };
    let (mut escaped, mut copied, mut count) = (String::new(), 0, 0);
    let mut start = 0;
    for section in text.split("<![CDATA[") {
        let markup = if start == 0 { 0 } else { section.find("]]>").unwrap_or(section.len()) };
        let places = section[markup..].match_indices('&').map(|(place, _)| start + markup + place + 1);
        for after in places.filter(|&after| !begins_reference(&text[after..])).take(MOST - count) {
            escaped.extend([&text[copied..after], "amp;"]);
            (copied, count) = (after, count + 1);
        }
        start += section.len() + "<![CDATA[".len();
    }
    if count == 0 { text.into() } else { (escaped + &text[copied..]).into() }
}

/// SVG's DTD declares this prefix, so CorelDRAW does not. The parser reads no DTD.
fn with_xlink_declared(text: &str) -> Cow<'_, str> {
    if text.contains("xlink:") && !text.contains("xmlns:xlink") {
        text.replacen("<svg", r#"<svg xmlns:xlink="http://www.w3.org/1999/xlink""#, 1).into()
    } else {
        text.into()
    }
}
