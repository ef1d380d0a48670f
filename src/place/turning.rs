//! Every angle between two parts needs an NFP of its own, so the angles searched are rationed.

use crate::arrange::Arrange;
use crate::geometry::{Orientation, Rect};
use crate::job::{Job, PartId, Turns, fits};

/// Pairs of parts times the angles that a search samples,
const SAMPLED_NFPS: usize = 2_000;
/// and times those that it only tilts into.
const TILTED_NFPS: usize = 3_000;

/// The finest of some divisions of the circle that the budget allows.
fn division(job: &Job, budget: usize, choices: &[usize]) -> Option<usize> {
    let parts = job.parts().iter().filter(|part| part.quantity > 0).count();
    choices.iter().copied().find(|steps| steps * parts * (parts + 1) / 2 <= budget)
}

fn circle(steps: usize, hands: &[bool]) -> impl Iterator<Item = Orientation> {
    let angles = move |&mirrored| {
        (0..steps).map(move |step| Orientation { degrees: 360.0 * step as f64 / steps as f64, mirrored })
    };
    hands.iter().flat_map(angles)
}

fn hands(job: &Job, part: PartId) -> &'static [bool] {
    if job.part(part).may_mirror { &[false, true] } else { &[false] }
}

/// Of a long list, the places of those nearest to evenly spread angles; otherwise of all.
pub fn sampled(job: &Job, part: PartId, listed: &[Orientation]) -> Vec<usize> {
    let (steps, hands) = (division(job, SAMPLED_NFPS, &[24, 12, 8]).unwrap_or(4), hands(job, part));
    if listed.len() <= steps.max(8) * hands.len() {
        return (0..listed.len()).collect();
    }
    let nearest = |wanted: Orientation| {
        let apart = |&place: &usize| {
            let turn = listed[place].relative_to(wanted);
            turn.degrees.min(360.0 - turn.degrees) + 360.0 * f64::from(turn.mirrored)
        };
        (0..listed.len()).min_by(|a, b| apart(a).total_cmp(&apart(b)))
    };
    let mut places: Vec<usize> = circle(steps, hands).filter_map(nearest).collect();
    places.arrange();
    places.dedup();
    places
}

/// The extra angles of a part that turns freely, with its bounds in each.
pub fn free_angles(job: &Job, id: PartId) -> Vec<(Orientation, Rect)> {
    let part = job.part(id);
    let is_free = part.turns == Turns::Any && part.quantity > 0;
    let steps = if is_free { division(job, TILTED_NFPS, &[360, 180, 120, 72, 36, 24]) } else { None };
    let inner_fit = (f64::INFINITY, job.width() - 2.0 * job.margin()).into();
    let orientations = circle(steps.unwrap_or(0), hands(job, id))
        .map(|oriented| (oriented, part.outline.bounds_in(oriented)));
    orientations.filter(|(_, bounds)| fits(bounds.size(), inner_fit)).collect()
}
