use serde::Serialize;

use super::jagua::{
    FORMAT_VERSION, Item, PlacedItem, Region, Ring, Shape, StripLayout, Transformation, Whole,
};
use crate::geometry::Point;
use crate::job::{Job, Part, Placement, Turns, Verified};

#[derive(Serialize)]
struct File<'a> {
    nestlab_format: u64,
    name: &'a str,
    strip_height: f64,
    items: Vec<Item>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Solution>,
}

#[derive(Serialize)]
struct Solution {
    strip_width: f64,
    density: f64,
    run_time_sec: u64,
    layout: StripLayout,
}

/// The job and its solution, as sparrow writes them. `seconds` is the time that the search took.
pub fn write_json(job: &Job, result: &Verified, seconds: f64) -> String {
    let placed = |placement: &Placement| PlacedItem {
        item_id: Whole(job.part(placement.part).number),
        transformation: Transformation {
            rotation: placement.orientation.degrees,
            translation: [placement.translation.x, placement.translation.y],
            mirrored: placement.orientation.mirrored,
        },
    };
    let density = result.density();
    let layout = StripLayout {
        container_id: Whole(0),
        placed_items: result.layout().iter().map(placed).collect(),
        density,
    };
    write(job, Some(Solution { strip_width: result.length(), density, run_time_sec: seconds as u64, layout }))
}

/// The job alone. It reads back to the last bit.
pub fn write_job(job: &Job) -> String {
    write(job, None)
}

fn write(job: &Job, solution: Option<Solution>) -> String {
    let file = File {
        nestlab_format: FORMAT_VERSION,
        name: job.name(),
        strip_height: job.width(),
        items: job.parts().iter().map(item).collect(),
        solution,
    };
    serde_json::to_string(&file).expect("plain data always serialises") + "\n"
}

fn item(part: &Part) -> Item {
    let ring = |ring: &[Point]| -> Ring { ring.iter().map(|point| [point.x, point.y]).collect() };
    let outer = ring(part.outline.outer());
    let inner: Vec<Ring> = part.outline.holes().iter().map(|hole| ring(hole)).collect();
    Item {
        id: Whole(part.number),
        name: Some(part.name.clone()),
        demand: part.quantity.into(),
        allowed_orientations: match &part.turns {
            Turns::Any => None,
            Turns::Listed(angles) => Some(angles.clone()),
        },
        allow_mirror: part.may_mirror,
        shape: if inner.is_empty() {
            Shape::SimplePolygon(outer)
        } else {
            Shape::Polygon(Region { outer, inner })
        },
    }
}
