import type { Profiler } from 'node:inspector';

export const STAGES = [
  'Parsing',
  'Interpreting',
  'Our compiler',
  "V8's compiler",
  'Compiled code',
  'Cycle search',
  'Other',
] as const;
export type Stage = (typeof STAGES)[number];
export type Split = Record<Stage, number>;

/** The innermost frame that matches decides. */
const BY_FRAME: [RegExp, Stage][] = [
  [/engine\/cycles\//, 'Cycle search'],
  [/jit\/decoder\.js|fast-path\/slots\.js/, 'Interpreting'],
  [/wasm\/(?:module|native-code)\.js/, "V8's compiler"],
  [/engine\/(?:optimiser|wasm)\/|jit\/(?:compiler|policy|plan|copies|linker)\.js/, 'Our compiler'],
  [/core\/language\/|bytecode\/(?:assemble|count-ops|merge-runs|mark-simple-loops)\.js/, 'Parsing'],
  [/engine\/interpreter\//, 'Interpreting'],
];

/** `urls` are those of a stack's frames, innermost first. */
function stageOf(urls: string[]): Stage {
  const inWasm = urls.filter((url) => url.startsWith('wasm:')).length;
  // The fast path is WebAssembly too, and is the only frame of that kind right above its own file.
  const isFastPath = inWasm === 1 && urls.some((url) => url.endsWith('jit/fast-path.js'));
  if (inWasm > 0) return isFastPath ? 'Interpreting' : 'Compiled code';
  for (const url of urls) for (const [pattern, stage] of BY_FRAME) if (pattern.test(url)) return stage;
  return 'Other';
}

/** The share of a profile's samples that each stage has. */
export function sharesOf({ nodes, samples = [] }: Profiler.Profile): Split {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const stages = new Map<number, Stage>();
  const visit = ({ id, callFrame, children = [] }: Profiler.ProfileNode, outer: string[]): void => {
    const urls = callFrame.functionName.startsWith('js-to-wasm') ? outer : [callFrame.url, ...outer];
    // The profiler's own start and end are no part of the run.
    if (!urls.includes('node:inspector')) stages.set(id, stageOf(urls));
    for (const child of children) visit(byId.get(child) as Profiler.ProfileNode, urls);
  };
  visit(nodes[0], []);
  const sampled = samples.flatMap((id) => stages.get(id) ?? []);
  const shareOf = (stage: Stage): number => sampled.filter((other) => other === stage).length / sampled.length;
  return Object.fromEntries(STAGES.map((stage) => [stage, shareOf(stage)])) as Split;
}
