//! The steps from a parsed drawing to a job file.

use std::collections::BTreeMap;

use super::assembly::Assembly;
use super::border::Border;
use super::corrections::{Corrections, Method, ShapeChoices};
use super::drawn::{Assembled, Content, Note};
use super::figure::{Figure, Stroke};
use super::findings::Findings;
use super::gaps::closing_lines;
use super::layers::{are_plates_stacked, by_layer};
use super::nearby::Effort;
use super::origin::{GroupId, Origin, Purpose};
use super::parts::{add_parts, sheets};
use super::proportions::doubt_of_size;
use super::quantities::read_quantities;
use super::review::Review;
use super::roles::{Basis, Meaning, Pens, is_title_block};
use super::spares::{beside_page_warning, ignore_spares};
use super::{Drawing, USUAL_GAP};
use crate::formats::{JobFile, ReadOptions};
use crate::job::MAX_PARTS;

const MAX_POINTS: usize = 4_000_000;
const MOST_SIZES: usize = 200;
const THREE_VIEWS: &str = "its sheet is drawn three times, so only the view of both faces is read: to read all three, give the sheet's pen the role ignore";
const BORDER: &str = "the border and title block of its sheet are not cut: if they are parts, select them and give them the role cut";
const STACKED: &str = "several layers draw an outline in the same place, so each is read as a plate of its own: if they show one part, read the drawing as silhouettes";
const TO_SCALE: &str = "a sheet with a title block is often drawn to a scale, so check the size of its parts: if that is wrong, give the drawing a scale";

impl Drawing {
    /// With corrections the result has a review, and a drawing that gives no part is not refused.
    pub fn into_job(
        mut self,
        stem: &str,
        options: ReadOptions,
        corrections: Option<&Corrections>,
    ) -> Result<JobFile, String> {
        let none = Corrections::default();
        let (is_reviewed, corrections) = (corrections.is_some(), corrections.unwrap_or(&none));
        let (mut pens, sizes) = (Pens::default(), self.sizes());
        let (mut figures, mut notes) = self.take_lines(&mut pens)?;
        pens.guess_roles(&self.producer, &figures);
        self.page.inspect(|&page| pens.ignore_pens_beside(page, &figures));
        let painting = pens.mark_painted_faces(&figures);
        let unknown_pens = pens.choose_roles(&corrections.roles);
        if let Some(known) =
            painting.iter().map(|&pen| &pens.list[pen]).find(|known| known.meaning.basis != Basis::User)
        {
            self.warnings.push(format!(
                "painted shapes that run past the outline round them are kept as marks (in \"{}\"): if they are parts, give their pen the role cut",
                known.name
            ));
        }
        figures.iter_mut().for_each(|figure| figure.meaning = pens.list[figure.pen()].meaning);
        notes.iter_mut().for_each(|note| note.meaning = pens.list[note.pen].meaning);
        if pens.ignore_repeated_views(&mut figures) {
            self.warnings.push(THREE_VIEWS.into());
        }
        let is_size_given = options.unit.is_some() || corrections.scale.is_some();
        let has_border = sizes.is_empty() && ignore_border(&mut figures, &mut notes);
        self.warnings.extend(has_border.then(|| BORDER.into()));
        let has_title_block = has_border || pens.list.iter().any(|known| is_title_block(&known.pen.layer));
        self.warnings.extend((has_title_block && !is_size_given).then(|| TO_SCALE.into()));
        self.check_sizes(&sizes, &corrections.sizes)?;
        let (mut assembled, mut findings) =
            self.assemble(figures, notes, options, corrections, is_reviewed)?;
        assembled.drawn.sort_by_key(|drawn| drawn.bodies[0].outline.origin().element);
        if !options.is_stock {
            if let Some(page) = self.page.filter(|_| self.producer.to_lowercase().contains("inkscape")) {
                ignore_spares(page, &mut assembled, &mut findings);
            }
            read_quantities(&mut assembled, &mut findings);
        }
        self.warnings.extend(self.page.and_then(|page| beside_page_warning(page, &assembled)));

        let [mut warnings, routine] = findings.notices(&pens, options.gap.unwrap_or(USUAL_GAP));
        warnings.splice(..0, self.unit_warning.clone());
        warnings.append(&mut self.warnings);
        let mut file = JobFile { warnings, routine, unit: self.shown_in, ..JobFile::default() };
        file.routine.append(&mut self.routine);
        for ((what, is_routine), count) in &self.skipped {
            let notices = if *is_routine { &mut file.routine } else { &mut file.warnings };
            notices.push(format!("skipped {what}: {count}"));
        }
        let refusal = self.fill(&mut file, &assembled, stem, options.is_stock, is_size_given).err();
        file.preview = Some(assembled.preview());
        match refusal {
            Some(cause) if !is_reviewed => return Err(cause),
            Some(_) => (file.spec, file.art) = Default::default(),
            None => {}
        }
        file.review = is_reviewed.then(|| Review { sizes, unknown_pens, refusal, ..assembled.review(&pens) });
        Ok(file)
    }

