//! Walks the model space, with its blocks expanded.

use std::collections::HashMap;
use std::rc::Rc;

use kurbo::Affine;

use super::fold::Fold;
use super::garment::{self, Pattern, Symmetry};
use super::geometry::{Found, TILTED, line_of, plane};
use super::groups::{Groups, Record};
use super::header::Header;
use super::labels::labels_of;
use super::tables::{Look, Tables, key};
use super::{APPLICATION, hatch, scale, units};
use crate::formats::ReadOptions;
use crate::formats::art::{Attribute, MarkedPoint, Pen, Unit};
use crate::formats::drawing::{Chain, Drawing, Group, GroupId, Hint, Origin, Purpose};
use crate::formats::text::{excerpt, short_name};

/// Flags of a block: an external reference, and one that is overlaid.
const EXTERNAL: i32 = 4 | 8;
const MOST_ATTRIBUTES: usize = 16;
const NO_UNIT: &str = "it gives no unit, so millimetres are assumed";
const ALL_SHOWN: &str = "its model space shows no line, so its hidden layers and paper space are read: give the pens that are not wanted the role ignore";
const HATCH: Hint = Hint { purpose: Purpose::Ignore, name: "hatch" };
const NOT_PLOTTED: Hint = Hint { purpose: Purpose::Ignore, name: "not plotted" };
const PATTERN_DATA: Hint = Hint { purpose: Purpose::Ignore, name: "pattern data" };

/// Its own record, and then its entities.
type Block<'a> = &'a [Record<'a>];

/// What an entity takes from the reference that draws it.
#[derive(Clone, Default)]
struct Context {
    map: Affine,
    layer: String,
    is_never_plotted: bool,
    look: Look,
    name: Option<Rc<str>>,
    group: Option<GroupId>,
    /// Whether it is within a piece of a garment.
    is_in_piece: bool,
    fold: Option<Rc<Fold>>,
    /// Of the blocks that are being expanded.
    blocks: Vec<usize>,
}

struct Reader<'a> {
    drawing: Drawing,
    tables: Tables,
    /// By `key`.
    blocks: HashMap<String, Block<'a>>,
    pattern: Option<Pattern>,
    /// Takes the lengths of a line type to millimetres.
    dash_scale: f64,
    shows_all: bool,
}

/// How the entities are taken.
#[derive(Clone, Copy, PartialEq)]
struct View {
    /// Instead of the file's own.
    unit: Option<Unit>,
    scale: f64,
    /// Whether hidden layers and paper space are read too.
    shows_all: bool,
}

pub fn read(bytes: &[u8], options: ReadOptions, scale: Option<f64>) -> Result<Drawing, String> {
    let groups = Groups::parse(bytes)?;
    let records: Vec<Record> = groups.records().collect();
    let section = |name: &str| {
        let mut sections = records.chunk_by(|_, next| next.kind() != "SECTION");
        sections.find(|section| section[0].bytes(2) == name.as_bytes()).unwrap_or_default()
    };
    let entities = match section("ENTITIES") {
        [_, entities @ .., end] if end.kind() == "ENDSEC" => entities,
        _ => return Err("malformed DXF: it is cut short, before the end of its entities".into()),
    };
    let header = Header::read(section("HEADER").first())?;
    let blocks = section("BLOCKS").chunk_by(|_, next| next.kind() != "BLOCK");
    let blocks: Vec<Block> = blocks.filter(|block| block[0].kind() == "BLOCK").collect();
    let read_in = |view| read_entities(entities, &blocks, section("TABLES"), &header, view);
    let mut view = View { unit: options.unit, scale: 1.0, shows_all: false };
    let (mut drawing, mut is_garment) = read_in(view)?;
    if !drawing.has_lines() {
        let all = read_in(View { shows_all: true, ..view })?;
        if all.0.has_lines() {
            ((drawing, is_garment), view.shows_all) = (all, true);
        }
    }
    let first_view = view;
    let (mut unit_warning, mut scale_warning) = (None, None);
    if options.unit.is_none() && !is_garment {
        let drawn = drawing.proportions();
        let size = drawn.as_ref().map_or(f64::INFINITY, |drawn| drawn.size * header.unit.unwrap_or(1.0));
        if let Some((drawn_scale, warning)) = scale::of_views(entities, section("TABLES"), size) {
            (view.scale, scale_warning) = (drawn_scale, Some(warning));
        }
        let doubt = drawn.and_then(|drawn| units::doubt(&header, &drawn));
        if let Some((unit, warning)) = doubt.filter(|_| view.scale != scale::METRE) {
            (view.unit, unit_warning) = (unit, Some(warning));
        }
    }
    // The user's scale applies to the reading that they saw, with its guesses.
    view.scale *= scale.unwrap_or(1.0);
    if view != first_view {
        (drawing, _) = read_in(view)?;
    }
    drawing.routine.retain(|notice| unit_warning.is_none() || notice != NO_UNIT);
    drawing.unit_warning = unit_warning;
    drawing.warnings.extend(scale_warning.into_iter().chain(view.shows_all.then(|| ALL_SHOWN.into())));
    drawing.has_dimensions = entities.iter().any(|entity| entity.kind() == "DIMENSION");
    Ok(drawing)
}

