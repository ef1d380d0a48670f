use super::placer::{Placer, Rule};
use super::stage::Stage;
use crate::geometry::{Point, Vec2};
use crate::job::Placement;
use crate::place::ShapePlacement;

/// One piece of an evaluation being placed. Positions are those of the centre of its bounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub placement: Placement,
    pub position: Point,
    pub nfp_edges: Vec<[Point; 2]>,
    /// The positions that were compared, each with its hull's area. The bottom-left rules have none.
    pub options: Vec<(Point, f64)>,
    /// Round the row before this piece, and after. Empty for the bottom-left rules.
    pub hulls: [Vec<Point>; 2],
    pub starts_row: bool,
}

/// Works out again what the placer saw at each stage of a finished layout.
pub fn replay(placer: &mut Placer, last: &Stage) -> Vec<Moment> {
    let uses_hulls = !matches!(placer.rule(), Rule::BottomLeft | Rule::BottomLeftFill);
    let ring = |stage: &Stage, shift: Vec2| {
        stage.hull.ring().iter().filter(|_| uses_hulls).map(|&p| p + shift).collect()
    };
    let mut shift_before = Vec2::ZERO;
    let mut moments = Vec::new();
    for (stage, shift) in last.on_strip().into_iter().filter(|(stage, _)| stage.placement.is_placed()) {
        let ShapePlacement { shape, at } = stage.placement;
        let centre = placer.board.shapes()[shape].bounds.center().to_vec2();
        let mut moment = Moment {
            placement: placer.board.part_placement(ShapePlacement { shape, at: at + shift }),
            position: (at + shift + centre).to_point(),
            nfp_edges: Vec::new(),
            options: Vec::new(),
            hulls: [Vec::new(), ring(stage, shift)],
            starts_row: true,
        };
        if let Some(previous) = &stage.previous {
            let seen = |point: Point| point + shift_before + centre;
            moment.nfp_edges =
                placer.nfps(previous, shape).concat().into_iter().map(|edge| edge.map(seen)).collect();
            if uses_hulls {
                moment.options = placer
                    .find_options(previous, shape)
                    .iter()
                    .map(|&(at, area)| (seen(at.to_point()), area))
                    .collect();
            }
            moment.hulls[0] = ring(previous, shift_before);
            moment.starts_row = previous.closed.count < stage.closed.count;
        }
        shift_before = shift;
        moments.push(moment);
    }
    moments
}
