//! Files in and out: every reader and writer of jobs, drawings and layouts.

mod art;
mod cut_list;
mod drawing;
mod dxf;
mod esicup_families;
mod esicup_terashima;
mod esicup_text;
mod esicup_xml;
mod gzip;
mod jagua;
mod jagua_export;
mod jagua_orientation;
mod jagua_reader;
mod jagua_unknown;
mod jagua_writer;
mod job_file;
mod merge;
mod nfp_pairs;
mod offcuts;
mod plot;
mod svg;
mod text;
mod xml;
mod xml_mending;

pub use art::Unit;
pub use drawing::{
    Corrections, Method, Outcome, RegionRole, Review, ReviewedPen, ReviewedRegion, ReviewedShape, Role,
};
pub use jagua_writer::{write_job, write_json};
pub use job_file::JobFile;
pub use nfp_pairs::{NfpPair, read_nfp_pairs};
pub use plot::{PALETTE, PlotOptions, write_svg};
#[cfg(all(target_arch = "wasm32", feature = "nest"))]
pub(crate) use {jagua::FORMAT_VERSION, text::MAX_BYTES};

use crate::job::{Layout, Part, PartId, Sheet, Stock, Turns};

/// How drawings and cut lists are read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the file's numbers are in, whatever it says itself.
    pub unit: Option<Unit>,
    /// The widest gap between loose ends that is closed, in millimetres.
    pub gap: Option<f64>,
    /// Whether its outlines are sheets to nest on, instead of parts.
    pub is_stock: bool,
}

/// The parts and the strip of a file. It becomes a job once it has a strip's width.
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

/// What a part may do until the user says otherwise.
fn quarter_turns() -> Turns {
    Turns::Listed(vec![0.0, 90.0, 180.0, 270.0])
}

/// Like [`JobFile::read`], for jobs on a bare strip.
pub fn read(file: &str, bytes: &[u8]) -> Result<Document, ReadError> {
    JobFile::read(file, bytes, ReadOptions::default()).map(Document::from)
}

impl JobFile {
    /// Tells the format by the content, not the name.
    pub fn read(file: &str, bytes: &[u8], options: ReadOptions) -> Result<Self, ReadError> {
        Self::read_with(file, bytes, options, None)
    }

    /// Like [`read`](Self::read), but a drawing comes with its [`review`](Self::review). A drawing that gives
    /// no part is not refused, so that it can be corrected: its review says why it gave none.
    pub fn read_corrected(
        file: &str,
        bytes: &[u8],
        options: ReadOptions,
        corrections: &Corrections,
    ) -> Result<Self, ReadError> {
        Self::read_with(file, bytes, options, Some(corrections))
    }

    fn read_with(
        file: &str,
        bytes: &[u8],
        options: ReadOptions,
        corrections: Option<&Corrections>,
    ) -> Result<Self, ReadError> {
        let base = file.rsplit(['/', '\\']).next().unwrap_or(file);
        let stem = base.rsplit_once('.').map_or(base, |(stem, _)| stem);
        let mut read = read_any(stem, bytes, options, corrections)
            .and_then(|read| match read {
                _ if read.review().is_some_and(|review| review.refusal.is_some()) => Ok(read),
                _ if options.is_stock => read.into_stock(),
                _ if read.spec.parts.is_empty() => Err("it has no parts".into()),
                _ => Ok(read),
            })
            .map_err(|cause| ReadError { file: file.into(), cause })?;
        if read.spec.name.is_empty() {
            read.spec.name = stem.into();
        }
        read.art.values_mut().filter(|art| art.file.is_empty()).for_each(|art| art.file = base.into());
        for warning in read.warnings.iter_mut().chain(&mut read.routine) {
            *warning = format!("{file}: {warning}");
        }
        read.warnings.extend(read.routine.clone());
        Ok(read)
    }

