//! An algorithm's parameters, and checking what users give for them.

use std::fmt;

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub help: &'static str,
    pub choices: Choices,
    /// As a user would type it.
    pub default: &'static str,
}

impl Parameter {
    pub(super) const fn number(name: &'static str, min: f64, max: f64, default: &'static str) -> Self {
        Self { name, help: "", choices: Choices::Number { min, max }, default }
    }

    pub(super) const fn whole(name: &'static str, min: u32, max: u32, default: &'static str) -> Self {
        Self { name, help: "", choices: Choices::Integer { min, max }, default }
    }

    /// The first word is the default.
    pub(super) const fn word(name: &'static str, words: &'static [&'static str]) -> Self {
        Self { name, help: "", choices: Choices::OneOf(words), default: words[0] }
    }

    pub(super) const fn switch(name: &'static str, default: &'static str) -> Self {
        Self::word(name, &["off", "on"]).usually(default)
    }

    pub(super) const fn about(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn usually(self, default: &'static str) -> Self {
        Self { default, ..self }
    }
}

/// The values that a parameter takes. Ranges include their ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choices {
    Number { min: f64, max: f64 },
    Integer { min: u32, max: u32 },
    OneOf(&'static [&'static str]),
}

impl Choices {
    /// A word becomes its place in the list.
    fn parse(self, text: &str) -> Option<f64> {
        match self {
            Self::Number { min, max } => text.parse().ok().filter(|value| (min..=max).contains(value)),
            Self::Integer { min, max } => {
                text.parse().ok().filter(|n: &u32| (min..=max).contains(n)).map(f64::from)
            }
            Self::OneOf(words) => words.iter().position(|&word| word == text).map(|index| index as f64),
        }
    }
}

impl fmt::Display for Choices {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number { min, max } => write!(out, "a number from {min} to {max}"),
            Self::Integer { min, max } => write!(out, "a whole number from {min} to {max}"),
            Self::OneOf(words) => write!(out, "one of {}", words.join(", ")),
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("there is no algorithm \"{name}\"; choose from {}", .known.join(", "))]
    Algorithm { name: String, known: Vec<&'static str> },
    #[error("{algorithm} has no setting \"{name}\"; it has {}", .known.join(", "))]
    Name { algorithm: &'static str, name: String, known: Vec<&'static str> },
    #[error("{name} must be {choices}, not \"{value}\"")]
    Value { name: &'static str, choices: Choices, value: String },
    #[error("{algorithm} cannot nest this job: {cause}")]
    Unsuited { algorithm: &'static str, cause: String },
}

/// A checked value for every parameter of one algorithm.
#[derive(Clone)]
pub(super) struct Settings(Vec<(&'static str, f64)>);

impl Settings {
    pub fn new(
        algorithm: &'static str,
        parameters: &[&Parameter],
        given: &[(String, String)],
    ) -> Result<Self, SettingError> {
        let known: Vec<_> = parameters.iter().map(|parameter| parameter.name).collect();
        if let Some((name, _)) = given.iter().find(|(name, _)| !known.contains(&name.as_str())) {
            return Err(SettingError::Name { algorithm, name: name.clone(), known });
        }
        let value_of = |&Parameter { name, choices, default, .. }: &Parameter| {
            let text = given.iter().rfind(|(key, _)| key == name).map_or(default, |(_, text)| text.trim());
            let value = choices.parse(text).ok_or_else(|| SettingError::Value {
                name,
                choices,
                value: text.into(),
            })?;
            Ok((name, value))
        };
        parameters.iter().copied().map(value_of).collect::<Result<_, _>>().map(Self)
    }

    /// Zero for a parameter that the algorithm does not list.
    pub fn number(&self, parameter: &Parameter) -> f64 {
        self.0.iter().find(|(name, _)| *name == parameter.name).map_or(0.0, |&(_, value)| value)
    }

    pub fn whole(&self, parameter: &Parameter) -> usize {
        self.number(parameter) as usize
    }

    pub fn is_default(&self, parameter: &Parameter) -> bool {
        parameter.choices.parse(parameter.default) == Some(self.number(parameter))
    }

    pub fn is_on(&self, switch: &Parameter) -> bool {
        self.whole(switch) == 1
    }

    /// `meanings` are in the order of the parameter's words.
    pub fn pick<T: Copy, const WORDS: usize>(&self, parameter: &Parameter, meanings: [T; WORDS]) -> T {
        debug_assert!(matches!(parameter.choices, Choices::OneOf(words) if words.len() == WORDS));
        meanings[self.whole(parameter)]
    }
}
