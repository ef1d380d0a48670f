//! The role that a pen has until the user gives it another.

use std::collections::{BTreeMap, BTreeSet};

use super::conventions::Convention;
use super::{Basis, KnownPen, Meaning, PenId, Pens, is_dashed, names};
use crate::formats::art::Pen;
use crate::formats::drawing::figure::{Figure, is_upright};
use crate::formats::drawing::nearby::{Boxes, Effort};
use crate::formats::drawing::{Purpose, Role};
use crate::geometry::Rect;

/// A cut that is shallower than this share of the outline's does not go through.
const THROUGH_SHARE: f64 = 0.95;
/// A layer that lies on nothing may hold parts, whatever its name, if it spans this share of the cut lines' area.
const PART_SHARE: f64 = 0.05;
/// In millimetres.
pub const LARGEST_SCREW: f64 = 6.6;
/// An engraving may run this share of its size past its part's outline.
const BLEED_SHARE: f64 = 0.05;

impl Pens {
    pub fn guess_roles(&mut self, producer: &str, figures: &[Figure]) {
        let pens: Vec<&Pen> = self.list.iter().map(|known| &*known.pen).collect();
        let convention = Convention::of(producer, &pens, figures);
        let mut by_layer = BTreeMap::new();
        for known in &mut self.list {
            let layer = &known.pen.layer;
            known.guess(
                convention,
                *by_layer.entry(layer.clone()).or_insert_with(|| names::purpose_of_layer(layer)),
            );
        }
        if let Some(convention) = convention {
            self.mark_shallow_cuts(convention);
        }
        self.convention = convention;
        self.doubt_layer_names(figures);
        self.find_screw_holes(figures);
        // Something must be cut: failing all else the marks are, and then the frames and backgrounds.
        let lines = figures.iter().filter(|figure| figure.origin().picture.is_none());
        let used: BTreeSet<PenId> = lines.map(Figure::pen).collect();
        let roles: Vec<Role> = used.iter().map(|&pen| self.list[pen].meaning.purpose.into()).collect();
        let best =
            [Role::Cut, Role::Mark, Role::Stock, Role::Ignore].into_iter().find(|role| roles.contains(role));
        for (&pen, role) in used.iter().zip(roles) {
            if best == Some(role) && role != Role::Cut {
                self.list[pen].forget_guess();
            }
        }
    }

    /// A pen that draws nothing but several small circles is for holes. Too little fits in them to be spoilt.
    fn find_screw_holes(&mut self, figures: &[Figure]) {
        let mut counts = vec![Some(0); self.list.len()];
        for figure in figures {
            let [start, end] = figure.ends();
            let is_small_circle =
                start.distance(end) < 0.01 && figure.size() <= LARGEST_SCREW && figure.is_round();
            counts[figure.pen()] = counts[figure.pen()].filter(|_| is_small_circle).map(|count| count + 1);
        }
        for (known, count) in self.list.iter_mut().zip(counts) {
            let is_plain = known.pen.fill.is_none() && !is_dashed(&known.pen);
            let may_be_holes = known.meaning.purpose == Purpose::Cut && known.meaning.basis < Basis::Stated;
            if may_be_holes && is_plain && count >= Some(4) {
                known.meaning = Meaning { basis: Basis::Stated, purpose: Purpose::InnerCut };
                known.reason = "it draws only small circles".into();
            }
        }
    }

