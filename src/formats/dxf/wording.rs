//! Text in DXF: code pages, escapes, and the formatting codes of labels.

use encoding_rs::{Encoding, WINDOWS_1252};

/// From a name such as `ANSI_1251`.
pub fn code_page(name: &[u8]) -> &'static Encoding {
    let number = String::from_utf8_lossy(name).to_uppercase().replace("ANSI_", "");
    let label = match number.as_str() {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        _ => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes()).unwrap_or(WINDOWS_1252)
}

pub fn decode(bytes: &[u8], code_page: &'static Encoding) -> String {
    let text = std::str::from_utf8(bytes)
        .map_or_else(|_| code_page.decode_without_bom_handling(bytes).0, Into::into);
    let mut pieces = text.split("\\U+");
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
            Some(character) => decoded.extend([character.encode_utf8(&mut [0; 4]), &piece[4..]]),
            None => decoded.extend(["\\U+", piece]),
        }
    }
    decoded
}

/// A value that stays on its line, and that no reader takes for an escape.
pub fn encode(text: &str) -> String {
    let is_break = |c: char| c.is_control() || c == '\u{2028}' || c == '\u{2029}';
    text.replace(is_break, " ").replace("\\U+", "\\U+005CU+").replace('^', "^ ")
}

pub fn encode_label(text: &str) -> String {
    encode(&if text.contains("%%") { text.replace('%', "%%%") } else { text.into() })
}

pub fn plain_label(text: &str) -> String {
    let codes =
        [("%%%", "\0"), ("%%c", "Ø"), ("%%d", "°"), ("%%p", "±"), ("%%u", ""), ("%%o", ""), ("^ ", "^")];
    let replace = |text: String, (code, meaning): (&str, &str)| {
        text.replace(code, meaning).replace(&code.to_uppercase(), meaning)
    };
    codes.into_iter().fold(text.to_owned(), replace).replace('\0', "%")
}

/// The lines of an MTEXT, without their formatting.
pub fn plain_lines(text: &str) -> Vec<String> {
    let (mut plain, mut rest) = (String::new(), text.chars());
    while let Some(character) = rest.next() {
        match character {
            '{' | '}' => {}
            '\\' => match rest.next().unwrap_or(' ') {
                'P' | 'N' => plain.push('\n'),
                '~' => plain.push(' '),
                'S' => plain.extend(
                    rest.by_ref().take_while(|&c| c != ';').map(|c| if "^#".contains(c) { '/' } else { c }),
                ),
                'A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'p' | 'Q' | 'T' | 'W' => _ = rest.find(|&c| c == ';'),
                'L' | 'l' | 'O' | 'o' | 'K' | 'k' => {}
                other => plain.push(other),
            },
            other => plain.push(other),
        }
    }
    plain.lines().map(plain_label).collect()
}
