//! One line of a drawing, open or closed, with how it is drawn.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::curve::{Chain, Segment};
use super::flatten;
use super::nearby::lines;
use super::origin::{Origin, Purpose};
use super::roles::{Meaning, PenId};
use crate::geometry::{Point, Rect, Vec2, bounds, convex_hull, signed_area};

/// A stretch of a figure that one pen draws.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub chain: Chain,
    pub origin: Origin,
    pub pen: PenId,
    /// Whether it only stands across a holding tab, until the outlines are found.
    pub is_tab: bool,
}

#[derive(Clone, Debug)]
pub struct Figure {
    /// Several, if it was joined from lines of different pens, or has holding tabs between them.
    pub strokes: Vec<Stroke>,
    /// Close to it, for judging what lies where.
    pub points: Vec<Point>,
    pub bounds: Rect,
    /// How far the points may be from the curves.
    pub tolerance: f64,
    pub meaning: Meaning,
    pub is_closed: bool,
    /// The ends of each holding tab.
    pub tabs: Vec<[Point; 2]>,
    /// The inner edge, if this is the outer edge of a stroke that was converted to outlines.
    pub inner_edge: Option<Box<Figure>>,
    /// The faces of the arrangement within it, if there are several, or the pieces that it was redrawn from.
    pub faces: Vec<Figure>,
    /// The lines between those faces.
    pub dividers: Vec<Figure>,
    /// Whether it was such a face, before it became an outline of its own.
    pub shares_edge: bool,
}

impl Figure {
    fn new(strokes: Vec<Stroke>, points: Vec<Point>, tolerance: f64, meaning: Meaning) -> Self {
        Self {
            strokes,
            bounds: bounds(points.iter().copied()),
            points,
            tolerance,
            meaning,
            is_closed: false,
            tabs: Vec::new(),
            inner_edge: None,
            faces: Vec::new(),
            dividers: Vec::new(),
            shares_edge: false,
        }
    }

    /// None if it needs more than `most` points.
    pub fn of_at_most(stroke: Stroke, meaning: Meaning, most: usize) -> Option<Self> {
        let tolerance = flatten::tolerance(&stroke.chain);
        let (points, is_closed) = (flatten::flatten(&stroke.chain, tolerance, most)?, stroke.chain.is_closed);
        let mut figure = Self::new(vec![stroke], points, tolerance, meaning);
        figure.is_closed =
            is_closed && signed_area(&convex_hull(figure.points.iter().copied())) > 1e-6 * figure.size();
        Some(figure)
    }

    /// An open line, drawn like `stroke`.
    pub fn open(segments: Vec<Segment>, stroke: &Stroke, meaning: Meaning) -> Self {
        let stroke = Stroke { chain: Chain::open(segments), origin: stroke.origin.clone(), ..*stroke };
        Self::of_at_most(stroke, meaning, usize::MAX).expect("there is no limit")
    }

    /// Each stroke as an open line of its own.
    pub fn loose_strokes(&self) -> impl Iterator<Item = Self> {
        self.strokes.iter().map(|stroke| Self::open(stroke.chain.segments.clone(), stroke, self.meaning))
    }

    /// Each segment that has a length, as an open line of its own.
    pub fn loose_segments(&self) -> impl Iterator<Item = Self> {
        let lines = self.strokes.iter().flat_map(|stroke| {
            stroke.chain.segments.iter().map(|&segment| Self::open(vec![segment], stroke, self.meaning))
        });
        lines.filter(|line| line.size() > 0.0)
    }

    pub fn origin(&self) -> &Origin {
        &self.strokes[0].origin
    }

    pub fn pen(&self) -> PenId {
        self.strokes[0].pen
    }

    /// Painted, with no line round it.
    pub fn is_fill(&self) -> bool {
        self.origin().pen.stroke.is_none() && self.origin().pen.fill.is_some() && self.inner_edge.is_none()
    }

    pub fn size(&self) -> f64 {
        self.bounds.size().max_side()
    }

    pub fn length(&self) -> f64 {
        lines(&self.points).map(|line| line.length()).sum()
    }

    pub fn area(&self) -> f64 {
        signed_area(&self.points).abs()
    }

    /// The width of a long strip with its area and perimeter.
    pub fn mean_width(&self) -> f64 {
        2.0 * self.area() / self.length()
    }

    /// Its area as a share of a circle's with its perimeter.
    pub fn roundness(&self) -> f64 {
        4.0 * PI * self.area() / self.length().powi(2)
    }

    pub fn is_round(&self) -> bool {
        self.roundness() > 0.98
    }

    pub fn is_convex(&self) -> bool {
        self.area() >= 0.99 * signed_area(&convex_hull(self.points.iter().copied()))
    }

    /// Where a closed figure turns by more than about 45°.
    pub fn sharp_corners(&self) -> Vec<Point> {
        let sides: Vec<_> = lines(&self.points).filter(|side| side.length() > 1e-6).collect();
        let is_sharp = |(before, after): &(&kurbo::Line, &kurbo::Line)| {
            (before.p1 - before.p0).dot(after.p1 - after.p0) < 0.7 * before.length() * after.length()
        };
        sides.iter().zip(sides.iter().cycle().skip(1)).filter(is_sharp).map(|(before, _)| before.p1).collect()
    }

