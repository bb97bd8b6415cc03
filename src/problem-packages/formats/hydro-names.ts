import type { Subtask } from './hydro-settings.js';
import { byNumbersInNames } from './plain-names.js';

interface Match {
  outputs: string[];
  id: number;
  /** The number of the subtask, if the name has one. */
  subtask?: string;
}

const ENDINGS = ['out', 'ans'];
const inputToOutput = (name: string): string => name.replaceAll('input', 'output').replaceAll('INPUT', 'OUTPUT');
const withEndings = (stem: string): string[] => ['out', 'ans', 'OUT', 'ANS'].map((ending) => `${stem}.${ending}`);

/** Hydro's rules for an input's name, in its order. */
const RULES: [RegExp, (parts: string[]) => Match][] = [
  [
    /^([\w.-]*\d)\.(?:in|IN|txt|TXT|in\.txt|IN\.TXT)$/,
    ([, stem]) => {
      const [, subtask, id] = /(?<!\d)(?:(\d*)[-_])?(\d+)$/.exec(stem) as string[];
      const endings = ENDINGS.flatMap((ending) => [
        ending,
        ending.toUpperCase(),
        `${ending}.txt`,
        `${ending.toUpperCase()}.TXT`,
      ]);
      const outputs = endings.flatMap((ending) => [`${stem}.${ending}`, inputToOutput(`${stem}.${ending}`)]);
      return { outputs: [...outputs, `${stem}.txt`.replaceAll('input', 'output')], id: Number(id), subtask };
    },
  ],
  [
    /^(\D*)\.(in|IN)(\d+)$/,
    ([, stem, word, id]) => {
      const names = (word === 'in' ? ['ou', 'out'] : ['OU', 'OUT']).map((ending) => `${stem}.${ending}${id}`);
      return { outputs: names.flatMap((name) => [name, inputToOutput(name)]), id: Number(id) };
    },
  ],
  [
    /^(\D*(\d+)[-_](\d+))\.(?:in|IN)$/,
    ([, stem, subtask, id]) => ({ outputs: withEndings(stem), id: Number(id), subtask }),
  ],
  [/^((\d+)[-_].*)\.(?:in|IN)$/, ([, stem, id]) => ({ outputs: withEndings(stem), id: Number(id) })],
];

/** The subtasks that Hydro makes of the names of files. Those that are `declared` without cases keep their settings. */
export function subtasksFromNames(files: ReadonlyMap<string, unknown>, declared: Subtask[]): Subtask[] {
  const subtasks = new Map(declared.filter(({ id }) => id).map((subtask) => [subtask.id, subtask]));
  for (const input of [...files.keys()].sort(byNumbersInNames)) {
    if (!/^(?:input\/|output\/)?[^/]*$/.test(input)) continue;
    for (const [pattern, read] of RULES) {
      const parts = pattern.exec(input);
      const match = parts && read(parts);
      const output = match?.outputs.find((name) => name !== input && files.has(name));
      if (!match || !output) continue;
      const id = Number(match.subtask || 1);
      const subtask = subtasks.get(id) ?? { id, type: match.subtask ? 'min' : 'sum', cases: [] };
      subtask.cases.push({ id: match.id, input, output });
      subtasks.set(id, subtask);
      break;
    }
  }
  return [...subtasks.values()];
}
