//! Notes such as "x4", which say how many of a part to cut.

use super::drawn::{Assembled, Content, Drawn, Note};
use super::findings::{Finding, Findings};
use super::origin::Piece;
use super::roles::Basis;
use crate::geometry::Point;

/// What stands before the number, or after it.
const PREFIXES: [&str; 4] = ["x", "×", "qty", "quantity"];
const SUFFIXES: [&str; 5] = ["x", "×", "pcs", "pieces", "off"];
const QUANTITIES: std::ops::RangeInclusive<u32> = 2..=999;
/// Of the note's height: how far from its part it may stand.
const REACH: f64 = 3.0;
/// Each is compared with every note, and a drawing with more has its copies laid out.
const MOST_PIECES: usize = 200;

/// A part that is drawn several times, or has several such notes, keeps the quantity that is drawn.
pub fn read_quantities(assembled: &mut Assembled, findings: &mut Findings) {
    let drawn = &assembled.drawn;
    if drawn.len() > MOST_PIECES || drawn.iter().any(|drawn| drawn.piece.is_some()) {
        return;
    }
    let mut noted: Vec<Vec<(u32, &Note)>> = (drawn.iter())
        .map(|drawn| drawn.bodies.iter().flat_map(|body| &body.notes).filter_map(quantity_of).collect())
        .collect();
    for (quantity, note) in assembled.ignored_notes.iter().filter_map(quantity_of) {
        if let Some(piece) = piece_beside(note, drawn) {
            noted[piece].push((quantity, note));
        }
    }
    let areas: Vec<f64> = drawn.iter().map(|drawn| drawn.bodies[0].outline.area()).collect();
    let is_drawn_once =
        |area: f64| areas.iter().filter(|&other| (other - area).abs() < 1e-3 * area).count() == 1;
    let mut quantities = Vec::new();
    for (piece, notes) in noted.iter().enumerate() {
        if let [(quantity, note)] = &notes[..]
            && is_drawn_once(areas[piece])
        {
            findings.add_at(Finding::Quantity, note.pen, note.at());
            quantities.push((piece, *quantity));
        }
    }
    for (piece, quantity) in quantities {
        assembled.drawn[piece].piece = Some(Piece { quantities: Some([quantity, 0]), ..Piece::default() });
    }
}

fn quantity_of(note: &Note) -> Option<(u32, &Note)> {
    let Content::Label(label) = &note.content else { return None };
    let text = label.text.to_lowercase();
    let text = text.trim_matches([' ', '(', ')', '.']);
    let after = PREFIXES.iter().filter_map(|word| text.strip_prefix(word));
    let before = SUFFIXES.iter().filter_map(|word| text.strip_suffix(word));
    let quantity =
        after.chain(before).find_map(|number| number.trim_matches([' ', ':', '.']).parse().ok())?;
    let is_overruled = note.meaning.basis == Basis::User && !note.meaning.is_cut();
    (QUANTITIES.contains(&quantity) && !is_overruled).then_some((quantity, note))
}

/// The nearest piece, if it is within reach and no other is nearly as near.
fn piece_beside(note: &Note, drawn: &[Drawn]) -> Option<usize> {
    let Content::Label(label) = &note.content else { return None };
    let distance = |drawn: &Drawn| {
        let (area, at) = (drawn.bodies[0].outline.bounds, note.at());
        at.distance(Point::new(at.x.clamp(area.x0, area.x1), at.y.clamp(area.y0, area.y1)))
    };
    let mut distances: Vec<(f64, usize)> = drawn.iter().map(distance).zip(0..).collect();
    distances.sort_by(|a, b| a.0.total_cmp(&b.0));
    let &(nearest, piece) = distances.first()?;
    let is_alone = distances.get(1).is_none_or(|&(next, _)| next > 2.0 * nearest);
    (nearest <= REACH * label.height && is_alone).then_some(piece)
}