    pub fn is_concentric_with(&self, outer: &Self) -> bool {
        self.bounds.center().distance(outer.bounds.center()) < 0.05 * self.size()
    }

    /// How far its bounds reach past another's, on each side.
    pub fn margins_round(&self, inner: &Self) -> [f64; 4] {
        let insets = self.bounds - inner.bounds;
        [insets.x0, insets.y0, insets.x1, insets.y1]
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// Its centroid and length, which name it again when the same file is read with other corrections.
    pub fn id(&self) -> String {
        let moment = |sum: Vec2, line: kurbo::Line| sum + line.midpoint().to_vec2() * line.length();
        let centre = lines(&self.points).fold(Vec2::ZERO, moment) / self.length();
        format!("{:.3},{:.3},{:.3}", centre.x, centre.y, self.length())
    }

    /// The figures by whose ids corrections name it as a piece.
    pub fn named(&self) -> &[Self] {
        if self.faces.is_empty() { std::slice::from_ref(self) } else { &self.faces }
    }

    /// Points at even steps along it.
    pub fn samples(&self, count: usize) -> Vec<Point> {
        let step = self.length() / count as f64;
        let (mut samples, mut ahead) = (Vec::new(), step / 2.0);
        for line in lines(&self.points) {
            while ahead < line.length() && samples.len() < count {
                samples.push(line.p0.lerp(line.p1, ahead / line.length()));
                ahead += step;
            }
            ahead -= line.length();
        }
        samples
    }

    /// For a closed figure, whose holes are judged by the pen that it starts with.
    pub fn start_with_main_pen(&mut self) {
        let mut lengths: BTreeMap<PenId, f64> = BTreeMap::new();
        for Stroke { chain, pen, .. } in &self.strokes {
            let length =
                |segment: &Segment| lines(&segment.landmarks()).map(|line| line.length()).sum::<f64>();
            *lengths.entry(*pen).or_default() += chain.segments.iter().map(length).sum::<f64>();
        }
        let main = lengths.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(pen, _)| pen);
        let start = self.strokes.iter().position(|stroke| Some(stroke.pen) == main);
        self.strokes.rotate_left(start.unwrap_or(0));
    }

    pub fn reversed(&self) -> Self {
        let reversed = |stroke: &Stroke| Stroke { chain: stroke.chain.reversed(), ..stroke.clone() };
        let strokes = self.strokes.iter().rev().map(reversed).collect();
        Self::new(strokes, self.points.iter().rev().copied().collect(), self.tolerance, self.meaning)
    }

    /// All its strokes as one closed chain, across any tabs.
    pub fn ring(&self) -> Chain {
        let mut segments: Vec<Segment> = Vec::new();
        for Stroke { chain, .. } in &self.strokes {
            let (end, start) = (segments.last().map(|last| last.at(1.0)), chain.ends()[0]);
            segments
                .extend(end.filter(|end| end.distance(start) > 1e-5).map(|end| Segment::line(end, start)));
            segments.extend(&chain.segments);
        }
        Chain::closed(segments)
    }

    /// Joins figures that follow one another round a loop, and closes the gaps.
    pub fn looped(figures: Vec<Self>) -> Self {
        let tolerance = figures.iter().map(|figure| figure.tolerance).fold(0.0, f64::max);
        let meanings = figures.iter().map(|figure| figure.meaning);
        let meaning = meanings.max_by_key(|&meaning| (meaning.purpose == Purpose::Allowance, meaning));
        let points = figures.iter().flat_map(|figure| &figure.points).copied().collect();
        let mut strokes: Vec<Stroke> = Vec::new();
        for mut stroke in figures.into_iter().flat_map(|figure| figure.strokes) {
            stroke.chain.is_closed = false;
            if let Some(last) = strokes.last_mut() {
                last.chain.reach_for(&mut stroke.chain.segments[0]);
                if (last.pen, last.is_tab) == (stroke.pen, stroke.is_tab)
                    && last.origin.pen == stroke.origin.pen
                {
                    last.chain.segments.extend(stroke.chain.segments);
                    last.origin.name = last.origin.name.take().or(stroke.origin.name);
                    continue;
                }
            }
            strokes.push(stroke);
        }
        let (mut first, count) = (strokes[0].chain.segments[0], strokes.len());
        strokes[count - 1].chain.reach_for(&mut first);
        strokes[0].chain.segments[0] = first;
        strokes[0].chain.is_closed = count == 1;
        Self { is_closed: true, ..Self::new(strokes, points, tolerance, meaning.unwrap_or(Meaning::UNKNOWN)) }
    }
}

/// Whether nearly all of some lines are level or upright.
pub fn is_upright<'a>(figures: impl IntoIterator<Item = &'a Figure>) -> bool {
    let (mut upright, mut all) = (0.0, 0.0);
    for along in figures.into_iter().flat_map(|figure| lines(&figure.points)).map(|line| line.p1 - line.p0) {
        all += along.length();
        upright +=
            if along.x.abs().min(along.y.abs()) < 0.02 * along.length() { along.length() } else { 0.0 };
    }
    upright >= 0.8 * all
}
