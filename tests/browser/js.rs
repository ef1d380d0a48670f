//! Calling JavaScript objects by name.

use js_sys::{Array, Error, Float64Array, Function, JSON, Reflect, Uint8Array};
use serde_json::Value;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/tests/browser/shipped.js")]
extern "C" {
    fn shipped(module: &str) -> JsValue;
    #[wasm_bindgen(js_name = exportedNames)]
    pub fn exported_names(module: &str) -> Vec<String>;
    #[wasm_bindgen(js_name = toJson)]
    fn to_json(value: &JsValue) -> String;
}

/// The arguments of a call.
macro_rules! args {
    ($($value:expr),*) => { &[$(wasm_bindgen::JsValue::from($value)),*] };
}

/// A JavaScript value, written as JSON.
macro_rules! js {
    ($($json:tt)+) => { $crate::js::from_json(&serde_json::json!($($json)+)) };
}

pub fn from_json(value: &Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap()
}

pub fn floats(numbers: &[f64]) -> JsValue {
    Float64Array::from(numbers).into()
}

pub fn bytes(text: &str) -> JsValue {
    Uint8Array::from(text.as_bytes()).into()
}

/// Compares JSON by value, so that 1 equals 1.0.
#[track_caller]
pub fn assert_same(found: &Js, expected: JsValue) {
    assert_eq!(found.json(), Js(expected).json());
}

#[derive(Clone, Debug)]
pub struct Js(pub JsValue);

impl From<&Js> for JsValue {
    fn from(value: &Js) -> Self {
        value.0.clone()
    }
}

/// The message of what was thrown, which must be an `Error`.
fn message(thrown: JsValue) -> String {
    thrown.dyn_into::<Error>().expect("only Errors are thrown").message().into()
}

impl Js {
    pub fn module(name: &str) -> Self {
        Self(shipped(name))
    }

    pub fn get(&self, key: &str) -> Self {
        Self(Reflect::get(&self.0, &key.into()).unwrap())
    }

    pub fn try_call(&self, method: &str, args: &[JsValue]) -> Result<Self, String> {
        let function: Function = self.get(method).0.dyn_into().expect(method);
        Reflect::apply(&function, &self.0, &args.iter().collect::<Array>()).map(Self).map_err(message)
    }

    pub fn try_create(&self, class: &str, args: &[JsValue]) -> Result<Self, String> {
        let function: Function = self.get(class).0.dyn_into().expect(class);
        Reflect::construct(&function, &args.iter().collect::<Array>()).map(Self).map_err(message)
    }

    #[track_caller]
    pub fn call(&self, method: &str, args: &[JsValue]) -> Self {
        self.try_call(method, args).unwrap()
    }

    #[track_caller]
    pub fn create(&self, class: &str, args: &[JsValue]) -> Self {
        self.try_create(class, args).unwrap()
    }

    #[track_caller]
    pub fn assert_throws(&self, method: &str, args: &[JsValue], cause: &str) {
        let message = self.try_call(method, args).expect_err(method);
        assert!(message.contains(cause), "{method}: {message}");
    }

    /// The results of `step()`, until it gives nothing.
    pub fn steps(&self) -> Vec<Self> {
        std::iter::repeat_with(|| self.call("step", &[])).take_while(|step| !step.0.is_undefined()).collect()
    }

    pub fn list(&self) -> Vec<Self> {
        Array::from(&self.0).iter().map(Self).collect()
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.list().iter().map(Self::number).collect()
    }

    pub fn number(&self) -> f64 {
        self.0.as_f64().unwrap()
    }

    pub fn text(&self) -> String {
        self.0.as_string().unwrap()
    }

    pub fn is_true(&self) -> bool {
        self.0.as_bool().unwrap()
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&to_json(&self.0)).unwrap()
    }

    /// The value that this JSON text holds.
    pub fn parsed(&self) -> Self {
        Self(JSON::parse(&self.text()).unwrap())
    }
}
