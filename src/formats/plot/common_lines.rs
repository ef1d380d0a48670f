//! Writes a straight line that two pieces share only once.

use kurbo::Line;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::Trace;
use crate::arrange::Arrange;
use crate::formats::art::Pen;
use crate::formats::drawing::{Chain, Segment};
use crate::geometry::{Rect, bounds};

/// One line, or label or point, of a piece.
struct Stroke<'a> {
    piece: usize,
    trace: Trace<'a>,
    bounds: Rect,
    is_outline: bool,
}

/// The traces of one sheet with each shared stretch left out of the later line, and the length that this saves.
/// Lines within `tolerance` of each other are shared.
///
/// Its neighbours' outlines may free a piece, so all holes and marks are put before all outlines. A piece that lies
/// in a hole is finished before that hole is begun.
pub fn merged<'a>(traces: Vec<Trace<'a>>, tolerance: f64) -> (Vec<Trace<'a>>, f64) {
    let mut strokes = strokes_of(traces);
    let depths = depths(&strokes);
    strokes.arrange_by_key(|stroke| {
        let size = if stroke.is_outline { 0 } else { stroke.bounds.area().max(0.0).to_bits() };
        (usize::MAX - depths[stroke.piece], stroke.is_outline, stroke.piece, size)
    });
    let mut cutter = Cutter { tolerance, pens: Vec::new(), written: RTree::new(), saved: 0.0 };
    let traces = strokes.into_iter().flat_map(|stroke| cutter.rest_of(stroke)).collect();
    (traces, cutter.saved)
}

fn strokes_of(traces: Vec<Trace<'_>>) -> Vec<Stroke<'_>> {
    let (mut strokes, mut pieces): (Vec<Stroke>, usize) = (Vec::new(), 0);
    for mut trace in traces {
        pieces += usize::from(trace.starts_piece);
        let (piece, chains) = (pieces - 1, std::mem::take(&mut trace.chains));
        // A fill needs its rings together, so a filled mark stays whole. A filled outline is cut along its edge.
        let is_filled_mark = trace.pen.fill.is_some() && !trace.starts_piece && trace.pen.stroke.is_none();
        if is_filled_mark || trace.label.is_some() || trace.point.is_some() || trace.picture.is_some() {
            strokes.push(Stroke {
                piece,
                trace: Trace { chains, ..trace },
                bounds: Rect::ZERO,
                is_outline: false,
            });
            continue;
        }
        let pen = Pen { stroke: trace.pen.stroke.or(trace.pen.fill), fill: None, ..trace.pen };
        for chain in chains {
            let (bounds, is_outline) = (bounds_of(&chain), chain.is_closed);
            let trace = Trace { name: trace.name, pen: pen.clone(), chains: vec![chain], ..Trace::default() };
            strokes.push(Stroke { piece, trace, bounds, is_outline });
        }
    }
    for piece in strokes.chunk_by_mut(|a, b| a.piece == b.piece) {
        piece.arrange_by(|a, b| b.bounds.area().total_cmp(&a.bounds.area()));
        let mut outlines: Vec<Rect> = Vec::new();
        for stroke in piece.iter_mut().filter(|stroke| stroke.is_outline) {
            stroke.is_outline = !outlines.iter().any(|outline| outline.contains_rect(stroke.bounds));
            outlines.extend(stroke.is_outline.then_some(stroke.bounds));
        }
    }
    strokes
}

fn bounds_of(chain: &Chain) -> Rect {
    bounds(chain.segments.iter().flat_map(|segment| (0..=8).map(|step| segment.at(f64::from(step) / 8.0))))
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x0, rect.y0], [rect.x1, rect.y1])
}

/// By piece: in how many holes of others it may lie, judged by bounds.
fn depths(strokes: &[Stroke]) -> Vec<usize> {
    let is_hole = |stroke: &&Stroke| !stroke.is_outline && stroke.bounds.area() > 0.0;
    let holes = strokes.iter().filter(is_hole).map(|hole| {
        let slack = 0.01 * hole.bounds.size().min_side();
        GeomWithData::new(Rectangle::from_aabb(envelope(hole.bounds.inflate(slack, slack))), hole.piece)
    });
    let holes = RTree::bulk_load(holes.collect());
    let depth = |piece: &[Stroke]| {
        let own = envelope(piece[0].bounds);
        let around = holes.locate_in_envelope_intersecting(own).filter(|hole| {
            let ([x0, y0], [x1, y1]) = (hole.geom().lower(), hole.geom().upper());
            hole.data != piece[0].piece && Rect::new(x0, y0, x1, y1).contains_rect(piece[0].bounds)
        });
        around.count()
    };
    let mut depths = vec![0; strokes.last().map_or(0, |last| last.piece + 1)];
    strokes.chunk_by(|a, b| a.piece == b.piece).for_each(|piece| depths[piece[0].piece] = depth(piece));
    depths
}

