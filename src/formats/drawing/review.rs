//! What each line of a drawing became, for the user to check.

use kurbo::Affine;
use serde::Serialize;

use super::corrections::Role;
use super::curve::Chain;
use super::drawn::{Assembled, Content, Drawn, Note};
use super::figure::Figure;
use super::path_data;
use super::regions::unlike_shapes;
use super::roles::{Basis, KnownPen, Pens, hex};
use crate::geometry::{Point, Rect, bounds};

const MOST_GAPS: usize = 500;
const PREVIEW_POINTS: usize = 60_000;

#[derive(Clone, Copy, Debug, Eq, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    Outline,
    Hole,
    Mark,
    Ignored,
    Stock,
}

/// How a drawing was read. Coordinates are the drawing's, in millimetres with y up.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Review {
    pub pens: Vec<ReviewedPen>,
    pub shapes: Vec<ReviewedShape>,
    /// The areas that several lines bound, and that are no shape.
    pub regions: Vec<ReviewedRegion>,
    /// For each piece as it is drawn: the ids by which it is grouped and split.
    pub pieces: Vec<Vec<String>>,
    /// Gaps that could be closed: x and y of one end, then of the other.
    pub gaps: Vec<[f64; 4]>,
    /// All the garment sizes in the file.
    pub sizes: Vec<String>,
    /// The pens, layers and colours that were given a role, and that the drawing does not have.
    pub unknown_pens: Vec<String>,
    /// Why there are no parts, if there are none.
    pub refusal: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
#[serde(rename_all = "camelCase")]
pub struct ReviewedPen {
    /// Different for each pen of a drawing.
    pub name: String,
    pub layer: String,
    /// As `#rrggbb`.
    pub colour: Option<String>,
    /// Such as `line`, `dashed`, `fill` or `text`.
    pub style: String,
    pub role: Role,
    pub reason: String,
    /// Whether the user gave the role.
    pub is_chosen: bool,
    /// How many shapes it draws.
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
#[serde(rename_all = "camelCase")]
pub struct ReviewedShape {
    /// Empty for text and points, which take their pen's role.
    pub id: String,
    /// A place in `pens`.
    pub pen: usize,
    pub outcome: Outcome,
    /// A place in `pieces`.
    pub piece: Option<usize>,
    /// SVG path data. Text is given as its baseline, and a point as a line of no length.
    pub path: String,
    /// The least x and y, then the greatest.
    pub bounds: [f64; 4],
    pub length: f64,
    pub is_closed: bool,
}

/// Its fields are those of a shape.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReviewedRegion {
    pub id: String,
    pub path: String,
    pub bounds: [f64; 4],
    pub length: f64,
}

impl From<&Figure> for ReviewedRegion {
    fn from(figure: &Figure) -> Self {
        let chains: Vec<Chain> = figure.strokes.iter().map(|stroke| stroke.chain.clone()).collect();
        let path = path_data::write(&chains, 1e4);
        Self { id: figure.id(), path, bounds: corners(figure.bounds), length: figure.length() }
    }
}

fn corners(area: Rect) -> [f64; 4] {
    [area.x0, area.y0, area.x1, area.y1]
}

impl Assembled {
    /// Every figure, with what it became and the piece that it is on.
    fn figures(&self) -> Vec<(&Figure, Outcome, Option<usize>)> {
        let mut figures: Vec<_> =
            self.ignored.iter().map(|figure| (figure, Outcome::Ignored, None)).collect();
        figures.extend(self.stock.iter().map(|figure| (figure, Outcome::Stock, None)));
        for (piece, drawn) in self.drawn.iter().enumerate() {
            for body in &drawn.bodies {
                figures.push((&body.outline, Outcome::Outline, Some(piece)));
                figures.extend(body.holes.iter().map(|hole| (hole, Outcome::Hole, Some(piece))));
                figures.extend(body.marks.iter().map(|mark| (&mark.figure, Outcome::Mark, Some(piece))));
            }
        }
        figures
    }

    /// Rough path data of what was kept and of what was not, for a thumbnail.
    pub fn preview(&self) -> [String; 2] {
        let figures = self.figures();
        [true, false].map(|is_kept| {
            let chosen = figures.iter().filter(|(_, _, piece)| piece.is_some() == is_kept);
            sketch(&chosen.map(|&(figure, ..)| figure).collect::<Vec<_>>())
        })
    }