/// Also says whether it is a garment.
fn read_entities<'a>(
    entities: &'a [Record<'a>],
    blocks: &[Block<'a>],
    tables: &[Record],
    header: &Header,
    View { unit, scale, shows_all }: View,
) -> Result<(Drawing, bool), String> {
    let tables = Tables::read(tables, header.code_page)?;
    let pattern = Pattern::recognise(entities, blocks, &tables);

    let mut drawing = Drawing::default();
    let given = unit.or(pattern.as_ref().and_then(Pattern::unit)).map(Unit::millimetres);
    let unit = given.or(header.unit).unwrap_or_else(|| {
        drawing.routine.push(NO_UNIT.into());
        1.0
    });
    let is_imperial = [Unit::In, Unit::Ft].map(Unit::millimetres).contains(&unit);
    drawing.shown_in = Some(if is_imperial { Unit::In } else { Unit::Mm });
    let unit = unit * scale;
    drawing.file_unit = unit;
    let mut reader = Reader {
        drawing,
        blocks: blocks.iter().map(|&block| (key(&tables.name(block[0], 2)), block)).collect(),
        tables,
        pattern,
        dash_scale: unit * header.dash_scale,
        shows_all,
    };
    let world = Context { map: Affine::scale(unit), layer: "0".into(), ..Context::default() };
    reader.walk(entities, &world)?;
    // Some pattern programs define the pieces and never place them.
    if reader.pattern.is_some() && entities.iter().all(|entity| entity.kind() != "INSERT") {
        for block in blocks.iter().copied().filter(|block| Pattern::is_piece(block)) {
            reader.expand(block, Context { blocks: vec![block.as_ptr().addr()], ..world.clone() })?;
        }
    }
    let is_garment = reader.pattern.is_some();
    let [important, routine] = reader.pattern.map(|pattern| pattern.warnings()).unwrap_or_default();
    reader.drawing.warnings.extend(important);
    reader.drawing.routine.extend(routine);
    Ok((reader.drawing, is_garment))
}

