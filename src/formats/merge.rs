//! Several files as one job.

use std::collections::{BTreeMap, BTreeSet};

use super::art::Art;
use super::drawing::Source;
use super::{Document, JobFile};
use crate::job::{PartId, Spec, Stock};

impl JobFile {
    /// Adds another file's parts. The first stock, gaps and pins stand, and no stored layout covers both.
    pub(crate) fn append(&mut self, other: Self) {
        let overruled = self.overruled_settings(&other);
        // Every field is named, so that a new one cannot be forgotten here.
        let Self { spec, solution: _, warnings, routine, unit, mut art, preview: _, review: _, mut drawings } =
            other;
        let Spec {
            name,
            parts,
            stock,
            spacing,
            margin,
            min_quality,
            pins: _,
            guillotine,
            materials,
            optional,
            fills_stock,
            keeps_holes_empty,
        } = spec;

        self.warnings.extend(warnings.into_iter().chain(overruled));
        self.routine.extend(routine);
        self.solution = None;
        (self.preview, self.review) = (None, None);
        self.unit = self.unit.or(unit);
        let ours = &mut self.spec;
        ours.name = format!("{} + {name}", ours.name);
        ours.guillotine = ours.guillotine.or(guillotine);
        ours.fills_stock |= fills_stock;
        ours.keeps_holes_empty |= keeps_holes_empty;
        ours.stock = ours.stock.take().or(stock);
        for (kept, offered) in [(&mut ours.spacing, spacing), (&mut ours.margin, margin)] {
            if *kept == 0.0 {
                *kept = offered;
            }
        }

        let first_new = ours.parts.len();
        append_by_part(&mut ours.min_quality, min_quality, first_new);
        append_by_part(&mut ours.materials, materials, first_new);
        ours.optional.extend(optional.into_iter().map(|PartId(index)| PartId(first_new + index)));
        distinct_file_names(&self.art, &mut art, &mut drawings);
        self.drawings.append(&mut drawings);
        append_by_part(&mut self.art, art, first_new);
        ours.parts.extend(parts);
        let mut numbers = BTreeSet::new();
        if !ours.parts.iter().all(|part| numbers.insert(part.number)) {
            ours.parts.iter_mut().zip(0..).for_each(|(part, number)| part.number = number);
        }
    }

    /// A warning for each setting of the other file that appending it drops or assumes.
    fn overruled_settings(&self, other: &Self) -> Vec<String> {
        let (ours, theirs) = (&self.spec, &other.spec);
        let mut warnings = Vec::new();
        let mut compare = |what: &str, kept: f64, ignored: f64| {
            if kept != ignored && kept != 0.0 && ignored != 0.0 {
                warnings.push(format!("the files give different {what}: {kept} is kept, {ignored} is not"));
            }
        };
        compare("spacings", ours.spacing, theirs.spacing);
        compare("margins", ours.margin, theirs.margin);
        match (&ours.stock, &theirs.stock) {
            (Some(Stock::Roll { width: kept }), Some(Stock::Roll { width: ignored })) => {
                compare("strip widths", *kept, *ignored);
            }
            (Some(_), Some(_)) => {
                warnings
                    .push(format!("the stock of {} is kept, and that of {} is not", ours.name, theirs.name));
            }
            _ => {}
        }
        if ours.guillotine.zip(theirs.guillotine).is_some_and(|(kept, ignored)| kept != ignored) {
            warnings.push(format!(
                "the saw's stages of {} are kept, and those of {} are not",
                ours.name, theirs.name
            ));
        }
        if !theirs.pins.is_empty() {
            warnings.push(format!("the pins of {} are ignored: only the first file's are kept", theirs.name));
        }
        if self.unit.is_some() != other.unit.is_some() {
            let name = if self.unit.is_some() { &theirs.name } else { &ours.name };
            warnings.push(format!("{name} has no unit: it is taken to be in mm"));
        }
        warnings
    }
}

/// Parts are traced to their file by its name, so a second "a.svg" in a job becomes "a.svg (2)".
fn distinct_file_names(
    ours: &BTreeMap<PartId, Art>,
    theirs: &mut BTreeMap<PartId, Art>,
    drawings: &mut [Source],
) {
    let (present, mut added) = (file_names(ours), file_names(theirs));
    for index in 0..added.len() {
        let name = added[index].clone();
        let mut copy = 1;
        while present.contains(&added[index]) {
            copy += 1;
            let numbered = format!("{name} ({copy})");
            if !added.contains(&numbered) {
                added[index] = numbered;
            }
        }
        theirs.values_mut().filter(|art| art.file == name).for_each(|art| art.file.clone_from(&added[index]));
        drawings
            .iter_mut()
            .filter(|source| source.file == name)
            .for_each(|source| source.file.clone_from(&added[index]));
    }
}

fn file_names(arts: &BTreeMap<PartId, Art>) -> Vec<String> {
    let mut names = Vec::new();
    for art in arts.values() {
        if !names.contains(&art.file) {
            names.push(art.file.clone());
        }
    }
    names
}

fn append_by_part<T>(ours: &mut BTreeMap<PartId, T>, theirs: BTreeMap<PartId, T>, first_new: usize) {
    ours.extend(theirs.into_iter().map(|(PartId(index), value)| (PartId(first_new + index), value)));
}

impl Document {
    /// Adds another file's parts. The first width stands, and no stored layout covers both.
    pub fn append(&mut self, other: Self) {
        let mut file = JobFile::from(std::mem::take(self));
        file.append(other.into());
        *self = file.into();
    }
}
