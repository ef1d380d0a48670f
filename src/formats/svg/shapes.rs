//! The basic shapes and paths, as chains in their own user space.

use std::f64::consts::FRAC_PI_2;

use kurbo::ParamCurveExtrema;

use super::css::Declared;
use super::element::{attribute, tag};
use super::lengths::Lengths;
use crate::formats::drawing::{Arc, Chain, Segment, path_data};
use crate::geometry::{Point, Rect, Size, Vec2, bounds};

/// An element, and what its relative lengths refer to.
#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub declared: &'a Declared<'a>,
    pub lengths: Lengths,
}

impl Measured<'_> {
    /// Of a list of lengths, the first.
    pub fn get(&self, name: &str) -> Option<f64> {
        let whole = match name {
            "r" => self.lengths.diagonal(),
            _ if name.contains('x') || name == "width" => self.lengths.viewport.width,
            _ => self.lengths.viewport.height,
        };
        let first = |text: &str| self.lengths.parse(text.trim().split([' ', ',', '\t', '\n']).next()?, whole);
        // Only these shapes may take their geometry from styles.
        match tag(self.declared.node) {
            "rect" | "circle" | "ellipse" => self.declared.get(name, first),
            _ => first(attribute(self.declared.node, name)?),
        }
    }

    pub fn point(&self, x: &str, y: &str) -> Point {
        Point::new(self.get(x).unwrap_or(0.0), self.get(y).unwrap_or(0.0))
    }

    /// Either stands for both.
    fn radii(&self) -> Vec2 {
        let (x, y) = (self.get("rx"), self.get("ry"));
        Vec2::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    }

    /// None if it is no shape. Otherwise its chains, and whether it was read to its end.
    pub fn chains(&self) -> Option<(Vec<Chain>, bool)> {
        let ellipse = |radii: Vec2| {
            let whole = Segment::Arc(Arc::whole(self.point("cx", "cy"), radii));
            (radii.x > 0.0 && radii.y > 0.0).then(|| Chain::closed(vec![whole]))
        };
        let chain = match tag(self.declared.node) {
            "path" => {
                return Some(
                    self.declared
                        .get("d", |text| Some(path_data::parse(unquoted(text))))
                        .unwrap_or((Vec::new(), true)),
                );
            }
            "rect" => self.rectangle(),
            "circle" => ellipse(Vec2::splat(self.get("r").unwrap_or(0.0))),
            "ellipse" => ellipse(self.radii()),
            "line" => Some(Chain::through(&[self.point("x1", "y1"), self.point("x2", "y2")], false)),
            tag @ ("polyline" | "polygon") => {
                let (mut chains, is_whole) = path_data::parse(&format!(
                    "M{}",
                    attribute(self.declared.node, "points").unwrap_or_default()
                ));
                let chain = chains
                    .pop()
                    .map(|chain| if tag == "polygon" { Chain::closed(chain.segments) } else { chain });
                return Some((chain.into_iter().collect(), is_whole));
            }
            _ => return None,
        };
        // A size of zero is how a shape is switched off, and no fault.
        let is_whole = chain.is_some()
            || ["width", "height", "r", "rx", "ry"].iter().any(|name| self.get(name) == Some(0.0));
        Some((chain.into_iter().collect(), is_whole))
    }

    fn rectangle(&self) -> Option<Chain> {
        let size =
            Some(Size::new(self.get("width")?, self.get("height")?)).filter(|size| size.min_side() > 0.0)?;
        let radii = Vec2::new(self.radii().x.min(size.width / 2.0), self.radii().y.min(size.height / 2.0));
        let radii = if radii.x > 0.0 && radii.y > 0.0 { radii } else { Vec2::ZERO };
        let Rect { x0, y0, x1, y1 } =
            Rect::from_origin_size(self.point("x", "y"), size).inflate(-radii.x, -radii.y);
        let centres = [(x1, y1), (x0, y1), (x0, y0), (x1, y0)].map(Point::from);
        if radii == Vec2::ZERO {
            return Some(Chain::through(&centres, true));
        }
        let corner = |index: usize| {
            Segment::Arc(Arc::elliptic(centres[index % 4], radii, 0.0, index as f64 * FRAC_PI_2, FRAC_PI_2))
        };
        let sides = (0..4).flat_map(|index| {
            [corner(index), Segment::line(corner(index).at(1.0), corner(index + 1).at(0.0))]
        });
        Some(Chain::closed(sides.collect()))
    }
}

/// As a CSS property, path data is written `path("...")`.
fn unquoted(data: &str) -> &str {
    let quoted = data.strip_prefix("path(").and_then(|data| data.strip_suffix(')'));
    quoted.map_or(if data == "none" { "" } else { data }, |data| data.trim().trim_matches(['"', '\'']))
}

/// The tightest box round them.
pub fn extent(chains: &[Chain]) -> Option<Rect> {
    let boxes = chains.iter().flat_map(|chain| &chain.segments).map(|segment| match segment {
        Segment::Line(line) => line.bounding_box(),
        Segment::Cubic(cubic) => cubic.bounding_box(),
        Segment::Arc(arc) => bounds(arc.quadrants().into_iter().map(|angle| arc.at(angle))),
    });
    boxes.reduce(|all, next| all.union(next))
}

/// The rectangle that it is, if it is one with level sides.
pub fn as_rectangle(chain: &Chain) -> Option<Rect> {
    let area = extent(std::slice::from_ref(chain))?;
    let slack = 1e-4 * area.size().max_side();
    let is_side = |segment: &Segment| {
        let Segment::Line(line) = segment else { return false };
        let lies_at = |ends: [f64; 2], at: f64| ends.iter().all(|end| (end - at).abs() <= slack);
        let (xs, ys) = ([line.p0.x, line.p1.x], [line.p0.y, line.p1.y]);
        lies_at(xs, area.x0) || lies_at(xs, area.x1) || lies_at(ys, area.y0) || lies_at(ys, area.y1)
    };
    (chain.segments.len() >= 3 && chain.segments.iter().all(is_side)).then_some(area)
}