impl<'a> Reader<'a> {
    fn walk(&mut self, records: &'a [Record<'a>], outer: &Context) -> Result<(), String> {
        for whole in records.chunk_by(|_, next| next.kind() == "VERTEX") {
            let (entity, element) = (whole[0], self.drawing.visit(outer.blocks.len())?);
            // Values that yield no line cost time too.
            self.drawing.count_segments(whole.iter().map(Record::size).sum::<usize>() / 64)?;
            if ["SEQEND", "ENDBLK", "ENDSEC", "ATTDEF", "VIEWPORT"].contains(&entity.kind()) {
                continue;
            }
            let Some(context) = self.enter(entity, outer)? else { continue };
            let is_text = matches!(entity.kind(), "TEXT" | "ATTRIB" | "MTEXT");
            let (hint, symmetry) = self.meaning(entity, is_text, &context);
            let pen = self.pen(entity, &context)?.into();
            let (name, group) = (context.name.clone(), context.group);
            let origin = Origin { pen, name, element, group, hint, picture: None };
            let fold = context.fold.as_deref().filter(|_| symmetry != Symmetry::Single);
            match entity.kind() {
                "INSERT" => self.insert(entity, context)?,
                "POINT" => {
                    let point = marked_point(entity, context.is_in_piece)?.mapped(context.map);
                    for point in
                        fold.and_then(|fold| fold.image(&point, &context.layer)).into_iter().chain([point])
                    {
                        self.drawing.add_point(point, &origin)?;
                    }
                }
                "HATCH" => self.add_hatch(entity, context.map, origin)?,
                _ if is_text => self.add_text(entity, context.map, &origin)?,
                _ => match line_of(entity, &whole[1..])? {
                    Found::Line(chain) => {
                        self.add_line(chain.mapped(context.map), fold, symmetry, &origin)?
                    }
                    Found::Solid(chain) => {
                        let origin = Origin { hint: origin.hint.or(Some(Hint::SOLID)), ..origin };
                        self.drawing.add(chain.mapped(context.map), &origin)?
                    }
                    Found::Skipped(what) => self.drawing.skip(&what),
                    Found::Annotation(what) => self.drawing.skip_routinely(what),
                },
            }
        }
        Ok(())
    }

    /// None if it is not drawn.
    fn enter(&mut self, entity: Record, outer: &Context) -> Result<Option<Context>, String> {
        let inherits = matches!(entity.bytes(8), b"" | b"0");
        let name = if inherits { outer.layer.clone() } else { self.tables.name(entity, 8) };
        let layer = self.tables.layer(&name);
        // Turning a reference's layer off hides only what inherits that layer.
        let is_hidden = layer.is_frozen || (layer.is_off && entity.kind() != "INSERT");
        if (is_hidden && !self.shows_all) || entity.whole(60, 0)? == 1 {
            self.drawing.skip_routinely("entities that are invisible or on hidden layers");
            return Ok(None);
        } else if !self.shows_all && outer.blocks.is_empty() && entity.whole(67, 0)? == 1 {
            self.drawing.skip("entities in paper space");
            return Ok(None);
        }
        Ok(Some(Context {
            layer: name,
            is_never_plotted: layer.is_never_plotted,
            look: self.tables.look(entity, &layer, &outer.look)?,
            name: self.our_data(entity).next().map(Rc::from).or(outer.name.clone()),
            ..outer.clone()
        }))
    }

    /// What our own export adds to an entity: its part's name, and three values for each attribute.
    fn our_data(&self, entity: Record) -> impl Iterator<Item = String> {
        let ours = entity.split(1001).find(|data| data.kind() == APPLICATION);
        let values = ours.into_iter().flat_map(|data| data.all(1000)).take(1 + 3 * MOST_ATTRIBUTES);
        values.map(|value| short_name(&self.tables.text(value).replace("^ ", "^")).into())
    }

    fn pen(&self, entity: Record, context: &Context) -> Result<Pen, String> {
        let data: Vec<String> = self.our_data(entity).skip(1).collect();
        let attribute = |[namespace, name, value]: [String; 3]| Attribute { namespace, name, value };
        Ok(Pen {
            attributes: data.as_chunks().0.iter().cloned().map(attribute).collect(),
            ..self.tables.pen(&context.layer, &context.look, self.dash_scale * entity.number(48, 1.0)?)
        })
    }

    /// What the file says that an entity is for.
    fn meaning(&self, entity: Record, is_text: bool, context: &Context) -> (Option<Hint>, Symmetry) {
        if self.pattern.is_some() && is_text && (!context.is_in_piece || garment::is_instruction(entity)) {
            (Some(PATTERN_DATA), Symmetry::Single)
        } else if context.is_in_piece {
            let (hint, symmetry) = garment::meaning(&context.layer, is_text);
            (Some(hint), symmetry)
        } else {
            (context.is_never_plotted.then_some(NOT_PLOTTED), Symmetry::Single)
        }
    }

    fn add_line(
        &mut self,
        chain: Chain,
        fold: Option<&Fold>,
        symmetry: Symmetry,
        origin: &Origin,
    ) -> Result<(), String> {
        let chains = match fold {
            Some(fold) if symmetry == Symmetry::Opened => fold.opened(&chain, &origin.pen.layer),
            Some(fold) => fold.doubled(&chain, &origin.pen.layer),
            None => vec![chain],
        };
        chains.into_iter().try_for_each(|chain| self.drawing.add(chain, origin))
    }

    /// Most hatches shade an area whose lines are drawn too, so a hatch is cut only if the user says so.
    fn add_hatch(&mut self, entity: Record, map: Affine, origin: Origin) -> Result<(), String> {
        let Some(plane) = plane(entity)? else {
            self.drawing.skip(TILTED);
            return Ok(());
        };
        let origin = Origin { hint: Some(HATCH), ..origin };
        hatch::boundaries(entity)?
            .into_iter()
            .try_for_each(|chain| self.drawing.add(chain.mapped(map * plane), &origin))
    }

    fn add_text(&mut self, entity: Record, map: Affine, origin: &Origin) -> Result<(), String> {
        let Some(plane) = plane(entity)? else {
            self.drawing.skip(TILTED);
            return Ok(());
        };
        let labels = labels_of(entity, plane, map, &self.tables)?;
        labels.into_iter().try_for_each(|label| self.drawing.add_label(label, origin))
    }

    fn insert(&mut self, reference: Record, mut context: Context) -> Result<(), String> {
        let name = self.tables.name(reference, 2);
        let (block, plane) = match (self.blocks.get(&key(&name)), plane(reference)?) {
            (Some(&block), Some(plane)) if block[0].whole(70, 0)? & EXTERNAL == 0 => (block, plane),
            (block, plane) => {
                self.drawing.skip(match (block, plane) {
                    (None, _) => "references to blocks that are missing",
                    (_, None) => TILTED,
                    _ => "external references, whose lines are in other files (bind them, and save again)",
                });
                return Ok(());
            }
        };
        if context.blocks.contains(&block.as_ptr().addr()) {
            return Err(format!("the block \"{}\" contains itself in a cycle", excerpt(&name)));
        }
        context.blocks.push(block.as_ptr().addr());
        if !name.starts_with('*') {
            context.name = Some(name.into());
        }
        let turn = Affine::rotate(reference.number(50, 0.0)?.to_radians());
        let place = context.map * plane * turn.then_translate(reference.point(10)?.to_vec2());
        let scale = Affine::translate(-block[0].point(10)?.to_vec2())
            .then_scale_non_uniform(reference.number(41, 1.0)?, reference.number(42, 1.0)?);
        let pitch = (reference.number(44, 0.0)?, reference.number(45, 0.0)?);
        for row in 0..reference.whole(71, 1)?.max(1) {
            for column in 0..reference.whole(70, 1)?.max(1) {
                let step = Affine::translate((f64::from(column) * pitch.0, f64::from(row) * pitch.1));
                self.expand(block, Context { map: place * step * scale, ..context.clone() })?;
            }
        }
        Ok(())
    }

    fn expand(&mut self, block: Block<'a>, mut context: Context) -> Result<(), String> {
        self.drawing.visit(context.blocks.len())?;
        let mut group = Group { parent: context.group, piece: None };
        if let Some(pattern) =
            self.pattern.as_mut().filter(|_| !context.is_in_piece && Pattern::is_piece(block))
        {
            let (piece, fold) = pattern.piece(block, context.map, &self.tables)?;
            (group.piece, context.fold, context.is_in_piece) = (Some(piece), fold.map(Rc::new), true);
        }
        context.group = Some(self.drawing.add_group(group));
        self.walk(&block[1..], &context)
    }
}

/// In a garment, a point's other values describe a notch or a drill hole.
fn marked_point(entity: Record, is_in_piece: bool) -> Result<MarkedPoint, String> {
    let given = |code| Ok::<_, String>(entity.numbers(code)?.first().copied().filter(|_| is_in_piece));
    let size = |code| Ok::<_, String>(given(code)?.filter(|&size| size != 0.0));
    let at = entity.point(10)?;
    Ok(MarkedPoint { at: [at.x, at.y], degrees: given(50)?, depth: size(30)?, width: size(39)? })
}
