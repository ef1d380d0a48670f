//! Text in DXF: code pages, escapes, and the formatting codes of labels.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

/// From a name such as `ANSI_1251`, `DOS866` or `ISO8859-2`.
pub fn code_page(name: &[u8]) -> &'static Encoding {
    let name = String::from_utf8_lossy(name).to_uppercase();
    let label = match name.trim_start_matches("ANSI_").trim_start_matches("DOS") {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" | "KSC5601" => "euc-kr".into(),
        "950" => "big5".into(),
        "866" => "ibm866".into(),
        number if number.starts_with(|c: char| c.is_ascii_digit()) => format!("windows-{number}"),
        other => other.to_owned(),
    };
    Encoding::for_label(label.as_bytes()).filter(|found| found.is_ascii_compatible()).unwrap_or(WINDOWS_1252)
}

pub fn decode(bytes: &[u8], code_page: &'static Encoding) -> String {
    let text = std::str::from_utf8(bytes)
        .map_or_else(|_| code_page.decode_without_bom_handling(bytes).0, Into::into);
    let mut pieces = text.split('\\');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (character, rest) = escape(piece).unwrap_or(('\\', piece));
        decoded.push(character);
        decoded.push_str(rest);
    }
    decoded
}

/// What follows a backslash: `U+` and a code point, or `M+`, the number of an Asian code page and two bytes in it.
fn escape(text: &str) -> Option<(char, &str)> {
    let hex = |start: usize| u16::from_str_radix(text.get(start..start + 4)?, 16).ok();
    let code_page = match text.get(..3)?.as_bytes() {
        [b'U', b'+', _] => return Some((char::from_u32(hex(2)?.into())?, &text[6..])),
        b"M+1" => SHIFT_JIS,
        b"M+2" => BIG5,
        b"M+3" => EUC_KR,
        b"M+5" => GBK,
        _ => return None,
    };
    Some((code_page.decode_without_bom_handling(&hex(3)?.to_be_bytes()).0.chars().next()?, &text[7..]))
}

/// A value that stays on its line, and that no reader takes for an escape.
pub fn encode(text: &str) -> String {
    let is_break = |c: char| c.is_control() || c == '\u{2028}' || c == '\u{2029}';
    text.replace(is_break, " ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+").replace('^', "^ ")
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