    /// Its sheets alone. If it has none, its parts are taken for them.
    fn into_stock(mut self) -> Result<Self, String> {
        let parts = std::mem::take(&mut self.spec.parts).into_iter().enumerate();
        let (parts, mut materials) =
            (parts.filter(|(_, part)| part.quantity > 0), std::mem::take(&mut self.spec.materials));
        let sheet = |(index, part): (usize, Part)| Sheet {
            material: materials.remove(&PartId(index)).unwrap_or_default(),
            ..Sheet::new(part.number, part.outline, part.quantity)
        };
        let sheets = match self.spec.stock.take() {
            Some(Stock::Sheets(sheets)) => sheets,
            _ => parts.map(sheet).collect(),
        };
        if sheets.is_empty() {
            return Err("it has no sheets".into());
        }
        let mut stock = Self {
            warnings: self.warnings,
            routine: self.routine,
            unit: self.unit,
            preview: self.preview,
            review: self.review,
            ..Self::default()
        };
        stock.spec.stock = Some(Stock::Sheets(sheets));
        Ok(stock)
    }

    /// Only our own JSON, which needs none of the other readers.
    pub fn from_json(text: &str) -> Result<Self, String> {
        jagua_reader::read(text, |_| None)
    }
}

fn read_any(
    stem: &str,
    bytes: &[u8],
    options: ReadOptions,
    corrections: Option<&Corrections>,
) -> Result<JobFile, String> {
    text::check_size(bytes)?;
    if options.gap.is_some_and(|gap| !(0.0..=1e3).contains(&gap)) {
        return Err("the gap to close must be from 0 to 1000 mm".into());
    }
    corrections.map_or(Ok(()), Corrections::check)?;
    let scale = corrections.and_then(|corrections| corrections.scale);
    if let Some(advice) = advice_for_other_formats(bytes) {
        return Err(advice.into());
    } else if gzip::is_recognised(bytes) {
        return read_any(stem, &gzip::unpack(bytes)?, options, corrections);
    } else if bytes.starts_with(b"PK\x03\x04") {
        return cut_list::read_workbook(bytes, options);
    } else if dxf::is_recognised(bytes) {
        return dxf::read(bytes, options, scale)?.into_job(stem, options, corrections);
    }
    let text = text::decode(bytes)?;
    match text.trim_start().chars().next() {
        Some('{') => jagua_reader::read(&text, drawing::material_within).map(|mut file| {
            file.warnings.extend(jagua_unknown::warning(&text));
            file
        }),
        Some('<') if xml::is_web_page(&text) => {
            Err("this is a web page, not a drawing: on the site that it came from, download the file itself".into())
        }
        Some('<') => {
            let declared = text::decode_xml(bytes);
            let written = declared.as_deref().unwrap_or(&text).trim();
            let mended;
            let xml = match xml::parse(written) {
                Ok(xml) => xml,
                Err(_) => {
                    mended = xml_mending::mended(written);
                    xml::parse(&mended)?
                }
            };
            if xml.root_element().tag_name().name() == "svg" {
                svg::read(&xml, options, scale)?.into_job(stem, options, corrections)
            } else {
                esicup_xml::read(&xml).map(JobFile::from)
            }
        }
        _ if dxf::is_recognised(text.as_bytes()) => dxf::read(text.as_bytes(), options, scale)?.into_job(stem, options, corrections),
        _ if dxf::is_grade_rule_table(&text) => Err(
            "this is a table of grade rules, which are not applied: export the pattern as DXF with all its sizes drawn".into(),
        ),
        _ if esicup_text::is_recognised(&text) => esicup_text::read(&text).map(JobFile::from),
        _ if esicup_terashima::is_recognised(&text) => esicup_terashima::read(&text),
        _ => esicup_families::refuse(&text).and_then(|()| cut_list::read(bytes, options))?.ok_or_else(|| {
            "this is not jagua-rs JSON, ESICUP XML or ESICUP text, nor SVG, DXF or a cut list with columns for length and width".into()
        }),
    }
}

fn advice_for_other_formats(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'A', b'C', b'1', b'0', b'0'..=b'9', b'0'..=b'9', 0, ..] => "this is a DWG file: save it as DXF",
        [b'%', b'P', b'D', b'F', ..] | [b'%', b'!', b'P', b'S', ..] => {
            "this is a PDF, AI or EPS file: save it as SVG"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "this is an old workbook (.xls), or one with a password: save it as .xlsx or CSV"
        }
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => {
            "this is a picture with no outlines: trace it, and save it as SVG"
        }
        _ => return None,
    })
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
}
