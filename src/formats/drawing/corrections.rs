//! What the user changes in the reading of a drawing.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::figure::Figure;
use super::origin::Purpose;
use super::roles::{Basis, Meaning};
use crate::formats::Unit;

const MAX_CORRECTIONS: usize = 50_000;
const SCALES: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

/// What a pen's lines are for.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// Outlines and holes.
    Cut,
    /// Travels with the part that it lies on.
    Mark,
    Ignore,
    /// The outline of a sheet.
    Stock,
}

impl From<Role> for Purpose {
    fn from(role: Role) -> Self {
        match role {
            Role::Cut => Self::Cut,
            Role::Mark => Self::Mark,
            Role::Ignore => Self::Ignore,
            Role::Stock => Self::Stock,
        }
    }
}

impl From<Purpose> for Role {
    fn from(purpose: Purpose) -> Self {
        match purpose {
            Purpose::Mark => Self::Mark,
            Purpose::Ignore => Self::Ignore,
            Purpose::Stock => Self::Stock,
            _ => Self::Cut,
        }
    }
}

/// A way to read a whole drawing, when the guesses suit it badly.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// No edge is shared. Each closed line is a part, unless it lies in the outline that it was drawn with.
    Outlines,
    /// Lines divide one another wherever they meet and across holding tabs, those of the main colour in any layer.
    Faces,
    /// Each layer that draws outlines is read by itself, whatever it lies on.
    Layers,
    /// Each outermost outline is one part, and only the innermost closed lines on it are holes.
    Silhouettes,
}

/// What the area within a closed line is.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RegionRole {
    Part,
    /// A hole, a notch, or scrap between parts.
    Waste,
}

/// Pens, shapes, regions and gaps are named as the drawing's [`Review`](super::Review) names them.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Corrections {
    /// Each for a pen's name, a layer or a colour. Where several match a pen, the last one counts.
    pub roles: Vec<(String, Role)>,
    /// Roles for single shapes, by their ids.
    pub shapes: Vec<(String, Role)>,
    /// The ids of outlines that must stay together as one part.
    pub together: Vec<Vec<String>>,
    /// The ids of outlines that nothing is grouped with unasked, and of holes whose cut-out is a part too.
    pub apart: Vec<String>,
    /// Gaps to close with a line: x and y of one end, then of the other.
    pub gaps: Vec<[f64; 4]>,
    /// The garment sizes to read. With none, all are read.
    pub sizes: Vec<String>,
    /// By the ids of regions, closed shapes and pieces.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<(String, RegionRole)>,
    /// The ids of pieces that are one part wherever they touch. The lines between them become marks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub joined: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    /// Every length is multiplied by it, once the unit is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<f64>,
}

impl Corrections {
    pub(crate) fn check(&self) -> Result<(), String> {
        if self.scale.is_some_and(|scale| !SCALES.contains(&scale)) {
            return Err(format!("the scale must be from {} to {}", SCALES.start(), SCALES.end()));
        }
        let grouped = self.together.iter().chain(&self.joined).map(Vec::len).sum();
        let counts = [
            self.roles.len(),
            self.shapes.len(),
            grouped,
            self.apart.len(),
            self.gaps.len(),
            self.sizes.len(),
            self.regions.len(),
        ];
        if counts.into_iter().sum::<usize>() > MAX_CORRECTIONS {
            return Err(format!("there are more corrections than the limit of {MAX_CORRECTIONS}"));
        }
        Ok(())
    }
}

/// A drawing that a job keeps, so that its parts can be made again with other corrections.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Source {
    /// As its parts' art names it.
    pub file: String,
    /// The file, as gzip in base64.
    pub content: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    #[serde(default)]
    pub corrections: Corrections,
}

/// The corrections that name shapes, ready to be looked up. It remembers which of them found their shape.
pub struct ShapeChoices<'a> {
    roles: BTreeMap<&'a str, Role>,
    /// With None for a shape that is to stay apart.
    groups: BTreeMap<&'a str, Option<usize>>,
    regions: BTreeMap<&'a str, RegionRole>,
    joins: BTreeMap<&'a str, usize>,
    unmatched: RefCell<BTreeSet<&'a str>>,
}

impl<'a> ShapeChoices<'a> {
    pub fn new(corrections: &'a Corrections) -> Self {
        let roles: BTreeMap<_, _> = corrections.shapes.iter().map(|(id, role)| (&id[..], *role)).collect();
        let numbered = |lists: &'a [Vec<String>]| {
            lists.iter().enumerate().flat_map(|(list, ids)| ids.iter().map(move |id| (&id[..], list)))
        };
        let grouped = numbered(&corrections.together).map(|(id, group)| (id, Some(group)));
        let groups: BTreeMap<_, _> =
            corrections.apart.iter().map(|id| (&id[..], None)).chain(grouped).collect();
        let regions: BTreeMap<_, _> = corrections.regions.iter().map(|(id, role)| (&id[..], *role)).collect();
        let joins: BTreeMap<_, _> = numbered(&corrections.joined).collect();
        let ids = roles.keys().chain(groups.keys()).chain(regions.keys()).chain(joins.keys());
        Self { unmatched: RefCell::new(ids.copied().collect()), roles, groups, regions, joins }
    }

    fn find<T: Copy>(&self, map: &BTreeMap<&str, T>, figure: &Figure) -> Option<T> {
        let id = (!map.is_empty()).then(|| figure.id())?;
        map.get(&id[..]).copied().inspect(|_| _ = self.unmatched.borrow_mut().remove(&id[..]))
    }

    pub fn give_roles(&self, figures: &mut [Figure]) {
        for figure in figures {
            if let Some(role) = self.find(&self.roles, figure) {
                figure.meaning = Meaning { purpose: role.into(), basis: Basis::User };
            } else if !figure.meaning.is_cut() && self.region_role(figure).is_some() {
                figure.meaning = Meaning { purpose: Purpose::Cut, basis: Basis::User };
            }
        }
    }

    pub fn has_role(&self, figure: &Figure) -> bool {
        self.find(&self.roles, figure).is_some()
    }

    pub fn group_of(&self, figure: &Figure) -> Option<usize> {
        self.find(&self.groups, figure).flatten()
    }

    pub fn is_apart(&self, figure: &Figure) -> bool {
        self.find(&self.groups, figure) == Some(None)
    }

    pub fn region_role(&self, figure: &Figure) -> Option<RegionRole> {
        self.find(&self.regions, figure)
    }

    pub fn join_of(&self, figure: &Figure) -> Option<usize> {
        let joins = figure.named().iter().filter_map(|named| self.find(&self.joins, named));
        joins.min()
    }

    pub fn changes_regions(&self) -> bool {
        !(self.regions.is_empty() && self.joins.is_empty())
    }

    pub fn unmatched(&self) -> usize {
        self.unmatched.borrow().len()
    }
}
