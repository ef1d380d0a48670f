// The package's whole surface. Every fault is thrown as an Error.

export interface Point {
  x: number;
  y: number;
}

/** The outer ring, then any holes. */
export type Polygon = Point[][];

export interface InputFile {
  /** Names the parts and any errors. The format is told by the content. */
  name: string;
  content: string | Uint8Array;
  corrections?: Corrections;
}

export type Role = "cut" | "mark" | "ignore" | "stock";

/** How drawings are read. */
export interface ReadOptions {
  /** What a drawing's numbers are in, whatever it says. */
  unit?: "mm" | "cm" | "m" | "in" | "ft" | "pt" | "px";
  /** Every length of a drawing is multiplied by it. */
  scale?: number;
  /** The widest gap between loose ends that is closed, in millimetres. By default 0.1. */
  gap?: number;
  /** By a pen's name, a layer or a colour. */
  roles?: Record<string, Role>;
  /** The garment sizes to read. By default all. */
  sizes?: string[];
  /**
   * Instead of the best guess: each closed line on its own, the faces of all lines, each layer on its own, or each
   * outermost outline whole.
   */
  readAs?: "outlines" | "faces" | "layers" | "silhouettes";
}

/** Changes to one drawing, in the terms of its `Review`. */
export interface Corrections {
  /** Roles for single shapes, by their ids. An open line with the role `cut` divides the parts that it crosses. */
  shapes?: Record<string, Role>;
  /** Each list holds the ids of pieces that must stay together as one part. */
  together?: string[][];
  /** The ids of pieces that nothing is grouped with unasked, and of holes whose cut-out is a part too. */
  apart?: string[];
  /** What the area of a region, a closed shape or a piece is, by its id. Waste is a hole, a notch or scrap. */
  regions?: Record<string, "part" | "waste">;
  /** Each list holds the ids of pieces that are one part wherever they touch. The lines between them become marks. */
  joined?: string[][];
  /** The gaps to close. */
  gaps?: Gap[];
}

/** x and y of one end, then of the other. */
export type Gap = [number, number, number, number];

/** The lines of a drawing that are drawn alike. */
export interface Pen {
  name: string;
  layer: string;
  /** As #rrggbb. */
  colour: string | undefined;
  /** Such as "line", "dashed", "fill" or "text". */
  style: string;
  role: Role;
  reason: string;
  /** Whether the role was given, not guessed. */
  isChosen: boolean;
  /** How many shapes it draws. */
  count: number;
}

/** How a drawing was read. Coordinates are the drawing's, in millimetres with y up. */
export interface Review {
  file: string;
  pens: Pen[];
  shapes: {
    /** Empty for text and points. */
    id: string;
    /** An index into `pens`. */
    pen: number;
    outcome: "outline" | "hole" | "mark" | "ignored" | "stock";
    /** An index into `pieces`. */
    piece: number | undefined;
    /** SVG path data. */
    path: string;
    /** The least x and y, then the greatest. */
    bounds: [number, number, number, number];
    length: number;
    isClosed: boolean;
  }[];
  /** The areas that several lines bound, and that are no shape. */
  regions: Pick<Review["shapes"][number], "id" | "path" | "bounds" | "length">[];
  /** The ids of each piece's outlines. */
  pieces: string[][];
  /** Those that could be closed. */
  gaps: Gap[];
  /** All the garment sizes in the file. */
  sizes: string[];
}

export interface Sheets {
  length: number;
  width: number;
  /** By default as many as are needed. */
  count?: number;
  price?: number;
  /** Without one, each material that has no stock of its own gets such sheets. */
  material?: string;
}

export interface PartOptions {
  quantity?: number;
  mirror?: boolean;
  /** How its x axis lies to the stock's length. With "one-way" it does not turn at all. */
  grain?: "along" | "across" | "one-way" | "none";
  /** It is placed only where it takes no more stock. */
  optional?: boolean;
  /** Parts of different materials never share a sheet. */
  material?: string;
}

/** Each replaces what the files say. Drawings and cut lists are measured in millimetres. */
export interface JobOptions extends ReadOptions {
  /** The width of a roll. */
  strip?: number;
  /** By material: the width of its roll. */
  strips?: Record<string, number>;
  sheets?: Sheets[];
  /** Files of sheets or remnants, such as offcuts. */
  stock?: InputFile[];
  spacing?: number;
  margin?: number;
  /** For a saw: every cut runs from edge to edge, and the kerf is the spacing. */
  guillotine?: boolean;
  /** With `guillotine`, the most stages of cuts. By default there is no limit. */
  stages?: number;
  /** Degrees, for every part. */
  rotations?: number[];
  /** By the name of a part or of its file, or "*" for all. */
  parts?: Record<string, PartOptions>;
  /** As many whole sets of the parts as the stock takes. */
  fill?: boolean;
  /** Whether pieces may lie in the holes of others. By default they may. */
  partsInHoles?: boolean;
}

export interface Part {
  name: string;
  quantity: number;
  outline: Polygon;
  material?: string;
}

