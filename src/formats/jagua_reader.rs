use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::art::Unit;
use super::jagua::{
    Additions, Bin, BinZone, FORMAT_VERSION, Item, Pin, PlacedItem, Region, Ring, Saw, Shape, SheetLayout,
    Whole, explain, explain_with_position, with_non_finite_as_overflow,
};
use super::jagua_orientation::{Freedom, Permissions};
use super::{JobFile, in_part, text};
use crate::geometry::{Orientation, OutlineFault, Point, Polygon, Vec2};
use crate::job::{
    Guillotine, MAX_PIECES, MAX_VERTICES, Part, PartId, Placement, Sheet, SheetId, SheetPlacement, Stock,
    Turns, Zone,
};

/// The larger fields are parsed one by one, so that a fault is laid at the right door.
#[derive(Deserialize)]
pub struct File<'a> {
    nestlab_format: Option<Whole>,
    name: Option<String>,
    #[serde(borrow)]
    pub items: Vec<&'a RawValue>,
    unit: Option<&'a RawValue>,
    spacing: Option<&'a RawValue>,
    margin: Option<&'a RawValue>,
    min_item_separation: Option<&'a RawValue>,
    strip_height: Option<&'a RawValue>,
    pub bins: Option<&'a RawValue>,
    pins: Option<&'a RawValue>,
    drawings: Option<&'a RawValue>,
    guillotine: Option<&'a RawValue>,
    fill: Option<&'a RawValue>,
    parts_in_holes: Option<&'a RawValue>,
    solution: Option<&'a RawValue>,
}

impl File<'_> {
    /// Other programs may mean something else by the names of our additions.
    pub fn is_ours(&self) -> bool {
        self.nestlab_format.is_some_and(|version| version.0 >= 2)
    }
}

#[derive(Default, Deserialize)]
struct Label {
    id: Option<Whole>,
    name: Option<String>,
    /// What jagua-rs 1.0 has in place of `allowed_orientations`. We never write it into a job file.
    orientation: Option<Box<RawValue>>,
}

#[derive(Deserialize)]
struct Solution {
    layout: Option<SheetLayout>,
    #[serde(default)]
    layouts: Vec<SheetLayout>,
}

fn parse<T: DeserializeOwned>(raw: &RawValue) -> Result<T, String> {
    serde_json::from_str(raw.get()).map_err(|error| explain(&error))
}

fn field<T: DeserializeOwned>(name: &str, raw: Option<&RawValue>) -> Result<Option<T>, String> {
    raw.map(parse).transpose().map_err(|cause| format!("{name}: {cause}"))
}

/// Makes a sheet of rings that cross. It is passed in, since it brings a large library with it.
type Mend = fn(&[Vec<Point>]) -> Option<Polygon>;

fn too_many_vertices() -> String {
    format!("its parts have more vertices between them than the limit of {MAX_VERTICES}")
}

