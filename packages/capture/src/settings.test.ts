import { parseConfig } from '@coral/config';
import { collect, scratchFile } from '@coral/testing';
import { Capture } from './index.ts';

const file = (text) => `f=${scratchFile('site.cfg', text)}`;

test("a config file's protocol rules do not keep a live interface from being read", async () => {
  const log = { warn: jest.fn(), info() {} };
  new Capture(await parseConfig([file('deny=0:16')], ['if:lo']), { log });
  expect(log.warn.mock.calls).toEqual([[expect.stringContaining('protocol rules are for trace files')]]);
  const typed = await parseConfig(['deny=0:16'], ['if:lo']);
  expect(() => new Capture(typed)).toThrow('protocol rules are for trace files');
});

test("a config file's limit on cells leaves packets alone", async () => {
  const log = { warn: jest.fn(), info() {} };
  const capture = new Capture(await parseConfig([file('cells=1'), 'p=5'], ['sample:']), { log });
  expect(await collect(capture.packets())).toHaveLength(5);
  expect(log.warn.mock.calls).toEqual([[expect.stringContaining('do not limit packets')]]);
});
