//! The border and title block of a technical drawing's sheet, which are not cut.

use super::figure::Figure;
use super::nearby::lines;
use crate::geometry::{Point, Rect};

/// All of these are shares of the drawing's width or height. Lines this close meet.
const REACH: f64 = 0.002;
const WIDEST_MARGIN: f64 = 0.11;
const SHORTEST_SIDE: f64 = 0.8;
const TALLEST_BLOCK: f64 = 0.36;
const NARROWEST_BLOCK: f64 = 0.2;
/// Above this a table of revisions may hang from the border.
const LOWEST_TABLE: f64 = 0.75;
const FEWEST_ROWS: usize = 3;
/// A block is filled in with so many texts, or with so many strokes of letters.
const FEWEST_TEXTS: usize = 4;
const FEWEST_STROKES: usize = 60;

/// A level or upright line, in shares of the drawing's size.
#[derive(Clone, Copy)]
struct Rule {
    at: f64,
    from: f64,
    to: f64,
}

/// The level lines among some, with those that continue one another merged.
fn rules(ends: impl Iterator<Item = [Point; 2]>) -> Vec<Rule> {
    let level = ends.filter(|[a, b]| (a.y - b.y).abs() < 1e-3 * (a.x - b.x).abs());
    let mut pieces: Vec<Rule> =
        level.map(|[a, b]| Rule { at: a.y, from: a.x.min(b.x), to: a.x.max(b.x) }).collect();
    pieces.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut rules = Vec::new();
    for row in pieces.chunk_by_mut(|a, b| b.at - a.at < 1e-5) {
        row.sort_by(|a, b| a.from.total_cmp(&b.from));
        let mut rule = row[0];
        for &piece in &row[1..] {
            if piece.from > rule.to + 1e-5 {
                rules.push(std::mem::replace(&mut rule, piece));
            }
            rule.to = rule.to.max(piece.to);
        }
        rules.push(rule);
    }
    rules
}

/// The innermost long line on each side of the drawing.
fn sides(rules: &[Rule]) -> Option<[f64; 2]> {
    let long = || rules.iter().filter(|rule| rule.to - rule.from > SHORTEST_SIDE).map(|rule| rule.at);
    let low = long().filter(|&at| at < WIDEST_MARGIN).reduce(f64::max)?;
    Some([low, long().filter(|&at| at > 1.0 - WIDEST_MARGIN).reduce(f64::min)?])
}

pub struct Border {
    /// Within the margins.
    field: Rect,
    block: Rect,
    revisions: Option<Rect>,
}

impl Border {
    /// A rectangle round everything, with a table of words in its lower right corner. `texts` are their places.
    pub fn find(figures: &[Figure], texts: &[Point]) -> Option<Self> {
        let all = figures.iter().map(|figure| figure.bounds).reduce(|a, b| a.union(b))?;
        let ends = || {
            let share = |at: Point| Point::new((at.x - all.x0) / all.width(), (at.y - all.y0) / all.height());
            let lines = figures.iter().flat_map(|figure| lines(&figure.points));
            lines.map(move |line| [line.p0, line.p1].map(share))
        };
        let level = rules(ends());
        let upright = rules(ends().map(|ends| ends.map(|at| Point::new(at.y, at.x))));
        let ([bottom, top], [left, right]) = (sides(&level)?, sides(&upright)?);
        let is_row = |rule: &&Rule| {
            // Some rows end at a narrow column of revisions.
            (right - WIDEST_MARGIN..right + REACH).contains(&rule.to)
                && rule.from < right - WIDEST_MARGIN
                && rule.at > bottom + REACH
        };
        let rows: Vec<&Rule> = level.iter().filter(is_row).filter(|rule| rule.at < LOWEST_TABLE).collect();
        let lid =
            rows.iter().rfind(|rule| rule.to > right - REACH && rule.to - rule.from > NARROWEST_BLOCK)?;
        // Tiles that share their edges fill the whole rectangle.
        let is_tiled = upright
            .iter()
            .any(|rule| rule.at > left && rule.at < right && rule.to - rule.from > SHORTEST_SIDE);
        let rows: Vec<_> = rows.iter().filter(|rule| rule.at <= lid.at || rule.to > right - REACH).collect();
        if rows.len() < FEWEST_ROWS || lid.at > TALLEST_BLOCK || is_tiled {
            return None;
        }
        let at = |x: f64, y: f64| all.origin() + (x * all.width(), y * all.height());
        let start = rows.iter().map(|rule| rule.from).fold(lid.from, f64::min);
        let block = Rect::from_points(at(start - REACH, 0.0), at(1.0, lid.at + REACH));
        let field = Rect::from_points(at(left + REACH, bottom + REACH), at(right - REACH, top - REACH));
        let strokes = figures.iter().filter(|figure| block.contains_rect(figure.bounds)).count();
        let has_words = strokes >= FEWEST_STROKES
            || texts.iter().filter(|&&at| block.contains(at)).count() >= FEWEST_TEXTS;
        let is_revision = |rule: &&Rule| {
            (LOWEST_TABLE..top - REACH).contains(&rule.at) && (rule.to - right).abs() < REACH && is_row(rule)
        };
        let hanging = |rule: &Rule| Rect::from_points(at(rule.from - REACH, rule.at - REACH), at(1.0, 1.0));
        let revisions = level.iter().filter(is_revision).map(hanging).reduce(|a, b| a.union(b));
        let border = Self { field, block, revisions };
        let has_views = figures.iter().any(|figure| !border.holds(&figure.points));
        (has_words && has_views).then_some(border)
    }

    /// Whether a line keeps to the margins and the tables, or is a centring mark that starts there.
    pub fn holds(&self, points: &[Point]) -> bool {
        let is_held = |&at: &Point| {
            !self.field.contains(at)
                || self.block.contains(at)
                || self.revisions.is_some_and(|table| table.contains(at))
        };
        match points {
            [from, to] if from.distance(*to) < WIDEST_MARGIN * self.field.size().min_side() => {
                points.iter().all(is_held) || points.iter().any(|&at| !self.field.contains(at))
            }
            _ => points.iter().all(is_held),
        }
    }
}