    pub fn review(&self, pens: &Pens) -> Review {
        let (mut shapes, mut outcomes) = (Vec::new(), vec![Vec::new(); pens.list.len()]);
        let figures = self.figures();
        for &(figure, outcome, piece) in &figures {
            let mut own: Vec<usize> = figure.strokes.iter().map(|stroke| stroke.pen).collect();
            own.sort_unstable();
            own.dedup();
            own.into_iter().for_each(|pen| outcomes[pen].push(outcome));
            let ReviewedRegion { id, path, bounds, length } = figure.into();
            let (pen, is_closed) = (figure.pen(), figure.is_closed);
            shapes.push(ReviewedShape { id, pen, outcome, piece, path, bounds, length, is_closed });
        }
        let kept = self.drawn.iter().enumerate().flat_map(|(piece, drawn)| {
            drawn
                .bodies
                .iter()
                .flat_map(|body| &body.notes)
                .map(move |note| (note, Outcome::Mark, Some(piece)))
        });
        for (note, outcome, piece) in
            self.ignored_notes.iter().map(|note| (note, Outcome::Ignored, None)).chain(kept)
        {
            outcomes[note.pen].push(outcome);
            let ends = baseline(note);
            shapes.push(ReviewedShape {
                id: String::new(),
                pen: note.pen,
                outcome,
                piece,
                path: path_data::write(&[Chain::through(&ends, false)], 1e4),
                bounds: corners(bounds(ends)),
                length: ends[0].distance(ends[1]),
                is_closed: false,
            });
        }
        let regions = unlike_shapes(&self.regions, figures.iter().map(|&(figure, ..)| figure));
        let ids = |drawn: &Drawn| drawn.bodies.iter().flat_map(|body| body.ids.clone()).collect();
        Review {
            pens: pens
                .list
                .iter()
                .zip(&outcomes)
                .map(|(known, outcomes)| reviewed_pen(known, outcomes))
                .collect(),
            shapes,
            regions: regions.into_iter().map(ReviewedRegion::from).collect(),
            pieces: self.drawn.iter().map(ids).collect(),
            gaps: self.gaps.iter().take(MOST_GAPS).map(|[from, to]| [from.x, from.y, to.x, to.y]).collect(),
            ..Review::default()
        }
    }
}

/// A pen that was judged line by line has the role that its lines show.
fn reviewed_pen(known: &KnownPen, outcomes: &[Outcome]) -> ReviewedPen {
    let shown = [
        (Outcome::Outline, Role::Cut),
        (Outcome::Hole, Role::Cut),
        (Outcome::Mark, Role::Mark),
        (Outcome::Stock, Role::Stock),
        (Outcome::Ignored, Role::Ignore),
    ];
    let is_judged = known.meaning.basis == Basis::Geometry
        || (known.meaning.basis == Basis::LayerName && known.meaning.is_cut());
    let shown = shown.into_iter().find(|(outcome, _)| is_judged && outcomes.contains(outcome));
    ReviewedPen {
        name: known.name.clone(),
        layer: known.pen.layer.clone(),
        colour: known.pen.stroke.or(known.pen.fill).map(hex),
        style: known.style.clone(),
        role: shown.map_or(known.meaning.purpose.into(), |(_, role)| role),
        reason: known.reason.clone(),
        is_chosen: known.meaning.basis == Basis::User,
        count: outcomes.len(),
    }
}

fn baseline(note: &Note) -> [Point; 2] {
    /// Of a letter, as a share of its height.
    const LETTER_WIDTH: f64 = 0.7;
    let Content::Label(label) = &note.content else { return [note.at(); 2] };
    let width = LETTER_WIDTH * label.text.chars().count() as f64;
    let frame = label.frame() * Affine::translate((-width * f64::from(label.align[0]) / 2.0, 0.0));
    [0.0, width].map(|along| frame * Point::new(along, 0.0))
}

fn sketch(figures: &[&Figure]) -> String {
    let stride =
        figures.iter().map(|figure| figure.points.len()).sum::<usize>().div_ceil(PREVIEW_POINTS).max(1);
    let thinned = |figure: &&Figure| {
        let stride = stride.min(figure.points.len().div_ceil(8));
        let points: Vec<Point> =
            figure.points.iter().step_by(stride).copied().chain([figure.ends()[1]]).collect();
        Chain::through(&points, false)
    };
    path_data::write(&figures.iter().take(PREVIEW_POINTS / 4).map(thinned).collect::<Vec<_>>(), 1e3)
}