    /// Curves are flattened only now, so that the other limits are met quickly.
    fn take_lines(&mut self, pens: &mut Pens) -> Result<(Vec<Figure>, Vec<Note>), String> {
        let (mut figures, mut points_left) = (Vec::new(), MAX_POINTS);
        for (chain, origin) in self.lines.drain(..) {
            let stroke = Stroke { chain, pen: pens.add(&origin, false), origin, is_tab: false };
            let figure = Figure::of_at_most(stroke, Meaning::UNKNOWN, points_left)
                .ok_or_else(|| format!("its curves need more points than the limit of {MAX_POINTS}"))?;
            points_left = points_left.saturating_sub(figure.points.len());
            figures.push(figure);
        }
        let labels = self.labels.drain(..).map(|(label, origin)| (Content::Label(label), origin));
        let points = self.points.drain(..).map(|(point, origin)| (Content::Point(point), origin));
        let note = |(content, origin): (Content, Origin)| {
            let pen = pens.add(&origin, matches!(content, Content::Label(_)));
            Note { content, origin, pen, meaning: Meaning::UNKNOWN }
        };
        Ok((figures, labels.chain(points).map(note).collect()))
    }

    /// In the order of the file.
    fn sizes(&self) -> Vec<String> {
        let mut sizes = Vec::new();
        for size in self.groups.iter().filter_map(|group| group.piece.as_ref()?.size.as_ref()) {
            if sizes.len() < MOST_SIZES && !sizes.contains(size) {
                sizes.push(size.clone());
            }
        }
        sizes
    }

    fn check_sizes(&mut self, sizes: &[String], chosen: &[String]) -> Result<(), String> {
        let listed = sizes.join(", ");
        if let Some(size) = chosen.iter().find(|size| !sizes.is_empty() && !is_among(sizes, size)) {
            return Err(format!("it has no size \"{size}\": choose from {listed}"));
        } else if chosen.is_empty() && sizes.len() > 1 {
            self.warnings
                .push(format!("all its sizes are read ({listed}): to cut only some, choose the sizes"));
        }
        Ok(())
    }

