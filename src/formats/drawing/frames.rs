//! Telling the outline of a sheet from a plate with holes, when no layer's name does.

use std::collections::BTreeSet;

use super::containment::Loops;
use super::figure::Figure;
use super::origin::Purpose;
use super::roles::{Basis, are_alike, is_dashed};
use super::sorting::LARGEST_LETTER;
use super::through::cuts_through;
use crate::geometry::{Point, Size};

/// Common sheets and laser beds, in millimetres.
const SHEET_SIZES: [[f64; 2]; 19] = [
    [2440.0, 1220.0],
    [2438.4, 1219.2],
    [2400.0, 1200.0],
    [2500.0, 1250.0],
    [2800.0, 2070.0],
    [3000.0, 1500.0],
    [3050.0, 1525.0],
    [2000.0, 1000.0],
    [1525.0, 1525.0],
    [1220.0, 610.0],
    [1200.0, 600.0],
    [900.0, 600.0],
    [812.8, 457.2],
    [609.6, 457.2],
    [609.6, 304.8],
    [600.0, 400.0],
    [600.0, 300.0],
    [508.0, 304.8],
    [500.0, 300.0],
];
/// A4, A3 and US Letter. Many panels have these sizes too.
const PAPER_SIZES: [[f64; 2]; 3] = [[297.0, 210.0], [420.0, 297.0], [279.4, 215.9]];
/// Parts cover at least this share of their sheet, unless its size gives it away.
const COVERED_SHARE: f64 = 0.2;
/// Plain parts cover this share of their sheet, which the holes of a panel seldom do.
const CROWDED_SHARE: f64 = 0.4;
/// In millimetres, like the next two.
const BLANK_MARGIN: f64 = 1.0;
const WIDEST_MARGIN: f64 = 30.0;
const NARROWEST_SHEET: f64 = 295.0;
const FEWEST_TEETH: usize = 6;
/// So many small circles, of up to so many millimetres, are the holes of a panel and not discs on a sheet.
const FEWEST_KNOBS: usize = 8;
const LARGEST_KNOB_HOLE: f64 = 13.0;

/// With sharp corners, as a sheet has and a plate often has not.
pub fn is_rectangle(figure: &Figure) -> bool {
    let reach = 0.005 * figure.size();
    let has_corner = figure.points.iter().any(|point| point.distance(figure.bounds.origin()) <= reach);
    has_corner && figure.area() >= 0.99 * figure.bounds.area()
}

fn is_sheet_size(figure: &Figure) -> bool {
    has_size_among(figure.bounds.size(), &SHEET_SIZES)
}

/// Whether it would be a common sheet, if the drawing's millimetres were centimetres.
pub fn is_sheet_in_centimetres(figure: &Figure) -> bool {
    has_size_among(figure.bounds.size() * 10.0, &SHEET_SIZES)
}

fn has_size_among(size: Size, sizes: &[[f64; 2]]) -> bool {
    sizes.iter().any(|[length, width]| {
        (size.max_side() - length).abs() < 1.5 && (size.min_side() - width).abs() < 1.5
    })
}

/// Like rectangles that hold only their margin, if they are many or have a common size. Unless one of them has
/// parts within it, they are picture frames. `children` are the loops directly within each.
pub fn sheets_with_margins(figures: &[Figure], children: &[Vec<usize>]) -> BTreeSet<usize> {
    let has_margin = |&index: &usize| {
        let (sheet, &[margin]) = (&figures[index], &children[index][..]) else { return false };
        let widths = sheet.margins_round(&figures[margin]);
        widths.iter().all(|&width| width <= WIDEST_MARGIN && (width - widths[0]).abs() < 1.0)
            && [sheet, &figures[margin]]
                .into_iter()
                .all(|own| is_rectangle(own) && own.meaning.basis < Basis::Stated)
    };
    let mut sheets: BTreeSet<usize> = (0..figures.len()).filter(has_margin).collect();
    let size = |sheet: usize| figures[sheet].bounds.size();
    let is_filled = |sheet: usize| children[children[sheet][0]].len() >= 2;
    let model = sheets.iter().find(|&&sheet| is_filled(sheet) && size(sheet).min_side() >= NARROWEST_SHEET);
    let Some(&model) = model else { return BTreeSet::new() };
    sheets.retain(|&sheet| (size(sheet) - size(model)).to_vec2().length() < 1.5);
    if is_sheet_size(&figures[model]) || sheets.len() >= 3 { sheets } else { BTreeSet::new() }
}

/// A dashed circle that a solid outline reaches out to, as the tips of a gear's teeth do.
pub fn is_construction_circle(figure: &Figure, contents: &[(&Figure, Vec<&Figure>)]) -> bool {
    let reaches = |inner: &Figure| {
        let centre = figure.bounds.center();
        let reach = inner.points.iter().map(|point| point.distance(centre)).fold(0.0, f64::max);
        reach > 0.495 * figure.size() && inner.area() > 0.3 * figure.area()
    };
    figure.meaning.basis == Basis::Geometry
        && is_dashed(&figure.origin().pen)
        && figure.is_round()
        && contents
            .iter()
            .any(|(inner, _)| !is_dashed(&inner.origin().pen) && !inner.is_round() && reaches(inner))
}

