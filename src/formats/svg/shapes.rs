//! The basic shapes and paths, as chains in their own user space.

use std::f64::consts::FRAC_PI_2;

use roxmltree::Node;

use super::page::length;
use crate::formats::drawing::{Arc, Chain, Segment, path_data};
use crate::geometry::{Point, Rect, Size, Vec2};

/// An element, and what its relative lengths refer to.
#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub node: Node<'a, 'a>,
    pub viewport: Size,
    pub font_size: f64,
}

impl Measured<'_> {
    /// Of a list of lengths, the first.
    pub fn get(&self, name: &str) -> Option<f64> {
        let whole = match name {
            "r" => self.viewport.to_vec2().length() / 2_f64.sqrt(),
            _ if name.contains('x') || name == "width" => self.viewport.width,
            _ => self.viewport.height,
        };
        length(self.node.attribute(name)?.split_whitespace().next()?, whole, self.font_size)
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
        let chain = match self.node.tag_name().name() {
            "path" => return Some(path_data::parse(self.node.attribute("d").unwrap_or_default())),
            "rect" => self.rectangle(),
            "circle" => ellipse(Vec2::splat(self.get("r").unwrap_or(0.0))),
            "ellipse" => ellipse(self.radii()),
            "line" => Some(Chain::through(&[self.point("x1", "y1"), self.point("x2", "y2")], false)),
            tag @ ("polyline" | "polygon") => {
                let (mut chains, is_whole) =
                    path_data::parse(&format!("M{}", self.node.attribute("points").unwrap_or_default()));
                let chain = chains
                    .pop()
                    .map(|chain| if tag == "polygon" { Chain::closed(chain.segments) } else { chain });
                return Some((chain.into_iter().collect(), is_whole));
            }
            _ => return None,
        };
        let is_whole = chain.is_some();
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
