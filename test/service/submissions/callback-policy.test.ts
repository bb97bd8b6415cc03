import { expect, test } from 'vitest';
import { CallbackPolicy } from '../../../src/service/wire-formats/callback-policy.js';

// The policy only reads the URL, so none of these is looked up or contacted.
const policy = new CallbackPolicy(['Judge.example', 'hooks.example:8443', 'secure.example:443', '[::1]:9000']);

test.each([
  'https://judge.example/x',
  'http://JUDGE.example:81/',
  'https://hooks.example:8443/',
  'https://secure.example/',
  'http://[0::1]:9000/',
])('%s is allowed', (url) => expect(policy.objection(url)).toBeUndefined());

test.each([
  ['https://judge.example.other.example/', /not listed/],
  ['https://sub.judge.example/', /not listed/],
  ['https://hooks.example/', /not listed/],
  ['http://secure.example/', /not listed/],
  ['https://other.example\\@judge.example/', /not listed/],
  ['http://127.0.0.1/', /not listed/],
  ['https://judge.example@other.example/', /user name/],
  ['ftp://judge.example/', /http or https/],
  ['judge.example', /http or https/],
  [`https://judge.example/${'a'.repeat(3000)}`, /longer than/],
])('a URL is refused with its reason (%#)', (url, reason) => expect(policy.objection(url)).toMatch(reason));

test('without hosts, callbacks are off', () => {
  expect(new CallbackPolicy([]).objection('https://judge.example/')).toContain('CALLBACK_HOSTS');
});
