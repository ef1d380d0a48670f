//! The crate's public items as version 0.1.0 released them: every signature, public field, variant and trait.
//! The compiler is the check, and a break is an error that names the item. Add to this file, but never change it.
#![allow(dead_code, deprecated, clippy::type_complexity)]

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::Mul;
use std::rc::Rc;

use nestlab::nfp::orbit;
use nestlab::{formats, geometry, job, nfp, place, solver};

fn is<T>(_: T) {}

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

fn geometry_items() {
    let _: fn(&[geometry::Point]) -> geometry::Circle = geometry::enclosing_circle;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Vec<Vec<geometry::Point>> = geometry::combine;
    let _: fn(Vec<geometry::Point>) -> Vec<geometry::Point> = geometry::convex_hull;
    let _: fn(&[geometry::Point]) -> (geometry::Vec2, f64) = geometry::narrowest_direction;
    let _: fn(&[geometry::Point], &[geometry::Point], f64) -> bool = geometry::penetrate_beyond;
    let _ = |geometry::Allowance { enough_vertices, added_area, most_vertices, smallest_hole }: geometry::Allowance| is::<(usize, f64, usize, f64)>((enough_vertices, added_area, most_vertices, smallest_hole));
    implements!(geometry::Allowance: Copy + Debug + Send + Sync);
    let _: fn(&geometry::Polygon, geometry::Allowance) -> geometry::Polygon = geometry::enclosing_outline;
    let _: fn(geometry::Circle) -> kurbo::Circle = |same| same;
    let _: fn(geometry::Point) -> kurbo::Point = |same| same;
    let _: fn(geometry::Rect) -> kurbo::Rect = |same| same;
    let _: fn(geometry::Size) -> kurbo::Size = |same| same;
    let _: fn(geometry::Vec2) -> kurbo::Vec2 = |same| same;
    let _ = |geometry::Linear { x, y }: geometry::Linear| is::<(geometry::Vec2, geometry::Vec2)>((x, y));
    let _: fn(geometry::Linear, geometry::Vec2) -> geometry::Vec2 = geometry::Linear::undo;
    implements!(geometry::Linear: Copy + Debug + Mul<geometry::Point> + Mul<geometry::Vec2> + PartialEq + Send + Sync);
    let _ = |geometry::Orientation { degrees, mirrored }: geometry::Orientation| {
        is::<(f64, bool)>((degrees, mirrored))
    };
    let _: fn(f64) -> geometry::Orientation = geometry::Orientation::turned;
    let _: fn(geometry::Orientation, geometry::Orientation) -> geometry::Orientation =
        geometry::Orientation::relative_to;
    let _: fn(geometry::Orientation, geometry::Orientation) -> bool = geometry::Orientation::matches;
    let _: fn(geometry::Orientation) -> geometry::Linear = geometry::Orientation::linear;
    implements!(geometry::Orientation: Copy + Debug + Default + PartialEq + Send + Sync);
    let _: f64 = geometry::MAX_COORDINATE;
    let _ = |value: geometry::OutlineFault| {
        use geometry::OutlineFault as V;
        match value {
            V::Empty | V::NotFinite => {}
            V::TooLarge(a) => is::<f64>(a),
            V::TooDetailed(a) => is::<usize>(a),
            V::Crossing(a) => is::<geometry::Point>(a),
            V::Tangled(a) => is::<geometry::Point>(a),
        }
    };
    implements!(geometry::OutlineFault: Copy + Error + PartialEq + Send + Sync);
    let _: fn(&[Vec<geometry::Point>]) -> Result<geometry::Polygon, geometry::OutlineFault> =
        geometry::Polygon::new;
    let _: fn(geometry::Rect) -> Result<geometry::Polygon, geometry::OutlineFault> =
        geometry::Polygon::rectangle;
    let _: fn(&geometry::Polygon) -> &[Vec<geometry::Point>] = geometry::Polygon::rings;
    let _: fn(&geometry::Polygon) -> &[geometry::Point] = geometry::Polygon::outer;
    let _: fn(&geometry::Polygon) -> &[Vec<geometry::Point>] = geometry::Polygon::holes;
    let _: fn(&geometry::Polygon) -> &[Vec<geometry::Point>] = geometry::Polygon::convex_pieces;
    let _: fn(&geometry::Polygon) -> f64 = geometry::Polygon::area;
    let _: fn(&geometry::Polygon) -> geometry::Rect = geometry::Polygon::bounds;
    let _: fn(&geometry::Polygon, geometry::Orientation) -> geometry::Rect = geometry::Polygon::bounds_in;
    let _: fn(&geometry::Polygon, geometry::Orientation, geometry::Vec2) -> geometry::Polygon =
        geometry::Polygon::placed;
    implements!(geometry::Polygon: Clone + Debug + PartialEq + Send + Sync);
    let _ = |value: geometry::Side| {
        use geometry::Side as V;
        match value {
            V::Left | V::On | V::Right => {}
        }
    };
    implements!(geometry::Side: Copy + Debug + Eq + Send + Sync);
    let _: fn(geometry::Point, geometry::Point, geometry::Point) -> geometry::Side = geometry::side;
    let _ = |value: geometry::Relation| {
        use geometry::Relation as V;
        match value {
            V::Cross
            | V::ATouchesUv
            | V::BTouchesUv
            | V::UTouchesAb
            | V::VTouchesAb
            | V::AAndUTouch
            | V::AAndVTouch
            | V::BAndUTouch
            | V::BAndVTouch
            | V::CollinearApart
            | V::CollinearTouch
            | V::CollinearOverlap
            | V::Apart => {}
        }
    };
    let _: fn([geometry::Point; 2], [geometry::Point; 2]) -> geometry::Relation = geometry::Relation::between;
    let _: fn(geometry::Relation) -> &'static str = geometry::Relation::describe;
    implements!(geometry::Relation: Copy + Debug + Eq + Send + Sync);
    let _: fn(geometry::Side, geometry::Side) -> bool = geometry::crosses_through_vertex;
    let _: fn([geometry::Point; 2], [geometry::Point; 2]) -> [geometry::Side; 4] = geometry::d_functions;
    let _: fn(geometry::Side, geometry::Side, geometry::Side) -> bool = geometry::passes_vertex;
    let _: fn(Vec<geometry::Point>) -> geometry::Rect = geometry::bounds;
    let _ = |a: &[u8]| drop(geometry::edges(a).collect::<Vec<(u8, u8)>>());
    let _: fn(&[geometry::Point]) -> f64 = geometry::signed_area;
}