    /// A pen that draws only beside the page is for notes and keys, if the page has outlines of its own.
    pub fn ignore_pens_beside(&mut self, page: Rect, figures: &[Figure]) {
        let on_page = || figures.iter().filter(|figure| page.overlaps(figure.bounds));
        let is_outline =
            |line: &Figure| line.is_closed && !line.is_fill() && self.list[line.pen()].meaning.is_cut();
        let colours: BTreeSet<_> = on_page().map(|figure| figure.origin().pen.stroke).collect();
        // The sheet that was cut last is often on the page, and the others beside it in the same colours.
        let is_familiar = |line: &Figure| is_outline(line) && colours.contains(&line.origin().pen.stroke);
        let (beside, mut used): (Vec<&Figure>, BTreeSet<PenId>) = (
            figures.iter().filter(|figure| !page.overlaps(figure.bounds)).collect(),
            on_page().map(Figure::pen).collect(),
        );
        if !on_page().any(is_outline) || beside.iter().any(|line| is_familiar(line)) {
            return;
        }
        for figure in beside {
            let known = &mut self.list[figure.pen()];
            if used.insert(figure.pen()) && known.meaning == Meaning::UNKNOWN {
                known.meaning = Meaning { basis: Basis::LayerName, purpose: Purpose::Ignore };
                known.reason = "it draws only beside the page".into();
            }
        }
    }

    /// A pen that only paints within outlines, and a little past their edges, engraves them. Returns such pens.
    pub fn mark_painted_faces(&mut self, figures: &[Figure]) -> Vec<PenId> {
        let is_outline = |figure: &&Figure| {
            figure.is_closed && figure.origin().pen.fill.is_none() && self.list[figure.pen()].meaning.is_cut()
        };
        let outlines: Vec<Rect> = figures.iter().filter(is_outline).map(|figure| figure.bounds).collect();
        let (boxes, effort) = (Boxes::new(outlines.iter().copied()), Effort::default());
        // By pen: whether all its shapes lie within outlines, and whether one runs past its own.
        let mut found: BTreeMap<PenId, [bool; 2]> = BTreeMap::new();
        for shape in figures
            .iter()
            .filter(|shape| shape.is_fill() && self.list[shape.pen()].meaning == Meaning::UNKNOWN)
        {
            let slack = BLEED_SHARE * shape.size();
            let near = boxes.meeting(shape.bounds, &effort).map(|outline| outlines[outline]);
            let hosts: Vec<Rect> =
                near.filter(|host| host.inflate(slack, slack).contains_rect(shape.bounds)).collect();
            let [are_within, bleeds] = found.entry(shape.pen()).or_insert([true, false]);
            *are_within &= !hosts.is_empty();
            *bleeds |= hosts.iter().any(|&host| !host.inflate(0.01, 0.01).contains_rect(shape.bounds));
        }
        let mut painting = Vec::new();
        for (pen, _) in found.into_iter().filter(|&(_, signs)| signs == [true; 2]) {
            let known = &mut self.list[pen];
            known.meaning = Meaning { basis: Basis::Stated, purpose: Purpose::Mark };
            known.reason = "it paints parts that another pen outlines".into();
            painting.push(pen);
        }
        painting
    }

    /// Of three views of one sheet, ignores the two that the last repeats. Says whether it did.
    pub fn ignore_repeated_views(&self, figures: &mut [Figure]) -> bool {
        let edges = figures.iter().filter(|figure| figure.meaning.purpose == Purpose::Stock);
        let (mut edges, mut sheets): (Vec<Rect>, Vec<Rect>) =
            (edges.map(|edge| edge.bounds).collect(), Vec::new());
        edges.sort_by(|a, b| a.x0.total_cmp(&b.x0));
        for edge in edges {
            match sheets.last_mut() {
                Some(sheet) if edge.x0 < sheet.x1 + 1.0 => *sheet = sheet.union(edge),
                _ => sheets.push(edge),
            }
        }
        let (&[front, back, both], Some(Convention { has_three_views: true, .. })) =
            (&sheets[..], self.convention)
        else {
            return false;
        };
        let is_on = |sheet: Rect, figure: &Figure| sheet.contains(figure.bounds.center());
        let is_repeated = figures.iter().any(|figure| figure.meaning.is_cut() && is_on(both, figure));
        for figure in
            figures.iter_mut().filter(|figure| is_repeated && (is_on(front, figure) || is_on(back, figure)))
        {
            figure.meaning = Meaning { basis: Basis::Stated, purpose: Purpose::Ignore };
        }
        is_repeated
    }

