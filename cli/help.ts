import { type AlgorithmInfo, algorithms } from "#engine";

const USAGE = `nestlab: 2D nesting on no-fit polygons

nestlab serve [--port N] [--open]      the playground, on this machine only
nestlab parts FILE...                  what was read, as JSON
nestlab nfp FILE [--method M]          the NFP of each pair in a JSON list,
                                       by minkowski (the default) or orbit
nestlab nest FILE... [options]         nests the parts on a strip
  --out X.json|X.svg     where to write; by default JSON to standard output
  --algorithm NAME       see below; by default the first
  --set KEY=VALUE        one of the algorithm's settings; may be repeated
  --time SECONDS         by default 10
  --evaluations N        instead of --time; repeatable on one worker
  --seed N               by default a random one, which is printed
  --workers N            by default one for each core, or 1 with --evaluations
  --strip WIDTH          by default the file's
  --rotations 0,180      degrees for every part; by default the file's
nestlab compare FILE... [options]      many seeds of several algorithms
  --algorithms A,B:KEY=VALUE   each with any settings of its own
  --runs N               seeds for each; by default 10, from --seed or 1
  --sweep KEY=V1,V2      run each value of one setting
  --out X.csv            one line for each run; by default standard output
  and --set, --time, --evaluations, --workers, --strip, --rotations as above
nestlab reproduce [ID] [--runs N]      a published table beside ours, or their list

Files: jagua-rs and sparrow JSON, ESICUP XML, ESICUP text.`;

function describe({ name, help, parameters }: AlgorithmInfo): string {
  const settings = parameters.map((p) => `    ${p.name}: ${p.range}; by default ${p.default}\n      ${p.help}`);
  return [`  ${name}: ${help}`, ...settings].join("\n");
}

export function helpText(): string {
  return `${USAGE}\n\nAlgorithms:\n${algorithms().map(describe).join("\n")}`;
}