fn orbit_items() {
    let _ = |orbit::VertexOnVertex { at, overlap }: orbit::VertexOnVertex| {
        is::<(geometry::Point, Option<orbit::Overlap>)>((at, overlap))
    };
    implements!(orbit::VertexOnVertex: Copy + Debug + PartialEq + Send + Sync);
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<Vec<orbit::VertexOnVertex>, nfp::NfpError> =
        orbit::approximate_nfp;
    let _ = |value: orbit::Overlap| {
        use orbit::Overlap as V;
        match value {
            V::EdgesCross | V::ThroughVertex | V::Within => {}
        }
    };
    implements!(orbit::Overlap: Copy + Debug + Eq + Send + Sync);
    let _ = |value: orbit::Action| {
        use orbit::Action as V;
        match value {
            V::Start | V::Slide | V::Backtrack | V::Close | V::Seek | V::Discover | V::Lock => {}
        }
    };
    implements!(orbit::Action: Copy + Debug + Eq + Send + Sync);
    let _ = |orbit::Candidate { contact, edge_owner, edge, vector, verdict }: orbit::Candidate| {
        is::<(usize, nfp::Owner, [geometry::Point; 2], geometry::Vec2, orbit::Verdict)>((
            contact, edge_owner, edge, vector, verdict,
        ))
    };
    implements!(orbit::Candidate: Copy + Debug + PartialEq + Send + Sync);
    let _ = |orbit::Contact { at, ab, uv, relation }: orbit::Contact| {
        is::<(geometry::Point, [geometry::Point; 2], [geometry::Point; 2], geometry::Relation)>((
            at, ab, uv, relation,
        ))
    };
    implements!(orbit::Contact: Copy + Debug + PartialEq + Send + Sync);
    let _ = |value: orbit::Effect| {
        use orbit::Effect as V;
        match value {
            V::HitsEdge | V::HitsVertex | V::PassesVertex | V::TooFar => {}
        }
    };
    implements!(orbit::Effect: Copy + Debug + Eq + Send + Sync);
    let _ = |orbit::Projection { vertex_owner, vertex, meets, effect }: orbit::Projection| {
        is::<(nfp::Owner, geometry::Point, geometry::Point, orbit::Effect)>((
            vertex_owner,
            vertex,
            meets,
            effect,
        ))
    };
    implements!(orbit::Projection: Copy + Debug + PartialEq + Send + Sync);
    let _ = |orbit::Step { action, from, to, contacts, candidates, projections, rejected }: orbit::Step| {
        is::<(
            orbit::Action,
            geometry::Point,
            geometry::Point,
            Vec<orbit::Contact>,
            Vec<orbit::Candidate>,
            Vec<orbit::Projection>,
            Vec<geometry::Point>,
        )>((action, from, to, contacts, candidates, projections, rejected))
    };
    implements!(orbit::Step: Clone + Debug + PartialEq + Send + Sync);
    let _ = |value: orbit::Verdict| {
        use orbit::Verdict as V;
        match value {
            V::Chosen | V::Travelled | V::Repeats | V::Postponed => {}
            V::Blocked { contact } => is::<usize>(contact),
        }
    };
    implements!(orbit::Verdict: Copy + Debug + Eq + Send + Sync);
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::Nfp, nfp::NfpError> = orbit::orbit_nfp;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<orbit::Orbit, nfp::NfpError> =
        orbit::Orbit::around;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<orbit::Orbit, nfp::NfpError> =
        orbit::Orbit::inside;
    let _ = |a: &orbit::Orbit| drop(orbit::Orbit::path(a).collect::<Vec<[geometry::Point; 2]>>());
    let _: fn(orbit::Orbit) -> nfp::Nfp = orbit::Orbit::finish;
    implements!(orbit::Orbit: Iterator + Send);
}

