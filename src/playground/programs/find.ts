import { ALL_EXAMPLES } from '../language-examples.js';
import { EMPTY_SETUP } from '../setup.js';
import { fromFragment } from '../work/link.js';
import { nameFor, UNTITLED } from './names.js';
import type { Found } from './open-program.js';
import type { Place } from './places.js';
import type { ProgramStore } from './program-store.js';

/** Undefined for a program that has been deleted, or a link that cannot be read. */
export async function find(place: Place, store: ProgramStore): Promise<Found | undefined> {
  const { id, writer, link, example } = place;
  if (id) {
    const program = await (writer ? store.readAsLeft(id, writer) : store.read(id));
    if (!program) return undefined;
    const { entry, setup } = program;
    return { place, entry, name: entry.name, setup: { ...setup, progress: entry.progress } };
  }
  if (link) {
    const setup = await fromFragment(link);
    return setup && { place, name: nameFor(setup, 'Shared program'), setup };
  }
  const chosen = example ? ALL_EXAMPLES.find(({ name }) => name === example) : { name: UNTITLED, setup: EMPTY_SETUP };
  return chosen && { place, ...chosen };
}
