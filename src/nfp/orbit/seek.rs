//! Where else a path might start.
//!
//! Every loop, segment and point has a corner, and at a corner a vertex is at the end of an edge
//! or two contacts hold at once. So it is enough to try each track's ends and its crossings.

use super::contacts::{Outlines, Track};
use crate::arrange::Arrange;
use crate::nfp::rational::{ExactPoint, Line};

pub struct Seeker {
    /// Those whose vertex can ride the edge without digging in.
    tracks: Vec<Track>,
    tracks_done: usize,
    waiting: Vec<ExactPoint>,
}

impl Seeker {
    pub fn new(outlines: &Outlines) -> Self {
        let tracks = outlines.tracks().filter(|track| track.rider.wedge.is_left_of(track.run())).collect();
        Self { tracks, tracks_done: 0, waiting: Vec::new() }
    }
}

impl Iterator for Seeker {
    type Item = ExactPoint;

    fn next(&mut self) -> Option<ExactPoint> {
        if self.waiting.is_empty() {
            let track = *self.tracks.get(self.tracks_done)?;
            self.tracks_done += 1;
            let (start, end) = (track.start(), track.end());
            let (line, span) =
                (Line::through(start, track.run()), start.min(end).into()..=start.max(end).into());
            let later = &self.tracks[self.tracks_done..];
            let crossings =
                later.iter().filter_map(|other| ExactPoint::meeting(other.start(), other.run(), line));
            self.waiting.extend(crossings.filter(|at| span.contains(at)).chain([start.into(), end.into()]));
            self.waiting.arrange();
            self.waiting.dedup();
        }
        self.waiting.pop()
    }
}
