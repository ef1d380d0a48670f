//! Walks the model space, with its blocks expanded.

use std::collections::HashMap;
use std::rc::Rc;

use encoding_rs::Encoding;
use kurbo::Affine;

use super::geometry::{Found, line_of, plane};
use super::groups::{Groups, Record};
use super::{APPLICATION, colours, wording};
use crate::formats::ReadOptions;
use crate::formats::art::{Label, MarkedPoint, Pen, Rgb, Unit};
use crate::formats::drawing::{Drawing, Group, GroupId, Origin};
use crate::formats::text::{excerpt, short_name};

const BY_BLOCK: i32 = 0;
const BY_LAYER: i32 = 256;
const LINE_SPACING: f64 = 5.0 / 3.0;
/// By the value of $INSUNITS, from 1.
const MILLIMETRES: [f64; 16] = [
    25.4,
    304.8,
    1_609_344.0,
    1.0,
    10.0,
    1e3,
    1e6,
    25.4e-6,
    25.4e-3,
    914.4,
    1e-7,
    1e-6,
    1e-3,
    100.0,
    1e4,
    1e5,
];

/// Its number, and its true colour.
type Colour = (u8, Rgb);
const FOREGROUND: Colour = (7, [0; 3]);

/// What an entity takes from the reference that draws it.
#[derive(Clone)]
struct Context {
    map: Affine,
    layer: String,
    colour: Colour,
    line_type: String,
    name: Option<Rc<str>>,
    group: Option<GroupId>,
    /// Of the blocks that are being expanded.
    blocks: Vec<usize>,
}

struct Reader<'a> {
    drawing: Drawing,
    code_page: &'static Encoding,
    /// Both by lower-case name. A block starts with its own record.
    layers: HashMap<Vec<u8>, Record<'a>>,
    blocks: HashMap<Vec<u8>, &'a [Record<'a>]>,
}

pub fn read(bytes: &[u8], options: ReadOptions) -> Result<Drawing, String> {
    let groups = Groups::parse(bytes)?;
    let records: Vec<Record> = groups.records().collect();
    let section = |name: &str| {
        let mut sections = records.chunk_by(|_, next| next.kind() != "SECTION");
        sections.find(|section| section[0].bytes(2) == name.as_bytes()).unwrap_or_default()
    };
    let variable = |name: &str| section("HEADER").first()?.split(9).find(|variable| variable.kind() == name);
    let entities = match section("ENTITIES") {
        [_, entities @ .., end] if end.kind() == "ENDSEC" => entities,
        _ => return Err("malformed DXF: it is cut short, before the end of its entities".into()),
    };
    let key = |record: &Record| record.bytes(2).to_ascii_lowercase();
    let blocks = section("BLOCKS")
        .chunk_by(|_, next| next.kind() != "BLOCK")
        .filter(|block| block[0].kind() == "BLOCK");
    let mut reader = Reader {
        drawing: Drawing::default(),
        code_page: wording::code_page(variable("$DWGCODEPAGE").map_or(&[], |found| found.bytes(3))),
        layers: section("TABLES")
            .iter()
            .filter(|record| record.kind() == "LAYER")
            .map(|layer| (key(layer), *layer))
            .collect(),
        blocks: blocks.map(|block| (key(&block[0]), block)).collect(),
    };
    let code = variable("$INSUNITS").map_or(Ok(0), |found| found.whole(70, 0))?;
    let stated =
        usize::try_from(code.saturating_sub(1)).ok().and_then(|place| MILLIMETRES.get(place).copied());
    let unit = options.unit.map(Unit::millimetres).or(stated).unwrap_or_else(|| {
        reader.drawing.routine.push("it gives no unit, so millimetres are assumed".into());
        1.0
    });
    reader.drawing.file_unit = unit;
    reader.drawing.shown_in = Some(if MILLIMETRES[..2].contains(&unit) { Unit::In } else { Unit::Mm });
    let world = Context {
        map: Affine::scale(unit),
        layer: "0".into(),
        colour: FOREGROUND,
        line_type: String::new(),
        name: None,
        group: None,
        blocks: Vec::new(),
    };
    reader.walk(entities, &world)?;
    Ok(reader.drawing)
}

