//! From assembled pieces to a job's parts, or to its sheets.

use std::collections::BTreeMap;

use kurbo::Affine;

use super::cover::cover;
use super::curve::Chain;
use super::drawn::{Body, Content, Drawn, Note};
use super::figure::{Figure, Stroke};
use super::origin::Piece;
use super::outline::{Compromise, outline};
use super::path_data;
use crate::formats::art::{Art, FillRule, Label, Mark, MarkedPoint, Pen, Picture};
use crate::formats::{JobFile, in_part, quarter_turns};
use crate::geometry::{Polygon, bounds};
use crate::job::{MAX_VERTICES, Part, PartId, Sheet, Stock, Turns, Zone};

/// Stored coordinates are whole multiples of its inverse.
const FINENESS: f64 = 1e7;

/// Copies that differ only in their place become one part.
pub fn add_parts(file: &mut JobFile, drawn: &[Drawn], stem: &str, file_unit: f64) -> Result<(), String> {
    let (mut known, mut vertices, mut is_named) = (BTreeMap::new(), 0, false);
    for Drawn { bodies, piece } in drawn {
        let piece = piece.clone().unwrap_or_default();
        let turns = piece.grain.map_or_else(quarter_turns, |_| Turns::Listed(vec![0.0, 180.0]));
        let [as_drawn, mirrored] = piece.quantities.unwrap_or([1, 0]);
        // A piece that is not wanted at all is still listed, so that the user can raise its quantity.
        let hands = [
            (as_drawn > 0 || mirrored == 0).then_some((as_drawn, false)),
            (mirrored > 0).then_some((mirrored, true)),
        ];
        for (quantity, is_mirrored) in hands.into_iter().flatten() {
            let (map, given) =
                (placing(bodies, &piece, is_mirrored), given_name(bodies, &piece, is_mirrored));
            is_named |= given.is_some();
            let likeness = format!("{:?}", (&given, &turns, piece.may_mirror, marks(bodies, map, 1e4)));
            let index = *known.entry(likeness).or_insert(file.spec.parts.len());
            if let Some(twin) = file.spec.parts.get_mut(index) {
                twin.quantity = twin.quantity.saturating_add(quantity);
                continue;
            }
            let name = given.unwrap_or_else(|| format!("{stem} {}", index + 1));
            let (outline, compromise) = cover(bodies, map).map_err(|fault| in_part(&name, fault))?;
            file.warnings.extend(compromise.map(|compromise| match compromise {
                Compromise::Crossed => {
                    in_part(&name, "its outline crosses itself, so it is nested by its convex hull")
                }
                Compromise::HolesFilled => {
                    in_part(&name, "its smallest holes are cut, but nothing is nested in them")
                }
            }));
            vertices += outline.rings().iter().map(Vec::len).sum::<usize>();
            if vertices > MAX_VERTICES {
                return Err(format!(
                    "its parts have more vertices between them than the limit of {MAX_VERTICES}"
                ));
            }
            let marks = marks(bodies, map, FINENESS);
            file.art.insert(PartId(index), Art { file: String::new(), file_unit, scale: 1.0, marks });
            let (number, turns, may_mirror) = (index as u64, turns.clone(), piece.may_mirror);
            file.spec.parts.push(Part { number, name, outline, quantity, turns, may_mirror });
        }
    }
    if let ([only], false) = (&mut file.spec.parts[..], is_named) {
        only.name = stem.into();
    }
    Ok(())
}

fn given_name(bodies: &[Body], piece: &Piece, is_mirrored: bool) -> Option<String> {
    let name = piece.name.as_deref().or(bodies[0].outline.origin().name.as_deref())?;
    let size = piece.size.as_deref().filter(|_| piece.name.is_some());
    Some(
        [Some(name), size, is_mirrored.then_some("mirrored")]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" "),
    )
}

/// Turns a piece so that its grain runs along x, and takes its corner to the origin.
fn placing(bodies: &[Body], piece: &Piece, is_mirrored: bool) -> Affine {
    let along = piece.grain.map(|grain| grain.normalize()).filter(|along| along.is_finite());
    let along = along.map(|along| if along.x < 0.0 { -along } else { along });
    let turn =
        along.map_or(Affine::IDENTITY, |along| Affine::new([along.x, -along.y, along.y, along.x, 0.0, 0.0]));
    let map = if is_mirrored { Affine::FLIP_Y * turn } else { turn };
    let corner =
        bounds(bodies.iter().flat_map(|body| &body.outline.points).map(|&point| map * point)).origin();
    map.then_translate(-corner.to_vec2())
}

