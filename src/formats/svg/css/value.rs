//! The text of a value: without its comments, and with its variables filled in.

use std::rc::Rc;

use cssparser::{ParseError, Parser, Token};

use super::Steps;
use super::sheet::Declaration;

/// Of brackets, and of variables that stand for other variables. Each level takes room on the stack.
const MAX_NESTING: u8 = 12;

pub type Parsed<T> = Result<T, ParseError<()>>;

pub fn parser(text: &str) -> Parser<'_> {
    let mut parser = Parser::new(text);
    parser.set_nested_block_limit(MAX_NESTING);
    parser
}

/// What is left of the input.
pub fn rest(input: &mut Parser) -> Parsed<String> {
    rewritten(input, None)
}

/// Gives the text that stands for a `var()`, from its arguments.
type Lookup<'a> = &'a dyn Fn(&mut Parser) -> Parsed<String>;

fn rewritten(input: &mut Parser, lookup: Option<Lookup>) -> Parsed<String> {
    let mut text = String::new();
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments().cloned() else { return Ok(text) };
        let closing = match (&token, lookup) {
            (Token::Comment(_), _) => continue,
            (Token::Function(name), Some(lookup)) if name.eq_ignore_ascii_case("var") => {
                text += &input.parse_nested_block(lookup)?;
                continue;
            }
            (Token::Function(_) | Token::ParenthesisBlock, _) => Some(')'),
            (Token::SquareBracketBlock, _) => Some(']'),
            (Token::CurlyBracketBlock, _) => Some('}'),
            _ => None,
        };
        text += input.slice_from(start);
        if let Some(closing) = closing {
            text += &input.parse_nested_block(|inner| rewritten(inner, lookup))?;
            text.push(closing);
        }
    }
}

/// The custom properties that an element declares or inherits.
#[derive(Clone, Default)]
pub struct Variables(Option<Rc<Scope>>);

struct Scope {
    declarations: Rc<[Rc<Declaration>]>,
    outer: Variables,
}

impl Variables {
    pub fn with(self, declarations: &Rc<[Rc<Declaration>]>) -> Self {
        if declarations.iter().any(|declaration| declaration.name.starts_with("--")) {
            Self(Some(Rc::new(Scope { declarations: declarations.clone(), outer: self })))
        } else {
            self
        }
    }

    /// None if it names a variable that has no value, and gives no other.
    pub fn substitute(&self, text: &str, steps: &Steps) -> Option<String> {
        self.expand(text, steps, MAX_NESTING).ok()
    }

    fn expand(&self, text: &str, steps: &Steps, levels: u8) -> Parsed<String> {
        // A variable is parsed anew at each use, which costs far more than a step of a selector.
        if levels == 0 || !steps.take(10 + text.len()) {
            return Err(ParseError::unexpected_token());
        }
        let lookup = |arguments: &mut Parser| {
            let name = arguments.expect_ident_cloned()?;
            let fallback = arguments.try_parse(Parser::expect_comma).map(|()| rest(arguments));
            let found = self.find(&name, steps).map(|(scope, value)| scope.expand(value, steps, levels - 1));
            found.filter(Result::is_ok).unwrap_or_else(|| self.expand(&fallback??, steps, levels - 1))
        };
        rewritten(&mut parser(text), Some(&lookup))
    }

    /// Its value, and the variables that the value may use.
    fn find(&self, name: &str, steps: &Steps) -> Option<(&Self, &str)> {
        let mut scopes = std::iter::successors(Some(self), |inner| Some(&inner.0.as_ref()?.outer));
        scopes.find_map(|variables| {
            let scope = variables.0.as_ref().filter(|scope| steps.take(scope.declarations.len()))?;
            Some((variables, &*scope.declarations.iter().find(|found| found.name == name)?.value))
        })
    }
}
