//! Files in and out. Nothing outside this folder knows a format.

mod esicup_text;
mod esicup_xml;
mod jagua;
mod jagua_reader;
mod jagua_writer;
mod nfp_pairs;
mod svg_writer;
mod text;
mod xml;

use std::collections::BTreeSet;

pub use jagua_writer::{write_job, write_json};
pub use nfp_pairs::{NfpPair, read_nfp_pairs};
pub use svg_writer::{PALETTE, write_svg};

use crate::job::{Layout, Part};

/// What a file says. It becomes a job once it has a strip's width.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub name: String,
    pub parts: Vec<Part>,
    pub width: Option<f64>,
    /// A stored solution, not yet verified.
    pub layout: Option<Layout>,
    /// Whatever was skipped or assumed.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct ReadError {
    pub file: String,
    pub cause: String,
}

/// A cause that lies with one part.
fn in_part(name: &str, cause: impl std::fmt::Display) -> String {
    format!("part \"{name}\": {cause}")
}

/// Tells the format by the content, not the name.
pub fn read(file: &str, bytes: &[u8]) -> Result<Document, ReadError> {
    let mut document = text::decode(bytes)
        .and_then(|text| match text.trim_start().chars().next() {
            Some('{') => jagua_reader::read(&text),
            Some('<') => esicup_xml::read(text.trim_start()),
            _ if esicup_text::is_recognised(&text) => esicup_text::read(&text),
            _ => Err("this is not jagua-rs JSON, ESICUP XML or ESICUP text".into()),
        })
        .and_then(
            |document| if document.parts.is_empty() { Err("it has no parts".into()) } else { Ok(document) },
        )
        .map_err(|cause| ReadError { file: file.into(), cause })?;
    if document.name.is_empty() {
        let base = file.rsplit(['/', '\\']).next().unwrap_or(file);
        document.name = base.rsplit_once('.').map_or(base, |(stem, _)| stem).into();
    }
    for warning in &mut document.warnings {
        *warning = format!("{file}: {warning}");
    }
    Ok(document)
}

impl Document {
    /// A width for a file that gives none: a roughly square layout, with room for every part.
    pub fn suggested_width(&self) -> f64 {
        let area: f64 = self.parts.iter().map(|part| f64::from(part.quantity) * part.outline.area()).sum();
        let sizes = self.parts.iter().map(|part| part.outline.bounds().size().to_vec2().length());
        let width = sizes.fold(area.sqrt(), f64::max);
        let scale = 10.0_f64.powi(1 - width.log10().floor() as i32);
        (width * scale).ceil() / scale
    }

    /// Adds another file's parts. The first width stands, and no stored layout covers both.
    pub fn append(&mut self, other: Self) {
        self.name = format!("{} + {}", self.name, other.name);
        self.warnings.extend(other.warnings);
        if let (Some(kept), Some(ignored)) = (self.width, other.width)
            && kept != ignored
        {
            self.warnings
                .push(format!("the files give different strip widths: {kept} is kept, {ignored} is not"));
        }
        self.width = self.width.or(other.width);
        self.layout = None;
        self.parts.extend(other.parts);
        if self.parts.iter().map(|part| part.number).collect::<BTreeSet<_>>().len() < self.parts.len() {
            self.parts.iter_mut().zip(0..).for_each(|(part, number)| part.number = number);
        }
    }
}
