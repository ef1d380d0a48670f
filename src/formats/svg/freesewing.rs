//! Sewing patterns from FreeSewing, which says in classes what each line is for and in notes what to cut.

use kurbo::{Affine, Line};
use roxmltree::Node;

use super::element::{attribute, classes, tag};
use crate::formats::drawing::{Chain, Hint, Piece, Purpose, Segment, path_data};
use crate::formats::text::short_name;
use crate::geometry::{Point, Vec2};

const MATERIALS: [&str; 5] = ["fabric", "lining", "interfacing", "canvas", "various"];
const ANNOTATIONS: [&str; 9] =
    ["note", "mark", "help", "dashed", "dotted", "lashed", "bartack", "fill-note", "fill-mark"];
const PRINTING_AIDS: [&str; 5] = ["scalebox", "logo", "gridbox", "gridline", "grid"];
const ALLOWANCE: Hint = Hint { purpose: Purpose::Allowance, name: "seam allowance" };
const ANNOTATION: Hint = Hint { purpose: Purpose::Mark, name: "annotation" };
const PRINTING_AID: Hint = Hint { purpose: Purpose::Ignore, name: "printing aid" };
/// In millimetres. FreeSewing rounds its coordinates to hundredths.
const ON_THE_FOLD: f64 = 0.1;

/// A seam allowance is known by its classes alone, so that it is still known in a copy of part of a pattern.
pub fn hint(node: Node, is_freesewing: bool) -> Option<Hint> {
    let has_any = |names: &[&str]| classes(node).any(|class| names.contains(&class));
    if has_any(&["sa"]) && (is_freesewing || has_any(&MATERIALS)) {
        Some(ALLOWANCE)
    } else if is_freesewing && (has_any(&PRINTING_AIDS) || is_of_a_dimension(node)) {
        Some(PRINTING_AID)
    } else {
        (is_freesewing && (has_any(&ANNOTATIONS) || ["use", "text"].contains(&tag(node))))
            .then_some(ANNOTATION)
    }
}

/// A pattern that is to be drawn by hand has dimensions: each is two leaders, an arrow and a figure.
fn is_of_a_dimension<'a>(node: Node<'a, 'a>) -> bool {
    let is_arrow = |node: Node| {
        ["marker-start", "marker-end"]
            .iter()
            .any(|end| attribute(node, end).is_some_and(|url| url.contains("dimension")))
    };
    let neighbours = |step: fn(&Node<'a, 'a>) -> Option<Node<'a, 'a>>, count: usize| {
        std::iter::successors(step(&node), step).take(count)
    };
    let is_leader =
        classes(node).eq(["mark", "dotted"]) && neighbours(Node::next_sibling_element, 2).any(is_arrow);
    is_arrow(node)
        || is_leader
        || (tag(node) == "text" && neighbours(Node::prev_sibling_element, 1).any(is_arrow))
}

pub struct Part {
    pub piece: Piece,
    /// Only one half is drawn, to be laid on folded cloth.
    pub fold: Option<Fold>,
    pub notices: Vec<&'static str>,
}

/// None unless the group is one part of a pattern. `map` takes its coordinates to the drawing's.
pub fn part(group: Node, map: Affine) -> Option<Part> {
    let (_, name) = attribute(group, "id")?.rsplit_once("part-").filter(|_| tag(group) == "g")?;
    let lines = |node: Node| path_data::parse(attribute(node, "d").unwrap_or_default()).0;
    let arrows = |marker: &'static str| {
        let has_marker =
            move |&path: &Node| attribute(path, "marker-start").is_some_and(|url| url.contains(marker));
        let ends = group
            .children()
            .filter(has_marker)
            .filter_map(|path| Some(lines(path).first()?.mapped(map).ends()));
        ends.filter(|[from, to]| from.distance(*to) > ON_THE_FOLD).collect::<Vec<[Point; 2]>>()
    };
    let (folds, grains) = (arrows("cutonfold"), arrows("grainline"));
    let mut outlines = group.children().filter(|&node| hint(node, true).is_none()).flat_map(lines);
    let fold = match folds[..] {
        [[from, to]] => Some(Fold(Line::new(from, to))).filter(|fold| {
            outlines.any(|outline| outline.mapped(map).segments.iter().any(|side| fold.holds(side)))
        }),
        _ => None,
    };
    let cuts = cutting_notes(group);
    let first_material = || cuts.iter().filter(|cut| cut.material == cuts[0].material);
    let mirrored =
        first_material().filter(|cut| cut.is_mirrored && fold.is_none()).map(|cut| cut.count / 2).sum();
    let total: u32 = first_material().map(|cut| cut.count).sum();
    let notices = [
        (fold.is_some(), "pieces that are cut on the fold are opened out, to be cut from one layer of cloth"),
        (
            fold.is_none() && !folds.is_empty(),
            "a piece that is cut on the fold could not be opened out, so only its drawn half is nested",
        ),
        (
            first_material().count() < cuts.len(),
            "pieces that are cut from several materials are counted for the first only: change their quantities for another",
        ),
    ];
    let piece = Piece {
        name: Some(short_name(name.rsplit('.').next()?).into()),
        quantities: (total > 0).then(|| [total - mirrored, mirrored]),
        grain: grains.first().or(folds.first()).map(|&[from, to]| to - from),
        ..Piece::default()
    };
    let notices = notices.into_iter().filter_map(|(applies, notice)| applies.then_some(notice)).collect();
    Some(Part { piece, fold, notices })
}

/// One line of a part's title, such as "Cut 2 mirrored from fabric".
struct Cut {
    count: u32,
    is_mirrored: bool,
    material: String,
}

/// In English, or as the keys that stand for the words in a pattern that was not translated.
fn cutting_notes(group: Node) -> Vec<Cut> {
    let texts = group.children().filter(|&child| tag(child) == "text").flat_map(|text| text.children());
    let cuts = texts.filter_map(|span| {
        let note = short_name(span.text()?).to_lowercase().replace("plugin-annotations:", "");
        let words: Vec<&str> =
            note.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let ["cut", count, rest @ ..] = &words[..] else { return None };
        Some(Cut {
            count: count.parse::<u8>().ok()?.into(),
            is_mirrored: rest.contains(&"mirrored"),
            material: rest.iter().skip_while(|&&word| word != "from").copied().collect(),
        })
    });
    cuts.take(100).collect()
}

/// In the drawing's coordinates.
#[derive(Clone, Copy)]
pub struct Fold(Line);

impl Fold {
    fn direction(self) -> Vec2 {
        (self.0.p1 - self.0.p0).normalize()
    }

    fn holds(self, segment: &Segment) -> bool {
        segment
            .landmarks()
            .iter()
            .all(|&point| self.direction().cross(point - self.0.p0).abs() <= ON_THE_FOLD)
    }

    /// A cut line and its mirror image, without what runs along the fold.
    pub fn opened_out(self, chain: &Chain) -> Vec<Chain> {
        let halves: Vec<Chain> = if chain.segments.iter().any(|segment| self.holds(segment)) {
            let runs = chain.segments.split(|segment| self.holds(segment)).filter(|run| !run.is_empty());
            runs.map(|run| Chain::open(run.to_vec())).collect()
        } else {
            vec![chain.clone()]
        };
        let mirror = Affine::reflect(self.0.p0, self.direction());
        halves.into_iter().flat_map(|half| [half.mapped(mirror).reversed(), half]).collect()
    }
}
