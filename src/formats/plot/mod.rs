//! A verified layout as the lines to be cut, ready for any drawing format.

mod common_lines;
mod names;
#[cfg(all(target_arch = "wasm32", feature = "files"))]
mod stock;

use std::collections::BTreeMap;

use kurbo::Affine;

use super::art::{Label, Mark, MarkedPoint, Pen, Picture, Rgb, Unit};
use super::drawing::{Chain, path_data};
use super::{JobFile, dxf, svg};
use crate::geometry::{Polygon, Rect, Size, Vec2, label_box, signed_area};
use crate::job::{Job, PartId, Placement, Sheet, UsedSheet, Verified};

/// Fills by part, told apart with any kind of colour vision: Paul Tol's light scheme, with its
/// reds last because the page paints overlaps red.
pub const PALETTE: [&str; 9] =
    ["#77aadd", "#eedd88", "#44bb99", "#99ddff", "#bbcc33", "#dddddd", "#aaaa00", "#ffaabb", "#ee8866"];
pub(super) const STOCK_LAYER: &str = "stock";
/// Between sheets that share a file, as a share of the stock's width.
const SHEET_GAP: f64 = 0.05;
/// Lines this close are common to two pieces: in millimetres, or with no unit as a share of the stock's width.
const COMMON_WITHIN: (f64, f64) = (0.02, 2e-5);
/// The height of an engraved name at most, in the same two ways.
const TALLEST_NAME: (f64, f64) = (10.0, 0.02);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlotOptions {
    /// A place in `Verified::sheets`. By default all, side by side.
    pub sheet: Option<usize>,
    /// Whether the stock's outline is drawn. By default only for a job with no unit, which no machine will cut.
    pub outline: Option<bool>,
    /// Whether the drawing's numbers are inches instead of millimetres. A job with no unit keeps its own numbers.
    pub inches: bool,
    /// Whether a straight line that two pieces share is written once. Only pieces with no spacing share any.
    pub common_lines: bool,
    /// Whether each piece's name is written on it, on the layer `names`.
    pub names: bool,
}

#[derive(Default)]
pub(super) struct Trace<'a> {
    /// Of its part.
    pub name: &'a str,
    pub starts_piece: bool,
    pub pen: Pen,
    pub chains: Vec<Chain>,
    pub label: Option<Label>,
    pub point: Option<MarkedPoint>,
    pub picture: Option<Picture>,
}

impl Trace<'_> {
    /// `map` stretches nothing: it scales by `scale` in every direction.
    fn mapped(self, map: Affine, scale: f64) -> Self {
        Self {
            pen: self.pen.scaled(scale),
            chains: self.chains.iter().map(|chain| chain.mapped(map)).collect(),
            label: self.label.map(|label| label.mapped(map)),
            point: self.point.map(|point| point.mapped(map)),
            picture: self.picture.map(|picture| picture.mapped(map)),
            ..self
        }
    }
}

pub(super) struct Plot<'a> {
    pub title: String,
    pub size: Size,
    /// Millimetres or inches. None for a benchmark.
    pub unit: Option<Unit>,
    /// The stock's outline comes first. Each piece's own comes before its holes and marks.
    pub traces: Vec<Trace<'a>>,
    /// The stock's outline, if that is one rectangle.
    pub lone_rectangle: Option<Rect>,
    /// What common lines have saved, in the job's own numbers.
    pub saved_length: f64,
}

/// One path for each piece, in the job's units.
pub fn write_svg(job: &Job, result: &Verified) -> String {
    JobFile::default().to_svg(job, result, PlotOptions::default())
}

impl JobFile {
    /// At true size, with each part's own curves, colours and layers. `job` is the one made from this file.
    pub fn to_svg(&self, job: &Job, result: &Verified, options: PlotOptions) -> String {
        svg::write(&self.plot(job, result, options))
    }

    /// Like [`to_svg`](Self::to_svg).
    pub fn to_dxf(&self, job: &Job, result: &Verified, options: PlotOptions) -> String {
        dxf::write(&self.plot(job, result, options))
    }

    /// The length of cutting that [`PlotOptions::common_lines`] saves.
    pub fn common_length(&self, job: &Job, result: &Verified) -> f64 {
        self.plot(job, result, PlotOptions { common_lines: true, ..PlotOptions::default() }).saved_length
    }

