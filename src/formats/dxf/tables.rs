//! The layers and line types of a file, and the look that an entity takes from them.

use std::collections::HashMap;
use std::rc::Rc;

use encoding_rs::Encoding;

use super::groups::Record;
use super::{colours, wording};
use crate::formats::art::{Pen, Rgb};
use crate::formats::text::short_name;

const COLOUR_BY_BLOCK: i32 = 0;
const COLOUR_BY_LAYER: i32 = 256;
const WEIGHT_BY_LAYER: i32 = -1;
const WEIGHT_BY_BLOCK: i32 = -2;
const FROZEN: i32 = 1;
/// AutoCAD allows twelve.
pub const MOST_DASHES: usize = 12;

/// Its number, and its true colour.
type Colour = (u8, Rgb);
const FOREGROUND: Colour = (7, [0; 3]);

/// What an entity may take from its layer, or from the reference that draws it.
#[derive(Clone)]
pub struct Look {
    colour: Colour,
    /// In upper case.
    line_type: Rc<str>,
    is_hairline: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self { colour: FOREGROUND, line_type: "".into(), is_hairline: false }
    }
}

#[derive(Clone, Default)]
pub struct Layer {
    look: Look,
    pub is_off: bool,
    pub is_frozen: bool,
    pub is_never_plotted: bool,
}

pub struct Tables {
    code_page: &'static Encoding,
    /// Both by `key`.
    layers: HashMap<String, Layer>,
    dashes: HashMap<String, Vec<f64>>,
}

/// Names are the same whatever their case, and however their letters are encoded.
pub fn key(name: &str) -> String {
    name.to_uppercase()
}

fn own_colour(record: Record, index: i32) -> Result<Colour, String> {
    let index = u8::try_from(index.unsigned_abs()).unwrap_or(FOREGROUND.0);
    let true_colour = u32::try_from(record.whole(420, -1)?).map(u32::to_be_bytes);
    Ok((index, true_colour.map_or(colours::on_paper(index), |[_, rgb @ ..]| rgb)))
}

/// A line type lists dashes as positive and gaps as negative, in any order. A pen has them by turns.
fn alternating(elements: &[f64]) -> Vec<f64> {
    let runs = elements.chunk_by(|a, b| (*a < 0.0) == (*b < 0.0));
    let mut lengths: Vec<f64> = runs.map(|run| run.iter().sum::<f64>().abs()).collect();
    if lengths.len() < 2 {
        return Vec::new();
    }
    if lengths.len() % 2 == 1 {
        lengths[0] += lengths.pop().unwrap_or_default();
    }
    lengths.rotate_left(usize::from(elements[0] < 0.0));
    lengths
}

impl Tables {
    pub fn read(records: &[Record], code_page: &'static Encoding) -> Result<Self, String> {
        let mut tables = Self { code_page, layers: HashMap::new(), dashes: HashMap::new() };
        for &record in records {
            if record.kind() == "LAYER" {
                let colour = record.whole(62, 7)?;
                let layer = Layer {
                    look: Look {
                        colour: own_colour(record, colour)?,
                        line_type: key(&tables.name(record, 6)).into(),
                        is_hairline: record.whole(370, WEIGHT_BY_LAYER)? == 0,
                    },
                    is_off: colour < 0,
                    is_frozen: record.whole(70, 0)? & FROZEN != 0,
                    is_never_plotted: record.whole(290, 1)? == 0,
                };
                tables.layers.insert(key(&tables.name(record, 2)), layer);
            } else if record.kind() == "LTYPE" {
                let mut elements = record.numbers(49).unwrap_or_default();
                elements.truncate(MOST_DASHES);
                tables.dashes.insert(key(&tables.name(record, 2)), alternating(&elements));
            }
        }
        Ok(tables)
    }

    pub fn text(&self, bytes: &[u8]) -> String {
        wording::decode(bytes, self.code_page)
    }

    pub fn name(&self, record: Record, code: i16) -> String {
        let bytes = record.bytes(code);
        // Far more than a name is cut to, and a bound on the work for each entity.
        short_name(&self.text(&bytes[..bytes.len().min(2048)])).into()
    }

    pub fn layer(&self, name: &str) -> Layer {
        self.layers.get(&key(name)).cloned().unwrap_or_default()
    }

    pub fn look(&self, entity: Record, layer: &Layer, block: &Look) -> Result<Look, String> {
        Ok(Look {
            colour: match (entity.whole(62, COLOUR_BY_LAYER)?, entity.whole(420, -1)?) {
                (COLOUR_BY_LAYER, ..0) => layer.look.colour,
                (COLOUR_BY_BLOCK, ..0) => block.colour,
                (index, _) => own_colour(entity, index)?,
            },
            line_type: match key(&self.name(entity, 6)).as_str() {
                "" | "BYLAYER" => layer.look.line_type.clone(),
                "BYBLOCK" => block.line_type.clone(),
                own => own.into(),
            },
            is_hairline: match entity.whole(370, WEIGHT_BY_LAYER)? {
                WEIGHT_BY_LAYER => layer.look.is_hairline,
                WEIGHT_BY_BLOCK => block.is_hairline,
                weight => weight == 0,
            },
        })
    }

    /// `dash_scale` takes the lengths of a line type to millimetres.
    pub fn pen(&self, layer: &str, look: &Look, dash_scale: f64) -> Pen {
        let lengths = self.dashes.get(&*look.line_type).into_iter().flatten();
        let mut dashes: Vec<f64> = lengths.map(|length| length * dash_scale).collect();
        if !(1e-6..1e9).contains(&dashes.iter().sum::<f64>()) {
            dashes.clear();
        }
        // Programs have their own names for a solid line, such as SLD-SOLID.
        let is_solid =
            ["CONTIN", "SOLID", "BYLAYER", "BYBLOCK"].iter().any(|word| look.line_type.contains(word));
        Pen {
            layer: layer.into(),
            stroke: Some(look.colour.1),
            index: Some(look.colour.0),
            is_hairline: look.is_hairline,
            line_type: if is_solid && dashes.is_empty() { String::new() } else { look.line_type.to_string() },
            dashes,
            ..Pen::default()
        }
    }
}
