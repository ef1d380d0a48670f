//! The pens of a drawing, and the role of each.

mod conventions;
mod names;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use self::conventions::{Convention, attribute};
pub use self::names::{is_dashed, purpose_of_layer};
use super::corrections::Role;
use super::figure::Figure;
use super::origin::{Hint, Origin, Purpose};
use crate::formats::art::{Pen, Rgb};
use crate::geometry::Rect;

/// Colours whose channels all differ by no more than this were meant to be the same.
const SHADE: u8 = 40;
/// A cut that is shallower than this share of the outline's does not go through.
const THROUGH_SHARE: f64 = 0.95;
/// A layer that lies on nothing may hold parts, whatever its name, if it spans this share of the cut lines' area.
const PART_SHARE: f64 = 0.05;
/// In millimetres.
const LARGEST_SCREW: f64 = 6.6;
const OWN_STOCK: Hint = Hint { purpose: Purpose::Stock, name: "stock" };

/// Why a purpose was chosen, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    /// Nothing is known, so each line is judged by what it lies on.
    Geometry,
    LayerName,
    /// The file says so, or its producer's convention does.
    Stated,
    User,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Meaning {
    pub basis: Basis,
    pub purpose: Purpose,
}

impl Meaning {
    pub const UNKNOWN: Self = Self { basis: Basis::Geometry, purpose: Purpose::Cut };

    pub fn is_cut(self) -> bool {
        Role::from(self.purpose) == Role::Cut
    }
}

pub type PenId = usize;

/// All the lines that a user sees as drawn alike. They may still differ in width.
pub struct KnownPen {
    pub name: String,
    /// Of its first line.
    pub pen: Rc<Pen>,
    pub style: String,
    pub meaning: Meaning,
    pub reason: String,
    hint: Option<Hint>,
}

#[derive(Default)]
pub struct Pens {
    pub list: Vec<KnownPen>,
    by_name: BTreeMap<String, PenId>,
    convention: Option<&'static Convention>,
}

pub fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn are_alike(one: Option<Rgb>, other: Option<Rgb>) -> bool {
    match (one, other) {
        (Some(one), Some(other)) => one.iter().zip(other).all(|(a, b)| a.abs_diff(b) <= SHADE),
        _ => one == other,
    }
}

impl Pens {
    pub fn add(&mut self, origin: &Origin, is_text: bool) -> PenId {
        let pen = &origin.pen;
        let hint = origin.hint.or((origin.name.as_deref() == Some("stock")).then_some(OWN_STOCK));
        let kind = match pen.stroke {
            _ if is_text => "text".into(),
            None if pen.fill.is_some() => "fill".into(),
            _ if !pen.line_type.is_empty() => pen.line_type.to_lowercase(),
            _ => String::from(if pen.dashes.is_empty() { "line" } else { "dashed" }),
        };
        let filling = pen.stroke.and(pen.fill).map(hex);
        let details = [filling.as_deref(), attribute(pen, "cutType"), attribute(pen, "cutDepth")];
        let style = [Some(&kind[..]), hint.map(|hint| hint.name)].into_iter().chain(details).flatten();
        let style = style.collect::<Vec<_>>().join("/");
        let colour = pen.stroke.or(pen.fill).map_or("none".into(), hex);
        let name = format!("{}{}{colour}/{style}", pen.layer, if pen.layer.is_empty() { "" } else { "/" });
        *self.by_name.entry(name).or_insert_with_key(|name| {
            let (meaning, reason) = (Meaning::UNKNOWN, String::new());
            self.list.push(KnownPen { name: name.clone(), pen: pen.clone(), style, meaning, reason, hint });
            self.list.len() - 1
        })
    }

    pub fn guess_roles(&mut self, producer: &str, figures: &[Figure]) {
        let pens: Vec<&Pen> = self.list.iter().map(|known| &*known.pen).collect();
        let convention = Convention::of(producer, &pens);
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
        let used: BTreeSet<PenId> = figures.iter().map(Figure::pen).collect();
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
            let is_small_circle = figure.is_closed && figure.size() <= LARGEST_SCREW && figure.is_round();
            counts[figure.pen()] = counts[figure.pen()].filter(|_| is_small_circle).map(|count| count + 1);
        }
        for (known, count) in self.list.iter_mut().zip(counts) {
            let is_plain = known.pen.fill.is_none() && !is_dashed(&known.pen);
            if known.meaning == Meaning::UNKNOWN && is_plain && count >= Some(4) {
                known.meaning = Meaning { basis: Basis::Stated, purpose: Purpose::InnerCut };
                known.reason = "it draws only small circles".into();
            }
        }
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

    /// A layer may be named after its part, such as "pocket" or "frame left". So a stock layer must surround
    /// some outline, and a large mark layer must lie on one.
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
                !names::is_plainly_stock(layer) && !figures.iter().any(is_within)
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

    /// Returns what the user named that matches no pen.
    pub fn choose_roles(&mut self, roles: &[(String, Role)]) -> Vec<String> {
        let mut chosen: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (place, (selector, _)) in roles.iter().enumerate() {
            let colour =
                selector.parse().map(|svgtypes::Color { red, green, blue, .. }| hex([red, green, blue]));
            for key in [selector.trim().to_lowercase()].into_iter().chain(colour) {
                chosen.entry(key).or_default().push(place);
            }
        }
        let mut matched = BTreeSet::new();
        for known in &mut self.list {
            let colour = known.pen.stroke.or(known.pen.fill).map(hex).unwrap_or_default();
            let kind = known.hint.map_or("", |hint| hint.name);
            let keys = [&known.name[..], &known.pen.layer, &colour, kind].map(str::to_lowercase);
            let found = keys.iter().filter(|key| !key.is_empty()).filter_map(|key| chosen.get_key_value(key));
            let last =
                found.inspect(|&(key, _)| _ = matched.insert(key)).filter_map(|(_, places)| places.last());
            if let Some(&place) = last.max() {
                let role = roles[place].1;
                // A pen that is cut already stays the kind of cut that it was.
                let purpose = Some(known.meaning.purpose).filter(|&purpose| Role::from(purpose) == role);
                known.meaning = Meaning { basis: Basis::User, purpose: purpose.unwrap_or(role.into()) };
                known.reason = "your choice".into();
            }
        }
        let used: BTreeSet<usize> = matched.into_iter().flat_map(|key| &chosen[key]).copied().collect();
        let unused = roles.iter().enumerate().filter(|(place, _)| !used.contains(place));
        unused.map(|(_, (selector, _))| selector.clone()).collect()
    }
}

impl KnownPen {
    fn guess(&mut self, convention: Option<&Convention>, named: Option<Purpose>) {
        let by_name = |purpose| (Basis::LayerName, purpose, "its layer's name".to_owned());
        let conventional = convention.and_then(|convention| {
            Some((Basis::Stated, convention.purpose(&self.pen)?, format!("{}'s convention", convention.name)))
        });
        let drafted = names::is_drafting_line(&self.pen)
            .then(|| (Basis::Stated, Purpose::Mark, "its line type".into()));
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
        (self.meaning, self.reason) = (Meaning::UNKNOWN, "where its lines lie".into());
    }
}
