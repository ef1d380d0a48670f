//! The bottom-left rules on any stock, with spacing and margins: a piece goes on the first sheet with room.

use std::collections::BTreeMap;

use crate::geometry::{Point, Rect, Vec2};
use crate::job::SheetId;
use crate::place::bottom_left::kinds_by_value;
use crate::place::positions::{first_free, slid_in};
use crate::place::{Board, PieceId, ShapeId, ShapePlacement};

/// The placement, which is set aside if no sheet has room, and the length of stock that is then in use: the
/// area of the sheets before the last over the job's width, and the last as far as its pieces reach.
pub fn place_on_stock(
    board: &mut Board,
    shape: ShapeId,
    laid: &[PieceId],
    fills: bool,
) -> (ShapePlacement, f64) {
    let job = board.job().clone();
    let kinds = kinds_by_value(&job);
    let turn = |sheet: SheetId| (kinds.iter().position(|&kind| kind == sheet.kind), sheet);
    // In the order in which they are tried, each with its pieces and where they end.
    let mut used: BTreeMap<_, (Vec<PieceId>, f64)> = BTreeMap::new();
    for &piece in laid.iter().filter(|&&piece| board.placement(piece).is_placed()) {
        let (pieces, end) = used.entry(turn(board.sheet_of(board.placement(piece)))).or_default();
        pieces.push(piece);
        *end = end.max(board.bounds(board.placement(piece)).x1);
    }
    let next_of =
        |&kind: &usize| SheetId { kind, copy: used.keys().filter(|(_, sheet)| sheet.kind == kind).count() };
    let fresh = kinds.iter().map(next_of).filter(|&sheet| job.has(sheet));
    let mut sheets = used.keys().map(|&(_, sheet)| sheet).chain(fresh);
    let found = sheets.find_map(|sheet| {
        let (pieces, end) =
            used.get(&turn(sheet)).map_or((&[][..], job.margin()), |(pieces, end)| (pieces, *end));
        let bodies: Vec<PieceId> = board.obstacles_on(sheet).chain(pieces.iter().copied()).collect();
        let (usable, own) = (board.usable(sheet), board.shapes()[shape].bounds);
        // A grown corner may reach a little beyond the spacing.
        let past_all = end + 2.0 * job.spacing() + own.width();
        let area = if job.is_roll() { Rect { x1: past_all, ..usable } } else { usable };
        let at = if fills || pieces.is_empty() {
            first_free(board, shape, &bodies, area, f64::NEG_INFINITY)
        } else {
            slid_in(board, shape, &bodies, area)
        };
        let at = at.or(job.is_roll().then(|| Point::new(past_all - own.x1, usable.y0 - own.y0)))?;
        Some((sheet, ShapePlacement { shape, at: at.to_vec2() }))
    });
    if let Some((sheet, placement)) = found {
        let (_, end) = used.entry(turn(sheet)).or_default();
        *end = end.max(board.bounds(placement).x1);
    }
    let last = used.pop_last().map_or(0.0, |((_, sheet), (_, end))| {
        let reach = end - job.usable(sheet).x0 + 2.0 * job.margin();
        reach * job.sheet_row().own_bounds(sheet.kind).height() / job.width()
    });
    let whole: f64 =
        used.keys().map(|(_, sheet)| job.sheet_row().own_bounds(sheet.kind).area() / job.width()).sum();
    let nowhere = ShapePlacement { shape, at: Vec2::ZERO }.set_aside();
    (found.map_or(nowhere, |(_, placement)| placement), whole + last)
}
