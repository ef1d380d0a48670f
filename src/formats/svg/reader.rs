//! Walks an SVG's tree as a renderer would, and keeps the lines.

use std::collections::HashMap;
use std::rc::Rc;

use kurbo::Affine;
use roxmltree::{Document, Node, NodeId};

use super::INKSCAPE;
use super::page::{Page, fitted, length, view_box};
use super::shapes::Measured;
use super::style::{Cascade, Declared, Style};
use crate::formats::ReadOptions;
use crate::formats::art::{Attribute, CAP_HEIGHT, FillRule, Label, Pen, Unit};
use crate::formats::drawing::{Chain, Drawing, Group, GroupId, Hint, Origin, Segment};
use crate::formats::text::{excerpt, short_name};
use crate::geometry::{Rect, Size, Vec2, bounds};

const XLINK: &str = "http://www.w3.org/1999/xlink";
const SHAPER: &str = "http://www.shapertools.com/namespaces/shaper";
const DRAWN: [&str; 15] = [
    "svg", "g", "a", "switch", "use", "text", "image", "flowRoot", "path", "rect", "circle", "ellipse",
    "line", "polyline", "polygon",
];

/// What an element takes from those around it.
#[derive(Clone)]
struct Context {
    map: Affine,
    viewport: Size,
    style: Style,
    layer: Rc<str>,
    name: Option<Rc<str>>,
    group: Option<GroupId>,
    depth: usize,
}

struct Reader<'a> {
    drawing: Drawing,
    cascade: Cascade<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    /// The references that are being followed.
    following: Vec<NodeId>,
    page: Option<Rect>,
    is_clipped: bool,
}

pub fn read(document: &Document, options: ReadOptions) -> Result<Drawing, String> {
    let (page, root) = (Page::of(document, options.unit), document.root_element());
    let map = Affine::FLIP_Y * page.map;
    let mut reader = Reader {
        drawing: Drawing::default(),
        cascade: Cascade::new(document)?,
        ids: document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect(),
        following: Vec::new(),
        page: page.area.map(|area| map.transform_rect_bbox(area)),
        is_clipped: false,
    };
    let viewport = page.area.map_or(Size::new(100.0, 100.0), |area| area.size());
    reader.walk(
        root,
        &Context {
            map,
            viewport,
            style: Style::INITIAL,
            layer: "".into(),
            name: None,
            group: None,
            depth: 0,
        },
    )?;
    let mut drawing = reader.drawing;
    drawing.producer = producer(document);
    drawing.warnings.extend(page.assumption);
    drawing
        .warnings
        .extend(reader.is_clipped.then(|| "clips and masks are ignored: shapes are read whole".into()));
    drawing.file_unit = page.map.determinant().abs().sqrt();
    drawing.shown_in = Some(if page.is_in_inches { Unit::In } else { Unit::Mm });
    Ok(drawing)
}