    fn plot<'a>(&self, job: &'a Job, result: &Verified, options: PlotOptions) -> Plot<'a> {
        let chosen = result
            .sheets()
            .iter()
            .enumerate()
            .filter(|(index, _)| options.sheet.is_none_or(|only| only == *index));
        let (mut stock, mut pieces, mut size) = (Vec::new(), Vec::new(), Size::ZERO);
        let (mut covered, mut area, mut saved_length) = (0.0, 0.0, 0.0);
        let sized = |(millimetres, share): (f64, f64)| self.unit.map_or(share * job.width(), |_| millimetres);
        let mut label_boxes: BTreeMap<PartId, Option<Rect>> = BTreeMap::new();
        for (_, sheet) in chosen {
            let Some(outline) = stock_outline(job, sheet) else { continue };
            let (bounds, start) =
                (outline.bounds(), if size.width > 0.0 { size.width + SHEET_GAP * job.width() } else { 0.0 });
            let shift = Affine::translate(Vec2::new(start, 0.0) - bounds.origin().to_vec2());
            let mut placements: Vec<Placement> =
                sheet.pieces.iter().map(|&piece| job.on_sheet(result.layout()[piece]).placement).collect();
            if self.unit.is_some() {
                // A piece that lies in another's hole is cut before the hole is.
                placements.sort_by_cached_key(|placed| {
                    signed_area(job.part(placed.part).outline.outer()).to_bits()
                });
            }
            let mut traces = Vec::new();
            for placement in placements {
                let (part, linear, at) =
                    (job.part(placement.part), placement.orientation.linear(), placement.translation);
                let map = shift * Affine::new([linear.x.x, linear.x.y, linear.y.x, linear.y.y, at.x, at.y]);
                traces.extend(self.traces(job, placement.part, map));
                if options.names {
                    let room = *label_boxes.entry(placement.part).or_insert_with(|| label_box(&part.outline));
                    traces.extend(room.map(|room| names::trace(&part.name, room, map, sized(TALLEST_NAME))));
                }
            }
            if options.common_lines {
                let saved;
                (traces, saved) = common_lines::merged(traces, sized(COMMON_WITHIN));
                saved_length += saved;
            }
            pieces.extend(traces);
            let pen = Pen { layer: STOCK_LAYER.into(), stroke: Some([0x88; 3]), ..Pen::default() };
            stock.push((
                Trace {
                    name: STOCK_LAYER,
                    starts_piece: true,
                    pen,
                    chains: chains(&outline, shift),
                    ..Trace::default()
                },
                outline,
            ));
            size = Size::new(start + bounds.width(), size.height.max(bounds.height()));
            (covered, area) = (covered + sheet.covered, area + sheet.area);
        }
        stock.retain(|_| options.outline.unwrap_or(self.unit.is_none()));
        let plot = Plot {
            title: format!("{}: density {:.2}%", job.name(), 100.0 * covered / area),
            size: if size.width > 0.0 { size } else { Size::new(1.0, 1.0) },
            unit: self.unit.and(Some(Unit::Mm)),
            lone_rectangle:
                matches!(&stock[..], [(_, only)] if only.area() >= only.bounds().area() * (1.0 - 1e-12))
                    .then(|| size.to_rect()),
            traces: stock.into_iter().map(|(trace, _)| trace).chain(pieces).collect(),
            saved_length,
        };
        if options.inches && plot.unit.is_some() { plot.in_inches() } else { plot }
    }

    fn traces<'a>(&self, job: &'a Job, id: PartId, map: Affine) -> Vec<Trace<'a>> {
        let part = job.part(id);
        let Some(art) = self.art.get(&id).filter(|art| !art.marks.is_empty()) else {
            let (stroke, fill) = match self.unit {
                Some(_) => ([0; 3], None),
                None => ([0x22; 3], rgb(PALETTE[id.0 % PALETTE.len()])),
            };
            let pen = Pen { stroke: Some(stroke), fill, ..Pen::default() };
            return vec![Trace {
                name: &part.name,
                starts_piece: true,
                pen,
                chains: chains(&part.outline, map),
                ..Trace::default()
            }];
        };
        let map = map * Affine::scale(art.scale);
        let trace = |(index, mark): (usize, &Mark)| Trace {
            starts_piece: index == 0,
            name: &part.name,
            pen: mark.pen.clone(),
            chains: path_data::parse(&mark.path).0,
            label: mark.label.clone(),
            point: mark.point,
            picture: mark.picture.clone(),
        };
        art.marks.iter().enumerate().map(|mark| trace(mark).mapped(map, art.scale)).collect()
    }
}

impl Plot<'_> {
    fn in_inches(self) -> Self {
        let scale = 1.0 / Unit::In.millimetres();
        Self {
            size: self.size * scale,
            unit: Some(Unit::In),
            traces: self.traces.into_iter().map(|trace| trace.mapped(Affine::scale(scale), scale)).collect(),
            lone_rectangle: self.lone_rectangle.map(|stock| stock.scale_from_origin(scale)),
            ..self
        }
    }

    /// In the order of their first use.
    pub fn layers(&self) -> Vec<&str> {
        let mut seen = std::collections::BTreeSet::new();
        self.traces.iter().map(|trace| trace.pen.layer.as_str()).filter(|&layer| seen.insert(layer)).collect()
    }
}

fn stock_outline(job: &Job, used: &UsedSheet) -> Option<Polygon> {
    let sheet = job.sheets().get(used.id.kind);
    match sheet {
        Some(Sheet { outline, is_roll: false, .. }) => Some(outline.clone()),
        _ => Polygon::rectangle(Rect::new(
            0.0,
            0.0,
            used.reach,
            job.sheet_row().own_bounds(used.id.kind).height(),
        ))
        .ok(),
    }
}

fn chains(outline: &Polygon, map: Affine) -> Vec<Chain> {
    outline.rings().iter().map(|ring| Chain::through(ring, true).mapped(map)).collect()
}

fn rgb(hex: &str) -> Option<Rgb> {
    let [_, rgb @ ..] = u32::from_str_radix(&hex[1..], 16).ok()?.to_be_bytes();
    Some(rgb)
}
