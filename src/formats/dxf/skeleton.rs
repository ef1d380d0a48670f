//! The tables, blocks and objects without which CAD programs refuse a file.

use std::fmt::{Display, Write};

use super::APPLICATION;
use crate::formats::art::Unit;
use crate::geometry::Size;

const MODEL_SPACE: &str = "A";
const PAPER_SPACE: &str = "B";
const ROOT_DICTIONARY: &str = "C";
const GROUP_DICTIONARY: &str = "D";
const FIRST_FREE_HANDLE: u32 = 0x20;

/// What the entities refer to.
pub struct Definitions<'a> {
    /// Each with its colour's number.
    pub layers: Vec<(&'a str, u8)>,
    /// Each with its dashes and gaps by turns.
    pub line_types: Vec<(&'a str, &'a [f64])>,
}

#[derive(Default)]
pub struct Output {
    text: String,
    handles: u32,
}

impl Output {
    pub fn put(&mut self, code: i16, value: impl Display) -> &mut Self {
        let _ = write!(self.text, "{code:>3}\n{value}\n");
        self
    }

    /// Codes and values of our own, by turns.
    fn fixed(&mut self, groups: &str) -> &mut Self {
        let mut words = groups.split(' ');
        while let Some((code, value)) = words.next().zip(words.next()) {
            let _ = write!(self.text, "{code:>3}\n{value}\n");
        }
        self
    }

    fn handle(&mut self) -> String {
        self.handles += 1;
        format!("{:X}", FIRST_FREE_HANDLE + self.handles)
    }

    pub fn entity(&mut self, kind: &str, layer: &str) -> &mut Self {
        let handle = self.handle();
        self.put(0, kind).put(5, handle).put(330, MODEL_SPACE).put(100, "AcDbEntity").put(8, layer)
    }

    /// Each entry is a name, and the groups that follow it.
    fn table(&mut self, kind: &str, class: &str, entries: &[(&str, String)]) {
        let table = self.handle();
        self.put(0, "TABLE")
            .put(2, kind)
            .put(5, &table)
            .fixed("330 0 100 AcDbSymbolTable")
            .put(70, entries.len());
        if kind == "DIMSTYLE" {
            self.put(100, "AcDbDimStyleTable");
        }
        for (name, groups) in entries {
            let handle = match (kind, *name) {
                ("BLOCK_RECORD", "*Model_Space") => MODEL_SPACE.into(),
                ("BLOCK_RECORD", _) => PAPER_SPACE.into(),
                _ => self.handle(),
            };
            self.put(0, kind).put(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).put(330, &table);
            self.put(100, "AcDbSymbolTableRecord")
                .put(100, format!("AcDb{class}TableRecord"))
                .put(2, name)
                .put(70, 0)
                .fixed(groups);
        }
        self.put(0, "ENDTAB");
    }

    fn tables(&mut self, Definitions { layers, line_types }: &Definitions, Size { width, height }: Size) {
        let view = format!(
            "10 0 20 0 11 1 21 1 12 {} 22 {} 40 {} 41 1.5",
            width / 2.0,
            height / 2.0,
            1.1 * height.max(width / 1.5)
        );
        let plain = |names: &[&'static str], groups: &str| -> Vec<_> {
            names.iter().map(|&name| (name, groups.into())).collect()
        };
        let layers: Vec<_> =
            layers.iter().map(|&(name, colour)| (name, format!("62 {colour} 6 Continuous 390 0"))).collect();
        let mut patterns = plain(&["ByBlock", "ByLayer", "Continuous"], &pattern(&[]));
        patterns.extend(line_types.iter().map(|&(name, dashes)| (name, pattern(dashes))));
        self.fixed("0 SECTION 2 TABLES");
        self.table("VPORT", "Viewport", &[("*Active", view)]);
        self.table("LTYPE", "Linetype", &patterns);
        self.table("LAYER", "Layer", &layers);
        self.table("STYLE", "TextStyle", &plain(&["Standard"], "40 0 41 1 50 0 71 0 42 2.5 3 txt 4 "));
        self.table("VIEW", "View", &[]);
        self.table("UCS", "UCS", &[]);
        self.table("APPID", "RegApp", &plain(&["ACAD", APPLICATION], ""));
        self.table("DIMSTYLE", "DimStyle", &plain(&["Standard"], ""));
        self.table("BLOCK_RECORD", "Block", &plain(&["*Model_Space", "*Paper_Space"], ""));
        self.fixed("0 ENDSEC 0 SECTION 2 BLOCKS");
        for (name, owner) in [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)] {
            let (start, end, common) =
                (self.handle(), self.handle(), format!("330 {owner} 100 AcDbEntity 8 0"));
            self.fixed(&format!(
                "0 BLOCK 5 {start} {common} 100 AcDbBlockBegin 2 {name} 70 0 10 0 20 0 30 0 3 {name} 1 "
            ));
            self.fixed(&format!("0 ENDBLK 5 {end} {common} 100 AcDbBlockEnd"));
        }
        self.put(0, "ENDSEC");
    }

    /// The whole file, around the entities written so far.
    pub fn into_file(mut self, definitions: &Definitions, size: Size, unit: Option<Unit>) -> String {
        let entities = std::mem::take(&mut self.text);
        self.tables(definitions, size);
        let (tables, seed) = (std::mem::take(&mut self.text), self.handle());
        let (unit, is_metric) = match unit {
            None => (0, 1),
            Some(Unit::In) => (1, 0),
            Some(_) => (4, 1),
        };
        self.fixed(
            "0 SECTION 2 HEADER 9 $ACADVER 1 AC1021 9 $DWGCODEPAGE 3 ANSI_1252 9 $EXTMIN 10 0 20 0 30 0",
        );
        self.fixed(&format!("9 $EXTMAX 10 {} 20 {} 30 0", size.width, size.height));
        self.fixed(&format!("9 $INSUNITS 70 {unit} 9 $MEASUREMENT 70 {is_metric} 9 $HANDSEED 5 {seed} 0 ENDSEC 0 SECTION 2 CLASSES 0 ENDSEC"));
        self.text.push_str(&tables);
        self.fixed("0 SECTION 2 ENTITIES").text.push_str(&entities);
        self.fixed("0 ENDSEC 0 SECTION 2 OBJECTS");
        self.fixed(&format!("0 DICTIONARY 5 {ROOT_DICTIONARY} 330 0 100 AcDbDictionary 281 1 3 ACAD_GROUP 350 {GROUP_DICTIONARY}"));
        self.fixed(&format!(
            "0 DICTIONARY 5 {GROUP_DICTIONARY} 330 {ROOT_DICTIONARY} 100 AcDbDictionary 281 1 0 ENDSEC 0 EOF"
        ));
        self.text
    }
}

/// The groups of a line type, in which a gap is negative.
fn pattern(dashes: &[f64]) -> String {
    let signed = dashes.iter().zip([1.0, -1.0].into_iter().cycle());
    let elements: String = signed.map(|(length, sign)| format!(" 49 {} 74 0", length * sign + 0.0)).collect();
    format!("3  72 65 73 {} 40 {}{elements}", dashes.len(), dashes.iter().sum::<f64>() + 0.0)
}
