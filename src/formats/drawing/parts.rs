//! From a drawing's lines to a job's parts, or to its sheets.

use std::collections::BTreeMap;
use std::rc::Rc;

use kurbo::Affine;

use super::curve::Chain;
use super::figure::{Figure, sift};
use super::join::join;
use super::nearby::Effort;
use super::outline::{Compromise, outline};
use super::sorting::{Loops, Role};
use super::{Drawing, Origin, USUAL_GAP, path_data};
use crate::formats::art::{Art, Label, Mark, MarkedPoint, Pen};
use crate::formats::{JobFile, ReadOptions, in_part, quarter_turns};
use crate::geometry::{Point, Polygon, Rect, convex_hull, signed_area};
use crate::job::{MAX_PIECES, MAX_VERTICES, Part, PartId, Sheet, Stock, Zone};

/// Stored coordinates are whole multiples of its inverse.
const FINENESS: f64 = 1e7;
const PREVIEW_POINTS: usize = 60_000;

/// One part as it is drawn.
#[derive(Default)]
struct Drawn<'a> {
    /// The outline, then the holes.
    rings: Vec<&'a Figure>,
    closed_marks: Vec<&'a Figure>,
    open_marks: Vec<&'a Figure>,
    labels: Vec<&'a (Label, Origin)>,
    points: Vec<&'a (MarkedPoint, Origin)>,
}

impl Drawing {
    pub fn into_job(mut self, stem: &str, options: ReadOptions) -> Result<JobFile, String> {
        let (effort, gap) = (Effort::default(), options.gap.unwrap_or(USUAL_GAP));
        let [figures, backdrop] = self.take_figures()?;
        let (closed, open) = self.close_outlines(figures, gap, &effort);
        let loops = Loops::new(closed, &effort);
        let labels = std::mem::take(&mut self.labels);
        let points = std::mem::take(&mut self.points);
        let (drawn, mut strays) = self.gather(&loops, &open, &labels, &points);
        effort.check()?;
        if let Some(at) = strays.first().map(|stray| stray.ends()[0]) {
            let found = format!("{} (the first starts at {:.1}, {:.1} mm)", strays.len(), at.x, at.y.abs());
            self.warnings.push(format!(
                "skipped open lines that close no outline within {gap} mm, and lie within no part: {found}"
            ));
        }
        self.note(backdrop.len(), "skipped backgrounds, frames and unpainted shapes");
        for ((what, _), count) in std::mem::take(&mut self.skipped) {
            self.note(count, &format!("skipped {what}"));
        }
        if drawn.is_empty() {
            let skipped = self.warnings.iter().filter(|warning| warning.starts_with("skipped"));
            return Err(skipped
                .fold("it has no closed outline".into(), |cause, warning| format!("{cause}; {warning}")));
        } else if drawn.len() as u64 > MAX_PIECES {
            return Err(format!("it has {} outlines: the limit is {MAX_PIECES}", drawn.len()));
        }
        let mut file = if options.is_stock { sheets(&drawn)? } else { self.parts(&drawn, stem)? };
        strays.extend(&backdrop);
        let kept =
            drawn.iter().flat_map(|part| [&part.rings, &part.closed_marks, &part.open_marks]).flatten();
        file.preview = Some([sketch(&kept.copied().collect::<Vec<_>>()), sketch(&strays)]);
        (file.warnings, file.routine, file.unit) = (self.warnings, self.routine, self.shown_in);
        Ok(file)
    }

    fn note(&mut self, count: usize, what: &str) {
        if count > 0 {
            self.warnings.push(format!("{what}: {count}"));
        }
    }

