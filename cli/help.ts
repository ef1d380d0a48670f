import { type AlgorithmInfo, algorithms } from "#engine";

const USAGE = `nestlab: 2D nesting on no-fit polygons

nestlab serve [--port N] [--open]      the playground, on this machine only
nestlab parts FILE... [options]        the parts and pens that were read, as JSON
  --unit mm|cm|m|in|ft|pt|px   what a drawing's numbers are in, whatever it says
  --scale FACTOR         enlarges or shrinks a drawing, as 2 does one drawn at 1:2
  --gap MM               the widest gap between loose ends to close; by default 0.1
  --role PEN=ROLE        cut, mark, ignore or stock, for a pen, a layer or a colour;
                         may be repeated
  --read-as outlines|faces|layers|silhouettes
                         each closed line on its own, the faces of all lines,
                         each layer on its own, or each outermost outline whole
  --size NAME            the garment size to read; may be repeated; by default all
nestlab nfp FILE [--method M]          the NFP of each pair in a JSON list,
                                       by minkowski (the default) or orbit
nestlab nest FILE... [options]         nests the parts; drawings are measured in mm
  --out X.json|svg|dxf|pdf   where to write; by default JSON to standard output;
                         a PDF is the plan to print
  --split                a drawing for each sheet: X-1.svg, X-2.svg and so on
  --outline              draw the stock's outline too, on a layer of its own
  --inches               write the drawing in inches instead of millimetres
  --names                engrave each piece's name, on a layer of its own
  --common-lines         with no spacing, write a line that two pieces share once
  --offcut X.json|svg|dxf   what is left of the sheets, for --stock in a later job
  --jagua                write the JSON of jagua-rs 1.0 and later instead of a job file
  --summary X.csv        each sheet's use and offcut, and what was left out
  --strip [MATERIAL=]WIDTH   a roll; by default the file's stock
  --sheet [MATERIAL=]LxW[:COUNT][@PRICE]   sheets, by default as many as needed;
                         may be repeated
  --stock FILE           sheets or remnants from a file; may be repeated
  --spacing D            the least distance between pieces
  --margin D             the least distance to the stock's edge
  --guillotine           for a saw: every cut runs from edge to edge; the kerf is --spacing
  --stages N             with --guillotine, the most stages of cuts
  --rotations 0,180      degrees for every part; by default the file's
  --fill                 as many whole sets of the parts as the stock takes
  --no-parts-in-holes    keep pieces out of the holes of others
  --quantity PART=N      PART is the name of a part or of its file, or * for all;
  --grain PART=along|across|one-way|none      each of these may be repeated
  --mirror PART[=no]     it may be mirrored
  --material PART=NAME   parts of different materials never share a sheet
  --optional PART[=no]   it is placed only where it takes no more stock
  --algorithm NAME|X.js  see below; by default the first. A search of your own
                         runs with your rights
  --set KEY=VALUE        one of the algorithm's settings; may be repeated
  --time SECONDS         by default 10
  --evaluations N        instead of --time; repeatable on one worker
  --seed N               by default a random one, which is printed
  --workers N            by default one for each core, or 1 with --evaluations
  and --unit, --scale, --gap, --role, --read-as, --size as above
nestlab compare FILE... [options]      many seeds of several algorithms
  --algorithms A,B:KEY=VALUE,./mine.js   each with any settings of its own
  --runs N               seeds for each; by default 10, from --seed or 1
  --sweep KEY=V1,V2      run each value of one setting
  --each                 each file is a job of its own
  --rank-by M            length (the default), density, sheets, cost or seconds
  --out X.csv            one line for each run; by default standard output
  --table X.csv|tex      best, mean and deviation for each job; may be repeated
  --curves X.csv         mean density against the budget
  and --set, --time, --evaluations, --workers and the stock's options as above
nestlab reproduce [ID] [--runs N]      a published table beside ours, or their list

Files: SVG, DXF, cut lists (CSV, TSV, XLSX, ODS), jagua-rs and sparrow JSON,
and ESICUP's XML, text and Terashima files.`;

function describe({ name, help, parameters }: AlgorithmInfo): string {
  const settings = parameters.map((p) => `    ${p.name}: ${p.range}; by default ${p.default}\n      ${p.help}`);
  return [`  ${name}: ${help}`, ...settings].join("\n");
}

export function helpText(): string {
  return `${USAGE}\n\nAlgorithms:\n${algorithms().map(describe).join("\n")}`;
}
