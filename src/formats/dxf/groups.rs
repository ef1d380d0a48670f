//! A DXF file is a list of numbered values. Each 0 starts a record.

use crate::formats::text::{excerpt, has_more};
use crate::geometry::Point;

const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const MAX_GROUPS: usize = 8_000_000;

type Group<'a> = (i16, &'a [u8]);

pub struct Groups<'a> {
    groups: Vec<Group<'a>>,
    is_binary: bool,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    groups: &'a [Group<'a>],
    is_binary: bool,
}

enum Kind {
    Text,
    Float,
    Integer(usize),
    Chunk,
}

fn kind(code: i16) -> Kind {
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Kind::Float,
        290..=299 => Kind::Integer(1),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => Kind::Integer(2),
        90..=99 | 420..=429 | 440..=459 | 1071 => Kind::Integer(4),
        160..=169 => Kind::Integer(8),
        310..=319 | 1004 => Kind::Chunk,
        _ => Kind::Text,
    }
}

fn text_groups(bytes: &[u8]) -> impl Iterator<Item = Result<Group<'_>, String>> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    let end = if bytes.iter().take(4096).any(|&byte| byte == b'\n') { b'\n' } else { b'\r' };
    let mut lines = bytes.split(move |&byte| byte == end).zip(1..);
    std::iter::from_fn(move || {
        let ((code, line), (value, _)): ((&[u8], u32), _) = lines.next().zip(lines.next())?;
        let parsed = std::str::from_utf8(code.trim_ascii()).ok().and_then(|code| code.parse().ok());
        let group = parsed.map(|code| (code, value.strip_suffix(b"\r").unwrap_or(value)));
        Some(group.ok_or_else(|| format!("malformed DXF: line {line} is not a group code")))
    })
}

fn binary_groups(mut rest: &[u8]) -> impl Iterator<Item = Result<Group<'_>, String>> {
    // Until R13 a code took one byte.
    let has_wide_codes = rest.get(1) == Some(&0) || rest.starts_with(&999_i16.to_le_bytes());
    std::iter::from_fn(move || {
        let (code, after) = match *rest {
            [low, high, ref after @ ..] if has_wide_codes => (i16::from_le_bytes([low, high]), after),
            [255, low, high, ref after @ ..] => (i16::from_le_bytes([low, high]), after),
            [code, ref after @ ..] => (code.into(), after),
            [] => return None,
        };
        let (length, ending) = match kind(code) {
            Kind::Text => (after.iter().position(|&byte| byte == 0)?, 1),
            Kind::Float => (8, 0),
            Kind::Integer(size) => (size, 0),
            Kind::Chunk => (1 + usize::from(*after.first()?), 0),
        };
        rest = after.get(length + ending..)?;
        Some(Ok((code, &after[..length])))
    })
}

pub fn is_recognised(bytes: &[u8]) -> bool {
    let first = || text_groups(bytes).find(|group| !matches!(group, Ok((999, _))));
    bytes.starts_with(BINARY_MARK)
        || matches!(first(), Some(Ok((0, word))) if word.trim_ascii() == b"SECTION")
}

impl<'a> Groups<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let binary = bytes.strip_prefix(BINARY_MARK);
        let too_many = || format!("it has more values than the limit of {MAX_GROUPS}");
        if binary.is_none() && has_more(bytes, b'\n', 2 * MAX_GROUPS) {
            return Err(too_many());
        }
        let all: Box<dyn Iterator<Item = _>> = if let Some(rest) = binary {
            Box::new(binary_groups(rest))
        } else {
            Box::new(text_groups(bytes))
        };
        let is_more =
            |group: &Result<Group, _>| !matches!(group, Ok((0, word)) if word.trim_ascii() == b"EOF");
        let wanted = all.take_while(is_more).filter(|group| !matches!(group, Ok((310 | 999, _))));
        let groups: Vec<Group> = wanted.take(MAX_GROUPS + 1).collect::<Result<_, _>>()?;
        if groups.len() > MAX_GROUPS {
            return Err(too_many());
        }
        Ok(Self { groups, is_binary: binary.is_some() })
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.groups.chunk_by(|_, next| next.0 != 0).map(|groups| Record { groups, is_binary: self.is_binary })
    }
}

impl<'a> Record<'a> {
    /// The value that it starts with.
    pub fn kind(&self) -> &'a str {
        std::str::from_utf8(self.groups[0].1.trim_ascii()).unwrap_or_default()
    }

    pub fn size(&self) -> usize {
        self.groups.len()
    }

    /// All of it up to the first group with this code.
    pub fn before(&self, code: i16) -> Self {
        let length = self.groups.iter().skip(1).take_while(|group| group.0 != code).count();
        Self { groups: &self.groups[..=length], ..*self }
    }

    /// The stretches that each start with this code.
    pub fn split(&self, code: i16) -> impl Iterator<Item = Self> + use<'a> {
        let (stretches, is_binary) = (self.groups.chunk_by(move |_, next| next.0 != code), self.is_binary);
        stretches.filter(move |groups| groups[0].0 == code).map(move |groups| Self { groups, is_binary })
    }

    pub fn all(&self, code: i16) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        // What follows a 101 is an embedded object, with codes of its own.
        self.groups
            .iter()
            .take_while(|group| group.0 != 101)
            .filter(move |group| group.0 == code)
            .map(|group| group.1)
    }

    pub fn bytes(&self, code: i16) -> &'a [u8] {
        self.all(code).next().unwrap_or_default().trim_ascii()
    }

    pub fn numbers(&self, code: i16) -> Result<Vec<f64>, String> {
        self.all(code).map(|value| self.decode(code, value)).collect()
    }

    pub fn number(&self, code: i16, usual: f64) -> Result<f64, String> {
        self.all(code).next().map_or(Ok(usual), |value| self.decode(code, value))
    }

    pub fn whole(&self, code: i16, usual: i32) -> Result<i32, String> {
        Ok(self.number(code, usual.into())? as i32)
    }

    pub fn point(&self, code: i16) -> Result<Point, String> {
        Ok(Point::new(self.number(code, 0.0)?, self.number(code + 10, 0.0)?))
    }

    pub fn points(&self, code: i16) -> Result<Vec<Point>, String> {
        Ok(self.numbers(code)?.into_iter().zip(self.numbers(code + 10)?).map(Point::from).collect())
    }

    fn decode(&self, code: i16, value: &[u8]) -> Result<f64, String> {
        let number = match (self.is_binary, kind(code)) {
            (true, Kind::Float) => value.try_into().ok().map(f64::from_le_bytes),
            (true, Kind::Integer(1)) => value.first().copied().map(f64::from),
            (true, Kind::Text) => std::str::from_utf8(value).ok().and_then(|text| text.parse().ok()),
            (true, Kind::Integer(2)) => value.try_into().ok().map(i16::from_le_bytes).map(f64::from),
            (true, _) => value.try_into().ok().map(i32::from_le_bytes).map(f64::from),
            // Some programs write the decimal comma of their locale.
            (false, _) => std::str::from_utf8(value.trim_ascii())
                .ok()
                .and_then(|text| text.parse().or_else(|_| text.replace(',', ".").parse()).ok()),
        };
        number.filter(|number| number.is_finite()).ok_or_else(|| {
            format!(
                "malformed DXF: \"{}\" in group {code} is not a finite number",
                excerpt(String::from_utf8_lossy(value).trim())
            )
        })
    }
}