pub fn read(text: &str, mend: Mend) -> Result<JobFile, String> {
    // Each vertex is a list. The other half is for stock, layouts and marks.
    if text::has_more(text.as_bytes(), b'[', 2 * MAX_VERTICES) {
        return Err(too_many_vertices());
    }
    let text = with_non_finite_as_overflow(text);
    let file: File = serde_json::from_str(&text).map_err(|error| explain_with_position(&error))?;
    if let Some(Whole(version)) = file.nestlab_format.filter(|version| version.0 > FORMAT_VERSION) {
        return Err(format!(
            "it has format version {version}, from a newer nestlab; this one reads {FORMAT_VERSION}"
        ));
    }
    let is_ours = file.is_ours();
    let ours = |raw| if is_ours { raw } else { None };
    let mut read = JobFile { unit: field::<Unit>("unit", ours(file.unit))?, ..JobFile::default() };
    read.spec.name = file.name.unwrap_or_default();
    for (name, _) in [
        ("unit", file.unit),
        ("pins", file.pins),
        ("guillotine", file.guillotine),
        ("fill", file.fill),
        ("parts_in_holes", file.parts_in_holes),
    ]
    .iter()
    .filter(|(_, raw)| !is_ours && raw.is_some())
    {
        read.warnings
            .push(format!("its \"{name}\" is ignored: to use it, add \"nestlab_format\": 2 to the file"));
    }
    // jagua-rs keeps this distance from the stock's edges too.
    let separation = field("min_item_separation", file.min_item_separation)?.unwrap_or(0.0);
    read.spec.spacing = gap("spacing", file.spacing, separation, is_ours, &mut read.warnings)?;
    read.spec.margin = gap("margin", file.margin, separation, is_ours, &mut read.warnings)?;
    read.spec.guillotine =
        field("guillotine", ours(file.guillotine))?.map(|Saw { stages }| Guillotine::new(stages));
    read.spec.fills_stock = field("fill", ours(file.fill))? == Some(true);
    read.spec.keeps_holes_empty = field("parts_in_holes", ours(file.parts_in_holes))? == Some(false);
    let ids = read_items(&file.items, is_ours, &mut read)?;
    read.drawings = field("drawings", ours(file.drawings))?.unwrap_or_default();
    if let Some(width) = field("strip_height", file.strip_height)? {
        read.spec.stock = Some(Stock::Roll { width });
        read.warnings
            .extend(file.bins.map(|_| "its sheets (\"bins\") are ignored: it also gives a strip".into()));
    } else if let Some(bins) = field::<Vec<Bin>>("bins", file.bins)?.filter(|bins| !bins.is_empty()) {
        let mut sheets = read_sheets(bins, mend, &mut read.warnings)?;
        let additions: Vec<Additions> = field("bins", ours(file.bins))?.unwrap_or_default();
        for (sheet, Additions { material, roll, .. }) in sheets.iter_mut().zip(additions) {
            (sheet.material, sheet.is_roll) = (material, roll);
        }
        read.spec.stock = Some(Stock::Sheets(sheets));
    }

    let reader = PlacementReader { ids, sheets: read.spec.stock.as_ref().map_or(&[], Stock::sheets) };
    let pin = |Pin { container_id, copy, item_id, transformation }| {
        reader.placement(container_id, copy, PlacedItem { item_id, transformation })
    };
    let pins: Vec<Pin> = field("pins", ours(file.pins))?.unwrap_or_default();
    let pins =
        pins.into_iter().map(pin).collect::<Result<_, _>>().map_err(|cause| format!("pins: {cause}"))?;
    match file.solution.map(|raw| reader.solution(parse(raw)?)).transpose() {
        Ok(solution) => read.solution = solution,
        Err(cause) => read.warnings.push(format!("its solution is ignored: {cause}")),
    }
    read.spec.pins = pins;
    read.spec.stock_each_material();
    Ok(read)
}

/// The spacing or the margin. In a file that is not ours it was probably typed in, and to keep it spoils nothing.
fn gap(
    name: &str,
    raw: Option<&RawValue>,
    separation: f64,
    is_ours: bool,
    warnings: &mut Vec<String>,
) -> Result<f64, String> {
    let (gap, warning) = match field::<f64>(name, raw) {
        Ok(None) => return Ok(separation),
        Ok(Some(gap)) if separation > gap.max(0.0) => {
            (separation, "is raised to its \"min_item_separation\"".into())
        }
        Ok(Some(gap)) if is_ours || gap == 0.0 => return Ok(gap),
        Err(cause) if is_ours => return Err(cause),
        Ok(Some(gap)) if gap > 0.0 => {
            (gap, format!("is not a field of jagua-rs, and is taken as a least distance of {gap}"))
        }
        _ => (separation, "is ignored: it is not a distance".into()),
    };
    warnings.push(format!("its \"{name}\" {warning}"));
    Ok(gap)
}

