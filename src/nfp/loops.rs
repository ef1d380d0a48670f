//! Joins loose edges into loops that neither cross nor touch themselves.

use super::boundary::Stretch;
use super::rational::ExactPoint;
use crate::arrange::Arrange;

pub fn trace_loops(edges: &[Stretch]) -> Vec<Vec<ExactPoint>> {
    let mut edges = split_at_junctions(edges);
    edges.arrange_by_key(|edge| edge.from);
    let mut used = vec![false; edges.len()];
    let mut loops = Vec::new();
    for first in 0..edges.len() {
        let mut path: Vec<Stretch> = Vec::new();
        let mut current = first;
        while !std::mem::replace(&mut used[current], true) {
            let edge = edges[current];
            path.push(edge);
            if let Some(start) = path.iter().position(|earlier| earlier.from == edge.to) {
                loops.push(corners(&path.split_off(start)));
            }
            let leaving =
                edges.partition_point(|e| e.from < edge.to)..edges.partition_point(|e| e.from <= edge.to);
            // Turning right keeps to one free region, so that loops touch at junctions and do not cross.
            let rightmost = leaving
                .min_by(|&a, &b| (-edge.heading()).sweep_order(edges[a].heading(), edges[b].heading()));
            current = rightmost.unwrap_or(current);
        }
        debug_assert!(path.is_empty(), "an exact boundary always closes");
    }
    loops
}

/// Cuts each edge where another one starts on it.
fn split_at_junctions(edges: &[Stretch]) -> Vec<Stretch> {
    let mut split = Vec::with_capacity(edges.len());
    for edge in edges {
        let mut stops: Vec<_> =
            edges.iter().map(|other| other.from).filter(|&at| edge.contains(at)).collect();
        stops.push(edge.to);
        stops.arrange();
        stops.dedup();
        if edge.from > edge.to {
            stops.reverse();
        }
        split.extend(stops.windows(2).map(|ends| Stretch { from: ends[0], to: ends[1], ..*edge }));
    }
    split
}

fn corners(ring: &[Stretch]) -> Vec<ExactPoint> {
    let arriving = ring.iter().cycle().skip(ring.len() - 1);
    arriving.zip(ring).filter(|(into, out)| into.line != out.line).map(|(_, out)| out.from).collect()
}