    /// The closed figures, and the rest. Lines of one pen are joined first, so that a score line cannot
    /// lead an outline astray.
    fn close_outlines(
        &mut self,
        figures: Vec<Figure>,
        gap: f64,
        effort: &Effort,
    ) -> (Vec<Figure>, Vec<Figure>) {
        let has_area =
            |figure: &Figure| signed_area(&convex_hull(figure.points.iter().copied())) > 1e-6 * figure.size();
        let is_closed = |figure: &Figure| figure.strokes[0].0.is_closed && has_area(figure);
        let (mut closed, lines): (Vec<_>, Vec<_>) = figures.into_iter().partition(is_closed);
        let mut by_pen: BTreeMap<_, Vec<Figure>> = BTreeMap::new();
        for line in lines {
            let pen = &line.origin().pen;
            by_pen.entry((pen.layer.clone(), pen.stroke)).or_default().push(line);
        }
        let (mut open, mut duplicates, mut dividers, pens) = (Vec::new(), 0, 0, by_pen.len());
        let mut close = |lines: Vec<Figure>| {
            let sifted = sift(lines, gap, effort);
            let joined = join(sifted.unique, gap, effort);
            (duplicates, dividers) = (duplicates + sifted.duplicates, dividers + joined.dividers);
            closed.extend(joined.loops);
            open.extend(sifted.tracings);
            joined.loose
        };
        let loose: Vec<Figure> = by_pen.into_values().flat_map(&mut close).collect();
        let loose = if pens > 1 { close(loose) } else { loose };
        // Of a shape drawn twice, the stroked one is the cut.
        closed.sort_by_key(|figure| (figure.origin().pen.stroke.is_none(), figure.origin().element));
        let sifted = sift(closed, gap, effort);
        self.note(duplicates + sifted.duplicates, "dropped duplicate lines");
        self.note(dividers, "lines that divide an outline are kept as marks on one part");
        (sifted.unique, [open, loose, sifted.tracings].into_iter().flatten().collect())
    }

    /// The parts in the order of the file, and the lines that belong to none.
    fn gather<'a>(
        &mut self,
        loops: &'a Loops,
        open: &'a [Figure],
        labels: &'a [(Label, Origin)],
        points: &'a [(MarkedPoint, Origin)],
    ) -> (Vec<Drawn<'a>>, Vec<&'a Figure>) {
        let (mut parts, mut strays) = (BTreeMap::<usize, Drawn>::new(), Vec::new());
        for (index, (figure, role)) in loops.figures.iter().zip(&loops.roles).enumerate() {
            match *role {
                Role::Part => parts.entry(index).or_default().rings.push(figure),
                Role::Hole(part) => parts.entry(part).or_default().rings.push(figure),
                Role::Mark(part) => parts.entry(part).or_default().closed_marks.push(figure),
            }
        }
        for figure in open {
            match loops.owner(&figure.points, figure.tolerance) {
                Some(part) => parts.entry(part).or_default().open_marks.push(figure),
                None => strays.push(figure),
            }
        }
        for entry in labels {
            match loops.owner(&[Point::new(entry.0.at[0], entry.0.at[1])], 0.0) {
                Some(part) => parts.entry(part).or_default().labels.push(entry),
                None => self.skip("text that lies on no part (convert it to paths to cut it)"),
            }
        }
        for entry in points {
            match loops.owner(&[Point::new(entry.0.at[0], entry.0.at[1])], 0.01) {
                Some(part) => parts.entry(part).or_default().points.push(entry),
                None => self.skip("points that lie on no part"),
            }
        }
        let mut parts: Vec<Drawn> = parts.into_values().collect();
        parts.sort_by_key(|part| part.rings[0].origin().element);
        let total = |count: fn(&Drawn) -> usize| parts.iter().map(count).sum();
        self.note(loops.stacked, "outlines that cross another are taken as separate parts");
        self.note(
            total(|part| part.closed_marks.len()),
            "closed shapes in another colour or layer are kept as marks, not holes",
        );
        self.note(
            total(|part| part.labels.len()),
            "text travels with its part as text, in a plain font (convert it to paths to keep its look)",
        );
        (parts, strays)
    }

    /// Copies that differ only in their place become one part.
    fn parts(&mut self, drawn: &[Drawn], stem: &str) -> Result<JobFile, String> {
        let (mut file, mut vertices) = (JobFile::default(), 0);
        let mut known: BTreeMap<(Option<Rc<str>>, String), usize> = BTreeMap::new();
        for part in drawn {
            let (map, given) = (to_origin(part.rings[0].bounds), part.rings[0].origin().name.clone());
            let likeness = format!("{:?}", part.marks(map, 1e4));
            let index = *known.entry((given.clone(), likeness)).or_insert(file.spec.parts.len());
            if let Some(twin) = file.spec.parts.get_mut(index) {
                twin.quantity += 1;
                continue;
            }
            let name = given.map_or_else(|| format!("{stem} {}", index + 1), |name| name.to_string());
            let (outline, compromise) =
                outline(&part.rings, map, false).map_err(|fault| in_part(&name, fault))?;
            self.warnings.extend(compromise.map(|compromise| match compromise {
                Compromise::Crossed => {
                    in_part(&name, "its outline crosses itself, so it is nested by its convex hull")
                }
                Compromise::HolesFilled => {
                    in_part(&name, "its smallest holes are cut, but nothing is nested in them")
                }
            }));
            vertices += outline.rings().iter().map(Vec::len).sum::<usize>();
            if vertices > MAX_VERTICES {
                return Err(format!(
                    "its parts have more vertices between them than the limit of {MAX_VERTICES}"
                ));
            }
            let marks = part.marks(map, FINENESS);
            file.art.insert(
                PartId(index),
                Art { file: String::new(), file_unit: self.file_unit, scale: 1.0, marks },
            );
            let (number, turns) = (index as u64, quarter_turns());
            file.spec.parts.push(Part { number, name, outline, quantity: 1, turns, may_mirror: false });
        }
        if let ([only], None) = (&mut file.spec.parts[..], &drawn[0].rings[0].origin().name) {
            only.name = stem.into();
        }
        Ok(file)
    }
}

