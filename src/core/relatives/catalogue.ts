import type { RelativeName } from '../language/names.js';
import type { Relative } from './interpreter.js';
import { aura } from './interpreters/aura.js';
import { brainfork } from './interpreters/brainfork.js';
import { doublefuck } from './interpreters/doublefuck.js';
import { l00p } from './interpreters/l00p.js';
import { l33t } from './interpreters/l33t.js';
import { path } from './interpreters/path.js';
import { Level, snusp } from './interpreters/snusp.js';
import { thrat } from './interpreters/thrat.js';

export const RELATIVES: Record<RelativeName, Relative> = {
  doublefuck,
  brainfork,
  path,
  'snusp-core': snusp(Level.Core),
  'snusp-modular': snusp(Level.Modular),
  'snusp-bloated': snusp(Level.Bloated),
  thrat,
  l00p,
  l33t,
  aura,
};