/// The first comments, and the root's namespaces.
fn producer(document: &Document) -> String {
    let comments = document.descendants().filter(Node::is_comment).filter_map(|node| node.text()).take(4);
    comments
        .chain(document.root_element().namespaces().map(|space| space.uri()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn attributes(node: Node) -> Vec<Attribute> {
    let kept = node.attributes().filter(|attribute| attribute.namespace() == Some(SHAPER)).take(16);
    kept.map(|attribute| Attribute {
        namespace: SHAPER.into(),
        name: format!("shaper:{}", short_name(attribute.name())),
        value: short_name(attribute.value()).into(),
    })
    .collect()
}

impl<'a> Reader<'a> {
    fn walk(&mut self, node: Node<'a, 'a>, outer: &Context) -> Result<(), String> {
        let (tag, element) = (node.tag_name().name(), self.drawing.visit(outer.depth)?);
        if !DRAWN.contains(&tag) {
            return Ok(());
        }
        let Some(mut context) = self.enter(node, outer) else { return Ok(()) };
        let measured = Measured { node, viewport: context.viewport, font_size: context.style.font_size };
        if let Some((chains, is_whole)) = measured.chains() {
            // Data that yields no line costs time too.
            let idle = node.attribute("d").or(node.attribute("points")).map_or(0, str::len) / 400;
            self.drawing.count_segments(idle)?;
            if !is_whole {
                self.drawing.skip("shapes, or the ends of paths, with faulty or missing numbers");
            }
            return self.add_shape(chains, Self::origin(node, &context, element), &context);
        }
        match tag {
            "use" => return self.follow(measured, context),
            "text" => return self.add_text(node, &context, &mut None),
            "image" => self.drawing.skip("pictures"),
            "flowRoot" => self.drawing.skip("flowed text (convert it to paths to cut it)"),
            "switch" => {
                let is_met = |child: &Node| {
                    DRAWN.contains(&child.tag_name().name()) && !child.has_attribute("requiredExtensions")
                };
                // Illustrator wraps a whole drawing in one, above its layers.
                context.depth = outer.depth.max(1);
                return node.children().find(is_met).map_or(Ok(()), |child| self.walk(child, &context));
            }
            _ => {
                if tag == "svg" && outer.depth > 0 {
                    open_viewport(measured, [None; 2], &mut context);
                }
                return self.walk_children(node, &context);
            }
        }
        Ok(())
    }

    fn walk_children(&mut self, node: Node<'a, 'a>, context: &Context) -> Result<(), String> {
        node.children().filter(Node::is_element).try_for_each(|child| self.walk(child, context))
    }

    /// None if it is not drawn.
    fn enter(&mut self, node: Node<'a, 'a>, outer: &Context) -> Option<Context> {
        let declared = self.cascade.declared(node);
        if declared.get("display") == Some("none") || declared.is_zero("opacity") {
            self.drawing.skip_routinely("hidden layers and shapes");
            return None;
        }
        self.is_clipped |=
            ["clip-path", "mask"].iter().any(|name| declared.get(name).is_some_and(|value| value != "none"));
        let Some(transform) = transform(&declared, outer.viewport) else {
            self.drawing.skip("shapes with a transform that cannot be read");
            return None;
        };
        let style = outer.style.with(&declared);
        let mut context =
            Context { map: outer.map * transform, style, depth: outer.depth + 1, ..outer.clone() };
        let name = name_of(node).filter(|_| outer.depth > 0);
        let is_layer = node.attribute((INKSCAPE, "groupmode")) == Some("layer");
        if is_layer || (outer.depth == 1 && node.tag_name().name() == "g") {
            context.layer = name.clone().unwrap_or(context.layer);
        }
        let is_of_a_part = |name: &Rc<str>| {
            !is_layer && !["Layer", "Ebene", "Calque"].iter().any(|word| name.starts_with(word))
        };
        context.name = name.filter(is_of_a_part).or(context.name);
        if !is_layer && ["g", "use"].contains(&node.tag_name().name()) {
            let group = Group { parent: outer.group, name: context.name.clone(), piece: None };
            context.group = Some(self.drawing.add_group(group));
        }
        Some(context)
    }

    fn follow(&mut self, using: Measured<'a>, mut context: Context) -> Result<(), String> {
        let link =
            using.node.attribute("href").or(using.node.attribute((XLINK, "href"))).unwrap_or_default().trim();
        let Some(&target) = link.strip_prefix('#').and_then(|id| self.ids.get(id)) else {
            self.drawing.skip("references to what is not in the file");
            return Ok(());
        };
        if self.following.contains(&target.id()) {
            return Err(format!("the reference to \"{}\" leads back to itself in a cycle", excerpt(link)));
        }
        self.following.push(target.id());
        context.map *= Affine::translate(using.point("x", "y").to_vec2());
        if !["symbol", "svg"].contains(&target.tag_name().name()) {
            self.walk(target, &context)?;
        } else if let Some(mut inner) = self.enter(target, &context) {
            open_viewport(
                Measured { node: target, ..using },
                ["width", "height"].map(|side| using.get(side)),
                &mut inner,
            );
            self.walk_children(target, &inner)?;
        }
        self.following.pop();
        Ok(())
    }

    fn origin(node: Node, context: &Context, element: usize) -> Origin {
        let [stroke, fill] = context.style.stroke_and_fill();
        let (style, scale) = (&context.style, context.map.determinant().abs().sqrt());
        let stroked = |length: f64| {
            Some((length * scale * 1e4).round() / 1e4).filter(|length| stroke.is_some() && length.is_finite())
        };
        let pen = Pen {
            layer: context.layer.to_string(),
            stroke,
            fill,
            width: stroked(style.stroke_width).filter(|_| !style.is_hairline),
            is_hairline: style.is_hairline && stroke.is_some(),
            fill_rule: if fill.is_some() { style.fill_rule } else { FillRule::default() },
            dashes: style.dashes.iter().filter_map(|&length| stroked(length)).collect(),
            attributes: attributes(node),
            ..Pen::default()
        };
        Origin { pen: pen.into(), name: context.name.clone(), element, group: context.group, hint: None }
    }

    fn add_shape(&mut self, chains: Vec<Chain>, origin: Origin, context: &Context) -> Result<(), String> {
        let Pen { stroke, fill, .. } = *origin.pen;
        if !context.style.is_visible {
            self.drawing.skip_routinely("hidden layers and shapes");
            return self.drawing.count_segments(chains.iter().map(|chain| chain.segments.len()).sum());
        }
        let is_single = chains.len() == 1;
        for chain in chains {
            let is_line = matches!(chain.segments[..], [Segment::Line(_)]);
            // A fill closes what it paints.
            let chain = if stroke.is_none() && fill.is_some() && !is_line {
                Chain::closed(chain.segments)
            } else {
                chain
            };
            let chain = chain.mapped(context.map);
            let covers = |page: Rect| {
                let slack = 1e-3 * page.size().max_side();
                let corners = chain
                    .segments
                    .iter()
                    .filter(|side| matches!(side, Segment::Line(_)))
                    .map(|side| side.at(0.0));
                chain.segments.len() == 4 && bounds(corners).inflate(slack, slack).contains_rect(page)
            };
            let hint = match (stroke, fill) {
                (None, None) => Some(Hint::UNPAINTED),
                (None, Some([255, 255, 255])) if is_single && self.page.is_some_and(covers) => {
                    Some(Hint::BACKGROUND)
                }
                _ => None,
            };
            self.drawing.add(chain, &Origin { hint, ..origin.clone() })?;
        }
        Ok(())
    }

    /// Each span that sets its own height on the page starts a new line.
    fn add_text(
        &mut self,
        node: Node<'a, 'a>,
        context: &Context,
        line: &mut Option<(Label, Origin)>,
    ) -> Result<(), String> {
        let (element, size) = (self.drawing.visit(context.depth)?, context.style.font_size);
        let measured = Measured { node, viewport: context.viewport, font_size: size };
        let is_outermost = line.is_none();
        if is_outermost || node.has_attribute("y") {
            self.end_line(line)?;
            let at = Affine::translate(measured.point("x", "y").to_vec2());
            let frame = context.map * at * Affine::FLIP_Y * Affine::scale(size * CAP_HEIGHT);
            *line = Some((
                Label::new(String::new(), frame, [context.style.anchor, 0]),
                Self::origin(node, context, element),
            ));
        }
        for child in node.children() {
            if let (true, Some(words), Some((label, _))) = (child.is_text(), child.text(), line.as_mut()) {
                label.text.extend(context.style.is_visible.then_some(words));
            } else if ["tspan", "textPath", "a"].contains(&child.tag_name().name())
                && let Some(inner) = self.enter(child, context)
            {
                self.add_text(child, &inner, line)?;
            }
        }
        if is_outermost { self.end_line(line) } else { Ok(()) }
    }

    fn end_line(&mut self, line: &mut Option<(Label, Origin)>) -> Result<(), String> {
        let Some((label, origin)) = line.take() else { return Ok(()) };
        self.drawing.count_segments(label.text.len() / 400)?;
        self.drawing.add_label(
            Label { text: label.text.split_whitespace().collect::<Vec<_>>().join(" "), ..label },
            &origin,
        )
    }
}

fn open_viewport(element: Measured, [width, height]: [Option<f64>; 2], context: &mut Context) {
    let width = width.or(element.get("width")).unwrap_or(context.viewport.width);
    let port = Size::new(width, height.or(element.get("height")).unwrap_or(context.viewport.height));
    let view = view_box(element.node);
    context.map *= Affine::translate(element.point("x", "y").to_vec2());
    context.map *= view.map_or(Affine::IDENTITY, |view| fitted(element.node, view, port));
    context.viewport = view.map_or(port, |view| view.size());
}

fn transform(declared: &Declared, viewport: Size) -> Option<Affine> {
    let Some(text) = declared.get("transform").filter(|&text| text != "none") else {
        return Some(Affine::IDENTITY);
    };
    // As a CSS property it has units.
    let svgtypes::Transform { a, b, c, d, e, f } = text.replace("px", "").replace("deg", "").parse().ok()?;
    let mut words = declared.get("transform-origin").unwrap_or("0 0").split_whitespace();
    let mut along = |whole: f64| match words.next().unwrap_or("center") {
        "left" | "top" => Some(0.0),
        "center" => Some(whole / 2.0),
        "right" | "bottom" => Some(whole),
        word => length(word, whole, 0.0),
    };
    let origin = Vec2::new(along(viewport.width)?, along(viewport.height)?);
    Some(Affine::translate(origin) * Affine::new([a, b, c, d, e, f]) * Affine::translate(-origin))
}

/// Not one that a program made up, such as `path1234`.
fn name_of(node: Node) -> Option<Rc<str>> {
    let is_made_up = |id: &str| {
        let stem = id.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-' || c == '_');
        stem.len() < id.len() && (DRAWN.contains(&stem) || ["XMLID", "SVGID", "tspan"].contains(&stem))
    };
    let title = node
        .first_element_child()
        .filter(|child| child.tag_name().name() == "title")
        .and_then(|title| title.text());
    let id = node.attribute("id").filter(|id| !is_made_up(id));
    let names = [node.attribute((INKSCAPE, "label")), title, node.attribute("data-name"), id];
    names.into_iter().flatten().map(short_name).find(|name| !name.is_empty()).map(Rc::from)
}
