//! What an element takes from those around it.

use std::rc::Rc;

use kurbo::Affine;

use super::css::Declared;
use super::freesewing::Fold;
use super::page::{Page, fitted, view_box};
use super::pen;
use super::shapes::Measured;
use super::style::Style;
use crate::formats::art::Attribute;
use crate::formats::drawing::{GroupId, Hint, Origin};
use crate::geometry::{Rect, Size};

pub const EVERYWHERE: Rect = Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX);

#[derive(Clone)]
pub struct Context<'a> {
    pub declared: Declared<'a>,
    pub map: Affine,
    pub style: Style,
    pub layer: Rc<str>,
    pub attributes: Rc<[Attribute]>,
    pub depth: usize,
    pub name: Option<Rc<str>>,
    pub group: Option<GroupId>,
    pub hint: Option<Hint>,
    pub fold: Option<Fold>,
    /// Where its clips are sure to hide nothing, in the drawing's coordinates. None if that is not known.
    pub unclipped: Option<Rect>,
    /// Whether nothing but the root and `switch` elements are round its children.
    pub is_top: bool,
}

impl<'a> Context<'a> {
    /// What the root inherits.
    pub fn outside(declared: Declared<'a>, page: &Page) -> Self {
        Self {
            declared,
            map: Affine::FLIP_Y * page.map,
            style: Style::initial(page.lengths),
            layer: "".into(),
            attributes: Rc::default(),
            depth: 0,
            name: None,
            group: None,
            hint: None,
            fold: None,
            unclipped: Some(EVERYWHERE),
            is_top: true,
        }
    }

    /// `size` is that which a `use` gives it.
    pub fn open_viewport(&mut self, [width, height]: [Option<f64>; 2]) {
        let (node, element, outer) = (self.declared.node, self.measured(), self.style.lengths.viewport);
        let width = width.or(element.get("width")).unwrap_or(outer.width);
        let port = Size::new(width, height.or(element.get("height")).unwrap_or(outer.height));
        let view = view_box(node);
        self.map *= Affine::translate(element.point("x", "y").to_vec2());
        self.map *= view.map_or(Affine::IDENTITY, |view| fitted(node, view, port));
        self.style.lengths.viewport = view.map_or(port, |view| view.size());
    }

    pub fn measured(&self) -> Measured<'_> {
        Measured { declared: &self.declared, lengths: self.style.lengths }
    }

    pub fn origin(&self, element: usize) -> Origin {
        Origin {
            pen: pen::pen(self).into(),
            name: self.name.clone(),
            element,
            group: self.group,
            hint: self.hint,
            picture: None,
        }
    }
}
