// A file past each limit. The tests check the messages, and the benchmark how soon they come.
import { gzipSync } from "node:zlib";

/** @type {(count: number, make: (index: number) => string) => string} */
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
/** @type {(body: string) => string} */
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" stroke="red" fill="none">${body}</svg>`;
/** @type {(blocks: string, entities: string) => string} */
const dxf = (blocks, entities) =>
  `0 SECTION 2 BLOCKS ${blocks}0 ENDSEC 0 SECTION 2 ENTITIES ${entities}0 ENDSEC 0 EOF `.replaceAll(" ", "\n");
/** @type {(count: number) => string} */
const zigzag = (count) => `<path d="M0 -9${many(count, (index) => `L${index} ${index % 2}`)}V-9Z"/>`;
/** @type {(count: number, copies: number) => string} */
const chainOfUses = (count, copies) =>
  svg(
    `<defs><rect id="n0" width="1" height="1"/>${many(count, (index) => `<g id="n${index + 1}">${`<use href="#n${index}"/>`.repeat(copies)}</g>`)}</defs><use href="#n${count}"/>`,
  );
/** @type {(count: number, copies: number) => string} */
const chainOfBlocks = (count, copies) =>
  dxf(
    `0 BLOCK 2 n0 0 CIRCLE 40 1 0 ENDBLK ${many(count, (index) => `0 BLOCK 2 n${index + 1} ${`0 INSERT 2 n${index} `.repeat(copies)}0 ENDBLK `)}`,
    `0 INSERT 2 n${count} `,
  );

/** @type {{what: string, make: () => string | Uint8Array, message: RegExp}[]} */
export const OVERSIZED = [
  { what: "size", make: () => svg(" ".repeat(65 << 20)), message: /larger than the limit of 64 MB/ },
  { what: "XML depth", make: () => svg("<g>".repeat(1e5)), message: /nest deeper than the limit of 200/ },
  { what: "XML nodes", make: () => svg("<g/>".repeat(8e6)), message: /more XML nodes than the limit/ },
  {
    what: "XML entities",
    make: () => `<!DOCTYPE svg [<!ENTITY a "${"a".repeat(1e5)}">]>${svg("&a;".repeat(1e5))}`,
    message: /entities expand to more than the limit/,
  },
  { what: "unpacked size", make: () => gzipSync(svg(" ".repeat(65 << 20))), message: /unpacks to more than the limit/ },
  {
    what: "the size of style sheets",
    make: () => svg(`<style>${"a{fill:red}".repeat(4e5)}</style>`),
    message: /style sheets are larger than the limit/,
  },
  {
    what: "the matching of selectors",
    make: () => svg(`<style>${"q~g{fill:red}".repeat(100)}</style>${"<g/>".repeat(1e4)}`),
    message: /styles take more steps/,
  },
  {
    what: "the expansion of style variables",
    make: () =>
      svg(`<g style="${many(10, (index) => `--v${index + 1}:${`var(--v${index},a)`.repeat(9)};`)}fill:var(--v10)"/>`),
    message: /styles take more steps/,
  },
  { what: "the depth of use", make: () => chainOfUses(500, 1), message: /nest deeper than the limit of 200/ },
  {
    what: "the expansion of use",
    make: () => chainOfUses(12, 10),
    message: /expanded, it has more \w+ than the limit/,
  },
  { what: "cycles of use", make: () => svg('<g id="a"><use href="#a"/></g>'), message: /cycle/ },
  { what: "the depth of blocks", make: () => chainOfBlocks(500, 1), message: /nest deeper than the limit of 200/ },
  {
    what: "the expansion of blocks",
    make: () => chainOfBlocks(12, 10),
    message: /expanded, it has more \w+ than the limit/,
  },
  {
    what: "cycles of blocks",
    make: () => dxf("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK ", "0 INSERT 2 a "),
    message: /cycle/,
  },
  {
    what: "arrays of blocks",
    make: () => dxf("0 BLOCK 2 a 0 ENDBLK ", "0 INSERT 2 a 70 32000 71 32000 "),
    message: /more shapes than the limit/,
  },
  { what: "DXF values", make: () => dxf("", "0 X ".repeat(15e6)), message: /more values than the limit/ },
  { what: "segments", make: () => svg(zigzag(3e6)), message: /more segments than the limit/ },
  { what: "a part's vertices", make: () => svg(zigzag(3e4)), message: /vertices.* limit/ },
  {
    what: "heaped lines",
    make: () => svg(many(9e3, (index) => `<path d="M0 ${index / 5}L1e4 ${1e4 - index / 5}h9Z"/>`)),
    message: /lie on one another/,
  },
  {
    what: "outlines",
    make: () => svg(many(2e4, (index) => `<rect x="${2 * index}" width="1" height="1"/>`)),
    message: /20000 outlines: the limit is 10000/,
  },
  { what: "rows", make: () => `L,W\n${"1,2\n".repeat(5e6)}`, message: /more rows than the limit of 10000/ },
  { what: "pieces", make: () => "L,W,Qty\n1,2,90000\n3,4,90000", message: /180000 pieces: the limit is 100000/ },
  {
    what: "vertices in JSON",
    make: () =>
      `{"items":[{"id":0,"demand":1,"shape":{"type":"simple_polygon","data":[${"[1,2],".repeat(1e7)}[0,0]]}}]}`,
    message: /vertices.* limit/,
  },
];
