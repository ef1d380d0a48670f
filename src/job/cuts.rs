//! The cuts from edge to edge with which a saw parts a sheet's pieces. Finding them proves that it can.

use crate::arrange::Arrange;
use crate::geometry::{Point, Rect};

/// Demands that every cut runs from edge to edge. Pieces go by their bounds, and the kerf is the job's spacing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Guillotine {
    /// The most stages that may part the pieces. The cuts of one stage are parallel, and cross those of the one
    /// before. Cuts that only take waste off a single piece, or trim the sheet, do not count.
    pub stages: Option<u32>,
}

impl Guillotine {
    pub fn new(stages: Option<u32>) -> Self {
        Self { stages }
    }
}

/// The middle of the blade's path, in the sheet's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// From 1. The cuts that take off a large offcut, and trim the sheet's first two edges, have stage 0.
    pub stage: u32,
    pub from: Point,
    pub to: Point,
}

/// An offcut of over this share of the sheet's length is cut off first, so that no other cut runs through it.
const USEFUL_OFFCUT: f64 = 0.1;

/// The low and high ends along x, then along y.
type Spans = [[f64; 2]; 2];

fn spans(rect: Rect) -> Spans {
    [[rect.x0, rect.x1], [rect.y0, rect.y1]]
}

pub(super) struct Saw {
    pub rules: Guillotine,
    pub kerf: f64,
    pub margin: f64,
    /// The rounding that is forgiven.
    pub slack: f64,
}

struct Plan {
    stages: u32,
    cuts: Vec<Cut>,
}

/// What earlier cuts have made: some stock, and the pieces on it.
struct Panel {
    spans: Spans,
    pieces: Vec<usize>,
    stage: u32,
    /// Whether the stage before left these same pieces together.
    is_stuck: bool,
}

impl Saw {
    /// The cuts in order, in as few stages as can be. Otherwise two pieces that cannot be parted.
    pub fn cuts(&self, sheet: Rect, pieces: &[Rect]) -> Result<Vec<Cut>, [usize; 2]> {
        let pieces: Vec<Spans> = pieces.iter().copied().map(spans).collect();
        match [0, 1].map(|first_axis| self.plan(spans(sheet), &pieces, first_axis)) {
            [Ok(one), Ok(other)] if (other.stages, other.cuts.len()) < (one.stages, one.cuts.len()) => {
                Ok(other.cuts)
            }
            [Ok(plan), _] | [_, Ok(plan)] => Ok(plan.cuts),
            [Err(pair), Err(_)] => Err(pair),
        }
    }

    /// Makes every cut that it can at each stage, which never takes more stages than holding one back.
    fn plan(&self, mut sheet: Spans, pieces: &[Spans], first_axis: usize) -> Result<Plan, [usize; 2]> {
        let mut plan = Plan { stages: 0, cuts: Vec::new() };
        let ([start, end], reach) =
            (sheet[0], pieces.iter().map(|piece| piece[0][1]).fold(f64::MIN, f64::max));
        if end - reach - self.margin > USEFUL_OFFCUT * (end - start) {
            plan.cuts.push(cut(0, 0, reach + self.kerf / 2.0, sheet));
            sheet[0][1] = reach;
        }
        for axis in [first_axis, 1 - first_axis].into_iter().filter(|_| self.margin > 0.0) {
            sheet[axis][0] += self.margin;
            plan.cuts.push(cut(0, axis, sheet[axis][0] - self.kerf / 2.0, sheet));
        }
        let mut waiting =
            vec![Panel { spans: sheet, pieces: (0..pieces.len()).collect(), stage: 1, is_stuck: false }];
        while let Some(mut panel) = waiting.pop() {
            let (stage, axis) = (panel.stage, (first_axis + panel.stage as usize + 1) % 2);
            let strips = self.strips(&mut panel.pieces, pieces, axis);
            let is_parted = strips.len() > 1;
            if let [one, other, ..] = panel.pieces[..]
                && ((panel.is_stuck && !is_parted) || self.rules.stages.is_some_and(|most| stage > most))
            {
                return Err([one, other]);
            }
            plan.stages = plan.stages.max(if is_parted { stage } else { 0 });
            let ([mut start, end], first) = (panel.spans[axis], waiting.len());
            for ([low, high], inside) in strips {
                if low > start + self.slack {
                    plan.cuts.push(cut(stage, axis, low - self.kerf / 2.0, panel.spans));
                }
                if high < end - self.slack {
                    plan.cuts.push(cut(stage, axis, high + self.kerf / 2.0, panel.spans));
                }
                start = high + self.kerf;
                let mut spans = panel.spans;
                spans[axis] = [low, high];
                // A piece alone is free once the panel has been cut down to it both ways.
                if inside.len() > 1 || pieces[inside[0]] != spans {
                    waiting.push(Panel { spans, pieces: inside, stage: stage + 1, is_stuck: !is_parted });
                }
            }
            waiting[first..].reverse();
        }
        Ok(plan)
    }

    /// The groups that cuts across an axis can part, each with its span.
    fn strips(&self, chosen: &mut [usize], pieces: &[Spans], axis: usize) -> Vec<([f64; 2], Vec<usize>)> {
        chosen.arrange_by(|&a, &b| pieces[a][axis][0].total_cmp(&pieces[b][axis][0]));
        let mut strips: Vec<([f64; 2], Vec<usize>)> = Vec::new();
        for &piece in &*chosen {
            let [low, high] = pieces[piece][axis];
            match strips.last_mut() {
                Some((span, inside)) if low < span[1] + self.kerf - self.slack => {
                    span[1] = span[1].max(high);
                    inside.push(piece);
                }
                _ => strips.push(([low, high], vec![piece])),
            }
        }
        strips
    }
}

/// Across `axis`, from one edge of a panel to the other.
fn cut(stage: u32, axis: usize, at: f64, panel: Spans) -> Cut {
    let [from, to] =
        panel[1 - axis].map(|end| if axis == 0 { Point::new(at, end) } else { Point::new(end, at) });
    Cut { stage, from, to }
}