fn nfp_items() {
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::EdgeSort, nfp::NfpError> =
        nfp::EdgeSort::new;
    let _: fn(nfp::EdgeSort) -> nfp::Nfp = nfp::EdgeSort::finish;
    implements!(nfp::EdgeSort: Iterator + Send + Sync);
    let _ = |nfp::SortedEdge { owner, source, laid }: nfp::SortedEdge| {
        is::<(nfp::Owner, [geometry::Point; 2], [geometry::Point; 2])>((owner, source, laid))
    };
    implements!(nfp::SortedEdge: Copy + Debug + PartialEq + Send + Sync);
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::Nfp, nfp::NfpError> = nfp::convex_nfp;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::DepthField, nfp::NfpError> =
        nfp::DepthField::between;
    let _: fn(&mut nfp::DepthField, geometry::Point) -> Option<geometry::Vec2> = nfp::DepthField::way_out;
    implements!(nfp::DepthField: Send + Sync);
    let _: fn(
        &geometry::Polygon,
        &[geometry::Polygon],
        &geometry::Polygon,
    ) -> Result<nfp::Nfp, nfp::NfpError> = nfp::free_region;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::Nfp, nfp::NfpError> = nfp::inner_fit;
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::Minkowski, nfp::NfpError> =
        nfp::Minkowski::new;
    let _: fn(nfp::Minkowski) -> nfp::Nfp = nfp::Minkowski::finish;
    implements!(nfp::Minkowski: Iterator + Send + Sync);
    let _ = |nfp::PieceSum { fixed, orbiting, sum, exposed }: nfp::PieceSum| {
        is::<(Vec<geometry::Point>, Vec<geometry::Point>, Vec<geometry::Point>, Vec<[geometry::Point; 2]>)>((
            fixed, orbiting, sum, exposed,
        ))
    };
    implements!(nfp::PieceSum: Clone + Debug + PartialEq + Send + Sync);
    let _: fn(&geometry::Polygon, &geometry::Polygon) -> Result<nfp::Nfp, nfp::NfpError> = nfp::minkowski_nfp;
    let _ = |nfp::Nfp { loops, segments, points }: nfp::Nfp| {
        is::<(Vec<Vec<geometry::Point>>, Vec<[geometry::Point; 2]>, Vec<geometry::Point>)>((
            loops, segments, points,
        ))
    };
    let _: fn(&nfp::Nfp, geometry::Point) -> Option<geometry::Point> = nfp::Nfp::nearest;
    let _: fn(&nfp::Nfp, geometry::Point) -> f64 = nfp::Nfp::clearance;
    let _ = |a: &nfp::Nfp| drop(nfp::Nfp::vertices(a).collect::<Vec<geometry::Point>>());
    let _: fn(&nfp::Nfp, fn(geometry::Point) -> geometry::Point) -> nfp::Nfp = nfp::Nfp::mapped;
    implements!(nfp::Nfp: Clone + Debug + Default + PartialEq + Send + Sync);
    let _ = |value: nfp::NfpError| {
        use nfp::NfpError as V;
        match value {
            V::TooThin | V::NotConvex | V::Outside => {}
        }
    };
    implements!(nfp::NfpError: Copy + Eq + Error + Send + Sync);
    let _ = |value: nfp::Owner| {
        use nfp::Owner as V;
        match value {
            V::Fixed | V::Orbiting => {}
        }
    };
    implements!(nfp::Owner: Copy + Debug + Eq + Send + Sync);
}

