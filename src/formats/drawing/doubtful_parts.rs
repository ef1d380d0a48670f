//! Warnings of outlines that are nested, although they may be no parts.

use super::assembly::Assembly;
use super::drawn::Body;
use super::findings::Finding;
use super::roles::{Basis, LARGEST_SCREW, Meaning, are_alike, is_hidden_line};
use super::sorting::LARGEST_LETTER;

const FEWEST_CUT_OUTS: usize = 20;
/// Of the size of all larger parts together.
const FAR_SHARE: f64 = 3.0;

impl Assembly<'_> {
    /// `bodies` come the largest first.
    pub fn tell_of_doubtful_parts(&mut self, bodies: &[&Body]) {
        self.tell_of_views(bodies);
        self.tell_of_discs(bodies);
        self.tell_of_cut_outs(bodies);
        self.tell_of_strays(bodies);
    }

    /// A plate seen from its side is a strip with no holes, beside the view that has them.
    fn tell_of_views(&mut self, bodies: &[&Body]) {
        for Body { outline, holes, marks, .. } in bodies.iter().skip(1) {
            let has_hidden_lines = marks.iter().any(|mark| is_hidden_line(&mark.figure.origin().pen));
            if has_hidden_lines && holes.is_empty() && outline.meaning.basis != Basis::User {
                self.findings.add(Finding::View, outline);
            }
        }
    }

    fn tell_of_discs(&mut self, bodies: &[&Body]) {
        for Body { outline, holes, marks, .. } in bodies.iter().skip(1) {
            let is_bare = holes.is_empty() && marks.is_empty() && outline.meaning.basis < Basis::Stated;
            // OpenSCAD draws a small circle with as few as five sides.
            let is_disc = outline.size() <= LARGEST_SCREW && outline.roundness() > 0.85 && !outline.is_fill();
            if is_bare && is_disc && self.choices.group_of(outline).is_none() {
                self.findings.add(Finding::Disc, outline);
            }
        }
    }

    /// Some files hold only what is to be cut out of a panel, such as a keyboard's switches.
    fn tell_of_cut_outs(&mut self, bodies: &[&Body]) {
        let is_bare = |Body { outline, holes, marks, .. }: &Body| {
            holes.is_empty()
                && marks.is_empty()
                && outline.meaning == Meaning::UNKNOWN
                && !(outline.is_fill() || outline.shares_edge)
                && self.choices.group_of(outline).is_none()
        };
        let small = bodies.iter().filter(|body| body.outline.size() <= LARGEST_LETTER);
        let count = small.clone().count();
        if count >= FEWEST_CUT_OUTS && 4 * count >= 3 * bodies.len() && bodies.iter().copied().all(is_bare) {
            small.for_each(|body| self.findings.add(Finding::Bare, &body.outline));
        }
    }

    /// One plain outline in a colour of its own, or the smallest far from all others.
    fn tell_of_strays(&mut self, bodies: &[&Body]) {
        let colour = |body: &Body| body.outline.origin().pen.stroke;
        let (like, unlike): (Vec<&Body>, Vec<&Body>) =
            bodies.iter().partition(|body| are_alike(colour(body), colour(bodies[0])));
        let odd = match (&like[..], &unlike[..]) {
            ([_, _, ..], &[odd]) => Some(odd),
            (&[odd], [first, _, ..]) => {
                unlike.iter().all(|body| are_alike(colour(body), colour(first))).then_some(odd)
            }
            _ => None,
        };
        let far = bodies.split_last().and_then(|(&smallest, others)| {
            let area = others.iter().map(|body| body.outline.bounds).reduce(|a, b| a.union(b))?;
            let reach = FAR_SHARE * area.size().max_side();
            let is_speck = smallest.outline.size() < 0.1 * others[0].outline.size();
            (is_speck && !area.inflate(reach, reach).overlaps(smallest.outline.bounds)).then_some(smallest)
        });
        if let Some(Body { outline, holes, marks, .. }) = odd.or(far)
            && holes.is_empty()
            && marks.is_empty()
            && outline.meaning == Meaning::UNKNOWN
        {
            self.findings.add(Finding::Stray, outline);
        }
    }
}
