//! Where two pieces touch, for pairs that are tested directly.

use std::ops::ControlFlow;

use super::{Board, PieceId, ShapePlacement};
use crate::geometry::{Point, Rect, Vec2};
use crate::place::{ShapeId, Touch};

/// As a share of the radius of the circle round a piece.
const LEVER: f64 = 0.6;

/// A touch as the two pieces lie.
pub struct Contact {
    pub point: Point,
    /// The way that the moving piece is pushed.
    pub normal: Vec2,
    /// Negative while they overlap.
    pub gap: f64,
}

/// A side of an area, as a shape lies to it.
pub struct AreaSide {
    /// Inwards.
    pub normal: Vec2,
    /// The normal's product with the side's points.
    pub offset: f64,
    /// Negative while the shape crosses it.
    pub gap: f64,
}

impl Board {
    /// From now on, tests every pair directly, or only those with a tilted piece.
    pub fn test_directly(&mut self, is_direct: bool) {
        self.pairs.is_direct = is_direct;
    }

    #[inline]
    pub fn is_direct(&self) -> bool {
        self.pairs.is_direct
    }

    #[inline]
    pub fn is_pair_direct(&self, shape: ShapeId, body: PieceId) -> bool {
        self.pairs.is_direct([shape, self.placement(body).shape])
    }

    /// Whether it may take any angle now, which needs the direct test.
    #[inline]
    pub fn may_tilt(&self, body: PieceId) -> bool {
        self.is_direct() && self.shapes().turns_freely(self.part(body)) && !self.is_fixed(body)
    }

    /// The distance from a piece's centre at which a push turns it as much as it moves it.
    pub fn lever(&self, piece: PieceId) -> f64 {
        LEVER * self.shapes().circle(self.part(piece)).radius
    }

    /// What it turns about.
    #[inline]
    pub fn centre(&self, placement: ShapePlacement) -> Point {
        (placement.at + self.shapes().centre(placement.shape)).to_point()
    }

    /// Turned anticlockwise about its centre.
    pub fn tilted(&self, placement: ShapePlacement, radians: f64) -> ShapePlacement {
        let shape = placement.shape.tilted(radians.to_degrees());
        ShapePlacement {
            shape,
            at: placement.at + (self.shapes().centre(placement.shape) - self.shapes().centre(shape)),
        }
    }

    /// Tells `visit` of the deepest point of each overlap that a shape would have. It counts as an evaluation.
    pub fn visit_contacts(&mut self, placement: ShapePlacement, visit: &mut dyn FnMut(PieceId, Contact)) {
        let _: ControlFlow<()> = self.visit_neighbours(placement, |pairs, _, body, other, at| {
            if let Some(overlap) = pairs.direct_overlap([placement.shape, other.shape], at - other.at) {
                let (point, depth) =
                    (overlap.point + other.at + (placement.at - at), overlap.penetration.length());
                visit(body, Contact { point, normal: overlap.penetration / depth, gap: -depth });
            }
            ControlFlow::Continue(())
        });
    }

    pub fn sides(&self, placement: ShapePlacement, area: Rect) -> [AreaSide; 4] {
        let bounds = self.bounds(placement);
        [
            AreaSide { normal: Vec2::new(1.0, 0.0), offset: area.x0, gap: bounds.x0 - area.x0 },
            AreaSide { normal: Vec2::new(0.0, 1.0), offset: area.y0, gap: bounds.y0 - area.y0 },
            AreaSide { normal: Vec2::new(0.0, -1.0), offset: -area.y1, gap: area.y1 - bounds.y1 },
            AreaSide { normal: Vec2::new(-1.0, 0.0), offset: -area.x1, gap: area.x1 - bounds.x1 },
        ]
    }

    /// The sides of an area that a shape comes within `reach` of, each with its nearest corner.
    pub fn sides_near(
        &self,
        placement: ShapePlacement,
        area: Rect,
        reach: f64,
    ) -> impl Iterator<Item = Contact> {
        let sides = self.sides(placement, self.unrolled(area));
        sides.into_iter().filter(move |side| side.gap < reach).map(move |AreaSide { normal, gap, .. }| {
            let corner =
                self.shapes().frame(placement.shape) * self.shapes().furthest(placement.shape, -normal);
            Contact { point: corner + placement.at, normal, gap }
        })
    }

    /// The deepest point of an overlap.
    pub fn touch(&mut self, placement: ShapePlacement, body: PieceId) -> Option<Touch> {
        let other = self.placement(body);
        Some(self.pairs.direct_overlap([placement.shape, other.shape], placement.at - other.at)?.touch)
    }

    /// Brings a touch up to date, unless the two have slid past each other.
    pub fn follow(&self, touch: &mut Touch, placement: ShapePlacement, body: PieceId) -> Option<Contact> {
        let pair = [placement, self.placement(body)];
        let [bearer, wall] = if touch.is_facet_moving { [pair[1], pair[0]] } else { pair };
        let point = self.centre(bearer) + self.shapes().frame(bearer.shape) * touch.point.to_vec2();
        let frame = self.shapes().frame(wall.shape);
        let (normal, gap) =
            self.pairs.direct.follow(&mut touch.facet, frame.undo(point - self.centre(wall)).to_point())?;
        Some(Contact { point, normal: frame * if touch.is_facet_moving { -normal } else { normal }, gap })
    }

    /// A placement in which a shape rests on an edge of a body, or a corner of the body on one of its own. It may
    /// overlap elsewhere. The numbers choose which.
    pub fn resting_on(&mut self, shape: ShapeId, body: PieceId, [pick, way]: [u32; 2]) -> Vec2 {
        let (other, gap) = (self.placement(body), self.shapes().clearance(self.placement(body).shape));
        let is_own_edge = way % 2 == 0;
        let (wall, bearer) = if is_own_edge { (shape, other.shape) } else { (other.shape, shape) };
        let [from, to] = self.pairs.some_edge(wall, pick);
        let inwards = (to - from).turn_90().normalize();
        let on_edge = from.lerp(to, f64::from(way / 2 % 3) / 2.0) - inwards * gap;
        let offset = on_edge - self.shapes().frame(bearer) * self.shapes().furthest(bearer, inwards);
        other.at + if is_own_edge { -offset } else { offset }
    }

    /// A freely turning shape, turned so that one of its edges lies along one of a body's.
    pub fn edge_to_edge(
        &mut self,
        shape: ShapeId,
        body: PieceId,
        [pick, own_pick, way]: [u32; 3],
    ) -> ShapePlacement {
        let (other, gap) = (self.placement(body), self.shapes().clearance(self.placement(body).shape));
        let ([from, to], own) =
            (self.pairs.some_edge(other.shape, pick), self.pairs.some_edge(shape, own_pick));
        let (wanted, run) = (from - to, own[1] - own[0]);
        let turned = shape.tilted(run.cross(wanted).atan2(run.dot(wanted)).to_degrees());
        let (share, shapes) = (f64::from(way % 3) / 2.0, self.shapes());
        let on_own = shapes.frame(turned) * shapes.frame(shape).undo(own[0].lerp(own[1], share).to_vec2());
        let on_other = to.lerp(from, share) + wanted.turn_90().normalize() * gap;
        ShapePlacement { shape: turned, at: other.at + on_other.to_vec2() - on_own }
    }
}
