//! Lines that are needed without being drawn: for a transform's box, a clip, or the path that text follows.

use kurbo::Affine;
use roxmltree::Node;
use svgtypes::FuncIRI;

use super::context::Context;
use super::element::attribute;
use super::reader::Reader;
use super::shapes::{as_rectangle, extent};
use crate::formats::drawing::Chain;
use crate::geometry::Rect;

impl<'a> Reader<'a> {
    /// The box round an element, in its own user space.
    pub fn extent(&mut self, context: &Context<'a>) -> Result<Rect, String> {
        let id = context.declared.node.id();
        if !self.extents.contains_key(&id) {
            // Measuring takes as much room on the stack as another group would.
            let own = Context { map: Affine::IDENTITY, depth: context.depth + 1, ..context.clone() };
            let chains = self.measure(|reader| reader.draw(own, 0))?;
            self.extents.insert(id, extent(&chains).unwrap_or_default());
        }
        Ok(self.extents[&id])
    }

    /// The lines that `work` would add to the drawing.
    fn measure(&mut self, work: impl FnOnce(&mut Self) -> Result<(), String>) -> Result<Vec<Chain>, String> {
        let outer = self.measuring.replace(Vec::new());
        work(self)?;
        Ok(std::mem::replace(&mut self.measuring, outer).unwrap_or_default())
    }

    /// The lines of an element that another refers to, taken by `map`.
    pub fn lines_of(
        &mut self,
        node: Node<'a, 'a>,
        user: &Context<'a>,
        map: Affine,
    ) -> Result<Vec<Chain>, String> {
        self.measure(|reader| match reader.enter(node, &Context { map, ..user.clone() })? {
            Some(context) => reader.draw(context, 0),
            None => Ok(()),
        })
    }

    /// Programs clip each artboard and frame to its rectangle, which seldom hides anything.
    pub fn unclipped(&mut self, context: &Context<'a>) -> Result<Option<Rect>, String> {
        let target = |name: &str| {
            let parse = |text: &str| match FuncIRI::from_str(text) {
                Ok(FuncIRI(id)) => Some(self.ids.get(id).map(Some)),
                _ if text.eq_ignore_ascii_case("none") => Some(None),
                // A shape function, such as `circle()`.
                _ => text.ends_with(')').then_some(Some(None)),
            };
            context.declared.get(name, parse).flatten()
        };
        let (Some(outer), None) = (context.unclipped, target("mask")) else { return Ok(None) };
        let Some(clip) = target("clip-path") else { return Ok(Some(outer)) };
        let is_in_user_space = |&clip: &Node| attribute(clip, "clipPathUnits") != Some("objectBoundingBox");
        let Some(clip) = clip.filter(is_in_user_space) else { return Ok(None) };
        Ok(match &self.lines_of(clip, context, context.map)?[..] {
            [chain] => as_rectangle(chain).map(|area| area.intersect(outer)),
            _ => None,
        })
    }
}
