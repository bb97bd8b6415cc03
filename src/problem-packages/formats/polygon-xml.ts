import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { z } from 'zod';
import { MAX_NAME_CHARACTERS, MAX_POINTS } from '../../core/jobs/plan-schema.js';
import { willAllocate } from '../../core/memory/meter.js';
import { MAX_PATH_CHARACTERS } from '../bounds.js';
import { checked } from '../contents.js';
import { broken } from '../refusals.js';

export const PROBLEM_XML = 'problem.xml';
const PARSED_BYTES_PER_CHARACTER = 80;

/** An element without attributes and children is read as an empty string. */
const element = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((value) => (value === '' ? {} : value), z.object(shape));
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const LISTED_ELEMENTS = ['testset', 'test', 'group', 'dependency'];

const name = z.string().max(MAX_NAME_CHARACTERS);
const points = z.coerce.number().min(0).max(MAX_POINTS).optional();
const pattern = z.string().max(MAX_PATH_CHARACTERS);

const group = element({
  name,
  points,
  'points-policy': z.enum(['complete-group', 'each-test']).optional(),
  'feedback-policy': z.string().optional(),
  dependencies: element({ dependency: list(element({ group: name })) }).optional(),
});

const testset = element({
  name: z.string().optional(),
  'time-limit': z.coerce.number().positive().optional(),
  'memory-limit': z.unknown().optional(),
  'test-count': z.coerce.number().int().min(0).optional(),
  'input-path-pattern': pattern.default('tests/%02d'),
  'answer-path-pattern': pattern.default('tests/%02d.a'),
  tests: element({ test: list(element({ sample: z.string().optional(), group: name.optional(), points })) }).optional(),
  groups: element({ group: list(group) }).optional(),
});

const file = element({ path: pattern.optional(), type: z.string().optional() }).optional();
const program = element({ name: z.string().optional(), source: file, copy: file });

const schema = z.object({
  problem: element({
    judging: element({
      'input-file': z.string().optional(),
      'output-file': z.string().optional(),
      'run-count': z.coerce.number().optional(),
      testset: list(testset),
    }),
    assets: element({
      checker: program.optional(),
      interactor: program.optional(),
      scorer: z.unknown().optional(),
    }).optional(),
  }),
});

export type Program = z.infer<typeof program>;
export type Testset = z.infer<typeof testset>;

export function parseProblemXml(text: string): z.infer<typeof schema>['problem'] {
  // Polygon writes none, and it is where entities that expand without end would be declared.
  if (/<!DOCTYPE/i.test(text)) throw broken(PROBLEM_XML, 'has a DOCTYPE, which is not read');
  willAllocate(PARSED_BYTES_PER_CHARACTER * text.length);
  const validity = XMLValidator.validate(text);
  if (validity !== true)
    throw broken(PROBLEM_XML, `is not valid XML at line ${validity.err.line}. ${validity.err.msg}`);
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
    isArray: (tag, _path, _isLeaf, isAttribute) => !isAttribute && LISTED_ELEMENTS.includes(tag),
  });
  let document: unknown;
  try {
    document = parser.parse(text);
  } catch (error) {
    throw broken(PROBLEM_XML, `cannot be read. ${(error as Error).message}`);
  }
  return checked(PROBLEM_XML, schema, document).problem;
}
