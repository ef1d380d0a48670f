//! Patterns in the DXF of ANSI/AAMA-292 and ASTM D6673. Each piece in each size is a block, the layers are
//! numbered by what their lines mean, and texts such as "Quantity: 1,1" say the rest.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Affine, Line};

use super::fold::{self, Fold};
use super::geometry::{Chains, Found, line_of};
use super::groups::Record;
use super::tables::Tables;
use crate::formats::art::Unit;
use crate::formats::drawing::{Chain, Hint, Piece, Purpose, Segment};
use crate::formats::text::{self, excerpt};
use crate::geometry::{Point, bounds};

const BOUNDARY: &[u8] = b"1";
const MIRROR_LINE: &[u8] = b"6";
const GRAIN_LINE: &[u8] = b"7";
/// The label of something in a half piece that the other half lacks.
const NOT_MIRRORED: &[u8] = b"NM";
const MOST_UNMIRRORED: usize = 200;
/// Some programs write centimetres under "Units: METRIC". No piece is then longer than about this.
const SMALLEST_LIKELY_LENGTH: f64 = 160.0;

/// How a layer's lines appear in the other half of a folded piece.
#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    /// They go round the piece, and open out at the fold.
    Opened,
    Doubled,
    Single,
}

pub fn meaning(layer: &str, is_text: bool) -> (Hint, Symmetry) {
    use Purpose::{Ignore, InnerCut, Mark, OuterCut};
    use Symmetry::{Doubled, Opened, Single};
    let (purpose, name, symmetry) = match layer {
        "84" | "85" | "86" | "87" => (Ignore, "validation curve", Single),
        "2" | "3" => (Ignore, "turn or curve point", Single),
        "5" => (Ignore, "grade reference", Single),
        _ if is_text => (Mark, "text", Single),
        "1" => (OuterCut, "boundary", Opened),
        "4" | "80" | "81" | "82" | "83" => (Mark, "notch", Doubled),
        "6" => (Mark, "mirror line", Single),
        "7" => (Mark, "grain line", Single),
        "9" | "10" => (Mark, "stripe or plaid reference", Single),
        "11" => (InnerCut, "cut-out", Opened),
        "13" => (Mark, "drill hole", Doubled),
        "14" => (Mark, "sew line", Opened),
        _ => (Mark, "internal line", Doubled),
    };
    (Hint { purpose, name }, symmetry)
}

/// Whether a text is for programs to read: the number of a grade rule, or a flag.
pub fn is_instruction(entity: Record) -> bool {
    entity.bytes(1).starts_with(b"#") || entity.bytes(1) == NOT_MIRRORED
}

