import fs from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { RotatingFile } from './rotating-file.ts';

const ENOSPC = { code: 'ENOSPC', errno: -constants.errno.ENOSPC };
const EDQUOT = { code: 'UNKNOWN', errno: -constants.errno.EDQUOT };

/** Has the next three calls fail. */
function fail(call, cause) {
  const spy = jest.spyOn(fs, call);
  for (let n = 0; n < 3; n++) {
    spy.mockImplementationOnce(() => {
      throw Object.assign(new Error('failed'), cause);
    });
  }
}

async function writePeriod(pattern, options) {
  const file = new RotatingFile(pattern, options);
  await file.begin(0n);
  await file.write(Buffer.from('all of it'));
  await file.close();
}

beforeEach(() => void jest.spyOn(globalThis, 'setTimeout').mockImplementation((wake) => setImmediate(wake)));
afterEach(() => jest.restoreAllMocks());

describe.each([
  ['no space left on device', ENOSPC],
  ['disk quota exceeded', EDQUOT],
])('%s', (reason, cause) => {
  test.each(['mkdirSync', 'openSync', 'writeSync', 'renameSync'])('is waited out in %s', async (call) => {
    const [folder, warn] = [scratchDir(), jest.fn()];
    fail(call, cause);
    if (call === 'renameSync') fail('linkSync', cause);
    await writePeriod(join(folder, '%i/out'), { rotate: true, waitForSpace: true, log: { warn } });
    const name = join(folder, '0/out');
    expect([fs.readdirSync(join(folder, '0')), fs.readFileSync(name, 'utf8')]).toEqual([['out'], 'all of it']);
    expect(warn.mock.calls.flat()).toEqual([
      `${name}: cannot write: ${reason}; waiting for space`,
      `${name}: there is space again`,
    ]);
  });
});

test.each([
  [{ rotate: true }, ENOSPC],
  [{ waitForSpace: true }, ENOSPC],
  [{ rotate: true, waitForSpace: true }, { code: 'EIO' }],
])('with %j, %j is an error at once', async (options, cause) => {
  const name = join(scratchDir(), 'out');
  fail('writeSync', cause);
  await expect(writePeriod(name, options)).rejects.toThrow(`${name}: cannot write`);
});