/// Strokes that are exported as one path.
struct Path {
    pen: Pen,
    element: usize,
    /// The body whose outline and holes it draws.
    edge_of: Option<usize>,
    /// Whether it gathers several shapes, whose windings then mean nothing.
    is_mixed: bool,
    chains: Vec<Chain>,
}

fn marks(bodies: &[Body], map: Affine, fineness: f64) -> Vec<Mark> {
    let edges = bodies.iter().enumerate().flat_map(|(index, body)| {
        [&body.outline].into_iter().chain(&body.holes).map(move |figure| (figure, Some(index)))
    });
    let all_marks = || bodies.iter().flat_map(|body| &body.marks).map(|mark| &mark.figure);
    let others = all_marks().filter(|mark| mark.origin().picture.is_none()).map(|mark| (mark, None));
    let mut paths: Vec<Path> = Vec::new();
    for (figure, edge_of) in edges.chain(others) {
        for Stroke { chain, origin, .. } in &figure.strokes {
            // What was one shape stays one, and an outline keeps its holes, so that a fill still spares them.
            let is_kin = |path: &&mut Path| {
                (path.element == origin.element || (edge_of.is_some() && path.edge_of == edge_of))
                    && path.pen == *origin.pen
            };
            let (recent, chain) = (paths.len().saturating_sub(64), chain.mapped(map));
            match paths[recent..].iter_mut().find(is_kin) {
                Some(path) => {
                    path.is_mixed |= path.element != origin.element;
                    path.chains.push(chain);
                }
                None => {
                    let (pen, element) = (Pen::clone(&origin.pen), origin.element);
                    paths.push(Path { pen, element, edge_of, is_mixed: false, chains: vec![chain] });
                }
            }
        }
    }
    let lines = paths.into_iter().map(|Path { pen, is_mixed, chains, .. }| Mark {
        pen: Pen { fill_rule: if is_mixed { FillRule::EvenOdd } else { pen.fill_rule }, ..pen },
        path: path_data::write(&chains, fineness),
        ..Mark::default()
    });
    let pictures = all_marks().filter_map(|mark| {
        let picture = mark.origin().picture.as_ref()?.mapped(map);
        let frame = picture.frame.map(|value| path_data::rounded(value, fineness));
        let picture = Some(Picture { frame, ..picture });
        Some(Mark { pen: Pen::clone(&mark.origin().pen), picture, ..Mark::default() })
    });
    lines
        .chain(pictures)
        .chain(bodies.iter().flat_map(|body| &body.notes).map(|note| note_mark(note, map, fineness)))
        .collect()
}

fn note_mark(note: &Note, map: Affine, fineness: f64) -> Mark {
    let at = <(f64, f64)>::from(map * note.at());
    let at = [at.0, at.1].map(|value| path_data::rounded(value, fineness));
    let (label, point) = match &note.content {
        Content::Label(label) => (Some(Label { at, ..label.mapped(map) }), None),
        Content::Point(point) => (None, Some(MarkedPoint { at, ..point.mapped(map) })),
    };
    Mark { pen: Pen::clone(&note.origin.pen), label, point, ..Mark::default() }
}

/// Each outline is a sheet or a remnant, and the closed marks on it are defects.
pub fn sheets<'a>(outlines: impl Iterator<Item = (&'a Figure, Option<&'a Body>)>) -> Result<Stock, String> {
    let sheet = |((edge, body), number): ((&Figure, Option<&Body>), u64)| {
        let map = Affine::translate(-edge.bounds.origin().to_vec2());
        let polygon = |rings: &[&Figure], inwards: bool| -> Result<Polygon, String> {
            Ok(outline(rings, map, inwards).map_err(|fault| format!("sheet {}: {fault}", number + 1))?.0)
        };
        let rings: Vec<&Figure> =
            [edge].into_iter().chain(body.iter().flat_map(|body| &body.holes)).collect();
        let mut sheet = Sheet::new(number, polygon(&rings, true)?, 1);
        for mark in body.iter().flat_map(|body| &body.marks).filter(|mark| mark.figure.is_closed) {
            sheet.zones.push(Zone { quality: 0, outline: polygon(&[&mark.figure], false)? });
        }
        Ok(sheet)
    };
    Ok(Stock::Sheets(outlines.zip(0..).map(sheet).collect::<Result<_, String>>()?))
}