/** The part is mirrored (x to −x), turned anticlockwise about its origin, and moved to x and y on its sheet. */
export interface Piece extends Point {
  /** An index into `Job.parts`. */
  part: number;
  degrees: number;
  mirrored: boolean;
  /** Which kind of sheet, and which one of that kind. Both are 0 on a roll. */
  sheet: { kind: number; copy: number };
}

/** The middle of a saw blade's path, on its sheet. */
export interface Cut {
  /** From 1. The cuts that take off the offcut and trim the margin have 0. */
  stage: number;
  from: Point;
  to: Point;
}

export interface UsedSheet {
  kind: number;
  copy: number;
  material?: string;
  /** The same for sheets that are cut alike. */
  pattern: number;
  /** In the order of cutting. Empty unless the job is for a saw. */
  cuts: Cut[];
}

/** A layout that the verifier has passed. */
export interface Layout {
  pieces: Piece[];
  /** From 0 to 1. */
  density: number;
  /** Of the roll, or of all the sheets up to the last one's offcut. */
  length: number;
  leftOut: { part: number; quantity: number; reason: string }[];
  /** Material by material. Of each, that with the largest offcut is last. A roll counts as one. */
  sheets: UsedSheet[];
  /** How often it holds every part that is not optional. At most 1, unless the job fills its stock. */
  sets: number;
  /** Lower bounds prove that no cheaper sheets hold the pieces. */
  hasLeastCost: boolean;
  /** They prove that no layout uses less stock. */
  isOptimal: boolean;
}

/** A search as it stands, which is not a result. */
export interface Snapshot {
  activity: string;
  pieces: Piece[];
  /** Pairs of indices into `pieces`. */
  overlaps: [number, number][];
}

export interface SolverOptions {
  /** By default "separate". */
  algorithm?: string;
  settings?: Record<string, string | number>;
  /** By default a random one. */
  seed?: number;
  /** The budget. With none, the search goes on for as long as it is stepped. */
  evaluations?: number;
}

export interface Solver {
  readonly seed: number;
  /** Does about this many evaluations, and at least one move. Returns whether there is more to do. */
  step(evaluations?: number): boolean;
  snapshot(): Snapshot;
  best(): Layout | undefined;
  free(): void;
}

export interface ExportOptions {
  /** Only this one of the sheets used, from 0. By default all, side by side. */
  sheet?: number;
  /** Whether the stock's outline is drawn. */
  outline?: boolean;
  /** Whether a drawing is in inches instead of millimetres. The job must have a unit. */
  inches?: boolean;
  /** Whether a drawing has each piece's name on it, on the layer "names". */
  names?: boolean;
  /** Whether a drawing has a line that two pieces share only once. The job must have no spacing. */
  commonLines?: boolean;
  /** Is told whatever the format "jagua" cannot say. By default `console.warn`. */
  onWarning?: (warning: string) => void;
}

export interface Job {
  readonly parts: Part[];
  /** Whatever was skipped or assumed in the files. */
  readonly warnings: string[];
  /** Those of the warnings that seldom need an answer. */
  readonly routine: string[];
  /** For each SVG or DXF file. */
  readonly drawings: Review[];
  /** It continues from the job file's own layout, if there is one. */
  createSolver(options?: SolverOptions): Solver;
  /** Throws the layout's fault, if it has one. */
  verify(pieces: Piece[]): Layout;
  /** Verifies first. "json" is a job file, and "jagua" the JSON of jagua-rs 1.0 and later. */
  export(pieces: Piece[], format: "json" | "jagua" | "svg" | "dxf", options?: ExportOptions): string;
  /** The cutting plan, as a PDF. */
  plan(pieces: Piece[]): Promise<Uint8Array>;
  /** What the layout leaves of its sheets, as a file for the option `stock`. Throws if it leaves nothing. */
  offcut(pieces: Piece[], format: "json" | "svg" | "dxf"): string;
  /** The length of cutting that `commonLines` saves. */
  commonLength(pieces: Piece[]): number;
  free(): void;
}

/** One move of the orbiting polygon's origin. */
export interface OrbitStep {
  action: "start" | "slide" | "backtrack" | "close" | "seek" | "discover" | "lock";
  from: Point;
  to: Point;
}

/** Strictly inside the loops, by the even-odd rule, the polygons overlap, except on the segments and points. */
export interface Nfp {
  loops: Point[][];
  segments: Point[][];
  points: Point[];
}

export interface Orbit {
  /** Nothing once it has finished. */
  step(): OrbitStep | undefined;
  /** Takes any remaining steps, and frees the orbit. */
  finish(): Nfp;
  free(): void;
}

/** Reads SVG, DXF, cut lists, jagua-rs JSON and ESICUP files as one job. */
export function readJob(files: InputFile[], options?: JobOptions): Promise<Job>;

/** Slides one polygon round another to trace their no-fit polygon. */
export function createOrbit(fixed: Polygon, orbiting: Polygon): Promise<Orbit>;
