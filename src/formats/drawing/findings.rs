//! The guesses that assembly makes, and how each is told to the user.

use std::collections::{BTreeMap, BTreeSet};

use super::figure::Figure;
use super::roles::{PenId, Pens};
use crate::geometry::Point;

/// In the order in which they are told. Those from `Background` on are routine.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    OpenLine,
    TooTangled,
    NotRedrawn,
    Unjoined,
    Spare,
    Frame,
    Guide,
    Lettering,
    SideView,
    TestSquare,
    Arrowhead,
    View,
    Quantity,
    StockPen,
    IgnoredPen,
    OtherPen,
    CutOut,
    Inlay,
    Solid,
    PaintedOver,
    Counter,
    Recess,
    Island,
    StrayHole,
    Disc,
    Bare,
    Stray,
    Artwork,
    SharedEdge,
    Hem,
    Undivided,
    Waste,
    Tabs,
    Flap,
    EdgeCut,
    Overrun,
    OutlinedStroke,
    Stacked,
    Merged,
    Bend,
    Satellite,
    Picture,
    StrayPicture,
    StrayMark,
    StrayText,
    Sliver,
    Background,
    StrayNote,
    Overhang,
    Overshoot,
    Divider,
    Duplicate,
    Text,
}

/// Each with the pen and the place of its line.
#[derive(Default)]
pub struct Findings(BTreeMap<Finding, Vec<(PenId, Point)>>);

impl Findings {
    pub fn add(&mut self, finding: Finding, figure: &Figure) {
        self.add_at(finding, figure.pen(), figure.points[0]);
    }

    pub fn add_at(&mut self, finding: Finding, pen: PenId, at: Point) {
        self.0.entry(finding).or_default().push((pen, at));
    }

    /// For the places where the user has overruled the guesses.
    pub fn forget(&mut self, is_overruled: impl Fn(Point) -> bool) {
        self.0.values_mut().for_each(|cases| cases.retain(|&(_, at)| !is_overruled(at)));
    }

    /// The important notices, and the routine ones.
    pub fn notices(&self, pens: &Pens, gap: f64) -> [Vec<String>; 2] {
        let mut notices = [Vec::new(), Vec::new()];
        for (&finding, cases) in &self.0 {
            let Some(&(_, first)) = cases.first() else { continue };
            let (done, remedy) = finding.wording();
            let mut seen = BTreeSet::new();
            let own = cases.iter().map(|&(pen, _)| pen).filter(|&pen| seen.insert(pen));
            let mut names: Vec<String> =
                own.take(NAMED_PENS + 1).map(|pen| format!("\"{}\"", pens.list[pen].name)).collect();
            names.iter_mut().skip(NAMED_PENS).for_each(|name| *name = "others".into());
            let place = format!("{:.1}, {:.1} mm", first.x, first.y.abs());
            let done = done.replace("GAP", &gap.to_string());
            let count = cases.len();
            notices[usize::from(finding >= Finding::Background)].push(match remedy {
                "" => format!("{done}: {count}"),
                _ if remedy.contains("pen") => format!("{done} ({count}, in {}): {remedy}", names.join(", ")),
                _ if count == 1 => format!("{done} (1, at {place}): {remedy}"),
                _ => format!("{done} ({count}, the first at {place}): {remedy}"),
            });
        }
        notices
    }
}

const NAMED_PENS: usize = 2;