/// Whether a file is the `.rul` that comes with a pattern.
pub fn is_grade_rule_table(text: &str) -> bool {
    let has_field = |name: &str| {
        let starts = |line: &str| {
            line.trim_start().get(..name.len()).is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        text.lines().take(40).any(starts)
    };
    has_field("grade rule table:") && has_field("number of sizes:")
}

/// The texts of the form "Name: value", by lower-case name.
#[derive(Clone, Default)]
struct Fields(BTreeMap<String, String>);

impl Fields {
    fn of(records: &[Record], tables: &Tables) -> Self {
        let field = |record: &Record| {
            let text = tables.name(*record, 1);
            let (name, value) = text.split_once(':')?;
            Some((name.trim().to_lowercase(), value.trim().to_owned())).filter(|_| !value.trim().is_empty())
        };
        Self(records.iter().filter(|record| is_text(record)).rev().filter_map(field).collect())
    }

    fn get(&self, names: &[&str]) -> Option<&str> {
        names.iter().find_map(|name| self.0.get(*name)).map(String::as_str)
    }
}

fn is_text(record: &Record) -> bool {
    matches!(record.kind(), "TEXT" | "MTEXT")
}

fn has_line(block: &[Record], layer: &[u8]) -> bool {
    block.iter().skip(1).any(|record| {
        record.bytes(8) == layer && (record.kind().ends_with("LINE") || record.kind() == "CIRCLE")
    })
}

fn chains(block: &[Record], layer: &[u8], map: Affine) -> Result<Vec<Chain>, String> {
    let mut chains = Chains::default();
    for whole in block.chunk_by(|_, next| next.kind() == "VERTEX").filter(|whole| whole[0].bytes(8) == layer)
    {
        if let Found::Line(chain) = line_of(whole[0], &whole[1..])? {
            chains.push(chain.mapped(map))?;
        }
    }
    Ok(chains.list)
}

/// The longest straight stretch on a layer, since a grain line may have arrowheads.
fn axis(block: &[Record], layer: &[u8], map: Affine) -> Result<Option<Line>, String> {
    let segments = chains(block, layer, map)?.into_iter().flat_map(|chain| chain.segments);
    let lines = segments.map(|segment| Line::new(segment.at(0.0), segment.at(1.0)));
    Ok(lines.filter(|line| line.length() > 0.0).max_by(|a, b| a.length().total_cmp(&b.length())))
}

/// The names of the pieces that each warning is about.
#[derive(Default)]
struct Remarks {
    paired: BTreeSet<String>,
    unwanted: BTreeSet<String>,
    unfolded: BTreeSet<String>,
    refolded: BTreeSet<String>,
    lopsided: BTreeSet<String>,
    without_notches: BTreeSet<String>,
    by_fabric: BTreeMap<String, BTreeSet<String>>,
}

pub struct Pattern {
    style: Fields,
    /// By piece. Only one of its sizes need give its quantity and fabric.
    shared: BTreeMap<String, Fields>,
    notched: BTreeSet<String>,
    /// Whether the quantities were never filled in.
    are_all_zero: bool,
    /// Whether it names a table of them, or numbers its points by them.
    has_grade_rules: bool,
    sizes: BTreeSet<String>,
    /// The length of the longest piece so far, in millimetres.
    longest: f64,
    remarks: Remarks,
}

fn has_notches(block: &[Record]) -> bool {
    let is_notch = |layer: &[u8]| meaning(&String::from_utf8_lossy(layer), false).0.name == "notch";
    block.iter().any(|record| is_notch(record.bytes(8)))
}

/// "2", or "1,1" for right and left.
fn counts(quantity: &str) -> Result<Vec<u32>, String> {
    quantity.split(',').map(|count| text::quantity(text::number(count)?)).collect()
}

impl Pattern {
    /// None if the file is no garment.
    pub fn recognise(entities: &[Record], blocks: &[&[Record]], tables: &Tables) -> Option<Self> {
        let style = Fields::of(entities, tables);
        let has_only_references = entities.iter().all(|own| own.kind() == "INSERT" || is_text(own));
        let mut is_garment = false;
        let (mut shared, mut notched) = (BTreeMap::<String, Fields>::new(), BTreeSet::new());
        for block in blocks.iter().filter(|block| Self::is_piece(block)) {
            let mut fields = Fields::of(block, tables);
            let name = fields.get(&["piece name"]).map(str::to_owned);
            // Some programs write none of the texts.
            let is_standard = |record: &Record| matches!(record.whole(8, 0), Ok(0..=15 | 19 | 80..=87));
            let has_only_layers =
                has_only_references && has_line(block, GRAIN_LINE) && block.iter().all(is_standard);
            is_garment = is_garment
                || name.is_some()
                || style.get(&["style name", "sample size"]).is_some()
                || has_only_layers;
            if let Some(name) = name {
                notched.extend(has_notches(block).then(|| name.clone()));
                shared.entry(name).or_default().0.append(&mut fields.0);
            }
        }
        let is_zero = |fields: &Fields| {
            fields
                .get(&["quantity"])
                .map(counts)
                .is_some_and(|read| read.is_ok_and(|counts| counts.iter().all(|&count| count == 0)))
        };
        let are_all_zero = !shared.is_empty() && shared.values().all(is_zero);
        let is_graded = |record: &Record| is_text(record) && record.bytes(1).starts_with(b"#");
        is_garment.then(|| Self {
            has_grade_rules: style.get(&["grade rule table"]).is_some()
                || blocks.iter().any(|block| block.iter().any(is_graded)),
            sizes: BTreeSet::new(),
            style,
            shared,
            notched,
            are_all_zero,
            longest: 0.0,
            remarks: Remarks::default(),
        })
    }

    pub fn is_piece(block: &[Record]) -> bool {
        has_line(block, BOUNDARY)
    }

    pub fn unit(&self) -> Option<Unit> {
        Some(match self.style.get(&["units", "unit"])?.to_lowercase().as_str() {
            "english" | "imperial" | "inch" | "inches" | "in" => Unit::In,
            "metric" | "mm" => Unit::Mm,
            "cm" => Unit::Cm,
            _ => return None,
        })
    }

    /// What a block says of its piece, and its fold if it draws only half. `map` takes it to the drawing.
    pub fn piece(
        &mut self,
        block: &[Record],
        map: Affine,
        tables: &Tables,
    ) -> Result<(Piece, Option<Fold>), String> {
        let own = Fields::of(block, tables);
        let name = own.get(&["piece name"]).map_or_else(|| tables.name(block[0], 2), str::to_owned);
        let field = |names: &[&str]| own.get(names).or_else(|| self.shared.get(&name)?.get(names));
        let remarks = &mut self.remarks;

        let edges: Vec<Segment> =
            chains(block, BOUNDARY, map)?.into_iter().flat_map(|chain| chain.segments).collect();
        let boundary: Vec<Point> = edges.iter().flat_map(Segment::landmarks).collect();
        self.longest = self.longest.max(bounds(boundary.iter().copied()).size().max_side());
        let flags = block
            .iter()
            .filter(|record| is_text(record) && record.bytes(1) == NOT_MIRRORED)
            .take(MOST_UNMIRRORED);
        let unmirrored = flags
            .map(|flag| Ok((tables.name(*flag, 8), map * flag.point(10)?)))
            .collect::<Result<_, String>>()?;
        let mirror_line = axis(block, MIRROR_LINE, map)?;
        let fold = mirror_line.and_then(|axis| {
            let edge = fold::edge_beside(axis, &edges).filter(|_| !fold::is_edge(axis, &boundary));
            remarks.refolded.extend(edge.map(|_| tables.name(block[0], 2)));
            Fold::new(edge.unwrap_or(axis), &boundary, unmirrored)
        });
        let is_lopsided =
            fold.is_none() && mirror_line.is_some_and(|axis| !fold::is_balanced(axis, &boundary));
        remarks.lopsided.extend(is_lopsided.then(|| tables.name(block[0], 2)));
        remarks.unfolded.extend(fold.as_ref().map(|_| name.clone()));

        let in_piece = |cause| format!("the quantity of the piece \"{}\": {cause}", excerpt(&name));
        let quantities = match field(&["quantity"]).map(counts).transpose().map_err(in_piece)?.as_deref() {
            None => [1, 0],
            Some(_) if self.are_all_zero => [1, 0],
            Some(&[right, left]) => [right, left],
            // One number counts both hands: Gerber writes "2" in AAMA where it writes "1,1" in ASTM.
            Some(&[both]) if both > 0 && both % 2 == 0 && fold.is_none() => {
                remarks.paired.insert(name.clone());
                [both / 2; 2]
            }
            Some(&[count]) => [count, 0],
            Some(_) => return Err(in_piece("it must be one number, or two for right and left".into())),
        };
        remarks.unwanted.extend((quantities == [0, 0]).then(|| name.clone()));
        remarks
            .without_notches
            .extend((self.notched.contains(&name) && !has_notches(block)).then(|| name.clone()));
        if let Some(fabric) = field(&["material", "fabric"]).filter(|_| quantities != [0, 0]) {
            remarks.by_fabric.entry(fabric.into()).or_default().insert(name.clone());
        }
        let piece = Piece {
            quantities: Some(quantities),
            may_mirror: field(&["flip"]).is_some_and(|axes| axes.contains(['X', 'Y', 'x', 'y'])),
            grain: axis(block, GRAIN_LINE, map)?.map(|line| line.p1 - line.p0),
            size: own.get(&["size", "size name"]).map(str::to_owned),
            name: Some(name),
        };
        self.sizes.extend(piece.size.clone());
        Ok((piece, fold))
    }

    /// The warnings that matter, and the routine ones.
    pub fn warnings(&self) -> [Vec<String>; 2] {
        let Remarks { paired, unwanted, unfolded, refolded, lopsided, without_notches, by_fabric } =
            &self.remarks;
        let about = |names: &BTreeSet<String>, what: &str| {
            (!names.is_empty()).then(|| format!("{what}: {}", listed(names)))
        };
        let fabrics = by_fabric
            .iter()
            .take(5)
            .map(|(fabric, names)| format!("\"{}\" for {}", excerpt(fabric), listed(names)));
        let important = [
            (self.longest > 0.0 && self.longest < SMALLEST_LIKELY_LENGTH).then(|| {
                format!("its longest piece is only {:.0} mm: if it is drawn in centimetres or inches, give the file's unit", self.longest)
            }),
            (self.has_grade_rules && self.sizes.len() < 2).then(|| {
                "it draws one size, and its grade rules are not applied: for other sizes, export the pattern with all its sizes drawn".into()
            }),
            about(refolded, "these pieces are opened out at the edge beside their mirror line, which misses it; check them in the pattern"),
            about(lopsided, "these pieces are cut as drawn, though they may be halves, because their mirror line is not one of their edges; check them in the pattern"),
            self.are_all_zero.then(|| "every piece has the quantity 0, so one of each is assumed; set the quantities that you need".into()),
            about(unwanted, "these pieces have the quantity 0, and are not nested"),
            about(paired, "an even quantity is taken as mirrored pairs; change the quantities if these pieces are all alike"),
            (by_fabric.len() > 1).then(|| {
                let fabrics = fabrics.collect::<Vec<_>>().join("; ");
                format!("its {} fabrics are nested together, unless you remove the pieces of the others: {fabrics}", by_fabric.len())
            }),
        ];
        let routine = [
            about(unfolded, "these pieces are drawn as halves, and are opened out at their mirror lines"),
            about(without_notches, "the file gives the notches of these pieces in only some of their sizes"),
        ];
        [important.into_iter().flatten().collect(), routine.into_iter().flatten().collect()]
    }
}

fn listed(names: &BTreeSet<String>) -> String {
    const MOST_NAMED: usize = 4;
    let named = names.iter().take(MOST_NAMED).map(|name| excerpt(name)).collect::<Vec<_>>().join(", ");
    if names.len() > MOST_NAMED { format!("{named} and {} more", names.len() - MOST_NAMED) } else { named }
}
