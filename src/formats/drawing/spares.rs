//! Pieces that lie beside an SVG's page.

use super::drawn::{Assembled, Drawn};
use super::findings::{Finding, Findings};
use super::roles::Basis;
use crate::geometry::Rect;

/// So many pieces within the page, and none across its edge, were laid out on it.
const FEWEST_LAID_OUT: usize = 3;
/// Of the area of all pieces. With less on the page, the design itself may lie beside it.
const LAID_OUT_SHARE: f64 = 0.6;
/// In millimetres: how far past the page's edge a piece on it may reach.
const OVERHANG: f64 = 1.0;

fn is_beside(page: Rect, drawn: &Drawn) -> bool {
    drawn.bodies.iter().all(|body| !page.overlaps(body.outline.bounds))
}

/// People who lay out a sheet by hand park their drafts and spares beside it.
pub fn ignore_spares(page: Rect, assembled: &mut Assembled, findings: &mut Findings) {
    let on_page = || assembled.drawn.iter().filter(|drawn| !is_beside(page, drawn));
    let area = page.inflate(OVERHANG, OVERHANG);
    let material = |drawn: &Drawn| drawn.bodies[0].outline.area();
    if on_page().count() < FEWEST_LAID_OUT
        || on_page().map(material).sum::<f64>()
            < LAID_OUT_SHARE * assembled.drawn.iter().map(material).sum::<f64>()
        || !on_page().flat_map(|drawn| &drawn.bodies).all(|body| area.contains_rect(body.outline.bounds))
    {
        return;
    }
    let is_spare = |drawn: &mut Drawn| {
        is_beside(page, drawn) && drawn.bodies.iter().all(|body| body.outline.meaning.basis != Basis::User)
    };
    let spares: Vec<Drawn> = assembled.drawn.extract_if(.., is_spare).collect();
    if !assembled.drawn.iter().any(|drawn| is_beside(page, drawn)) && !spares.is_empty() {
        findings.forget(|at| !area.contains(at));
    }
    for body in spares.into_iter().flat_map(|drawn| drawn.bodies) {
        findings.add(Finding::Spare, &body.outline);
        let marks = body.marks.into_iter().map(|mark| mark.figure);
        assembled.ignored.extend([body.outline].into_iter().chain(body.holes).chain(marks));
        assembled.ignored_notes.extend(body.notes);
    }
}

pub fn beside_page_warning(page: Rect, assembled: &Assembled) -> Option<String> {
    let beside = assembled.drawn.iter().filter(|drawn| is_beside(page, drawn)).count();
    (beside > 0 && beside < assembled.drawn.len()).then(|| {
        format!(
            "pieces that lie beside the page, where a viewer does not show them, are read too ({beside}): \
             if they are not meant, give them the role ignore"
        )
    })
}