fn job_items() {
    let _: fn(job::Layout) -> Vec<job::Placement> = |same| same;
    let _ = |job::Placement { part, orientation, translation }: job::Placement| {
        is::<(job::PartId, geometry::Orientation, geometry::Vec2)>((part, orientation, translation))
    };
    let _: fn(&job::Placement, &job::Job) -> geometry::Polygon = job::Placement::outline;
    implements!(job::Placement: Copy + Debug + PartialEq + Send + Sync);
    let _ = |job::Part { number, name, outline, quantity, turns, may_mirror }: job::Part| {
        is::<(u64, String, geometry::Polygon, u32, job::Turns, bool)>((
            number, name, outline, quantity, turns, may_mirror,
        ))
    };
    let _: fn(&job::Part, geometry::Orientation) -> bool = job::Part::allows;
    implements!(job::Part: Clone + Debug + PartialEq + Send + Sync);
    let _ = |job::PartId(a): job::PartId| is::<usize>(a);
    implements!(job::PartId: Copy + Debug + Ord + Send + Sync);
    let _ = |value: job::Turns| {
        use job::Turns as V;
        match value {
            V::Any => {}
            V::Listed(a) => is::<Vec<f64>>(a),
        }
    };
    implements!(job::Turns: Clone + Debug + PartialEq + Send + Sync);
    let _ =
        |job::Seat { sheet, placement }: job::Seat| is::<(job::SheetId, job::Placement)>((sheet, placement));
    implements!(job::Seat: Copy + Debug + PartialEq + Send + Sync);
    let _ = |job::Spec { name, parts, stock, spacing, margin, min_quality, pins, .. }: job::Spec| {
        is::<(String, Vec<job::Part>, Option<job::Stock>, f64, f64, BTreeMap<job::PartId, u32>, Vec<job::Seat>)>(
            (name, parts, stock, spacing, margin, min_quality, pins),
        )
    };
    implements!(job::Spec: Clone + Debug + Default + PartialEq + Send + Sync);
    let _ = |value: job::SpecError| {
        use job::SpecError as V;
        match value {
            V::NoStock | V::Sheet => {}
            V::Job(a) => is::<job::JobError>(a),
            V::Gap(a, b) => is::<(&'static str, f64)>((a, b)),
            V::HugeSpacing(a) => is::<f64>(a),
            V::TooManySheets(a) => is::<usize>(a),
            V::TooManyZones(a) => is::<usize>(a),
            V::NothingFits { part, reason } => is::<(String, String)>((part, reason)),
            _ => {}
        }
    };
    implements!(job::SpecError: Clone + Error + From<job::JobError> + PartialEq + Send + Sync);
    let _ = |job::Sheet { number, outline, zones, count, cost, .. }: job::Sheet| {
        is::<(u64, geometry::Polygon, Vec<job::Zone>, u32, Option<f64>)>((
            number, outline, zones, count, cost,
        ))
    };
    let _: fn(u64, geometry::Polygon, u32) -> job::Sheet = job::Sheet::new;
    implements!(job::Sheet: Clone + Debug + PartialEq + Send + Sync);
    let _ = |job::SheetId { kind, copy }: job::SheetId| is::<(usize, usize)>((kind, copy));
    implements!(job::SheetId: Copy + Debug + Default + Ord + Send + Sync);
    let _ = |value: job::Stock| {
        use job::Stock as V;
        match value {
            V::Roll { width } => is::<f64>(width),
            V::Sheets(a) => is::<Vec<job::Sheet>>(a),
        }
    };
    let _: fn(&job::Stock) -> &[job::Sheet] = job::Stock::sheets;
    implements!(job::Stock: Clone + Debug + PartialEq + Send + Sync);
    let _ = |job::Zone { quality, outline }: job::Zone| is::<(u32, geometry::Polygon)>((quality, outline));
    implements!(job::Zone: Clone + Debug + PartialEq + Send + Sync);
    let _ = |job::LeftOut { part, quantity, reason }: job::LeftOut| {
        is::<(job::PartId, u32, String)>((part, quantity, reason))
    };
    implements!(job::LeftOut: Clone + Debug + PartialEq + Send + Sync);
    let _ = |job::UsedSheet { id, pieces, reach, offcut, area, covered, .. }: job::UsedSheet| {
        is::<(job::SheetId, Vec<usize>, f64, f64, f64, f64)>((id, pieces, reach, offcut, area, covered))
    };
    implements!(job::UsedSheet: Clone + Debug + PartialEq + Send + Sync);
    let _: fn(&job::Verified) -> &[job::Placement] = job::Verified::layout;
    let _: fn(&job::Verified) -> f64 = job::Verified::length;
    let _: fn(&job::Verified) -> f64 = job::Verified::density;
    let _: fn(&job::Verified) -> &[job::UsedSheet] = job::Verified::sheets;
    let _: fn(&job::Verified) -> &[job::LeftOut] = job::Verified::left_out;
    implements!(job::Verified: Clone + Debug + PartialEq + Send + Sync);
    let _ = |value: job::LayoutFault| {
        use job::LayoutFault as V;
        match value {
            V::UnknownPart => {}
            V::Count { part, placed, wanted } => is::<(String, u32, u32)>((part, placed, wanted)),
            V::NotFinite(a) => is::<String>(a),
            V::Orientation(a) => is::<String>(a),
            V::Outside(a) => is::<String>(a),
            V::Overlap(a, b) => is::<(String, String)>((a, b)),
        }
    };
    implements!(job::LayoutFault: Clone + Error + PartialEq + Send + Sync);
    let _: fn(&job::Job, job::Layout) -> Result<job::Verified, job::LayoutFault> = job::verify;
    let _: u64 = job::MAX_PIECES;
    let _ = |value: job::JobError| {
        use job::JobError as V;
        match value {
            V::NoPieces | V::TooManyOrientations => {}
            V::Width(a) => is::<f64>(a),
            V::TooManyPieces(a) => is::<u64>(a),
            V::Rotation(a) => is::<String>(a),
            V::DoesNotFit { part, needs, width } => is::<(String, f64, f64)>((part, needs, width)),
            V::TooThin(a) => is::<String>(a),
        }
    };
    implements!(job::JobError: Clone + Error + PartialEq + Send + Sync);
    let _: fn(String, Vec<job::Part>, f64) -> Result<job::Job, job::JobError> = job::Job::new;
    let _: fn(job::Spec) -> Result<job::Job, job::SpecError> = job::Job::from_spec;
    let _: fn(&job::Job) -> &str = job::Job::name;
    let _: fn(&job::Job) -> f64 = job::Job::width;
    let _: fn(&job::Job) -> &job::Stock = job::Job::stock;
    let _: fn(&job::Job) -> f64 = job::Job::spacing;
    let _: fn(&job::Job) -> f64 = job::Job::margin;
    let _: fn(&job::Job) -> &[job::Placement] = job::Job::pins;
    let _: fn(&job::Job) -> &[job::Part] = job::Job::parts;
    let _: fn(&job::Job, job::PartId) -> &job::Part = job::Job::part;
    let _: fn(&job::Job) -> &[job::LeftOut] = job::Job::too_large;
    let _ = |a: &job::Job| drop(job::Job::pieces(a).collect::<Vec<job::PartId>>());
    let _: fn(&job::Job, job::PartId) -> &[geometry::Orientation] = job::Job::orientations;
    let _: fn(&job::Job) -> f64 = job::Job::area;
    let _: fn(&job::Job) -> f64 = job::Job::lower_bound;
    let _: fn(&job::Job, job::Placement) -> job::Seat = job::Job::seat;
    let _: fn(&job::Job, job::Seat) -> Option<job::Placement> = job::Job::placement;
    implements!(job::Job: Clone + Debug + Send + Sync);
}

fn place_items() {
    let _: fn(Rc<job::Job>) -> place::Hand = place::Hand::new;
    let _: fn(&mut place::Hand, &[job::Placement], job::Placement, job::SheetId) -> Option<job::Placement> =
        place::Hand::nearest_free;
    let _ = |place::Hemming { reference, inner_fit, neighbours }: place::Hemming| {
        is::<(geometry::Point, geometry::Rect, Vec<(usize, nfp::Nfp)>)>((reference, inner_fit, neighbours))
    };
    implements!(place::Hemming: Clone + Debug + PartialEq + Send + Sync);
    let _: fn(Rc<job::Job>) -> place::Neighbourhood = place::Neighbourhood::new;
    let _: fn(&mut place::Neighbourhood, &[job::Placement], usize, f64) -> Option<place::Hemming> =
        place::Neighbourhood::around;
}

fn solver_items() {
    let _: fn(&mut solver::Ledger, job::Layout) -> Result<bool, job::LayoutFault> = solver::Ledger::offer;
    let _: fn(&mut solver::Ledger, f64, fn() -> job::Layout) -> bool = solver::Ledger::offer_costed;
    let _: fn(&solver::Ledger) -> Option<f64> = solver::Ledger::cost;
    let _: fn(&solver::Ledger) -> Option<&job::Verified> = solver::Ledger::best;
    let _: fn(&solver::Ledger) -> u32 = solver::Ledger::improvements;
    let _: fn(&solver::Ledger) -> u32 = solver::Ledger::rejections;
    let _: fn(&solver::Ledger) -> Option<f64> = solver::Ledger::progress;
    let _: &[solver::Algorithm] = solver::ALGORITHMS;
    let _ = |solver::Algorithm { name, help, source, is_random, has_own_cost, .. }: solver::Algorithm| {
        is::<(&'static str, &'static str, &'static str, bool, bool)>((
            name,
            help,
            source,
            is_random,
            has_own_cost,
        ))
    };
    let _ = |a: &solver::Algorithm| {
        drop(solver::Algorithm::parameters(a).collect::<Vec<&'static solver::Parameter>>())
    };
    implements!(solver::Algorithm: Send + Sync);
    let _: fn(Rc<job::Job>, &solver::RunOptions) -> Result<solver::Run, solver::SettingError> =
        solver::Run::new;
    let _: fn(&mut solver::Run, u64) -> solver::Status = solver::Run::step;
    let _: fn(&mut solver::Run, Option<f64>) = solver::Run::set_time_spent;
    let _: fn(&solver::Run) -> solver::Status = solver::Run::status;
    let _: fn(&mut solver::Run, job::Layout) -> Result<(), job::LayoutFault> = solver::Run::adopt;
    let _: fn(&solver::Run) -> Option<&job::Verified> = solver::Run::best;
    let _: fn(&solver::Run) -> &solver::Ledger = solver::Run::ledger;
    let _: fn(&solver::Run) -> u64 = solver::Run::evaluations;
    let _: fn(&solver::Run) -> solver::Snapshot = solver::Run::snapshot;
    let _: fn(&solver::Run) -> solver::Insight = solver::Run::insight;
    let _: fn(&mut solver::Run) -> Vec<solver::Moment> = solver::Run::replay;
    let _ = |solver::RunOptions { algorithm, settings, seed, evaluations }: solver::RunOptions| {
        is::<(Option<String>, Vec<(String, String)>, u64, Option<u64>)>((
            algorithm,
            settings,
            seed,
            evaluations,
        ))
    };
    let _: fn(
        &solver::RunOptions,
        Option<&job::Job>,
    ) -> Result<&'static solver::Algorithm, solver::SettingError> = solver::RunOptions::check;
    implements!(solver::RunOptions: Clone + Debug + Default + Send + Sync);
    let _ = |value: solver::Status| {
        use solver::Status as V;
        match value {
            V::Running | V::Finished => {}
        }
    };
    implements!(solver::Status: Copy + Debug + Eq + Send + Sync);
    let _ = |value: solver::Choices| {
        use solver::Choices as V;
        match value {
            V::Number { min, max } => is::<(f64, f64)>((min, max)),
            V::Integer { min, max } => is::<(u32, u32)>((min, max)),
            V::OneOf(a) => is::<&'static [&'static str]>(a),
        }
    };
    implements!(solver::Choices: Copy + Debug + Display + PartialEq + Send + Sync);
    let _ = |solver::Parameter { name, help, choices, default }: solver::Parameter| {
        is::<(&'static str, &'static str, solver::Choices, &'static str)>((name, help, choices, default))
    };
    implements!(solver::Parameter: Copy + Debug + Send + Sync);
    let _ = |value: solver::SettingError| {
        use solver::SettingError as V;
        match value {
            V::Algorithm { name, known } => is::<(String, Vec<&'static str>)>((name, known)),
            V::Name { algorithm, name, known } => {
                is::<(&'static str, String, Vec<&'static str>)>((algorithm, name, known))
            }
            V::Value { name, choices, value } => {
                is::<(&'static str, solver::Choices, String)>((name, choices, value))
            }
            V::Unsuited { algorithm, cause } => is::<(&'static str, String)>((algorithm, cause)),
        }
    };
    implements!(solver::SettingError: Clone + Error + PartialEq + Send + Sync);
    let _ =
        |solver::Moment { placement, position, nfp_edges, options, hulls, starts_row }: solver::Moment| {
            is::<(
                job::Placement,
                geometry::Point,
                Vec<[geometry::Point; 2]>,
                Vec<(geometry::Point, f64)>,
                [Vec<geometry::Point>; 2],
                bool,
            )>((placement, position, nfp_edges, options, hulls, starts_row))
        };
    implements!(solver::Moment: Clone + Debug + PartialEq + Send + Sync);
    let _ = |solver::Insight { gauges, tabu_list, population, trails }: solver::Insight| {
        is::<(Vec<(&'static str, f64)>, Vec<Vec<usize>>, Vec<f64>, Vec<f32>)>((
            gauges, tabu_list, population, trails,
        ))
    };
    let _: fn(Vec<(&'static str, f64)>) -> solver::Insight = solver::Insight::of;
    implements!(solver::Insight: Clone + Debug + Default + PartialEq + Send + Sync);
    let _ = |solver::Snapshot { activity, layout, length, overlaps, last_moved }: solver::Snapshot| {
        is::<(&'static str, job::Layout, f64, Vec<(usize, usize)>, Option<usize>)>((
            activity, layout, length, overlaps, last_moved,
        ))
    };
    implements!(solver::Snapshot: Clone + Debug + PartialEq + Send + Sync);
}

fn formats_items() {
    let _ = |value: formats::Unit| {
        use formats::Unit as V;
        match value {
            V::Mm | V::Cm | V::M | V::In | V::Ft | V::Pt | V::Px => {}
        }
    };
    let _: fn(formats::Unit) -> f64 = formats::Unit::millimetres;
    implements!(formats::Unit: Copy + Debug + PartialEq + Send + Sync);
    let _: fn(&job::Job) -> String = formats::write_job;
    let _: fn(&job::Job, &job::Verified, f64) -> String = formats::write_json;
    let _ = |formats::JobFile { spec, solution, warnings, .. }: formats::JobFile| {
        is::<(job::Spec, Option<Vec<job::Seat>>, Vec<String>)>((spec, solution, warnings))
    };
    let _: fn(&formats::JobFile) -> String = formats::JobFile::to_json;
    let _: fn(&formats::JobFile, &job::Job, &job::Verified, f64) -> String = formats::JobFile::to_solved_json;
    let _: fn(&formats::JobFile) -> Result<job::Job, job::SpecError> = formats::JobFile::job;
    let _: fn(&formats::JobFile, &job::Job) -> Option<Result<job::Verified, job::LayoutFault>> =
        formats::JobFile::verify_solution;
    let _: fn(&formats::JobFile, &job::Job, &job::Verified, formats::PlotOptions) -> String =
        formats::JobFile::to_svg;
    let _: fn(&formats::JobFile, &job::Job, &job::Verified, formats::PlotOptions) -> String =
        formats::JobFile::to_dxf;
    let _: fn(&str, &[u8], formats::ReadOptions) -> Result<formats::JobFile, formats::ReadError> =
        formats::JobFile::read;
    let _: fn(&str) -> Result<formats::JobFile, String> = formats::JobFile::from_json;
    implements!(formats::JobFile: Clone + Debug + Default + for<'a> From<&'a job::Job> + From<formats::Document> + PartialEq + Send + Sync);
    let _ = |formats::NfpPair { label, fixed, orbiting }: formats::NfpPair| {
        is::<(String, geometry::Polygon, geometry::Polygon)>((label, fixed, orbiting))
    };
    implements!(formats::NfpPair: Clone + Debug + Send + Sync);
    let _: fn(&str, &[u8]) -> Result<Vec<formats::NfpPair>, formats::ReadError> = formats::read_nfp_pairs;
    let _: [&str; 9] = formats::PALETTE;
    let _ = |formats::PlotOptions { sheet, outline, .. }: formats::PlotOptions| {
        is::<(Option<usize>, Option<bool>)>((sheet, outline))
    };
    implements!(formats::PlotOptions: Copy + Debug + Default + PartialEq + Send + Sync);
    let _: fn(&job::Job, &job::Verified) -> String = formats::write_svg;
    let _ = |formats::ReadOptions { unit, gap, is_stock, .. }: formats::ReadOptions| {
        is::<(Option<formats::Unit>, Option<f64>, bool)>((unit, gap, is_stock))
    };
    implements!(formats::ReadOptions: Copy + Debug + Default + PartialEq + Send + Sync);
    let _ = |formats::Document { name, parts, width, layout, warnings }: formats::Document| {
        is::<(String, Vec<job::Part>, Option<f64>, Option<job::Layout>, Vec<String>)>((
            name, parts, width, layout, warnings,
        ))
    };
    let _: fn(&formats::Document) -> f64 = formats::Document::suggested_width;
    let _: fn(&mut formats::Document, formats::Document) = formats::Document::append;
    implements!(formats::Document: Clone + Debug + Default + From<formats::JobFile> + PartialEq + Send + Sync);
    let _ = |formats::ReadError { file, cause }: formats::ReadError| is::<(String, String)>((file, cause));
    implements!(formats::ReadError: Clone + Error + PartialEq + Send + Sync);
    let _: fn(&str, &[u8]) -> Result<formats::Document, formats::ReadError> = formats::read;
}

/// A user's solver, with only the methods that were required.
struct Idle;

impl solver::Solver for Idle {
    fn step(&mut self, _: &mut solver::Ledger) {}

    fn is_finished(&self) -> bool {
        true
    }

    fn evaluations(&self) -> u64 {
        0
    }

    fn effort(&self) -> u64 {
        0
    }

    fn snapshot(&self) -> solver::Snapshot {
        solver::Snapshot {
            activity: "",
            layout: Vec::new(),
            length: 0.0,
            overlaps: Vec::new(),
            last_moved: None,
        }
    }
}

fn solver_trait(layout: &job::Verified) {
    let solver: &mut dyn solver::Solver = &mut Idle;
    solver.adopt(layout);
    is::<(solver::Insight, Vec<solver::Moment>)>((solver.insight(), solver.replay()));
}

#[test]
fn a_cut_list_is_read_nested_and_written_through_the_released_names() {
    let list = formats::read("list.csv", b"Name,Length (mm),Width (mm),Quantity\nshelf,600,300,4").unwrap();
    let job = Rc::new(job::Job::new(list.name, list.parts, 600.0).unwrap());
    let options =
        solver::RunOptions { algorithm: None, settings: Vec::new(), seed: 1, evaluations: Some(2000) };
    let mut run = solver::Run::new(job.clone(), &options).unwrap();
    while run.step(1000) == solver::Status::Running {}
    let best = run.best().unwrap();
    assert!((best.length() - 1200.0).abs() < 1e-3);

    let saved = formats::read("saved.json", formats::write_json(&job, best, 0.0).as_bytes()).unwrap();
    assert_eq!(saved.layout.as_deref(), Some(best.layout()));
}
