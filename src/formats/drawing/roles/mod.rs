//! The pens of a drawing, and the role of each.

mod conventions;
mod guessing;
mod habits;
mod names;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use self::conventions::{Convention, attribute};
pub use self::guessing::LARGEST_SCREW;
pub use self::habits::{Habits, Nested};
pub use self::names::{WORDS_FOR_LAYER, is_dashed, is_hidden_line, is_title_block, purpose_of_layer};
use super::corrections::Role;
use super::origin::{Hint, Origin, Purpose};
use crate::formats::art::{Pen, Rgb};

/// Colours whose channels all differ by no more than this were meant to be the same.
const SHADE: u8 = 48;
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
                // A pen that is cut already stays the kind of cut that it was, but a layer for outlines may hold holes.
                let is_named_outer =
                    known.meaning == Meaning { basis: Basis::LayerName, purpose: Purpose::OuterCut };
                let purpose =
                    Some(known.meaning.purpose).filter(|&own| Role::from(own) == role && !is_named_outer);
                known.meaning = Meaning { basis: Basis::User, purpose: purpose.unwrap_or(role.into()) };
                known.reason = "your choice".into();
            }
        }
        let used: BTreeSet<usize> = matched.into_iter().flat_map(|key| &chosen[key]).copied().collect();
        let unused = roles.iter().enumerate().filter(|(place, _)| !used.contains(place));
        unused.map(|(_, (selector, _))| selector.clone()).collect()
    }
}
