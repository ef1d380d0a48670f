//! What is to be nested, where it ended up, and the verifier that judges the result.

mod layout;
mod part;
mod verifier;

pub use layout::{Layout, Placement};
pub use part::{Part, PartId, Turns};
pub use verifier::{LayoutFault, Verified, verify};

use crate::geometry::{MAX_COORDINATE, Orientation};

pub const MAX_PIECES: u64 = 10_000;
/// Over all parts. The solvers keep a table for each.
const MAX_ORIENTATIONS: usize = 80_000;
/// How far a part's thickness may lie below the job's largest size or coordinate.
const MAX_SIZE_RATIO: f64 = 1e7;
/// The share of the strip's width by which rounding may leave a part too wide.
const FIT_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum JobError {
    #[error("the strip's width must be a number above 0 and at most {MAX_COORDINATE:e}, not {0}")]
    Width(f64),
    #[error("there are no pieces to nest")]
    NoPieces,
    #[error("there are {0} pieces: the limit is {MAX_PIECES}")]
    TooManyPieces(u64),
    #[error("the parts have more than {MAX_ORIENTATIONS} orientations between them")]
    TooManyOrientations,
    #[error("part \"{0}\": an allowed rotation is not a finite number")]
    Rotation(String),
    #[error(
        "part \"{part}\": it fits in no orientation: it needs a strip {} wide, and the strip is {width}",
        *.needs as f32
    )]
    DoesNotFit { part: String, needs: f64, width: f64 },
    #[error(
        "part \"{0}\": it is too thin to place exactly: over {MAX_SIZE_RATIO:e} times below the job's coordinates"
    )]
    TooThin(String),
}

/// Parts to fit on a strip that spans `0..width` along y and grows along x.
#[derive(Clone, Debug)]
pub struct Job {
    name: String,
    parts: Vec<Part>,
    width: f64,
    /// By part: those that fit the strip.
    orientations: Vec<Vec<Orientation>>,
}

impl Job {
    /// Succeeds only if the job has a valid layout.
    pub fn new(name: String, parts: Vec<Part>, width: f64) -> Result<Self, JobError> {
        if !(width > 0.0 && width <= MAX_COORDINATE) {
            return Err(JobError::Width(width));
        }
        match parts.iter().map(|part| u64::from(part.quantity)).sum() {
            0 => return Err(JobError::NoPieces),
            pieces if pieces > MAX_PIECES => return Err(JobError::TooManyPieces(pieces)),
            _ => {}
        }
        check_proportions(&parts)?;
        let (mut orientations, mut count) = (Vec::new(), 0);
        for part in &parts {
            let fitting = if part.quantity == 0 { Vec::new() } else { fitting_orientations(part, width)? };
            count += fitting.len();
            if count > MAX_ORIENTATIONS {
                return Err(JobError::TooManyOrientations);
            }
            orientations.push(fitting);
        }
        Ok(Self { name, parts, width, orientations })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn width(&self) -> f64 {
        self.width
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn part(&self, id: PartId) -> &Part {
        &self.parts[id.0]
    }

    /// The part of every piece to be placed.
    pub fn pieces(&self) -> impl Iterator<Item = PartId> {
        let copies =
            |(index, part): (usize, &Part)| std::iter::repeat_n(PartId(index), part.quantity as usize);
        self.parts.iter().enumerate().flat_map(copies)
    }

    /// The orientations in which solvers try a part. All fit the strip.
    pub fn orientations(&self, id: PartId) -> &[Orientation] {
        &self.orientations[id.0]
    }

    pub fn area(&self) -> f64 {
        self.parts.iter().map(|part| f64::from(part.quantity) * part.outline.area()).sum()
    }

    /// No layout in these orientations is shorter: it holds all the area, and the longest part.
    pub fn lower_bound(&self) -> f64 {
        let shortest = |(part, orientations): (&Part, &Vec<Orientation>)| {
            orientations.iter().map(|&lie| part.outline.bounds_in(lie).width()).reduce(f64::min)
        };
        self.parts
            .iter()
            .zip(&self.orientations)
            .filter_map(shortest)
            .fold(self.area() / self.width, f64::max)
    }
}

fn fitting_orientations(part: &Part, width: f64) -> Result<Vec<Orientation>, JobError> {
    let mut orientations = part.orientations();
    if orientations.iter().any(|lie| !lie.degrees.is_finite()) {
        return Err(JobError::Rotation(part.name.clone()));
    }
    let mut needs = f64::INFINITY;
    orientations.retain(|&lie| {
        let across = part.outline.bounds_in(lie).height();
        needs = needs.min(across);
        across <= width * (1.0 + FIT_TOLERANCE)
    });
    if orientations.is_empty() {
        return Err(JobError::DoesNotFit { part: part.name.clone(), needs, width });
    }
    Ok(orientations)
}

fn check_proportions(parts: &[Part]) -> Result<(), JobError> {
    let mut wanted = parts.iter().filter(|part| part.quantity > 0);
    let largest = wanted.clone().map(|part| part.outline.bounds().size().max_side()).fold(0.0, f64::max);
    let is_too_thin = |part: &&Part| {
        let thickness = part.outline.area() / part.outline.bounds().size().max_side();
        thickness * MAX_SIZE_RATIO < largest.max(part.outline.outer()[0].to_vec2().length())
    };
    wanted.find(is_too_thin).map_or(Ok(()), |part| Err(JobError::TooThin(part.name.clone())))
}
