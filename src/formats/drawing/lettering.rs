//! Words that are drawn in the pen of the parts, beside them or in their holes.

use std::collections::BTreeSet;

use super::assembly::Assembly;
use super::figure::Figure;
use super::findings::Finding;
use super::nearby::{Boxes, Effort};
use super::roles::Basis;
use super::sets::Sets;
use super::sorting::{LARGEST_LETTER, Place, Sorted};

/// In millimetres, like the next two. Larger letters may be meant to be cut out.
const TALLEST: f64 = 12.0;
const LARGEST_STOP: f64 = 3.0;
/// Too small to be parts, so a short word is enough to tell it.
const SMALL_PRINT: f64 = 5.0;
/// Of a letter's size: the space to the next, and to the next word.
const SPACE_SHARES: [f64; 2] = [0.6, 1.5];
/// The strokes of a letter are thinner than this share of its size.
const STROKE_SHARE: f64 = 0.2;
/// A word has so many different shapes, where a row of small parts repeats a few, and this share of them is thin.
const FIRST_WORD: (usize, f64) = (6, 0.5);
/// The same, in a drawing that is known to have words.
const FURTHER_WORD: (usize, f64) = (3, 0.25);
/// Of a font whose letters are single lines.
const FEWEST_STROKES: usize = 16;

impl<'a> Assembly<'a> {
    /// Whatever is drawn in a letter is ignored with it.
    pub fn ignore_lettering(&mut self, sorted: Sorted<'a>, marks: &mut Vec<Figure>) -> Sorted<'a> {
        let figures = &sorted.loops.figures;
        let parts = || (0..figures.len()).filter(|&index| sorted.places[index] == Place::Part);
        if !parts().any(|part| figures[part].size() > LARGEST_LETTER) {
            return sorted;
        }
        let is_small = |figure: &Figure| {
            figure.size() <= TALLEST && figure.meaning.basis < Basis::Stated && figure.meaning.is_cut()
        };
        let is_free = |part: &usize| self.choices.group_of(&figures[*part]).is_none();
        let loops: Vec<usize> = parts().filter(|&part| is_small(&figures[part])).filter(is_free).collect();
        if loops.is_empty() {
            return sorted;
        }
        let owner = |mark: &Figure| sorted.owner(&mark.points, mark.tolerance, mark.origin().element);
        let strokes = marks.iter().filter(|mark| is_small(mark) && owner(mark).is_none());
        let shapes: Vec<&Figure> = loops.iter().map(|&part| &figures[part]).chain(strokes).collect();
        let words = in_words(&shapes, self.spare_effort);
        let mut letters: BTreeSet<usize> =
            words.into_iter().filter_map(|shape| loops.get(shape).copied()).collect();
        // A pen that writes, and draws nothing large, has written its taller letters too.
        let mut pens: BTreeSet<_> = letters.iter().map(|&letter| figures[letter].pen()).collect();
        for part in parts().filter(|&part| figures[part].size() > LARGEST_LETTER) {
            pens.remove(&figures[part].pen());
        }
        let is_written = |&part: &usize| {
            pens.contains(&figures[part].pen())
                && figures[part].meaning.basis < Basis::Stated
                && is_free(&part)
        };
        letters.extend(parts().filter(is_written));
        if letters.is_empty() {
            return sorted;
        }
        for mark in marks.extract_if(.., |mark| owner(mark).is_some_and(|part| letters.contains(&part))) {
            self.ignore(mark, None);
        }
        let mut closed = Vec::new();
        for (index, (mut figure, place)) in sorted.loops.figures.into_iter().zip(sorted.places).enumerate() {
            let part = if let Place::Hole(part) | Place::Mark(part) = place { part } else { index };
            if letters.contains(&part) {
                self.result.ignored.extend(figure.inner_edge.take().map(|inner| *inner));
                self.ignore(figure, (part == index).then_some(Finding::Lettering));
            } else {
                closed.push(figure);
            }
        }
        self.sort(closed, marks, None)
    }
}

/// The places of the shapes that make words, and of the digits and stops that stand near those.
fn in_words(shapes: &[&Figure], effort: &Effort) -> Vec<usize> {
    let boxes = Boxes::new(shapes.iter().map(|shape| shape.bounds));
    let clusters = |share: f64| {
        let mut sets = Sets::new(shapes.len());
        for (index, shape) in shapes.iter().enumerate() {
            let space = share * shape.size();
            let near = boxes.meeting(shape.bounds.inflate(space, space), effort);
            near.filter(|&other| shapes[other].pen() == shape.pen())
                .for_each(|other| sets.unite(index, other));
        }
        sets.gather(0..shapes.len())
    };
    let is_thin = |shape: &Figure| shape.is_closed && shape.mean_width() < STROKE_SHARE * shape.size();
    let is_word = |members: &[usize], (fewest, thin_share): (usize, f64)| {
        let own = || members.iter().map(|&member| shapes[member]);
        let mut lengths: Vec<f64> = own().map(Figure::length).collect();
        lengths.sort_by(f64::total_cmp);
        let strokes = own().filter(|shape| !shape.is_closed).count();
        lengths.chunk_by(|a, b| b - a < 0.01 * b).count() >= fewest
            && (own().filter(|shape| is_thin(shape)).count() as f64 > thin_share * members.len() as f64
                || strokes >= FEWEST_STROKES.max(members.len() / 2))
    };
    let mut words = clusters(SPACE_SHARES[0]);
    let is_small_print = |word: &[usize]| word.iter().all(|&member| shapes[member].size() <= SMALL_PRINT);
    let has_writing =
        words.iter().any(|word| is_word(word, if is_small_print(word) { FURTHER_WORD } else { FIRST_WORD }));
    words.retain(|word| has_writing && is_word(word, FURTHER_WORD));
    let words: BTreeSet<usize> = words.into_iter().flatten().collect();
    let notes =
        clusters(SPACE_SHARES[1]).into_iter().filter(|note| note.iter().any(|shape| words.contains(shape)));
    let is_written = |&shape: &usize| {
        words.contains(&shape) || is_thin(shapes[shape]) || shapes[shape].size() <= LARGEST_STOP
    };
    notes.flatten().filter(is_written).collect()
}