fn freedom(item: &mut Item, orientation: Option<&RawValue>) -> Result<Freedom, String> {
    match (field::<Permissions>("orientation", orientation)?, item.allowed_orientations.take()) {
        (Some(_), Some(_)) => {
            Err("it has both \"orientation\" and the older \"allowed_orientations\"".into())
        }
        (Some(permissions), None) => permissions
            .freedom()
            .map(|read| Freedom { may_mirror: read.may_mirror || item.allow_mirror, ..read }),
        (None, angles) => Ok(Freedom {
            turns: angles.map_or(Turns::Any, Turns::Listed),
            may_mirror: item.allow_mirror,
            is_narrowed: false,
        }),
    }
}

/// Returns each id's part.
fn read_items(
    items: &[&RawValue],
    is_ours: bool,
    read: &mut JobFile,
) -> Result<BTreeMap<u64, PartId>, String> {
    let (mut ids, mut vertices, mut narrowed) = (BTreeMap::new(), 0, None);
    for (index, raw) in items.iter().enumerate() {
        let label: Label = parse(raw).unwrap_or_default();
        let name = label.name.unwrap_or_else(|| format!("item {}", label.id.map_or(index as u64, |id| id.0)));
        let mut item: Item = parse(raw).map_err(|cause| in_part(&name, cause))?;
        let Freedom { turns, may_mirror, is_narrowed } =
            freedom(&mut item, label.orientation.as_deref()).map_err(|cause| in_part(&name, cause))?;
        if is_narrowed && narrowed.is_none() {
            narrowed = Some(name.clone());
        }
        if ids.insert(item.id.0, PartId(index)).is_some() {
            return Err(in_part(&name, format!("another item also has the id {}", item.id.0)));
        }
        let Additions { ordered, material, optional, .. } =
            if is_ours { parse(raw).map_err(|cause| in_part(&name, cause))? } else { Additions::default() };
        let demanded = item.demand.as_f64().unwrap_or(f64::NAN) + item.unplaced.unwrap_or_default().0 as f64;
        let wanted = ordered.map_or(demanded, |ordered| ordered.0 as f64);
        let part = Part {
            number: item.id.0,
            outline: read_outline(item.shape).map_err(|cause| in_part(&name, cause))?,
            quantity: text::quantity(wanted).map_err(|cause| in_part(&name, cause))?,
            turns,
            may_mirror,
            name,
        };
        vertices += part.outline.rings().iter().map(Vec::len).sum::<usize>();
        if vertices > MAX_VERTICES {
            return Err(too_many_vertices());
        }
        read.spec.parts.push(part);
        read.spec.min_quality.extend(item.min_quality.map(|quality| (PartId(index), grade(quality))));
        read.spec.materials.extend((!material.is_empty()).then_some((PartId(index), material)));
        read.spec.optional.extend(optional.then_some(PartId(index)));
        read.art.extend(item.art.map(|art| (PartId(index), art)));
    }
    read.warnings.extend(narrowed.map(|name| {
        format!("some mirror images that it allows are not used, first of part \"{name}\": here a mirror image (x to −x) makes the same turns as its part")
    }));
    Ok(ids)
}

fn grade(quality: Whole) -> u32 {
    quality.0.try_into().unwrap_or(u32::MAX)
}

