//! Cuts rings into convex pieces, which is also the proof that they bound a region.

use spade::handles::FixedDirectedEdgeHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::predicates::crossing;
use super::{OutlineFault, Point, Side, edges, side};

type Mesh = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Convex rings that tile what lies on the left of `rings`.
pub(crate) fn convex_pieces(rings: &[Vec<Point>]) -> Result<Vec<Vec<Point>>, OutlineFault> {
    let (mesh, ring_edges) = triangulate(rings)?;
    let inside = faces_inside(&mesh, &ring_edges)?;
    Ok(merge_triangles(&mesh, &inside))
}

fn point(position: Point2<f64>) -> Point {
    Point::new(position.x, position.y)
}

/// The mesh, and those of its edges along which the rings run.
fn triangulate(rings: &[Vec<Point>]) -> Result<(Mesh, Vec<FixedDirectedEdgeHandle>), OutlineFault> {
    let mut mesh = Mesh::new();
    let mut handles = Vec::new();
    for ring in rings {
        let inserted: Result<Vec<_>, _> = ring.iter().map(|p| mesh.insert(Point2::new(p.x, p.y))).collect();
        handles.push(inserted.map_err(|_| OutlineFault::NotFinite)?);
    }
    let mut ring_edges = Vec::new();
    for (from, to) in handles.iter().flat_map(|ring| edges(ring)) {
        let (a, b) = (point(mesh.vertex(from).position()), point(mesh.vertex(to).position()));
        let added = mesh.try_add_constraint(from, to);
        if added.is_empty() {
            let at = rings.iter().flat_map(|ring| edges(ring)).find_map(|other| crossing((a, b), other));
            return Err(OutlineFault::Crossing(at.unwrap_or(a)));
        }
        for edge in added {
            let [start, end] = mesh.directed_edge(edge).positions().map(point);
            ring_edges.push(if (end - start).dot(b - a) > 0.0 { edge } else { edge.rev() });
        }
    }
    Ok((mesh, ring_edges))
}

/// By face index. Rings that cross at a vertex, and stray holes, show as a winding other than 0 or 1.
fn faces_inside(mesh: &Mesh, ring_edges: &[FixedDirectedEdgeHandle]) -> Result<Vec<bool>, OutlineFault> {
    let mut rise = vec![0_i32; mesh.num_directed_edges()];
    for edge in ring_edges {
        rise[edge.index()] += 1;
        rise[edge.rev().index()] -= 1;
    }
    let mut inside = vec![None; mesh.num_all_faces()];
    inside[mesh.outer_face().index()] = Some(false);
    let mut doors: Vec<_> = mesh.convex_hull().map(|edge| (edge.rev(), 0)).collect();
    while let Some((door, winding_outside)) = doors.pop() {
        let face = door.face().index();
        if inside[face].is_none() {
            let winding = winding_outside + rise[door.index()];
            if !(0..=1).contains(&winding) {
                return Err(OutlineFault::Tangled(point(door.center())));
            }
            inside[face] = Some(winding == 1);
            doors.extend([(door.next().rev(), winding), (door.prev().rev(), winding)]);
        }
    }
    Ok(inside.into_iter().map(|face| face == Some(true)).collect())
}

/// Hertel and Mehlhorn's method: drop every diagonal whose ends stay convex without it.
fn merge_triangles(mesh: &Mesh, inside: &[bool]) -> Vec<Vec<Point>> {
    let start: Vec<Point> = mesh.directed_edges().map(|edge| point(edge.from().position())).collect();
    let mut next: Vec<usize> = mesh.directed_edges().map(|edge| edge.next().index()).collect();
    let mut previous: Vec<usize> = mesh.directed_edges().map(|edge| edge.prev().index()).collect();
    let mut unused: Vec<bool> = mesh.directed_edges().map(|edge| inside[edge.face().index()]).collect();

    for edge in mesh.undirected_edges().map(|edge| edge.as_directed()) {
        let (one, other) = (edge.index(), edge.rev().index());
        let joins = [(previous[one], next[other]), (previous[other], next[one])];
        let convex =
            |&(into, out): &(usize, usize)| side(start[into], start[out], start[next[out]]) != Side::Right;
        if unused[one] && unused[other] && joins.iter().all(convex) {
            for (into, out) in joins {
                (next[into], previous[out]) = (out, into);
            }
            (unused[one], unused[other]) = (false, false);
        }
    }

    let mut pieces = Vec::new();
    for first in 0..start.len() {
        let (mut edge, mut piece) = (first, Vec::new());
        while std::mem::take(&mut unused[edge]) {
            piece.push(start[edge]);
            edge = next[edge];
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }
    pieces
}
