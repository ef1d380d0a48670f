//! ESICUP's nesting XML, in either of its namespaces. Stored NFPs and solutions are not read.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::{Document, in_part, text};
use crate::geometry::{Point, Polygon, Vec2};
use crate::job::{Part, Turns};

type Polygons<'a> = BTreeMap<&'a str, Node<'a, 'a>>;

pub fn read(tree: &roxmltree::Document) -> Result<Document, String> {
    let root = tree.root_element();
    if root.tag_name().name() != "nesting" {
        return Err(format!(
            "this XML is <{}>, not ESICUP's <nesting>",
            text::excerpt(root.tag_name().name())
        ));
    }
    let polygons: Polygons = below(root, &["polygons", "polygon"])
        .into_iter()
        .filter_map(|node| Some((node.attribute("id")?, node)))
        .collect();
    let name = below(root, &["name"]).first().and_then(Node::text).unwrap_or_default().trim().to_owned();
    let mut document = Document { name, ..Document::default() };

    for (piece, number) in below(root, &["problem", "lot", "piece"]).into_iter().zip(0..) {
        let name = piece.attribute("id").map_or_else(|| format!("piece {number}"), str::to_owned);
        document
            .parts
            .push(read_part(piece, number, &name, &polygons).map_err(|cause| in_part(&name, cause))?);
    }
    let boards = below(root, &["problem", "boards", "piece"]);
    if let Some(&board) = boards.first() {
        let board = read_outline(board, &polygons).map_err(|cause| format!("the board: {cause}"))?;
        document.width = Some(board.bounds().height());
        if boards.len() > 1 || board.area() < board.bounds().area() * (1.0 - 1e-9) {
            document
                .warnings
                .push("its stock is not one rectangle: only the first board's height is used".into());
        }
    }
    Ok(document)
}

/// The elements at a path of local names.
fn below<'a>(node: Node<'a, 'a>, path: &[&str]) -> Vec<Node<'a, 'a>> {
    path.iter().fold(vec![node], |nodes, &name| {
        nodes.iter().flat_map(Node::children).filter(|child| child.tag_name().name() == name).collect()
    })
}

fn number(node: Node, attribute: &str) -> Result<f64, String> {
    let tag = node.tag_name().name();
    let value = node.attribute(attribute).ok_or_else(|| format!("a <{tag}> has no {attribute}"))?;
    text::number(value).map_err(|cause| format!("{attribute} of a <{tag}>: {cause}"))
}

fn read_part(piece: Node, number_in_file: u64, name: &str, polygons: &Polygons) -> Result<Part, String> {
    let rules =
        below(piece, &["orientation"]).into_iter().flat_map(|node| node.children()).filter(Node::is_element);
    let angle = |rule: Node| match rule.tag_name().name() {
        "enumeration" => number(rule, "angle"),
        other => Err(format!("its orientation is an <{other}>, and only <enumeration> is read")),
    };
    Ok(Part {
        number: number_in_file,
        name: name.into(),
        outline: read_outline(piece, polygons)?,
        quantity: text::quantity(number(piece, "quantity")?)?,
        turns: Turns::Listed(rules.map(angle).collect::<Result<_, _>>()?),
        may_mirror: false,
    })
}

fn read_outline(piece: Node, polygons: &Polygons) -> Result<Polygon, String> {
    let components = below(piece, &["component"]);
    let [component] = components[..] else {
        return Err(format!("it has {} components, and must have one", components.len()));
    };
    let id = component.attribute("idPolygon").unwrap_or_default();
    let polygon = polygons.get(id).ok_or_else(|| format!("its polygon \"{id}\" is not in the file"))?;
    let offset = |name| if component.has_attribute(name) { number(component, name) } else { Ok(0.0) };
    let offset = Vec2::new(offset("xOffset")?, offset("yOffset")?);
    let mut ring = Vec::new();
    for segment in below(*polygon, &["lines", "segment"]) {
        for (x, y) in [("x0", "y0"), ("x1", "y1")] {
            ring.push(Point::new(number(segment, x)?, number(segment, y)?) + offset);
        }
    }
    ring.dedup();
    Polygon::new(&[ring]).map_err(|fault| fault.to_string())
}
