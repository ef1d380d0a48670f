//! Writes each bitmap once, however many pieces bear it.

use std::fmt::Write;
use std::sync::Arc;

use crate::formats::art::Picture;
use crate::formats::svg::element::XLINK;
use crate::formats::xml::escape;

#[derive(Default)]
pub struct Pictures(Vec<Picture>);

/// No layer's id has a full stop.
fn id(place: usize) -> String {
    format!("picture.{}", place + 1)
}

impl Pictures {
    /// None unless it is a bitmap, since a job file may come from anyone.
    pub fn id(&mut self, picture: &Picture) -> Option<String> {
        let is_same = |known: &Picture| {
            (known.size, &known.fit) == (picture.size, &picture.fit)
                && (Arc::ptr_eq(&known.data, &picture.data) || known.data == picture.data)
        };
        let known = self.0.iter().position(is_same);
        if known.is_none() {
            self.0.push(Picture::is_bitmap(&picture.data).then(|| picture.clone())?);
        }
        Some(id(known.unwrap_or(self.0.len() - 1)))
    }

    /// For the root element.
    pub fn namespace(&self) -> String {
        if self.0.is_empty() { String::new() } else { format!(r#" xmlns:xlink="{XLINK}""#) }
    }

    pub fn definitions(&self) -> String {
        let mut text = String::new();
        for (place, Picture { data, size: [width, height], fit, .. }) in self.0.iter().enumerate() {
            let (id, fit) = (id(place), escape(fit));
            let _ = writeln!(
                text,
                r#"<defs><image id="{id}" width="{width}" height="{height}" preserveAspectRatio="{fit}" xlink:href="{data}"/></defs>"#
            );
        }
        text
    }
}