#[derive(Clone, Copy)]
struct WrittenLine {
    line: Line,
    piece: usize,
    /// A place in `Cutter::pens`.
    pen: usize,
}

struct Cutter {
    tolerance: f64,
    pens: Vec<Pen>,
    written: RTree<GeomWithData<Rectangle<[f64; 2]>, WrittenLine>>,
    saved: f64,
}

impl Cutter {
    /// What is left of a stroke that no earlier one has cut.
    fn rest_of<'a>(&mut self, Stroke { piece, trace, .. }: Stroke<'a>) -> Vec<Trace<'a>> {
        let ([chain], None) = (&trace.chains[..], trace.pen.fill) else {
            return vec![Trace { starts_piece: true, ..trace }];
        };
        // The width of a line changes nothing for the machine.
        let plain = Pen { width: None, ..trace.pen.clone() };
        let pen = self.pens.iter().position(|known| *known == plain).unwrap_or_else(|| {
            self.pens.push(plain);
            self.pens.len() - 1
        });
        let mut runs: Vec<Vec<Segment>> = vec![Vec::new()];
        for &segment in &chain.segments {
            let shared = match segment {
                Segment::Line(line) => self.shared_stretches(WrittenLine { line, piece, pen }),
                _ => Vec::new(),
            };
            let mut start = 0.0;
            for [from, to] in shared.into_iter().chain([[1.0, 1.0]]) {
                if from > start {
                    let rest =
                        if (start, from) == (0.0, 1.0) { segment } else { segment.between(start, from) };
                    self.note(rest, piece, pen);
                    runs.last_mut().into_iter().for_each(|run| run.push(rest));
                }
                runs.extend((to > from).then(Vec::new));
                start = to;
            }
        }
        let is_closed = chain.is_closed && runs.len() == 1;
        if chain.is_closed && runs.len() > 1 {
            let first = runs.remove(0);
            runs.last_mut().into_iter().for_each(|last| last.extend(&first));
        }
        let trace_of = |segments| Trace {
            name: trace.name,
            starts_piece: true,
            pen: trace.pen.clone(),
            chains: vec![Chain { segments, is_closed }],
            ..Trace::default()
        };
        runs.into_iter().filter(|run| !run.is_empty()).map(trace_of).collect()
    }

    fn note(&mut self, segment: Segment, piece: usize, pen: usize) {
        if let Segment::Line(line) = segment {
            let area = Rectangle::from_aabb(envelope(Rect::from_points(line.p0, line.p1)));
            self.written.insert(GeomWithData::new(area, WrittenLine { line, piece, pen }));
        }
    }

    /// As shares of the line, apart from one another and in order.
    fn shared_stretches(&mut self, WrittenLine { line, piece, pen }: WrittenLine) -> Vec<[f64; 2]> {
        let (tolerance, length) = (self.tolerance, line.length());
        let along = (line.p1 - line.p0) / length;
        let near = envelope(Rect::from_points(line.p0, line.p1).inflate(tolerance, tolerance));
        let overlap = |other: Line| {
            let [(s0, d0), (s1, d1)] =
                [other.p0, other.p1].map(|end| (along.dot(end - line.p0), along.cross(end - line.p0)));
            let ends = [s0.min(s1).max(0.0), s0.max(s1).min(length)];
            let is_close = |s: f64| (d0 + (d1 - d0) * (s - s0) / (s1 - s0)).abs() <= tolerance;
            // Lines that cross at a slant come close too, but only for a short way.
            (ends[1] - ends[0] > 10.0 * tolerance && ends.into_iter().all(is_close)).then_some(ends)
        };
        let others = self.written.locate_in_envelope_intersecting(near).map(|found| found.data);
        let mut found: Vec<[f64; 2]> = others
            .filter(|other| other.piece != piece && other.pen == pen)
            .filter_map(|other| overlap(other.line))
            .collect();
        found.arrange_by(|a, b| a[0].total_cmp(&b[0]));
        let mut stretches: Vec<[f64; 2]> = Vec::new();
        for [from, to] in found {
            let to = if length - to <= tolerance { length } else { to };
            match stretches.last_mut() {
                Some(last) if from - last[1] <= tolerance => last[1] = last[1].max(to),
                _ => stretches.push([if from <= tolerance { 0.0 } else { from }, to]),
            }
        }
        self.saved += stretches.iter().map(|[from, to]| to - from).sum::<f64>();
        stretches.into_iter().map(|ends| ends.map(|end| end / length)).collect()
    }
}
