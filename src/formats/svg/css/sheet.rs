//! Style sheets and lists of declarations, with CSS's own recovery from errors.

use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, Delimiter, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, StyleSheetParser, parse_important,
};
use roxmltree::{Document, Node};

use super::PROPERTIES;
use super::selector::{Namespaces, Selector};
use super::value::{Parsed, parser, rest};
use crate::formats::svg::element::{attribute, tag};

const MAX_BYTES: usize = 4 << 20;
const EXTERNAL: &str = "style sheets in other files";
const UNREADABLE: &str = "style rules that cannot be read";

pub struct Declaration {
    pub name: String,
    pub value: String,
    pub is_important: bool,
}

pub struct Rule {
    pub selector: Selector,
    pub declarations: Rc<[Rc<Declaration>]>,
    /// A rule in an `@layer` is weaker than all those outside one.
    pub is_in_layer: bool,
}

/// All of a file's style sheets, as one.
#[derive(Default)]
pub struct Sheet {
    pub rules: Vec<Rule>,
    pub skipped: Vec<&'static str>,
    namespaces: Namespaces,
    is_in_layer: bool,
}

impl Sheet {
    pub fn of(document: &Document) -> Result<Self, String> {
        let (mut sheet, mut size) = (Self::default(), 0);
        for node in document.descendants() {
            if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
                sheet.skipped.push(EXTERNAL);
            } else if tag(node) == "style" && is_css_for_screens(node) {
                let text: String =
                    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
                // Embedded fonts are large, but cost nothing to pass over.
                size +=
                    text.split("base64,").map(|part| part.trim_start_matches(is_base64).len()).sum::<usize>();
                if size > MAX_BYTES {
                    return Err(format!(
                        "its style sheets are larger than the limit of {} MB",
                        MAX_BYTES >> 20
                    ));
                }
                sheet.add_rules(&mut parser(&text));
            }
        }
        Ok(sheet)
    }

    fn add_rules(&mut self, input: &mut Parser) {
        let faults = StyleSheetParser::new(input, self).filter(Result::is_err).count();
        self.skipped.extend(std::iter::repeat_n(UNREADABLE, faults));
    }
}

fn is_base64(character: char) -> bool {
    character.is_ascii_alphanumeric() || "+/=".contains(character)
}

fn is_css_for_screens(style: Node) -> bool {
    attribute(style, "type").is_none_or(|kind| kind.is_empty() || kind.to_ascii_lowercase().contains("css"))
        && attribute(style, "media").is_none_or(is_for_screens)
}

/// A query about the window, such as its width or a dark theme, is taken not to hold.
fn is_for_screens(queries: &str) -> bool {
    queries.to_ascii_lowercase().split(',').any(|query| {
        let words: Vec<&str> = query.split_whitespace().filter(|&word| word != "only").collect();
        matches!(words[..], [] | ["all" | "screen"] | ["not", "print"])
    })
}

/// What becomes of the rules within an at-rule.
pub enum Block {
    Applied,
    Layer,
    Passed,
}

impl<'i> AtRuleParser<'i> for Sheet {
    type Prelude = Block;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(&mut self, name: CowRcStr<'i>, input: &mut Parser<'i>) -> Parsed<Block> {
        let name = name.to_ascii_lowercase();
        if name == "namespace" {
            let prefix = input.try_parse(Parser::expect_ident_cloned).ok();
            let address = input.expect_url_or_string()?;
            self.namespaces.extend(prefix.map(|prefix| (prefix.to_string(), address.to_string())));
        }
        let prelude = rest(input)?;
        Ok(match name.as_str() {
            "media" if is_for_screens(&prelude) => Block::Applied,
            "supports" if !prelude.trim_start().starts_with("not") => Block::Applied,
            "layer" => Block::Layer,
            "import" if !prelude.contains("font") => {
                self.skipped.push(EXTERNAL);
                Block::Passed
            }
            _ => Block::Passed,
        })
    }

    fn rule_without_block(&mut self, _: Block, _: &ParserState) -> Result<(), ()> {
        Ok(())
    }

    fn parse_block(&mut self, block: Block, _: &ParserState, input: &mut Parser<'i>) -> Parsed<()> {
        match block {
            Block::Applied => self.add_rules(input),
            Block::Layer => {
                let outer = std::mem::replace(&mut self.is_in_layer, true);
                self.add_rules(input);
                self.is_in_layer = outer;
            }
            Block::Passed => while input.next().is_ok() {},
        }
        Ok(())
    }
}

impl<'i> QualifiedRuleParser<'i> for Sheet {
    type Prelude = Vec<Selector>;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<Vec<Selector>> {
        input.parse_comma_separated(|input| {
            Selector::parse(&rest(input)?, &self.namespaces).ok_or(ParseError::unexpected_token())
        })
    }

    fn parse_block(
        &mut self,
        selectors: Vec<Selector>,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed<()> {
        let mut body = Body::default();
        let (declarations, is_in_layer): (Rc<[_]>, _) = (body.declarations(input).into(), self.is_in_layer);
        let rule = |selector| Rule { selector, declarations: declarations.clone(), is_in_layer };
        self.rules.extend(selectors.into_iter().filter(|_| !declarations.is_empty()).map(rule));
        self.skipped.extend(body.has_nested_rules.then_some("style rules within other rules"));
        Ok(())
    }
}

pub fn inline_declarations(text: &str) -> Vec<Rc<Declaration>> {
    Body::default().declarations(&mut parser(text))
}

/// Parses what is between a rule's braces.
#[derive(Default)]
struct Body {
    has_nested_rules: bool,
}

impl Body {
    fn declarations(&mut self, input: &mut Parser) -> Vec<Rc<Declaration>> {
        RuleBodyParser::new(input, self).flatten().flatten().map(Rc::new).collect()
    }
}

impl<'i> DeclarationParser<'i> for Body {
    /// None for a property that is not read.
    type Declaration = Option<Declaration>;
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        _: &ParserState,
    ) -> Parsed<Self::Declaration> {
        let name = if name.starts_with("--") { name.to_string() } else { name.to_ascii_lowercase() };
        if !name.starts_with("--") && PROPERTIES.iter().all(|(known, _)| *known != name) {
            while input.next().is_ok() {}
            return Ok(None);
        }
        let value = input.parse_until_before(Delimiter::Bang, rest)?;
        Ok(Some(Declaration { name, value, is_important: input.try_parse(parse_important).is_ok() }))
    }
}

impl<'i> QualifiedRuleParser<'i> for Body {
    type Prelude = ();
    type QualifiedRule = Option<Declaration>;
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<()> {
        while input.next().is_ok() {}
        Ok(())
    }

    fn parse_block(&mut self, (): (), _: &ParserState, _: &mut Parser<'i>) -> Parsed<Self::QualifiedRule> {
        self.has_nested_rules = true;
        Err(ParseError::unexpected_token())
    }
}

impl AtRuleParser<'_> for Body {
    type Prelude = ();
    type AtRule = Option<Declaration>;
    type Error = ();
}

impl RuleBodyItemParser<'_, Option<Declaration>, ()> for Body {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
