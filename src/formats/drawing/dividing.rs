//! Whether the faces within one outline are separate parts.

use super::assembly::Assembly;
use super::figure::Figure;
use super::findings::Finding;
use super::origin::Purpose;
use super::sorting::{Place, Sorted};

/// A face with less than this share of its largest neighbour's area may be a notch, a dart or waste.
const MINOR_SHARE: f64 = 0.03;
/// In millimetres. A minor face that is thinner is waste, such as the squares between finger joints.
const THINNEST_FACE: f64 = 3.1;

impl Assembly<'_> {
    /// Replaces each part that has several faces by those faces, unless it is to stay whole.
    pub fn divide(&mut self, sorted: Sorted, is_one_piece: bool) -> Vec<Figure> {
        let mut figures = Vec::new();
        for (mut figure, place) in sorted.loops.figures.into_iter().zip(sorted.places) {
            let (faces, dividers) = (std::mem::take(&mut figure.faces), std::mem::take(&mut figure.dividers));
            let largest = faces.iter().map(Figure::area).fold(0.0, f64::max);
            let is_major = |face: &Figure| face.area() >= MINOR_SHARE * largest;
            let is_part = |face: &Figure| is_major(face) || face.mean_width() > THINNEST_FACE;
            let groups: Vec<_> =
                faces.iter().filter(|face| is_part(face)).map(|face| self.choices.group_of(face)).collect();
            let is_grouped = groups.iter().all(|&group| group.is_some() && group == groups[0]);
            let is_apart = faces.iter().filter(|face| self.choices.is_apart(face)).count() > 0;
            let may_divide =
                place == Place::Part && !is_one_piece && figure.meaning.purpose != Purpose::Allowance;
            if may_divide
                && !is_grouped
                && (is_apart || faces.iter().filter(|face| is_major(face)).count() > 1)
            {
                for face in faces {
                    if !is_part(&face) {
                        self.ignore(face, Some(Finding::Sliver));
                        continue;
                    } else if !is_apart {
                        self.findings.add(Finding::SharedEdge, &face);
                    }
                    figures.push(face);
                }
                continue;
            }
            if may_divide && !is_grouped {
                self.findings.add(Finding::Divider, &figure);
            }
            figure.faces = faces.into_iter().filter(is_part).collect();
            figures.extend(dividers.into_iter().chain([figure]));
        }
        figures
    }
}
