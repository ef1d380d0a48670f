//! Bitmaps. The box round each is a mark like any other, so that it finds its part and is given room.

use std::rc::Rc;

use kurbo::Affine;

use super::context::{Context, EVERYWHERE};
use super::element::{attribute, link};
use super::reader::{CLIPPED, HIDDEN, Reader, holds};
use crate::formats::art::{Pen, Picture};
use crate::formats::drawing::{Chain, Hint, Origin};
use crate::formats::text::excerpt;
use crate::geometry::{Point, bounds};

/// So many bytes of a picture count against the limits as one segment.
const BYTES_PER_SEGMENT: usize = 100;

impl Reader<'_> {
    pub fn add_picture(&mut self, context: &Context, element: usize) -> Result<(), String> {
        let (node, measured) = (context.declared.node, context.measured());
        self.drawing.count_segments(link(node).len() / BYTES_PER_SEGMENT)?;
        let data: String = link(node).split_whitespace().collect();
        let size = ["width", "height"].map(|side| measured.get(side).filter(|&length| length > 0.0));
        let ([Some(width), Some(height)], true) = (size, Picture::is_bitmap(&data)) else {
            self.drawing.skip("pictures that are linked, have no size or are no bitmap");
            return Ok(());
        };
        if !context.style.is_visible {
            self.drawing.skip_routinely(HIDDEN);
            return Ok(());
        }
        let frame = context.map * Affine::translate(measured.point("x", "y").to_vec2());
        let corners =
            [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|at| frame * Point::from(at));
        if !context.unclipped.is_some_and(|clip| clip == EVERYWHERE || holds(clip, bounds(corners))) {
            self.notices.insert(CLIPPED);
        }
        let fit = excerpt(attribute(node, "preserveAspectRatio").unwrap_or("xMidYMid")).into();
        let picture = Picture { data: data.into(), size: [width, height], fit, frame: frame.as_coeffs() };
        let origin = context.origin(element);
        let Pen { layer, attributes, .. } = Pen::clone(&origin.pen);
        let pen = Rc::new(Pen { layer, attributes, ..Pen::default() });
        let origin = Origin { pen, hint: Some(Hint::PICTURE), picture: Some(Rc::new(picture)), ..origin };
        self.drawing.add(Chain::through(&corners, true), &origin)
    }
}
