//! The rows that a workbook hides or filters out, which the library that reads the cells does not tell.

use std::io::Cursor;
use std::ops::Range;

use roxmltree::Node;
use zip::ZipArchive;

use crate::formats::xml;

/// Runs of lines, counted from 1 and rising.
pub type Lines = Vec<Range<u64>>;

pub fn contains(lines: &Lines, line: u64) -> bool {
    lines.get(lines.partition_point(|run| run.end <= line)).is_some_and(|run| run.contains(&line))
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|own| own.name() == name).map(|own| own.value())
}

fn elements<'a, 'b>(root: Node<'a, 'b>, name: &'static str) -> impl Iterator<Item = Node<'a, 'b>> {
    root.descendants().filter(move |node| node.tag_name().name() == name)
}

/// By the name of the worksheet. The archive's size must have been checked.
pub fn of_excel(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<Vec<(String, Lines)>, String> {
    let mut text_of = |name: &str| std::io::read_to_string(archive.by_name(name).ok()?).ok();
    let (Some(book), Some(links)) = (text_of("xl/workbook.xml"), text_of("xl/_rels/workbook.xml.rels"))
    else {
        return Ok(Vec::new());
    };
    let (book, links) = (xml::parse(&book)?, xml::parse(&links)?);
    let (mut found, mut members) = (Vec::new(), Vec::new());
    for sheet in elements(book.root(), "sheet").take(super::MAX_WORKSHEETS) {
        let is_link = |link: &Node| attribute(*link, "Id") == attribute(sheet, "id");
        let link = elements(links.root(), "Relationship").find(is_link);
        let Some(target) = link.and_then(|link| attribute(link, "Target")) else { continue };
        let member = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        if members.contains(&member) {
            return Err("two of its worksheets have the same content".into());
        }
        // Most worksheets hide nothing, and are not parsed twice.
        let hides = |text: &String| {
            ["\"1", "'1", "\"t", "'t"].iter().any(|yes| text.contains(&format!("hidden={yes}")))
        };
        if let Some(text) = text_of(&member).filter(hides) {
            let (mut lines, mut line) = (Lines::new(), 0_u32);
            for row in elements(xml::parse(&text)?.root(), "row") {
                line = attribute(row, "r").and_then(|own| own.parse().ok()).unwrap_or(line.saturating_add(1));
                let is_hidden = matches!(attribute(row, "hidden"), Some("1" | "true"));
                lines.extend(is_hidden.then(|| u64::from(line)..u64::from(line) + 1));
            }
            lines.sort_by_key(|run| run.start);
            found.push((attribute(sheet, "name").unwrap_or_default().into(), lines));
        }
        members.push(member);
    }
    Ok(found)
}

/// By the name of the worksheet.
pub fn of_open_document(content: Node) -> Vec<(String, Lines)> {
    let hidden = |table: Node| {
        let (mut lines, mut line) = (Lines::new(), 1_u64);
        for row in elements(table, "table-row") {
            let copies = attribute(row, "number-rows-repeated").and_then(|count| count.parse().ok());
            let next = line.saturating_add(copies.unwrap_or(1));
            let is_hidden = matches!(attribute(row, "visibility"), Some("collapse" | "filter"));
            lines.extend(is_hidden.then_some(line..next));
            line = next;
        }
        (attribute(table, "name").unwrap_or_default().into(), lines)
    };
    elements(content, "table").take(super::MAX_WORKSHEETS).map(hidden).collect()
}
