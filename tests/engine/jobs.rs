use std::rc::Rc;

use nestlab::formats;
use nestlab::geometry::Polygon;
use nestlab::job::{Job, JobError, Part, PartId, Turns};

use crate::figures::polygon;

pub fn part(outline: Polygon, quantity: u32, turns: &[f64]) -> Part {
    Part {
        number: 0,
        name: String::new(),
        outline,
        quantity,
        turns: Turns::Listed(turns.to_vec()),
        may_mirror: false,
    }
}

pub fn plank(length: f64, width: f64) -> Polygon {
    polygon(&[(0., 0.), (length, 0.), (length, width), (0., width)])
}

/// The parts are named p0, p1 and so on.
pub fn try_job(width: f64, parts: impl IntoIterator<Item = Part>) -> Result<Job, JobError> {
    let label = |(part, number)| Part { number, name: format!("p{number}"), ..part };
    Job::new("test".into(), parts.into_iter().zip(0..).map(label).collect(), width)
}

pub fn job(width: f64, parts: impl IntoIterator<Item = Part>) -> Rc<Job> {
    Rc::new(try_job(width, parts).unwrap())
}

pub fn example(name: &str) -> Rc<Job> {
    let path = format!("{}/examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let document = formats::read(&path, &std::fs::read(&path).unwrap()).unwrap();
    Rc::new(Job::new(document.name, document.parts, document.width.unwrap()).unwrap())
}

#[test]
fn only_orientations_that_fit_are_kept() {
    let job = job(5.0, [part(plank(2.0, 8.0), 1, &[0.0, 90.0, 180.0])]);
    assert_eq!(
        job.orientations(PartId(0)).iter().map(|orientation| orientation.degrees).collect::<Vec<_>>(),
        [90.0]
    );
    assert_eq!(job.lower_bound(), 8.0);
}

#[test]
fn a_part_that_turns_freely_fits_if_any_angle_does() {
    let slanted =
        Part { turns: Turns::Any, ..part(polygon(&[(0., 0.), (8., 6.), (7.4, 6.8), (-0.6, 0.8)]), 1, &[]) };
    assert!(try_job(1.0, [slanted.clone()]).is_ok());
    let message = try_job(0.9, [slanted]).unwrap_err().to_string();
    assert_eq!(
        message,
        "part \"p0\": it fits in no orientation: it needs a strip 1 wide, and the strip is 0.9"
    );
}

#[test]
fn impossible_jobs_are_refused() {
    let unit = |quantity| part(plank(1.0, 1.0), quantity, &[]);
    for width in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(try_job(width, [unit(1)]), Err(JobError::Width(_))));
    }
    assert_eq!(try_job(5.0, [unit(0)]).unwrap_err(), JobError::NoPieces);
    assert_eq!(try_job(5.0, [unit(100_000), unit(1)]).unwrap_err(), JobError::TooManyPieces(100_001));
    assert_eq!(
        try_job(5.0, [part(plank(1.0, 1.0), 1, &[f64::NAN])]).unwrap_err(),
        JobError::Rotation("p0".into())
    );
    assert_eq!(
        try_job(5.0, [unit(1), part(plank(1.0, 1e-9), 1, &[])]).unwrap_err(),
        JobError::TooThin("p1".into())
    );
}

#[test]
fn a_bent_wire_is_too_thin_though_its_hull_is_not() {
    let wire = polygon(&[(0., 0.), (1., 0.), (1., 1e-12), (1e-12, 1e-12), (1e-12, 1.), (0., 1.)]);
    assert_eq!(try_job(5.0, [part(wire, 2, &[])]).unwrap_err(), JobError::TooThin("p0".into()));
}
