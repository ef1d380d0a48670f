//! Whether the faces within one outline are separate parts.

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_4;

use super::assembly::Assembly;
use super::corrections::Method;
use super::figure::{Figure, is_upright};
use super::findings::Finding;
use super::nearby::{Boxes, Effort, Fence, Lying, around};
use super::origin::Purpose;
use super::sorting::{Place, Sorted};
use crate::geometry::{Point, Rect};

/// A face with less than this share of its largest neighbour's area may be a notch, a dart or waste.
const MINOR_SHARE: f64 = 0.03;
/// In millimetres. A minor face that is thinner is waste, such as the squares between finger joints.
const THINNEST_FACE: f64 = 3.1;
/// So thin a face, or a notch, may be waste up to this share of the largest.
const SLOT_SHARE: f64 = 0.15;
/// The gap between two parts fills less than this share of the box round it.
const RAGGED_SHARE: f64 = 0.6;
/// So many slivers are no waste between parts, unless they are square as those of finger joints are, or lie between
/// faces that mostly have holes.
const FEWEST_SLIVERS: usize = 10;
/// A hem is narrower than this share of its panel's mean width.
const HEM_SHARE: f64 = 0.45;

impl Assembly<'_> {
    /// Replaces each part that has several faces by those faces, unless it is to stay whole.
    pub fn divide(&mut self, sorted: Sorted, is_one_piece: bool) -> Vec<Figure> {
        let mut figures = Vec::new();
        let areas: Vec<Rect> = sorted.loops.figures.iter().map(|figure| figure.bounds).collect();
        let boxes = Boxes::new(areas.iter().copied());
        for (mut figure, place) in sorted.loops.figures.into_iter().zip(sorted.places) {
            let (faces, dividers) = (std::mem::take(&mut figure.faces), std::mem::take(&mut figure.dividers));
            let largest = faces.iter().map(Figure::area).fold(0.0, f64::max);
            let is_major = |face: &Figure| face.area() >= MINOR_SHARE * largest;
            let is_part = |face: &Figure| !is_sliver(face, largest);
            let groups: Vec<_> =
                faces.iter().filter(|face| is_part(face)).map(|face| self.choices.group_of(face)).collect();
            let is_grouped = groups.iter().all(|&group| group.is_some() && group == groups[0]);
            let is_apart = faces.iter().filter(|face| self.choices.is_apart(face)).count() > 0;
            let may_divide = place == Place::Part
                && (is_apart || self.method != Some(Method::Silhouettes))
                && !is_one_piece
                && figure.meaning.purpose != Purpose::Allowance;
            let effort = self.spare_effort;
            let is_empty = |face: &Figure| {
                !boxes.meeting(face.bounds, effort).any(|other| face.bounds.contains_rect(areas[other]))
            };
            let majors = faces.iter().filter(|face| is_major(face)).count();
            let curved_slivers = faces.iter().filter(|face| !is_part(face) && !is_upright([*face])).count();
            let may_guess = matches!(self.method, None | Some(Method::Layers));
            let is_artwork = may_guess
                && curved_slivers >= FEWEST_SLIVERS.max(majors)
                && (curved_slivers >= 4 * majors
                    || 2 * faces.iter().filter(|face| is_major(face) && is_empty(face)).count() > majors);
            let has_hems = may_guess && may_divide && majors > 1 && has_hems(&faces, is_empty);
            if may_divide && !is_grouped && (is_apart || (majors > 1 && !is_artwork && !has_hems)) {
                let is_slot = |face: &Figure| {
                    let is_ragged = || face.area() < RAGGED_SHARE * face.bounds.area() && !face.is_convex();
                    face.area() < SLOT_SHARE * largest && (face.mean_width() <= THINNEST_FACE || is_ragged())
                };
                let is_enclosed =
                    enclosed_faces(&faces, |face| is_major(face) && !is_slot(face), self.gap, effort);
                for (face, is_enclosed) in faces.into_iter().zip(is_enclosed) {
                    if self.choices.has_role(&face) {
                        figures.push(face);
                        continue;
                    } else if !is_part(&face) {
                        self.ignore(face, Some(Finding::Sliver));
                        continue;
                    } else if is_enclosed && is_empty(&face) {
                        self.ignore(face, Some(Finding::Waste));
                        continue;
                    } else if !is_apart {
                        self.findings.add(Finding::SharedEdge, &face);
                    }
                    figures.push(Figure { shares_edge: true, ..face });
                }
                continue;
            }
            if may_divide && !is_grouped {
                let finding = match majors {
                    0 | 1 => Finding::Divider,
                    _ if has_hems => Finding::Hem,
                    _ => Finding::Artwork,
                };
                self.findings.add(finding, &figure);
            }
            figure.faces = faces.into_iter().filter(is_part).collect();
            figures.extend(dividers.into_iter().chain([figure]));
        }
        figures
    }
}