impl Drawn<'_> {
    fn marks(&self, map: Affine, fineness: f64) -> Vec<Mark> {
        let mut paths: Vec<(&Origin, Vec<Chain>)> = Vec::new();
        for (index, figure) in self.rings.iter().chain(&self.closed_marks).chain(&self.open_marks).enumerate()
        {
            for (chain, origin) in &figure.strokes {
                // What was one shape stays one, so that its fill still spares its holes.
                let is_kin = |(other, _): &&mut (&Origin, _)| {
                    other.pen == origin.pen && (index < self.rings.len() || other.element == origin.element)
                };
                let recent = paths.len().saturating_sub(64);
                match paths[recent..].iter_mut().find(is_kin) {
                    Some((_, chains)) => chains.push(chain.mapped(map)),
                    None => paths.push((origin, vec![chain.mapped(map)])),
                }
            }
        }
        let lines = paths.into_iter().map(|(origin, chains)| Mark {
            pen: Pen::clone(&origin.pen),
            path: path_data::write(&chains, fineness),
            label: None,
            point: None,
        });
        let labels = self.labels.iter().map(|(label, origin)| {
            let label = label.mapped(map);
            let label = Label { at: label.at.map(|value| path_data::rounded(value, fineness)), ..label };
            Mark { pen: Pen::clone(&origin.pen), path: String::new(), label: Some(label), point: None }
        });
        let points = self.points.iter().map(|(point, origin)| {
            let point = point.mapped(map);
            let point =
                MarkedPoint { at: point.at.map(|value| path_data::rounded(value, fineness)), ..point };
            Mark { pen: Pen::clone(&origin.pen), path: String::new(), label: None, point: Some(point) }
        });
        lines.chain(labels).chain(points).collect()
    }
}

fn to_origin(bounds: Rect) -> Affine {
    Affine::translate(-bounds.origin().to_vec2())
}

/// Each outline is a remnant, and the closed marks on it are defects.
fn sheets(drawn: &[Drawn]) -> Result<JobFile, String> {
    let sheet = |(part, number): (&Drawn, u64)| {
        let map = to_origin(part.rings[0].bounds);
        let polygon = |rings: &[&Figure], inwards: bool| -> Result<Polygon, String> {
            Ok(outline(rings, map, inwards).map_err(|fault| format!("sheet {}: {fault}", number + 1))?.0)
        };
        let mut sheet = Sheet::new(number, polygon(&part.rings, true)?, 1);
        for &mark in &part.closed_marks {
            sheet.zones.push(Zone { quality: 0, outline: polygon(&[mark], false)? });
        }
        Ok(sheet)
    };
    let mut file = JobFile::default();
    file.spec.stock = Some(Stock::Sheets(drawn.iter().zip(0..).map(sheet).collect::<Result<_, String>>()?));
    Ok(file)
}

/// Rough path data, for a thumbnail.
fn sketch(figures: &[&Figure]) -> String {
    let stride =
        figures.iter().map(|figure| figure.points.len()).sum::<usize>().div_ceil(PREVIEW_POINTS).max(1);
    let thinned = |figure: &&Figure| {
        let stride = stride.min(figure.points.len().div_ceil(8));
        let points: Vec<Point> =
            figure.points.iter().step_by(stride).copied().chain([figure.ends()[1]]).collect();
        Chain::through(&points, false)
    };
    path_data::write(&figures.iter().take(PREVIEW_POINTS / 4).map(thinned).collect::<Vec<_>>(), 1e3)
}