/// A circle that runs through the teeth of a gear, as its pitch circle does.
pub fn is_pitch_circle(figure: &Figure, loops: &Loops) -> bool {
    let (centre, radius) = (figure.bounds.center(), figure.size() / 2.0);
    let is_gear = |gear: &Figure| {
        let is_outside = |point: &Point| point.distance(centre) > radius;
        gear.bounds.center().distance(centre) < 0.1 * radius
            && (1.02..1.5).contains(&(gear.size() / figure.size()))
            && gear.points.chunk_by(|a, b| is_outside(a) == is_outside(b)).count() >= 2 * FEWEST_TEETH
    };
    figure.meaning.basis == Basis::Geometry
        && figure.is_round()
        && loops.near(figure).any(|other| is_gear(&loops.figures[other]))
}

/// A rectangle that a like outline fills to all four sides, as the blank that it is cut from.
pub fn is_blank(figure: &Figure, loops: &Loops) -> bool {
    let fills = |part: &Figure| {
        figure.margins_round(part).iter().all(|width| width.abs() < BLANK_MARGIN)
            && (0.5..0.98).contains(&(part.area() / figure.area()))
            && !part.is_convex()
            && part.pen() == figure.pen()
    };
    figure.meaning.basis < Basis::Stated
        && !figure.is_fill()
        && is_rectangle(figure)
        && loops.near(figure).any(|other| fills(&loops.figures[other]))
}

/// Drawn in light grey and tinted, as generators show the sheet behind their parts.
fn is_pale(figure: &Figure) -> bool {
    let pen = &figure.origin().pen;
    let is_grey = |stroke: [u8; 3]| stroke[0] >= 0x80 && are_alike(Some(stroke), Some([stroke[0]; 3]));
    pen.stroke.is_some_and(is_grey) && pen.fill.is_some_and(|fill| fill.iter().all(|&part| part >= 0xe0))
}

fn is_knob_hole(figure: &Figure) -> bool {
    figure.size() <= LARGEST_KNOB_HOLE && figure.is_round()
}

/// `contents` are the loops directly within it, each with those directly within that.
pub fn is_frame(figure: &Figure, contents: &[(&Figure, Vec<&Figure>)]) -> bool {
    if figure.meaning.basis == Basis::User || figure.meaning.purpose != Purpose::Cut {
        return false;
    } else if contents.iter().any(|(inner, _)| inner.meaning.purpose == Purpose::OuterCut) {
        return true;
    } else if !is_rectangle(figure) || figure.meaning.basis == Basis::Stated {
        return false;
    }
    // Painted shapes on a drawn outline are engravings.
    let may_be_part = |inner: &Figure| {
        inner.size() > LARGEST_LETTER && !inner.is_fill() && inner.meaning.purpose != Purpose::InnerCut
    };
    let parts: Vec<_> = contents.iter().filter(|(inner, _)| may_be_part(inner)).collect();
    // The counter of a letter, or the bore of a counterbore, is a larger share of it than most holes are.
    let is_holed = |(part, holes): &&&(&Figure, Vec<&Figure>)| {
        holes.iter().any(|hole| cuts_through(hole, part) && hole.area() < 0.1 * part.area())
    };
    let holed = parts.iter().filter(is_holed).count();
    let covered = parts.iter().map(|(part, _)| part.area()).sum::<f64>() / figure.area();
    let has_own_pen = contents.iter().all(|(inner, _)| inner.pen() != figure.pen());
    let count: usize = parts.iter().map(|(part, _)| part.faces.len().max(1)).sum();
    let share_edges = count > parts.len() || parts.iter().any(|(part, _)| part.shares_edge);
    let is_tiled =
        share_edges && (is_sheet_size(figure) || has_size_among(figure.bounds.size(), &PAPER_SIZES));
    let is_backdrop =
        is_pale(figure) && !parts.is_empty() && !contents.iter().any(|(inner, _)| is_pale(inner));
    if is_backdrop || ((has_own_pen || is_tiled) && count >= 3 && covered > CROWDED_SHARE) {
        true
    } else if is_sheet_size(figure) {
        holed > 0 || (parts.len() >= 2 && covered > if has_own_pen { COVERED_SHARE } else { CROWDED_SHARE })
    } else if contents.iter().filter(|(inner, holes)| holes.is_empty() && is_knob_hole(inner)).count()
        >= FEWEST_KNOBS
    {
        false
    } else {
        parts.len() >= 2 && covered > COVERED_SHARE && holed >= if has_own_pen { 1 } else { 2 }
    }
}
