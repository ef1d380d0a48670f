//! What parts are cut from.

use crate::geometry::{Point, Polygon, Rect, Vec2};

#[derive(Clone, Debug, PartialEq)]
pub enum Stock {
    /// Spans `0..width` along y, and grows along x.
    Roll {
        width: f64,
    },
    Sheets(Vec<Sheet>),
}

impl Stock {
    /// Empty for a roll.
    pub fn sheets(&self) -> &[Sheet] {
        if let Self::Sheets(sheets) = self { sheets } else { &[] }
    }
}

/// One kind of sheet: a rectangle, or a remnant of any outline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sheet {
    /// What files call it by; different for each kind.
    pub number: u64,
    pub outline: Polygon,
    pub zones: Vec<Zone>,
    /// How many there are.
    pub count: u32,
    /// Unless every kind of its material has one, a sheet costs its area.
    pub cost: Option<f64>,
    /// If it is empty, each material that has no stock of its own gets sheets of this kind.
    pub material: String,
    /// It stands for one material's roll, of its own width, and its length is set to hold any layout.
    pub is_roll: bool,
}

impl Sheet {
    pub fn new(number: u64, outline: Polygon, count: u32) -> Self {
        Self {
            number,
            outline,
            zones: Vec::new(),
            count,
            cost: None,
            material: String::new(),
            is_roll: false,
        }
    }

    /// Whether its outer edge is its bounds.
    pub(crate) fn is_rectangle(&self) -> bool {
        let (bounds, outer) = (self.outline.bounds(), self.outline.outer());
        let is_corner =
            |p: &Point| [bounds.x0, bounds.x1].contains(&p.x) && [bounds.y0, bounds.y1].contains(&p.y);
        outer.len() == 4 && outer.iter().all(is_corner)
    }
}

/// Lesser material. Only parts that accept this quality may lie on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub quality: u32,
    pub outline: Polygon,
}

/// One sheet of the stock. A roll is the only copy of kind 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SheetId {
    pub kind: usize,
    pub copy: usize,
}

/// Something within a sheet's bounds that parts keep off: its surroundings, a hole or a zone.
#[derive(Clone, Debug)]
pub(crate) struct Obstacle {
    pub kind: usize,
    pub outline: Polygon,
    /// The part of it that a piece on the sheet could reach.
    pub bounds: Rect,
    pub clearance: f64,
    /// A zone's.
    pub quality: Option<u32>,
}

/// All sheets stand in one row along x, copy after copy with the kinds by turns. So a translation
/// alone says which sheet a piece is on, and pieces on different sheets never meet.
#[derive(Clone, Debug)]
pub(crate) struct SheetRow {
    /// By kind, in the sheet's own coordinates. A roll's have no end.
    bounds: Vec<Rect>,
    pitch: f64,
}

impl SheetRow {
    pub fn new(stock: &Stock, spacing: f64) -> Self {
        let bounds: Vec<Rect> = match stock {
            Stock::Roll { width } => vec![Rect::new(0.0, 0.0, f64::INFINITY, *width)],
            Stock::Sheets(sheets) => sheets.iter().map(|sheet| sheet.outline.bounds()).collect(),
        };
        let widest = bounds.iter().map(Rect::width).fold(0.0, f64::max);
        // Few significant bits, so that moving a piece to its sheet and back loses nothing.
        let grain = (widest.min(f64::MAX).log2().floor() - 3.0).exp2();
        Self { pitch: ((widest + 2.0 * spacing) / grain + 1.0).ceil() * grain, bounds }
    }

    pub fn kinds(&self) -> usize {
        self.bounds.len()
    }

    pub fn own_bounds(&self, kind: usize) -> Rect {
        self.bounds[kind]
    }

    /// From the start of one sheet to that of the next.
    pub fn pitch(&self) -> f64 {
        self.pitch
    }

    pub fn place_in_row(&self, sheet: SheetId) -> usize {
        sheet.copy * self.kinds() + sheet.kind
    }

    #[inline]
    pub fn place_at(&self, x: f64) -> usize {
        // The allowance keeps a point that rounding left just before a sheet's start with that sheet.
        (x / self.pitch + 0.01) as usize
    }

    pub fn sheet_at(&self, x: f64) -> SheetId {
        let place = self.place_at(x);
        SheetId { kind: place % self.kinds(), copy: place / self.kinds() }
    }

    /// What takes a sheet's own coordinates to the row's.
    pub fn shift(&self, sheet: SheetId) -> Vec2 {
        let place = self.place_in_row(sheet);
        let start = if place == 0 { 0.0 } else { place as f64 * self.pitch };
        Point::new(start, 0.0) - self.bounds[sheet.kind].origin()
    }
}

pub(super) fn obstacles(sheets: &[Sheet], margin: f64) -> Option<Vec<Obstacle>> {
    let mut found = Vec::new();
    for (kind, sheet) in sheets.iter().enumerate() {
        let (extent, outer) = (sheet.outline.bounds(), sheet.outline.outer());
        let mut add = |outline: Polygon, quality: Option<u32>| {
            let (bounds, clearance) =
                (outline.bounds().intersect(extent), if quality.is_some() { 0.0 } else { margin });
            found.push(Obstacle { kind, outline, bounds, clearance, quality });
        };
        if !sheet.is_rectangle() {
            // Thick, so that the penetration vector of a piece in the frame points into the sheet.
            let wall = extent.size().max_side() / 3.0;
            let around = Polygon::rectangle(extent.inflate(wall, wall)).ok()?;
            add(Polygon::new(&[around.outer().to_vec(), outer.to_vec()]).ok()?, None);
        }
        for hole in sheet.outline.holes() {
            add(Polygon::new(std::slice::from_ref(hole)).ok()?, None);
        }
        for zone in sheet.zones.iter().filter(|zone| zone.outline.bounds().overlaps(extent)) {
            add(zone.outline.clone(), Some(zone.quality));
        }
    }
    Some(found)
}
