//! The cascade: presentation attributes, style sheets and inline styles.

mod selector;
mod sheet;
mod value;

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Document, Node, NodeId};

use self::selector::Key;
use self::sheet::{Declaration, Sheet};
use self::value::Variables;
use super::element::{attribute, classes};

const MAX_STEPS: usize = 30_000_000;
const BYTES_IN_A_STEP: usize = 16;

/// The properties that are read, each with its initial value.
const PROPERTIES: [(&str, &str); 37] = [
    ("-inkscape-stroke", "none"),
    ("clip-path", "none"),
    ("color", "black"),
    ("cx", "0"),
    ("cy", "0"),
    ("d", "none"),
    ("display", "inline"),
    ("dominant-baseline", "auto"),
    ("fill", "black"),
    ("fill-opacity", "1"),
    ("fill-rule", "nonzero"),
    ("font", "16px serif"),
    ("font-size", "16"),
    ("height", "auto"),
    ("marker", "none"),
    ("marker-end", "none"),
    ("marker-mid", "none"),
    ("marker-start", "none"),
    ("mask", "none"),
    ("opacity", "1"),
    ("r", "0"),
    ("rx", "auto"),
    ("ry", "auto"),
    ("stop-color", "black"),
    ("stroke", "none"),
    ("stroke-dasharray", "none"),
    ("stroke-opacity", "1"),
    ("stroke-width", "1"),
    ("text-anchor", "start"),
    ("transform", "none"),
    ("transform-box", "view-box"),
    ("transform-origin", "0 0"),
    ("vector-effect", "none"),
    ("visibility", "visible"),
    ("width", "auto"),
    ("x", "0"),
    ("y", "0"),
];

/// Counts the work of styling, which selectors, variables and references can multiply without end.
#[derive(Debug, Default)]
struct Steps(Cell<usize>);

impl Steps {
    /// False once the limit is passed.
    fn take(&self, count: usize) -> bool {
        self.0.set(self.0.get().saturating_add(count));
        self.0.get() <= MAX_STEPS
    }

    fn take_for(&self, text: &str) -> bool {
        self.take(1 + text.len() / BYTES_IN_A_STEP)
    }
}

/// All that an element's styles declare. A declaration that is not understood leaves a weaker one standing.
#[derive(Clone)]
pub struct Declared<'a> {
    pub node: Node<'a, 'a>,
    /// The strongest first.
    declarations: Rc<[Rc<Declaration>]>,
    variables: Variables,
    steps: Rc<Steps>,
}

impl Declared<'_> {
    /// The strongest value that `parse` understands. None if there is none, or if it says to inherit.
    pub fn get<T>(&self, name: &str, parse: impl Fn(&str) -> Option<T>) -> Option<T> {
        let in_styles =
            self.declarations.iter().filter(|found| found.name == name).map(|found| &*found.value);
        for text in in_styles.chain(attribute(self.node, name)).map(str::trim) {
            let is = |keyword: &str| text.eq_ignore_ascii_case(keyword);
            if is("inherit") || is("unset") || is("revert") {
                return None;
            } else if is("initial") {
                return parse(PROPERTIES.iter().find(|(known, _)| *known == name)?.1);
            } else if text.contains("var(") {
                // It is judged only once its variables are known, and by then the weaker ones are gone.
                return parse(self.variables.substitute(text, &self.steps)?.trim());
            } else if let Some(value) = parse(text) {
                return Some(value);
            }
        }
        None
    }

    /// The meaning of the strongest value that is one of these words.
    pub fn keyword<T: Copy>(&self, name: &str, words: &[(&str, T)]) -> Option<T> {
        self.get(name, |text| Some(words.iter().find(|(word, _)| text.eq_ignore_ascii_case(word))?.1))
    }

    /// Whether it has any value, understood or not.
    pub fn has(&self, name: &str) -> bool {
        self.get(name, |text| (!text.is_empty()).then_some(())).is_some()
    }

    pub fn is_transparent(&self, opacity: &str) -> Option<bool> {
        // Authors leave a trace of fill so that they can click the shape, which the eye does not see.
        let faintest = if opacity == "fill-opacity" { 0.03 } else { 0.0 };
        self.get(opacity, |text| {
            let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
            number.parse().ok().map(|share: f64| share <= faintest * whole)
        })
    }
}

