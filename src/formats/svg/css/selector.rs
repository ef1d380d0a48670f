//! Servo's selector engine, fitted to our XML tree.

use std::collections::HashMap;
use std::fmt;

use cssparser::{ParseError, ToCss};
use precomputed_hash::PrecomputedHash;
use roxmltree::Node;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode, SelectorCaches,
};
use selectors::matching::{ElementSelectorFlags, matches_selector};
use selectors::parser::{Component, NonTSPseudoClass, PseudoElement, SelectorParseErrorKind};
use selectors::{Element, OpaqueElement, SelectorImpl};

use super::Steps;
use super::value::parser;
use crate::formats::svg::element::attribute;

/// Matching recurses once for each combinator.
const MAX_LENGTH: usize = 500;

/// Addresses by their prefixes.
pub type Namespaces = HashMap<String, String>;

pub struct Selector(selectors::parser::Selector<Svg>);

/// Something that an element must have to match a selector.
#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    Class(String),
    Id(String),
    Any,
}

impl Selector {
    pub fn parse(text: &str, namespaces: &Namespaces) -> Option<Self> {
        let mut input = parser(Some(text.trim()).filter(|text| text.len() <= MAX_LENGTH)?);
        input
            .parse_entirely(|input| selectors::parser::Selector::parse(&Syntax(namespaces), input))
            .ok()
            .map(Self)
    }

    pub fn specificity(&self) -> u32 {
        self.0.specificity()
    }

    pub fn key(&self) -> Key {
        let key = self.0.iter().find_map(|component| match component {
            Component::Class(name) => Some(Key::Class(name.0.clone())),
            Component::ID(name) => Some(Key::Id(name.0.clone())),
            _ => None,
        });
        key.unwrap_or(Key::Any)
    }

    pub fn matches(&self, node: Node, steps: &Steps) -> bool {
        let mut caches = SelectorCaches::default();
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            &mut caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        steps.take(self.0.len()) && matches_selector(&self.0, 0, None, Styled { node, steps }, &mut context)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Name(String);

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, text: &mut W) -> fmt::Result {
        text.write_str(&self.0)
    }
}

/// Only the engine's Bloom filters use the hash, and we give it none.
impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

/// A state such as `:hover`. It is valid in a selector, but no element of a file is in it.
impl NonTSPseudoClass for Name {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

impl PseudoElement for Name {}

#[derive(Clone, Debug)]
struct Svg;

impl SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = Name;
    type PseudoElement = Name;
}

struct Syntax<'a>(&'a Namespaces);

impl selectors::Parser<'_> for Syntax<'_> {
    type Impl = Svg;
    type Error = SelectorParseErrorKind;

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<Name, ParseError<Self::Error>> {
        Ok(name.into())
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<Name, ParseError<Self::Error>> {
        Ok(name.into())
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.0.get(&prefix.0).cloned().map(Name)
    }
}

/// An element. Once the steps are spent it has no neighbours, which ends any match.
#[derive(Clone, Copy, Debug)]
struct Styled<'a, 'input> {
    node: Node<'a, 'input>,
    steps: &'a Steps,
}

impl<'a, 'input> Styled<'a, 'input> {
    fn first_of(&self, nodes: impl Iterator<Item = Node<'a, 'input>>) -> Option<Self> {
        nodes.take_while(|_| self.steps.take(1)).find(Node::is_element).map(|node| Self { node, ..*self })
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        self.steps.take(self.node.attributes().len() / 8);
        attribute(self.node, name).filter(|text| self.steps.take_for(text))
    }
}

impl Element for Styled<'_, '_> {
    type Impl = Svg;

    /// The engine tells elements apart by address, and ours have none of their own. Their numbers serve as well.
    fn opaque(&self) -> OpaqueElement {
        let number = std::num::NonZeroUsize::MIN.saturating_add(self.node.id().get_usize());
        OpaqueElement::from_ptr(std::ptr::NonNull::without_provenance(number))
    }

    fn parent_element(&self) -> Option<Self> {
        self.first_of(self.node.ancestors().skip(1))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.first_of(self.node.prev_siblings().skip(1))
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.first_of(self.node.next_siblings().skip(1))
    }

    fn first_element_child(&self) -> Option<Self> {
        self.first_of(self.node.children())
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node.tag_name().name() == name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        self.node.tag_name().namespace().unwrap_or_default() == namespace.0
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Name>,
        name: &Name,
        operation: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let is_in_namespace = |found: Option<&str>| match namespace {
            NamespaceConstraint::Any => true,
            NamespaceConstraint::Specific(wanted) => found.unwrap_or_default() == wanted.0,
        };
        (self.node.attributes().take_while(|_| self.steps.take(1)))
            .filter(|found| found.name() == name.0 && is_in_namespace(found.namespace()))
            .any(|found| self.steps.take_for(found.value()) && operation.eval_str(found.value()))
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.attribute("id") == Some(&id.0)
    }

    fn has_class(&self, name: &Name, _: CaseSensitivity) -> bool {
        self.attribute("class").is_some_and(|all| all.split_ascii_whitespace().any(|class| class == name.0))
    }

    fn is_empty(&self) -> bool {
        let mut children = self.node.children().take_while(|_| self.steps.take(1));
        !children.any(|child| child.is_element() || child.is_text())
    }

    fn is_root(&self) -> bool {
        self.node.parent().is_some_and(|parent| parent.is_root())
    }

    // The rest is about HTML, shadow trees and live pages.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn match_non_ts_pseudo_class(&self, _: &Name, _: &mut MatchingContext<Svg>) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &Name, _: &mut MatchingContext<Svg>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_link(&self) -> bool {
        false
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