/// Whether all faces but the largest are plain strips on three of its sides or more, or their corners.
fn has_hems(faces: &[Figure], is_empty: impl Fn(&Figure) -> bool) -> bool {
    let Some(panel) = faces.iter().max_by(|a, b| a.area().total_cmp(&b.area())) else { return false };
    let others = || faces.iter().filter(|&face| !std::ptr::eq(face, panel));
    let (centre, widest) = (panel.bounds.center(), HEM_SHARE * panel.mean_width());
    let strips = others().filter(|face| face.size() > 4.0 * face.mean_width());
    let eighth =
        |strip: &Figure| ((strip.bounds.center() - centre).angle() / FRAC_PI_4).round().rem_euclid(8.0) as u8;
    others().all(|face| face.mean_width() < widest && face.is_convex() && is_empty(face))
        && strips.map(eighth).collect::<BTreeSet<_>>().len() >= 3
}

/// `largest` is the area of the largest face within the same outline.
pub fn is_sliver(face: &Figure, largest: f64) -> bool {
    face.area() < MINOR_SHARE * largest && face.mean_width() <= THINNEST_FACE
}

/// By face: whether nearly all of its outline is also that of major ones, and it is minor or notched out of them.
/// Parts meet at their corners, whereas each corner of a notch lies within one neighbour. A rail between two
/// parts has both its ends free.
fn enclosed_faces(
    faces: &[Figure],
    is_major: impl Fn(&Figure) -> bool,
    gap: f64,
    effort: &Effort,
) -> Vec<bool> {
    const SAMPLES: usize = 24;
    let major: Vec<&Figure> = faces.iter().filter(|face| is_major(face)).collect();
    let fences: Vec<Fence> = major.iter().map(|face| Fence::new(&face.points)).collect();
    let boxes = Boxes::new(major.iter().map(|face| face.bounds));
    let neighbours = |face: &Figure, at: Point| {
        let reach = |other: usize| gap + face.tolerance + major[other].tolerance;
        let others =
            boxes.meeting(around(at, gap), effort).filter(|&other| !std::ptr::eq(major[other], face));
        others.filter(|&other| fences[other].judge(&[at], reach(other), effort) == Lying::Touching).count()
    };
    let is_enclosed = |face: &Figure| {
        5 * face.samples(SAMPLES).into_iter().filter(|&at| neighbours(face, at) > 0).count() >= 4 * SAMPLES
    };
    let largest = major.iter().map(|face| face.area()).fold(0.0, f64::max);
    let is_notch = |face: &Figure| {
        face.area() < SLOT_SHARE * largest
            && <[Point; 4]>::try_from(face.sharp_corners()).is_ok_and(|corners| {
                let middles = (0..4).map(|side| corners[side].midpoint(corners[(side + 1) % 4]));
                corners.into_iter().all(|corner| neighbours(face, corner) == 1)
                    && middles.filter(|&middle| neighbours(face, middle) > 0).count() >= 3
            })
    };
    faces.iter().map(|face| (!is_major(face) || is_notch(face)) && is_enclosed(face)).collect()
}