impl Finding {
    /// What was done, and how to change it.
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::OpenLine => (
                "skipped open lines that close no outline within GAP mm, and lie on no part",
                "if they are a part, click inside it and make it one, close its gaps, or read the drawing as faces",
            ),
            Self::TooTangled => (
                "too many open lines cross one another to look for shared edges, so they are kept as marks",
                "if parts are missing, give the pens that only engrave the role mark",
            ),
            Self::NotRedrawn => (
                "too many lines cross one another to join pieces or change regions, so that is not done",
                "give the pens that only engrave the role mark",
            ),
            Self::Unjoined => (
                "pieces that were to be joined do not touch, and stay apart",
                "to keep them together, group them",
            ),
            Self::Bare => (
                "its parts are all plain and most are small, as the cut-outs of a panel are",
                "if they are holes in a panel that is not drawn, group them",
            ),
            Self::Stray => (
                "a plain outline in a colour of its own, or far from all others, is nested as a part",
                "if it is only a sketch or a reference, give that shape the role ignore",
            ),
            Self::Artwork => (
                "lines that would break an outline into many curved slivers are taken for an engraving on it",
                "if they are cut, split the part",
            ),
            Self::Picture => (
                "pictures travel with their part to be engraved, and are in an SVG export but not in DXF",
                "if they were only traced, give their pen the role ignore",
            ),
            Self::StrayPicture => (
                "skipped pictures whose middle lies on no part",
                "if one is engraved on a part that it covers, give its pen the role mark",
            ),
            Self::Frame => (
                "outlines drawn round other parts are taken for the sheet, and are not cut",
                "if one is a part, give that shape the role cut",
            ),
            Self::Guide => (
                "skipped margins, blanks and construction circles that are drawn round parts",
                "if one is a part, give that shape the role cut",
            ),
            Self::SideView => (
                "skipped strips in line with a part, which are taken for views of its edge",
                "if one is a part, give that shape the role cut",
            ),
            Self::TestSquare => (
                "skipped a square in a colour of its own, which is taken for a check of the scale",
                "if it is a part, give that shape the role cut",
            ),
            Self::Disc => (
                "circles as small as screw holes lie on no part, and are nested as parts",
                "if they are holes in a panel that is not drawn, group them with the other cut-outs",
            ),
            Self::View => (
                "outlines with hidden lines on them are nested, but may be other views of a part",
                "if they are, select them and give them the role ignore",
            ),
            Self::CutOut => (
                "shapes in another colour or layer that look like cut-outs are taken for holes, with all that their pen draws",
                "if they are only engraved, give their pen the role mark",
            ),
            Self::Inlay => (
                "shapes on a part that have holes or engravings of their own are cut out of it, and nested as parts too",
                "give one the role mark if it is only engraved, or cut if it is only a hole",
            ),
            Self::Undivided => (
                "cut lines that run from one edge of a part to another are kept as marks, and do not divide it",
                "if they lie between parts, select them and divide the part, or give their pen the role cut",
            ),
            Self::Hem => (
                "narrow strips round one large face are taken for its hems or flanges, and stay with it",
                "if they are separate parts, split it",
            ),
            Self::Spare => (
                "skipped pieces that lie beside the page, which are taken for spares",
                "if they are wanted, select them and give them the role cut",
            ),
            Self::Waste => (
                "skipped small areas that larger parts enclose between them, which are taken for waste",
                "if they are parts, select them and give them the role cut",
            ),
            Self::Lettering => (
                "skipped small shapes beside the sheet or the parts, which are taken for lettering",
                "if they are parts, select them and give them the role cut",
            ),
            Self::StockPen => {
                ("lines are taken for the sheet, and are not cut", "to cut them, give their pen the role cut")
            }
            Self::IgnoredPen => (
                "skipped template, guide and no-cut lines",
                "to keep them, give their pen the role cut or mark",
            ),
            Self::OtherPen => (
                "closed shapes in another colour, layer or line type are kept as marks, not holes",
                "if they are cut out, give their pen the role cut",
            ),
            Self::Solid => {
                ("solid fills are taken for marks", "if they are cut out, give their pen the role cut")
            }
            Self::PaintedOver => (
                "shapes that their path's nonzero fill paints over are kept as marks, not holes",
                "if they are cut out, give their pen the role cut",
            ),
            Self::Counter => (
                "shapes inside small holes are taken for letters' counters or counterbores, and stay with their part",
                "to nest them separately, split the part",
            ),
            Self::Recess => (
                "lines close round a window are taken for the edge of a recess, and are kept as marks",
                "if one is a hole with a part in it, give that shape the role cut",
            ),
            Self::Arrowhead => (
                "skipped small triangles at the ends of lines, which are taken for arrowheads",
                "if they are parts, select them and give them the role cut",
            ),
            Self::Quantity => (
                "notes such as x4 are taken for the quantities of the parts that they are on or beside",
                "if they mean something else, give their pen the role mark or ignore",
            ),
            Self::Island => (
                "shapes inside holes are taken as separate parts",
                "if one belongs where it is, as a letter's counter does, group it with the part round it; if they are its holes, read the drawing as silhouettes",
            ),
            Self::StrayHole => (
                "holes that lie on no part are nested as parts",
                "if they are not wanted, select them and give them the role ignore",
            ),
            Self::SharedEdge => (
                "parts that share an edge are separated, each with its own copy of the edge",
                "if the edge is a fold or an engraving, join them, or read the drawing as silhouettes",
            ),
            Self::Tabs => (
                "gaps in outlines are taken for holding tabs, and stay uncut",
                "if they are not meant, close the gaps",
            ),
            Self::Flap => (
                "nearly closed lines on a part are kept as marks, not holes",
                "if they are holes, close their gaps",
            ),
            Self::EdgeCut => (
                "closed shapes that meet a part's edge are kept as marks on it",
                "if they are separate parts, split the part",
            ),
            Self::Overrun => (
                "open cut lines that run far past a part's edge travel with it, and room is kept for them",
                "if they are construction lines, select them and give them the role ignore",
            ),
            Self::OutlinedStroke => (
                "thin double outlines are taken for strokes converted to paths, and both edges are exported",
                "if one is a thin ring, split the part",
            ),
            Self::Stacked => (
                "outlines that cross another are taken as separate parts",
                "if they belong together, join them; if more lie on one another, read the drawing as outlines or as layers",
            ),
            Self::Merged => {
                ("overlapping painted shapes are taken as one part", "if they are separate parts, split it")
            }
            Self::Bend => (
                "narrow strips that join two wider outlines are taken for bends in one part",
                "if they are separate parts, split it",
            ),
            Self::Satellite => (
                "shapes that seem to belong to a neighbour, as the dot of an i does, are nested separately",
                "to keep them in place, group them with it",
            ),
            Self::StrayMark => {
                ("skipped marks that lie on no part", "if they are parts, give their pen the role cut")
            }
            Self::StrayText => ("skipped text that lies on no part", "to cut it, convert it to paths"),
            Self::Sliver => {
                ("skipped slivers that are too thin to cut", "to keep one, give that shape the role cut")
            }
            Self::Background => {
                ("skipped backgrounds and other shapes that the file does not mean to be cut", "")
            }
            Self::StrayNote => ("skipped points, notes and guide lines that lie on no part", ""),
            Self::Overhang => {
                ("marks that cross a part's edge travel with it, and room is kept for them", "")
            }
            Self::Overshoot => ("dropped the ends of dividing lines that run past their part", ""),
            Self::Divider => ("lines that cut off only a small corner of a part are kept as marks on it", ""),
            Self::Duplicate => ("dropped duplicate lines", ""),
            Self::Text => (
                "text travels with its part as text, in a plain font (convert it to paths to keep its look)",
                "",
            ),
        }
    }
}