fn own_colour(record: Record, index: i32) -> Result<Colour, String> {
    let index = u8::try_from(index.unsigned_abs()).unwrap_or(FOREGROUND.0);
    let true_colour = u32::try_from(record.whole(420, -1)?).map(u32::to_be_bytes);
    Ok((index, true_colour.map_or(colours::of_index(index), |[_, rgb @ ..]| rgb)))
}

impl<'a> Reader<'a> {
    fn text(&self, bytes: &[u8]) -> String {
        wording::decode(bytes, self.code_page)
    }

    fn walk(&mut self, records: &'a [Record<'a>], outer: &Context) -> Result<(), String> {
        for whole in records.chunk_by(|_, next| next.kind() == "VERTEX") {
            let (entity, element) = (whole[0], self.drawing.visit(outer.blocks.len())?);
            // Values that yield no line cost time too.
            self.drawing.count_segments(whole.iter().map(Record::size).sum::<usize>() / 64)?;
            if ["SEQEND", "ENDBLK", "ENDSEC", "ATTDEF", "VIEWPORT"].contains(&entity.kind()) {
                continue;
            }
            let Some(context) = self.enter(entity, outer)? else { continue };
            let (index, colour) = context.colour;
            let pen = Pen {
                layer: context.layer.clone(),
                stroke: Some(colour),
                index: Some(index),
                line_type: context.line_type.clone(),
                ..Pen::default()
            };
            let origin = Origin {
                pen: pen.into(),
                name: context.name.clone(),
                element,
                group: context.group,
                hint: None,
            };
            match entity.kind() {
                "INSERT" => self.insert(entity, context)?,
                "TEXT" | "ATTRIB" => self.add_text(entity, context.map, &origin)?,
                "POINT" => {
                    let point = MarkedPoint {
                        at: <(f64, f64)>::from(entity.point(10)?).into(),
                        ..MarkedPoint::default()
                    };
                    self.drawing.add_point(point.mapped(context.map), &origin)?;
                }
                "MTEXT" => self.add_paragraph(entity, context.map, &origin)?,
                _ => match line_of(entity, &whole[1..])? {
                    Found::Line(chain) => self.drawing.add(chain.mapped(context.map), &origin)?,
                    Found::Skipped(what) => self.drawing.skip(&what),
                },
            }
        }
        Ok(())
    }

    /// None if it is not drawn.
    fn enter(&mut self, entity: Record, outer: &Context) -> Result<Option<Context>, String> {
        let inherits = matches!(entity.bytes(8), b"" | b"0");
        let name =
            if inherits { outer.layer.clone() } else { short_name(&self.text(entity.bytes(8))).into() };
        let key = if inherits { name.as_bytes() } else { entity.bytes(8) }.to_ascii_lowercase();
        let (layer_colour, is_off, is_frozen) = match self.layers.get(&key) {
            Some(&layer) => (
                own_colour(layer, layer.whole(62, 7)?)?,
                layer.whole(62, 7)? < 0,
                layer.whole(70, 0)? & 1 != 0,
            ),
            None => (FOREGROUND, false, false),
        };
        // Turning a reference's layer off hides only what inherits that layer.
        if is_frozen || (is_off && entity.kind() != "INSERT") || entity.whole(60, 0)? == 1 {
            self.drawing.skip_routinely("entities that are invisible or on hidden layers");
            return Ok(None);
        } else if outer.blocks.is_empty() && entity.whole(67, 0)? == 1 {
            self.drawing.skip("entities in paper space");
            return Ok(None);
        }
        let colour = match (entity.whole(62, BY_LAYER)?, entity.whole(420, -1)?) {
            (BY_LAYER, ..0) => layer_colour,
            (BY_BLOCK, ..0) => outer.colour,
            (index, _) => own_colour(entity, index)?,
        };
        let line_type = |record: Record| short_name(&self.text(record.bytes(6))).to_uppercase();
        let line_type = match line_type(entity) {
            own if own == "BYBLOCK" => outer.line_type.clone(),
            own if own.is_empty() || own == "BYLAYER" => {
                self.layers.get(&key).copied().map(line_type).unwrap_or_default()
            }
            own => own,
        };
        let ours = entity.split(1001).find(|data| data.kind() == APPLICATION);
        let given = ours.map(|data| short_name(&self.text(data.bytes(1000)).replace("^ ", "^")).into());
        Ok(Some(Context {
            layer: name,
            colour,
            line_type: if line_type == "CONTINUOUS" { String::new() } else { line_type },
            group: outer.group,
            name: given.or(outer.name.clone()),
            map: outer.map,
            blocks: outer.blocks.clone(),
        }))
    }

    fn insert(&mut self, reference: Record, mut context: Context) -> Result<(), String> {
        let name = self.text(reference.bytes(2));
        let (Some(&block), Some(plane)) =
            (self.blocks.get(&reference.bytes(2).to_ascii_lowercase()), plane(reference)?)
        else {
            self.drawing.skip("references to blocks that are missing, or do not lie flat in the XY plane");
            return Ok(());
        };
        if context.blocks.contains(&block.as_ptr().addr()) {
            return Err(format!("the block \"{}\" contains itself in a cycle", excerpt(&name)));
        }
        context.blocks.push(block.as_ptr().addr());
        if !name.starts_with('*') {
            context.name = Some(short_name(&name).into());
        }
        let turn = Affine::rotate(reference.number(50, 0.0)?.to_radians());
        let place = context.map * plane * turn.then_translate(reference.point(10)?.to_vec2());
        let scale = Affine::translate(-block[0].point(10)?.to_vec2())
            .then_scale_non_uniform(reference.number(41, 1.0)?, reference.number(42, 1.0)?);
        let pitch = (reference.number(44, 0.0)?, reference.number(45, 0.0)?);
        let group = Group { parent: context.group, name: context.name.clone(), piece: None };
        for row in 0..reference.whole(71, 1)?.max(1) {
            for column in 0..reference.whole(70, 1)?.max(1) {
                self.drawing.visit(context.blocks.len())?;
                context.group = Some(self.drawing.add_group(group.clone()));
                context.map = place
                    * Affine::translate((f64::from(column) * pitch.0, f64::from(row) * pitch.1))
                    * scale;
                self.walk(&block[1..], &context)?;
            }
        }
        Ok(())
    }

    fn add_text(&mut self, entity: Record, map: Affine, origin: &Origin) -> Result<(), String> {
        let is_attribute = entity.kind() == "ATTRIB";
        let Some(plane) =
            plane(entity)?.filter(|_| !is_attribute || entity.whole(70, 0).unwrap_or(0) & 1 == 0)
        else {
            return Ok(());
        };
        let align = match (entity.whole(72, 0)?, entity.whole(if is_attribute { 74 } else { 73 }, 0)?) {
            (4, _) => [1, 2],
            (across @ 0..=2, up @ 0..=3) if entity.all(11).next().is_some() => [across as u8, up as u8],
            _ => [0, 0],
        };
        let (at, height, flips) = (
            entity.point(if align == [0, 0] { 10 } else { 11 })?,
            entity.number(40, 1.0)?,
            entity.whole(71, 0)?,
        );
        let [along, up] = [2, 4].map(|flip| if flips & flip == 0 { height } else { -height });
        let frame = Affine::scale_non_uniform(along, up)
            .then_rotate(entity.number(50, 0.0)?.to_radians())
            .then_translate(at.to_vec2());
        self.drawing.add_label(
            Label::new(wording::plain_label(&self.text(entity.bytes(1))), map * plane * frame, align),
            origin,
        )
    }

    fn add_paragraph(&mut self, entity: Record, map: Affine, origin: &Origin) -> Result<(), String> {
        let lines = wording::plain_lines(
            &self.text(&entity.all(3).chain(entity.all(1)).collect::<Vec<_>>().concat()),
        );
        let corner = (entity.whole(71, 1)?.clamp(1, 9) - 1) as u8;
        let has_direction = entity.all(11).next().is_some();
        let angle = if has_direction {
            entity.point(11)?.to_vec2().angle()
        } else {
            entity.number(50, 0.0)?.to_radians()
        };
        let frame = Affine::scale(entity.number(40, 1.0)?)
            .then_rotate(angle)
            .then_translate(entity.point(10)?.to_vec2());
        let above = f64::from(corner / 3) / 2.0 * (lines.len() as f64 - 1.0);
        for (line, index) in lines.into_iter().zip(0..) {
            let frame = map * frame * Affine::translate((0.0, LINE_SPACING * (above - f64::from(index))));
            self.drawing.add_label(Label::new(line, frame, [corner % 3, 3 - corner / 3]), origin)?;
        }
        Ok(())
    }
}
