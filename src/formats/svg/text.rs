//! Text, as one label for each line.

use kurbo::Affine;

use super::context::Context;
use super::element::{attribute, tag};
use super::reader::Reader;
use crate::formats::art::{CAP_HEIGHT, Label};
use crate::formats::drawing::{Chain, Origin, Segment};
use crate::geometry::{Point, Vec2};

/// The straight steps that a curve is measured in, which is close enough to place a label.
const STEPS_ON_A_CURVE: u32 = 8;

/// The line that is being written.
#[derive(Default)]
struct Line {
    /// In the text's user space.
    start: Point,
    direction: f64,
    /// It takes the style of the span that holds its first word.
    written: Option<(Label, Origin)>,
}

impl<'a> Reader<'a> {
    pub fn add_text(&mut self, context: &Context<'a>) -> Result<(), String> {
        let mut line = Line::default();
        self.add_span(context, &mut line)?;
        self.end_line(&mut line)
    }

    fn add_span(&mut self, context: &Context<'a>, line: &mut Line) -> Result<(), String> {
        let element = self.drawing.visit(context.depth)?;
        self.move_to_span(context, line)?;
        for child in context.declared.node.children() {
            if let (true, Some(words)) = (child.is_text() && context.style.is_visible, child.text()) {
                self.drawing.count_segments(words.len() / 400)?;
                if line.written.is_none() && !words.trim().is_empty() {
                    let place = Affine::rotate(line.direction).then_translate(line.start.to_vec2());
                    let size = Affine::FLIP_Y * Affine::scale(context.style.lengths.font_size * CAP_HEIGHT);
                    let label =
                        Label::new(String::new(), context.map * place * size, context.style.text_alignment);
                    line.written = Some((label, context.origin(element)));
                }
                line.written.iter_mut().for_each(|(label, _)| label.text.push_str(words));
            } else if ["tspan", "textPath", "a"].contains(&tag(child))
                && let Some(inner) = self.enter(child, context)?
            {
                self.add_span(&inner, line)?;
            }
        }
        Ok(())
    }

    /// A span starts a new line if it follows a path, sets its own height, or goes back and down.
    fn move_to_span(&mut self, context: &Context<'a>, line: &mut Line) -> Result<(), String> {
        let (node, measured) = (context.declared.node, context.measured());
        let [x, y, dx, dy] = ["x", "y", "dx", "dy"].map(|name| measured.get(name));
        if tag(node) == "textPath" {
            self.end_line(line)?;
            let chains = match self.ids.target_of(node) {
                Some(path) => self.lines_of(path, context, Affine::IDENTITY)?,
                None => Vec::new(),
            };
            let offset = attribute(node, "startOffset").unwrap_or("0");
            let place = place_along(&chains, |whole| context.style.lengths.parse(offset, whole));
            (line.start, line.direction) = place.unwrap_or((line.start, 0.0));
        } else if line.written.is_none() || y.is_some() || (x.is_some() && dy.is_some()) {
            self.end_line(line)?;
            let shift = Affine::rotate(line.direction) * Point::new(dx.unwrap_or(0.0), dy.unwrap_or(0.0));
            line.start = Point::new(x.unwrap_or(line.start.x), y.unwrap_or(line.start.y)) + shift.to_vec2();
        }
        Ok(())
    }

    fn end_line(&mut self, line: &mut Line) -> Result<(), String> {
        let Some((label, origin)) = line.written.take() else { return Ok(()) };
        let text = label.text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.drawing.add_label(Label { text, ..label }, &origin)
    }
}

/// The point and direction at a distance along a path. The distance is found from the path's whole length.
fn place_along(chains: &[Chain], distance: impl Fn(f64) -> Option<f64>) -> Option<(Point, f64)> {
    let steps_of = |segment: &Segment| {
        let (segment, count) =
            (*segment, if matches!(segment, Segment::Line(_)) { 1 } else { STEPS_ON_A_CURVE });
        let at = move |step: u32| segment.at(f64::from(step) / f64::from(count));
        (0..count).map(move |step| (at(step), at(step + 1) - at(step)))
    };
    let steps: Vec<(Point, Vec2)> =
        chains.iter().flat_map(|chain| &chain.segments).flat_map(steps_of).collect();
    let mut left = distance(steps.iter().map(|(_, step)| step.length()).sum())?.max(0.0);
    for &(from, step) in &steps {
        if left < step.length() {
            return Some((from + step.normalize() * left, step.angle()));
        }
        left -= step.length();
    }
    steps.last().map(|&(from, step)| (from + step, step.angle()))
}