    fn assemble(
        &mut self,
        mut figures: Vec<Figure>,
        notes: Vec<Note>,
        options: ReadOptions,
        corrections: &Corrections,
        is_reviewed: bool,
    ) -> Result<(Assembled, Findings), String> {
        let (choices, effort, spare_effort) =
            (ShapeChoices::new(corrections), Effort::default(), Effort::default());
        let closings = closing_lines(&figures, &corrections.gaps, &effort);
        let unclosed = closings.iter().filter(|line| line.is_none()).count();
        figures.extend(closings.into_iter().flatten());
        let is_stacked = corrections.method.is_none() && !options.is_stock && are_plates_stacked(&figures);
        self.warnings.extend(is_stacked.then(|| STACKED.into()));
        let method = if is_stacked { Some(Method::Layers) } else { corrections.method };
        // By group: the outermost piece that it is in.
        let mut pieces: Vec<Option<GroupId>> = Vec::new();
        for (index, group) in self.groups.iter().enumerate() {
            let outer = group.parent.and_then(|parent| pieces[parent.0]);
            pieces.push(outer.or(group.piece.as_ref().map(|_| GroupId(index))));
        }
        let piece_of = |origin: &Origin| origin.group.and_then(|group| pieces[group.0]);
        let mut by_piece: BTreeMap<Option<GroupId>, (Vec<Figure>, Vec<Note>)> = BTreeMap::new();
        figures
            .into_iter()
            .for_each(|figure| by_piece.entry(piece_of(figure.origin())).or_default().0.push(figure));
        notes.into_iter().for_each(|note| by_piece.entry(piece_of(&note.origin)).or_default().1.push(note));
        let mut assembly = Assembly {
            gap: options.gap.unwrap_or(USUAL_GAP),
            is_stock: options.is_stock,
            has_dimensions: self.has_dimensions,
            method,
            has_regions: is_reviewed,
            choices: &choices,
            effort: &effort,
            spare_effort: &spare_effort,
            findings: Findings::default(),
            result: Assembled::default(),
        };
        for (group, (figures, notes)) in by_piece {
            let piece = group.and_then(|group| self.groups[group.0].piece.as_ref());
            let size = piece.and_then(|piece| piece.size.as_ref());
            if corrections.sizes.is_empty() || size.is_none_or(|size| is_among(&corrections.sizes, size)) {
                let is_by_layer = piece.is_none() && method == Some(Method::Layers);
                let sets = if is_by_layer { by_layer(figures, notes) } else { vec![(figures, notes)] };
                sets.into_iter().for_each(|(figures, notes)| assembly.add(figures, notes, piece));
            } else {
                assembly.result.ignored.extend(figures);
                assembly.result.ignored_notes.extend(notes);
            }
        }
        effort.check()?;
        let unmatched = unclosed + choices.unmatched();
        if unmatched > 0 {
            self.warnings.push(format!(
                "corrections that name no shape or gap of this reading have no effect ({unmatched}): make them again"
            ));
        }
        Ok((assembly.result, assembly.findings))
    }

    /// Gives a job file the parts and the sheets.
    fn fill(
        &self,
        file: &mut JobFile,
        assembled: &Assembled,
        stem: &str,
        is_stock: bool,
        is_size_given: bool,
    ) -> Result<(), String> {
        let Assembled { drawn, stock, .. } = assembled;
        if drawn.is_empty() {
            let skipped =
                file.warnings.iter().chain(&file.routine).filter(|notice| notice.starts_with("skipped"));
            return Err(
                skipped.fold("it has no closed outline".into(), |cause, notice| format!("{cause}; {notice}"))
            );
        } else if drawn.len() as u64 > MAX_PARTS {
            return Err(format!("it has {} outlines: the limit is {MAX_PARTS}", drawn.len()));
        }
        let bodies = || drawn.iter().flat_map(|drawn| &drawn.bodies);
        if is_stock {
            file.spec.stock = Some(sheets(bodies().map(|body| (&body.outline, Some(body))))?);
            return Ok(());
        } else if !is_size_given {
            let is_told = self.unit_warning.is_some();
            let doubt = doubt_of_size(&bodies().collect::<Vec<_>>(), stock, self.file_unit, is_told);
            file.warnings.splice(usize::from(is_told)..usize::from(is_told), doubt);
        }
        let chosen: Vec<_> =
            stock.iter().filter(|sheet| sheet.is_closed && sheet.meaning.basis == Basis::User).collect();
        if !chosen.is_empty() {
            file.spec.stock = Some(sheets(chosen.into_iter().map(|outline| (outline, None)))?);
        }
        add_parts(file, drawn, stem, self.file_unit)
    }
}

/// Says whether it found any such lines that the user has given no role.
fn ignore_border(figures: &mut [Figure], notes: &mut [Note]) -> bool {
    let texts = notes.iter().filter(|note| matches!(note.content, Content::Label(_)));
    let Some(border) = Border::find(figures, &texts.map(Note::at).collect::<Vec<_>>()) else { return false };
    let lines = figures.iter_mut().filter(|line| border.holds(&line.points)).map(|line| &mut line.meaning);
    let words = notes.iter_mut().filter(|note| border.holds(&[note.at()])).map(|note| &mut note.meaning);
    let mut is_found = false;
    for meaning in lines.chain(words).filter(|meaning| meaning.basis != Basis::User) {
        (*meaning, is_found) = (Meaning { basis: Basis::Stated, purpose: Purpose::Ignore }, true);
    }
    is_found
}

fn is_among(sizes: &[String], size: &str) -> bool {
    sizes.iter().any(|other| other.trim().eq_ignore_ascii_case(size.trim()))
}
