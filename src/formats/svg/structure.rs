//! Layers, groups and names: how the author arranged the drawing.

use roxmltree::Node;

use super::context::Context;
use super::element::tag;
use super::names::{is_numbered, is_unnamed_layer, name_of};
use super::producer::Producer;
use super::reader::Reader;
use super::{INKSCAPE, freesewing};
use crate::formats::drawing::{Group, Hint, Purpose, purpose_of_layer};

impl Reader<'_> {
    /// Gives an element its layer, its name, its group and what it is for.
    pub fn place_in_structure(&mut self, context: &mut Context) {
        let (node, is_at_top) = (context.declared.node, context.is_top);
        let parent = node.parent_element().map(tag);
        let name = name_of(node).filter(|_| parent.is_some());
        // Illustrator wraps a whole drawing in a switch and a group, above its layers.
        let is_wrapper = tag(node) == "switch" || (name.is_none() && parent == Some("switch"));
        context.is_top = parent.is_none() || (is_at_top && is_wrapper);
        if let Some(name) = name {
            // A sublayer that nobody named is part of the layer that holds it.
            let is_nameless_sublayer =
                is_unnamed_layer(&name) && !context.layer.is_empty() && !is_unnamed_layer(&context.layer);
            if self.is_layer(node, &name, is_at_top) && !is_nameless_sublayer {
                context.layer = name.clone();
            }
            if !is_inkscape_layer(node) && !is_unnamed_layer(&name) {
                context.name = Some(name);
            }
        }
        context.hint = freesewing::hint(node, self.producer == Producer::FreeSewing).or(context.hint);
        // Inkscape's G-code extension draws its settings and its origin.
        if node.attribute("gcodetools").is_some() {
            context.hint = Some(Hint { purpose: Purpose::Ignore, name: "machine settings" });
        }
        if !is_inkscape_layer(node) && !context.is_top && ["g", "use"].contains(&tag(node)) {
            self.open_group(context);
        }
    }

    fn is_layer(&self, node: Node, name: &str, is_at_top: bool) -> bool {
        let is_meant_as_layer =
            || self.producer.writes_layers_as_groups() || is_unnamed_layer(name) || !is_numbered(name);
        // A group at any depth may be named for what is done with it, such as "engrave".
        let is_process = || purpose_of_layer(name).is_some_and(|purpose| purpose != Purpose::Stock);
        let may_be_layer = tag(node) == "g" && self.producer != Producer::FreeSewing;
        is_inkscape_layer(node) || (may_be_layer && ((is_at_top && is_meant_as_layer()) || is_process()))
    }

    fn open_group(&mut self, context: &mut Context) {
        let mut group = Group { parent: context.group, piece: None };
        if self.producer == Producer::FreeSewing
            && let Some(part) = freesewing::part(context.declared.node, context.map)
        {
            self.notices.extend(part.notices);
            (context.fold, group.piece) = (part.fold, Some(part.piece));
        }
        context.group = Some(self.drawing.add_group(group));
    }
}

fn is_inkscape_layer(node: Node) -> bool {
    node.attribute((INKSCAPE, "groupmode")) == Some("layer")
}
