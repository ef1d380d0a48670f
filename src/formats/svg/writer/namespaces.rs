//! Writes the attributes that lines carry for a machine, such as `shaper:cutDepth`.

use std::collections::{BTreeMap, BTreeSet};

use crate::formats::art::Attribute;
use crate::formats::svg::INKSCAPE;
use crate::formats::xml::escape;

/// The prefixes in use, by namespace.
pub struct Namespaces(BTreeMap<String, String>);

impl Default for Namespaces {
    fn default() -> Self {
        Self(BTreeMap::from([(INKSCAPE.into(), "inkscape".into())]))
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        && !text.to_ascii_lowercase().starts_with("xml")
}

impl Namespaces {
    /// Each with a space before it.
    pub fn write(&mut self, attributes: &[Attribute]) -> String {
        let mut written = BTreeSet::new();
        let attribute = |attribute: &Attribute| {
            let name = self.qualified(attribute).filter(|name| written.insert(name.clone()))?;
            Some(format!(r#" {name}="{}""#, escape(&attribute.value)))
        };
        attributes.iter().filter_map(attribute).collect()
    }

    /// None for a name that means something to a browser, since a job file may come from anyone.
    fn qualified(&mut self, Attribute { namespace, name, .. }: &Attribute) -> Option<String> {
        if namespace.is_empty() {
            return (is_name(name) && name.starts_with("data-")).then(|| name.clone());
        }
        let (wanted, local) = name.split_once(':')?;
        let is_address = namespace.chars().all(|c| c.is_ascii_graphic());
        if !is_name(wanted)
            || !is_name(local)
            || !is_address
            || namespace.contains("www.w3.org")
            || wanted == "xlink"
        {
            return None;
        }
        if !self.0.contains_key(namespace) {
            let mut prefix = wanted.to_owned();
            while self.0.values().any(|taken| *taken == prefix) {
                prefix = format!("{prefix}{}", self.0.len());
            }
            self.0.insert(namespace.clone(), prefix);
        }
        Some(format!("{}:{local}", self.0[namespace]))
    }

    /// For the root element.
    pub fn declarations(&self) -> String {
        self.0
            .iter()
            .map(|(namespace, prefix)| format!(r#" xmlns:{prefix}="{}""#, escape(namespace)))
            .collect()
    }
}
