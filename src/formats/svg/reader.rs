//! Walks an SVG's tree as a renderer would, and keeps the lines.

use std::collections::{BTreeSet, HashMap};

use kurbo::Affine;
use roxmltree::{Document, Node, NodeId};

use super::context::{Context, EVERYWHERE};
use super::css::Cascade;
use super::element::{DRAWN, Ids, attribute, link, meets_conditions, tag};
use super::page::Page;
use super::paint::PaintServers;
use super::pen;
use super::producer::{Producer, signature};
use super::shapes::{as_rectangle, extent};
use super::transform::{ReferenceBox, transform};
use crate::formats::ReadOptions;
use crate::formats::art::{Pen, Unit};
use crate::formats::drawing::{Chain, Drawing, Hint, Origin, Purpose, Segment};
use crate::formats::text::excerpt;
use crate::geometry::Rect;

pub const HIDDEN: &str = "hidden layers and shapes";
pub const CLIPPED: &str = "clips and masks are ignored: shapes are read whole";

pub struct Reader<'a> {
    pub drawing: Drawing,
    pub ids: Ids<'a>,
    cascade: Cascade<'a>,
    servers: PaintServers<'a>,
    pub producer: Producer,
    page: Option<Rect>,
    /// The references that are being followed.
    following: Vec<NodeId>,
    /// While an element is only being measured, its lines go here and not into the drawing.
    pub measuring: Option<Vec<Chain>>,
    /// The boxes round elements, each in its own user space.
    pub extents: HashMap<NodeId, Rect>,
    pub notices: BTreeSet<&'static str>,
}

pub fn read(document: &Document, options: ReadOptions, scale: Option<f64>) -> Result<Drawing, String> {
    let (root, ids, mut cascade) = (document.root_element(), Ids::of(document), Cascade::new(document)?);
    let (declared, producer) = (cascade.declared(root, None)?, Producer::of(document));
    let mut page = Page::of(&declared, producer, options.unit);
    if let Some(scale) = scale {
        (page.map, page.assumption) = (page.map.then_scale(scale), None);
    }
    let outside = Context::outside(declared, &page);
    let mut reader = Reader {
        drawing: Drawing::default(),
        servers: PaintServers::of(document, &ids, &mut cascade)?,
        ids,
        cascade,
        producer,
        page: page.area.map(|area| outside.map.transform_rect_bbox(area)),
        following: Vec::new(),
        measuring: None,
        extents: HashMap::new(),
        notices: BTreeSet::new(),
    };
    reader.walk(root, &outside)?;
    reader.cascade.check()?;
    let mut drawing = reader.drawing;
    drawing.page = reader.page;
    reader.cascade.skipped().iter().for_each(|what| drawing.skip(what));
    drawing.producer = signature(document);
    let notices = if page.is_sure { &mut drawing.routine } else { &mut drawing.warnings };
    notices.extend(page.assumption);
    drawing.warnings.extend(reader.notices.into_iter().map(String::from));
    drawing.file_unit = page.map.determinant().abs().sqrt();
    drawing.shown_in = Some(if page.is_in_inches { Unit::In } else { Unit::Mm });
    Ok(drawing)
}