fn read_sheets(bins: Vec<Bin>, mend: Mend, warnings: &mut Vec<String>) -> Result<Vec<Sheet>, String> {
    let mut ids = BTreeSet::new();
    let sheet = |bin: Bin| {
        let in_bin = |cause: String| format!("bin {}: {cause}", bin.id.0);
        let cost = bin.cost.filter(|_| !bin.cost_is_area).and_then(|cost| cost.as_f64());
        if !ids.insert(bin.id.0) {
            return Err(in_bin("another bin has the same id".into()));
        } else if cost.is_some_and(|cost| !(0.0..=1e15).contains(&cost)) {
            return Err(in_bin("its cost must be from 0 to 1e15".into()));
        }
        let zone =
            |zone: BinZone| Ok(Zone { quality: grade(zone.quality), outline: read_outline(zone.shape)? });
        let zones: Result<_, String> = bin.zones.into_iter().map(zone).collect();
        let rings = rings_of(bin.shape).map_err(in_bin)?;
        let outline = Polygon::new(&rings).or_else(|fault| {
            let is_crossed = matches!(fault, OutlineFault::Crossing(_) | OutlineFault::Tangled(_));
            let mended =
                is_crossed.then(|| mend(&rings)).flatten().ok_or_else(|| in_bin(fault.to_string()))?;
            warnings.push(in_bin("holes that overlap its edge or one another are merged".into()));
            Ok::<_, String>(mended)
        });
        Ok(Sheet {
            zones: zones.map_err(|cause| in_bin(format!("a zone: {cause}")))?,
            cost,
            ..Sheet::new(
                bin.id.0,
                outline?,
                bin.stock.map_or(MAX_PIECES, |stock| stock.0.min(MAX_PIECES)) as u32,
            )
        })
    };
    bins.into_iter().map(sheet).collect()
}

fn read_outline(shape: Shape) -> Result<Polygon, String> {
    Polygon::new(&rings_of(shape)?).map_err(|fault| fault.to_string())
}

fn rings_of(shape: Shape) -> Result<Vec<Vec<Point>>, String> {
    Ok(match shape {
        Shape::Rectangle { x_min: x, y_min: y, width, height } => {
            points([vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]])
        }
        Shape::SimplePolygon(outer) => points([outer]),
        Shape::Polygon(Region { outer, inner }) => points([outer].into_iter().chain(inner)),
        Shape::MultiPolygon(regions) => {
            let count = regions.len();
            let [only] = regions
                .try_into()
                .map_err(|_| format!("it has {count} separate outlines, and must have one"))?;
            rings_of(Shape::Polygon(only))?
        }
    })
}

pub fn points(rings: impl IntoIterator<Item = Ring>) -> Vec<Vec<Point>> {
    rings.into_iter().map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}

/// Turns the ids of items and bins into places.
struct PlacementReader<'a> {
    ids: BTreeMap<u64, PartId>,
    sheets: &'a [Sheet],
}

impl PlacementReader<'_> {
    fn placement(&self, bin: Whole, copy: Whole, placed: PlacedItem) -> Result<SheetPlacement, String> {
        let PlacedItem { item_id: Whole(item), transformation: moved } = placed;
        let part =
            *self.ids.get(&item).ok_or_else(|| format!("it places item {item}, which does not exist"))?;
        let orientation = Orientation { degrees: moved.rotation, mirrored: moved.mirrored };
        let placement = Placement {
            part,
            orientation,
            translation: Vec2::new(moved.translation[0], moved.translation[1]),
        };
        let sheet = match self.sheets.iter().position(|sheet| sheet.number == bin.0) {
            Some(kind) => SheetId { kind, copy: copy.0.min(MAX_PIECES) as usize },
            None if self.sheets.is_empty() => SheetId::default(),
            None => return Err(format!("it uses bin {}, which does not exist", bin.0)),
        };
        Ok(SheetPlacement { sheet, placement })
    }

    fn solution(&self, solution: Solution) -> Result<Vec<SheetPlacement>, String> {
        let layouts =
            if self.sheets.is_empty() { solution.layout.into_iter().collect() } else { solution.layouts };
        let (mut placements, mut used) = (Vec::new(), BTreeMap::new());
        for SheetLayout { container_id, copy, placed_items, .. } in layouts {
            let next = used.entry(container_id.0).and_modify(|count| *count += 1).or_insert(0);
            for placed in placed_items {
                placements.push(self.placement(container_id, copy.unwrap_or(Whole(*next)), placed)?);
            }
        }
        if placements.is_empty() { Err("it places nothing on this stock".into()) } else { Ok(placements) }
    }
}
