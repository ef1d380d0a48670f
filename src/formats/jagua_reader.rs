use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::jagua::{
    FORMAT_VERSION, Item, PlacedItem, Region, Ring, Shape, StripLayout, Whole, explain,
    explain_with_position, with_non_finite_as_overflow,
};
use super::{Document, in_part, text};
use crate::geometry::{Orientation, Point, Polygon, Rect, Vec2};
use crate::job::{Layout, Part, PartId, Placement, Turns};

/// Items and the solution are parsed one by one, so that a fault is laid at the right door.
#[derive(Deserialize)]
struct File<'a> {
    nestlab_format: Option<Whole>,
    name: Option<String>,
    #[serde(borrow)]
    items: Vec<&'a RawValue>,
    strip_height: Option<&'a RawValue>,
    bins: Option<IgnoredAny>,
    solution: Option<&'a RawValue>,
}

#[derive(Default, Deserialize)]
struct Label {
    id: Option<Whole>,
    name: Option<String>,
}

#[derive(Deserialize)]
struct Solution {
    layout: StripLayout,
}

pub fn read(text: &str) -> Result<Document, String> {
    let text = with_non_finite_as_overflow(text);
    let file: File = serde_json::from_str(&text).map_err(|error| explain_with_position(&error))?;
    if let Some(Whole(version)) = file.nestlab_format.filter(|version| version.0 > FORMAT_VERSION) {
        return Err(format!(
            "it has format version {version}, from a newer nestlab; this one reads {FORMAT_VERSION}"
        ));
    }
    let width = file.strip_height.map(|raw| serde_json::from_str(raw.get())).transpose();
    let width = width.map_err(|error| format!("strip_height: {}", explain(&error)))?;
    let mut document = Document { name: file.name.unwrap_or_default(), width, ..Document::default() };
    let mut ids = BTreeMap::new();
    for (index, raw) in file.items.iter().enumerate() {
        let label: Label = serde_json::from_str(raw.get()).unwrap_or_default();
        let name = label.name.unwrap_or_else(|| format!("item {}", label.id.map_or(index as u64, |id| id.0)));
        let part = read_part(raw, &name).map_err(|cause| in_part(&name, cause))?;
        if ids.insert(part.number, PartId(index)).is_some() {
            return Err(in_part(&name, format!("another item also has the id {}", part.number)));
        }
        document.parts.push(part);
    }
    if file.bins.is_some() {
        document.warnings.push("its sheets (\"bins\") are ignored: parts are nested on a strip".into());
    } else if let Some(solution) = file.solution {
        match read_layout(solution, &ids) {
            Ok(layout) => document.layout = Some(layout),
            Err(cause) => document.warnings.push(format!("its solution is ignored: {cause}")),
        }
    }
    Ok(document)
}

fn read_part(raw: &RawValue, name: &str) -> Result<Part, String> {
    let item: Item = serde_json::from_str(raw.get()).map_err(|error| explain(&error))?;
    Ok(Part {
        number: item.id.0,
        name: name.into(),
        outline: read_outline(item.shape)?,
        quantity: text::quantity(item.demand.as_f64().unwrap_or(f64::NAN))?,
        turns: item.allowed_orientations.map_or(Turns::Any, Turns::Listed),
        may_mirror: item.allow_mirror,
    })
}

fn read_outline(shape: Shape) -> Result<Polygon, String> {
    let outline = match shape {
        Shape::Rectangle { x_min, y_min, width, height } => {
            Polygon::rectangle(Rect::new(x_min, y_min, x_min + width, y_min + height))
        }
        Shape::SimplePolygon(outer) => Polygon::new(&points([outer])),
        Shape::Polygon(Region { outer, inner }) => Polygon::new(&points([outer].into_iter().chain(inner))),
        Shape::MultiPolygon(regions) => {
            let count = regions.len();
            let [only] = regions
                .try_into()
                .map_err(|_| format!("it has {count} separate outlines, and must have one"))?;
            return read_outline(Shape::Polygon(only));
        }
    };
    outline.map_err(|fault| fault.to_string())
}

pub fn points(rings: impl IntoIterator<Item = Ring>) -> Vec<Vec<Point>> {
    rings.into_iter().map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}

fn read_layout(raw: &RawValue, ids: &BTreeMap<u64, PartId>) -> Result<Layout, String> {
    let solution: Solution = serde_json::from_str(raw.get()).map_err(|error| explain(&error))?;
    let placement = |PlacedItem { item_id: Whole(item_id), transformation: moved }| {
        Ok(Placement {
            part: *ids
                .get(&item_id)
                .ok_or_else(|| format!("it places item {item_id}, which does not exist"))?,
            orientation: Orientation { degrees: moved.rotation, mirrored: moved.mirrored },
            translation: Vec2::new(moved.translation[0], moved.translation[1]),
        })
    };
    solution.layout.placed_items.into_iter().map(placement).collect()
}