impl<'a> Reader<'a> {
    fn walk(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Result<(), String> {
        let element = self.drawing.visit(outer.depth)?;
        if DRAWN.contains(&tag(node))
            && let Some(context) = self.enter(node, outer)?
        {
            self.draw(context, element)?;
        }
        Ok(())
    }

    fn walk_children(&mut self, context: &Context<'a>) -> Result<(), String> {
        context
            .declared
            .node
            .children()
            .filter(Node::is_element)
            .try_for_each(|child| self.walk(child, context))
    }

    pub fn draw(&mut self, mut context: Context<'a>, element: usize) -> Result<(), String> {
        let node = context.declared.node;
        if let Some((chains, is_whole)) = context.measured().chains() {
            // Data that yields no line costs time too.
            let idle = attribute(node, "d").or(attribute(node, "points")).map_or(0, str::len) / 400;
            self.drawing.count_segments(idle)?;
            if !is_whole {
                self.skip("shapes, or the ends of paths, with faulty or missing numbers");
            }
            return self.add_shape(chains, &context, element);
        }
        match tag(node) {
            "use" => self.follow(context)?,
            "text" if self.measuring.is_none() => self.add_text(&context)?,
            "image" if self.measuring.is_none() => self.add_picture(&context, element)?,
            "text" | "image" => {}
            "flowRoot"
                if node.descendants().filter_map(|text| text.text()).all(|text| text.trim().is_empty()) => {}
            "flowRoot" => self.skip("flowed text (convert it to paths to cut it)"),
            "switch" => {
                let is_met = |&child: &Node| DRAWN.contains(&tag(child)) && meets_conditions(child);
                node.children().find(is_met).map_or(Ok(()), |child| self.walk(child, &context))?;
            }
            name => {
                if name == "svg" && node.parent_element().is_some() {
                    context.open_viewport([None; 2]);
                }
                self.walk_children(&context)?;
            }
        }
        Ok(())
    }

    fn skip(&mut self, what: &str) {
        if self.measuring.is_none() {
            self.drawing.skip(what);
        }
    }

    /// None if it is not drawn.
    pub fn enter(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Result<Option<Context<'a>>, String> {
        let declared = self.cascade.declared(node, Some(&outer.declared))?;
        let is_word = |text: &str| text.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_undisplayed =
            declared.get("display", |text| is_word(text).then(|| text.eq_ignore_ascii_case("none")));
        // A symbol is never displayed where it stands, and may say so.
        if (is_undisplayed == Some(true) && tag(node) != "symbol")
            || declared.is_transparent("opacity") == Some(true)
            || !meets_conditions(node)
        {
            if self.measuring.is_none() {
                self.drawing.skip_routinely(HIDDEN);
            }
            return Ok(None);
        }
        let mut context = Context {
            style: outer.style.with(&declared, &self.servers),
            attributes: pen::attributes(node, &outer.attributes),
            depth: outer.depth + 1,
            declared,
            ..outer.clone()
        };
        if context.declared.has("transform") && !["tspan", "textPath"].contains(&tag(node)) {
            context.map *= self.transform(&context)?;
        }
        if self.measuring.is_none() {
            if !self.notices.contains(CLIPPED) {
                context.unclipped = self.unclipped(&context)?;
            }
            self.place_in_structure(&mut context);
        }
        Ok(Some(context))
    }

    fn transform(&mut self, context: &Context<'a>) -> Result<Affine, String> {
        let style = &context.style;
        let reference = match ReferenceBox::of(&context.declared) {
            ReferenceBox::View => style.lengths.viewport.to_rect(),
            ReferenceBox::Stroke if style.stroke_and_fill()[0].is_some() => {
                self.extent(context)?.inflate(style.stroke_width / 2.0, style.stroke_width / 2.0)
            }
            ReferenceBox::Fill | ReferenceBox::Stroke => self.extent(context)?,
        };
        Ok(transform(&context.declared, &style.lengths, reference).unwrap_or_else(|| {
            self.skip("transforms that cannot be read (their shapes are read without them)");
            Affine::IDENTITY
        }))
    }

    fn follow(&mut self, mut context: Context<'a>) -> Result<(), String> {
        let node = context.declared.node;
        let Some(target) = self.ids.target_of(node) else {
            self.skip("references to what is not in the file");
            return Ok(());
        };
        if self.following.contains(&target.id()) {
            return Err(format!(
                "the reference to \"{}\" leads back to itself in a cycle",
                excerpt(link(node))
            ));
        }
        self.following.push(target.id());
        let size = ["width", "height"].map(|side| context.measured().get(side));
        context.map *= Affine::translate(context.measured().point("x", "y").to_vec2());
        if !["symbol", "svg"].contains(&tag(target)) {
            self.walk(target, &context)?;
        } else if let Some(mut inner) = self.enter(target, &context)? {
            inner.open_viewport(size);
            self.walk_children(&inner)?;
        }
        self.following.pop();
        Ok(())
    }

    fn add_shape(&mut self, chains: Vec<Chain>, context: &Context, element: usize) -> Result<(), String> {
        let segments = chains.iter().map(|chain| chain.segments.len()).sum();
        if let Some(measured) = &mut self.measuring {
            measured.extend(chains.iter().map(|chain| chain.mapped(context.map)));
            return self.drawing.count_segments(segments);
        } else if !context.style.is_visible {
            self.drawing.skip_routinely(HIDDEN);
            return self.drawing.count_segments(segments);
        } else if context.style.has_markers {
            self.drawing.skip_routinely("arrowheads and other markers");
        }
        let (origin, is_single) = (context.origin(element), chains.len() == 1);
        let Pen { stroke, fill, .. } = *origin.pen;
        for chain in chains {
            let is_line = matches!(chain.segments[..], [Segment::Line(_)]);
            // A fill closes what it paints.
            let is_closed_by_fill = stroke.is_none() && fill.is_some() && !is_line;
            let chain =
                if is_closed_by_fill { Chain::closed(chain.segments) } else { chain }.mapped(context.map);
            let covers_page =
                || self.page.zip(as_rectangle(&chain)).is_some_and(|(page, area)| holds(area, page));
            let hint = match (stroke, fill) {
                (None, None) => Some(Hint::UNPAINTED),
                (None, Some([255, 255, 255])) if is_single && covers_page() => Some(Hint::BACKGROUND),
                _ => origin.hint,
            };
            let is_whole = |clip: Rect| {
                clip == EVERYWHERE
                    || extent(std::slice::from_ref(&chain)).is_none_or(|area| holds(clip, area))
            };
            if hint.is_none() && !context.unclipped.is_some_and(is_whole) {
                self.notices.insert(CLIPPED);
            }
            let is_cut = hint.is_none_or(|hint| hint.purpose <= Purpose::Allowance);
            let drawn = match context.fold {
                Some(fold) if is_cut => fold.opened_out(&chain),
                _ => vec![chain],
            };
            drawn
                .into_iter()
                .try_for_each(|chain| self.drawing.add(chain, &Origin { hint, ..origin.clone() }))?;
        }
        Ok(())
    }
}

/// With slack for the rounding of coordinates.
pub fn holds(outer: Rect, inner: Rect) -> bool {
    let slack = 1e-3 * outer.size().max_side();
    outer.inflate(slack, slack).contains_rect(inner)
}