pub struct Cascade<'a> {
    sheet: Sheet,
    /// The places of the sheet's rules, by what an element must have to match them.
    rules_by_key: HashMap<Key, Vec<usize>>,
    known: HashMap<NodeId, Rc<[Rc<Declaration>]>>,
    steps: Rc<Steps>,
    root: Node<'a, 'a>,
}

impl<'a> Cascade<'a> {
    pub fn new(document: &'a Document) -> Result<Self, String> {
        let sheet = Sheet::of(document)?;
        let mut rules_by_key: HashMap<Key, Vec<usize>> = HashMap::new();
        for (place, rule) in sheet.rules.iter().enumerate() {
            rules_by_key.entry(rule.selector.key()).or_default().push(place);
        }
        Ok(Self {
            sheet,
            rules_by_key,
            known: HashMap::new(),
            steps: Rc::default(),
            root: document.root_element(),
        })
    }

    /// What the style sheets hold that could not be applied, once for each time.
    pub fn skipped(&self) -> &[&'static str] {
        &self.sheet.skipped
    }

    pub fn check(&self) -> Result<(), String> {
        if self.steps.take(0) {
            Ok(())
        } else {
            Err(format!("its styles take more steps to apply than the limit of {MAX_STEPS}"))
        }
    }

    /// `outer` is what it inherits from. Without it, only the root's variables are known.
    pub fn declared(&mut self, node: Node<'a, 'a>, outer: Option<&Declared>) -> Result<Declared<'a>, String> {
        let inherited = match outer {
            Some(outer) => outer.variables.clone(),
            None if node == self.root => Variables::default(),
            None => self.declared(self.root, None)?.variables,
        };
        let declarations = match self.known.get(&node.id()) {
            Some(known) => known.clone(),
            None => self.matching(node),
        };
        self.known.insert(node.id(), declarations.clone());
        // The reader has its own limit on lines.
        let attributes = node.attributes().filter(|found| !["d", "points"].contains(&found.name()));
        let texts =
            attributes.map(|found| found.value()).chain(declarations.iter().map(|found| &*found.value));
        self.steps.take(texts.map(|text| 1 + text.len() / BYTES_IN_A_STEP).sum());
        self.check()?;
        Ok(Declared {
            node,
            variables: inherited.with(&declarations),
            declarations,
            steps: self.steps.clone(),
        })
    }

    fn matching(&self, node: Node<'a, 'a>) -> Rc<[Rc<Declaration>]> {
        let names = classes(node).map(|class| Key::Class(class.into()));
        let keys = names.chain(attribute(node, "id").map(|id| Key::Id(id.into()))).chain([Key::Any]);
        let mut rules: Vec<_> = (keys.filter_map(|key| self.rules_by_key.get(&key)).flatten())
            .map(|&place| (place, &self.sheet.rules[place]))
            .take_while(|_| self.steps.take(1))
            .filter(|(_, rule)| rule.selector.matches(node, &self.steps))
            .collect();
        rules.sort_by_key(|&(place, rule)| (!rule.is_in_layer, rule.selector.specificity(), place));
        let inline = attribute(node, "style").map(sheet::inline_declarations).unwrap_or_default();
        let in_rules = rules.iter().flat_map(|(_, rule)| rule.declarations.iter());
        let mut all: Vec<_> = in_rules.chain(&inline).take_while(|_| self.steps.take(1)).cloned().collect();
        all.sort_by_key(|declaration| declaration.is_important);
        all.into_iter().rev().collect()
    }
}
