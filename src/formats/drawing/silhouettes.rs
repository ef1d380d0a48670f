//! Views of solid parts, whose steps, pockets and chamfers are drawn like their edges.

use super::figure::Figure;
use super::origin::Purpose;
use super::sorting::{Place, Sorted};

/// Makes a mark of every loop on a part that has others within it or meets its edge, so that only the innermost
/// can be holes.
pub fn with_steps_marked(sorted: Sorted) -> Vec<Figure> {
    let (mut is_on_part, mut is_step) = (Vec::new(), Vec::new());
    for index in 0..sorted.places.len() {
        let parent = sorted.parent(index);
        is_on_part.push(parent.is_some_and(|outer| is_on_part[outer] || sorted.places[outer] == Place::Part));
        is_step.push(is_on_part[index] && !sorted.is_empty(index));
    }
    let mut figures = sorted.loops.figures;
    for [inner, outer] in sorted.overlaps {
        let reach = figures[inner].tolerance + figures[outer].tolerance;
        is_step[inner] |= figures[outer].bounds.inflate(reach, reach).contains_rect(figures[inner].bounds);
    }
    for (figure, _) in figures.iter_mut().zip(is_step).filter(|&(_, is_step)| is_step) {
        figure.meaning.purpose = Purpose::Mark;
    }
    figures
}
