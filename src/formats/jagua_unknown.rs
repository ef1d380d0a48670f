//! Finds the fields of a job file that nothing reads, since one of them may have been meant to change the job.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_ignored::Path;

use super::jagua::{Bin, Item, with_non_finite_as_overflow};
use super::jagua_reader::File;
use super::text::excerpt;

/// Known to describe a job without changing it.
const REMARKS: [&str; 12] = [
    "name",
    "dxf",
    "dxf_path",
    "svg",
    "source",
    "comment",
    "description",
    "note",
    "notes",
    "author",
    "config",
    "$schema",
];
/// Those that [`Additions`](super::jagua::Additions) reads.
const ADDITIONS: [&str; 5] =
    ["items[].ordered", "items[].material", "items[].optional", "bins[].material", "bins[].roll"];
const MOST_NAMED: usize = 6;

/// For a file that has been read.
pub fn warning(text: &str) -> Option<String> {
    let mut unknown = BTreeSet::new();
    let text = with_non_finite_as_overflow(text);
    let file: File = parse(&text, "", &mut unknown)?;
    for item in &file.items {
        parse::<Item>(item.get(), "items[].", &mut unknown);
    }
    file.bins.and_then(|bins| parse::<Vec<Bin>>(bins.get(), "bins[].", &mut unknown));
    unknown.remove("\"items[].orientation\"");
    if file.is_ours() {
        unknown.retain(|field| !ADDITIONS.contains(&field.trim_matches('"')));
    }
    let more = if unknown.len() > MOST_NAMED { " and others" } else { "" };
    let named = unknown.into_iter().take(MOST_NAMED).reduce(|all, next| format!("{all}, {next}"))?;
    Some(format!("fields that nestlab does not know are ignored: {named}{more}"))
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, prefix: &str, unknown: &mut BTreeSet<String>) -> Option<T> {
    let note = |path: Path| {
        if matches!(&path, Path::Map { key, .. } if !REMARKS.contains(&key.as_str()))
            && unknown.len() <= MOST_NAMED + 1 + ADDITIONS.len()
        {
            unknown.insert(format!("\"{prefix}{}\"", fields(&path).join(".")));
        }
    };
    serde_ignored::deserialize(&mut serde_json::Deserializer::from_str(text), note).ok()
}

fn fields<'a>(path: &'a Path) -> Vec<&'a str> {
    match path {
        Path::Root => Vec::new(),
        Path::Map { parent, key } => [fields(parent), vec![excerpt(key)]].concat(),
        Path::Seq { parent, .. }
        | Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => fields(parent),
    }
}
