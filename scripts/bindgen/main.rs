//! The part of the `wasm-bindgen` command that a build needs. The whole command also holds a web server and
//! a WebDriver client for tests, and takes several times as long to compile.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder, name] = arguments.as_slice() else {
        return Err("usage: nestlab-bindgen WASM FOLDER NAME".into());
    };
    Bindgen::new()
        .input_path(wasm)
        .out_name(name)
        .web(true)?
        .typescript(true)
        // Every caller passes the bytes itself, and a default path would mislead users' bundlers.
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}