    fn mark_shallow_cuts(&mut self, convention: &Convention) {
        let outlines = self.list.iter().filter(|known| known.meaning.purpose == Purpose::OuterCut);
        let Some(thickness) = outlines.filter_map(|known| convention.depth(&known.pen)).reduce(f64::min)
        else {
            return;
        };
        for known in self.list.iter_mut().filter(|known| known.meaning.purpose == Purpose::InnerCut) {
            if convention.depth(&known.pen).is_some_and(|depth| depth < THROUGH_SHARE * thickness) {
                (known.meaning.purpose, known.reason) = (Purpose::Mark, "it does not cut through".into());
            }
        }
    }

    /// A layer may be named after its part, such as "pocket" or "frame left". So a stock layer must draw
    /// rectangles round some outline, and a large mark layer must lie on one.
    fn doubt_layer_names(&mut self, figures: &[Figure]) {
        const MOST_LAYERS: usize = 200;
        let mut layers: BTreeMap<(&str, Meaning), Rect> = BTreeMap::new();
        for figure in figures {
            let key = (&figure.origin().pen.layer[..], self.list[figure.pen()].meaning);
            let area = layers.entry(key).or_insert(figure.bounds);
            *area = area.union(figure.bounds);
        }
        let is_outline = |meaning: Meaning| meaning.is_cut() && meaning.purpose != Purpose::InnerCut;
        let outlines =
            || layers.iter().filter(|((_, meaning), _)| is_outline(*meaning)).map(|(_, &area)| area);
        let is_doubtful = |&(&(layer, meaning), area): &(&(&str, Meaning), &Rect)| match meaning.purpose {
            Purpose::Stock => {
                let is_within = |line: &Figure| {
                    area.contains_rect(line.bounds) && is_outline(self.list[line.pen()].meaning)
                };
                let own = figures.iter().filter(|figure| figure.origin().pen.layer == layer);
                !(names::is_plainly_stock(layer) || (is_upright(own) && figures.iter().any(is_within)))
            }
            Purpose::Mark => {
                outlines().all(|cut| !cut.overlaps(*area) && area.area() > PART_SHARE * cut.area())
            }
            _ => false,
        };
        let named =
            layers.iter().filter(|((_, meaning), _)| meaning.basis == Basis::LayerName).take(MOST_LAYERS);
        let doubted: BTreeSet<(&str, Meaning)> = named.filter(is_doubtful).map(|(&key, _)| key).collect();
        for known in &mut self.list {
            if doubted.contains(&(&known.pen.layer[..], known.meaning)) {
                known.forget_guess();
            }
        }
    }
}

impl KnownPen {
    fn guess(&mut self, convention: Option<&Convention>, named: Option<Purpose>) {
        let by_name = |purpose| (Basis::LayerName, purpose, "by its layer's name".to_owned());
        let conventional = convention.and_then(|convention| {
            Some((
                Basis::Stated,
                convention.purpose(&self.pen)?,
                format!("by {}'s convention", convention.name),
            ))
        });
        let drafted = names::is_drafting_line(&self.pen)
            .then(|| (Basis::Stated, Purpose::Mark, "by its line type".into()));
        let guess = (self.hint.map(|hint| (Basis::Stated, hint.purpose, "the file says so".into())))
            .or(named.filter(|&purpose| purpose == Purpose::Ignore).map(by_name))
            .or(conventional)
            .or(drafted)
            .or(named.map(by_name));
        match guess {
            Some((basis, purpose, reason)) => {
                (self.meaning, self.reason) = (Meaning { basis, purpose }, reason)
            }
            None => self.forget_guess(),
        }
    }

    fn forget_guess(&mut self) {
        (self.meaning, self.reason) = (Meaning::UNKNOWN, "by where its lines lie".into());
    }
}
