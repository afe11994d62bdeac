import { createHash } from 'node:crypto';
import { backboneTrace } from './backbone-trace.ts';

test.each([
  [false, '77458e58dd801e4dab6176565ed96bdd59ae4e5f5287b904aabebfed35a778c3'],
  [true, 'cb4d95226f90ec26da3624f42082aa07967df4b499bef4da1d97f72cdf1e2842'],
])('the trace keeps its bytes, so that figures stay comparable (whole: %s)', (whole, digest) => {
  const hash = createHash('sha256');
  for (const piece of backboneTrace({ packets: 20_000, whole })) hash.update(piece);
  expect(hash.digest('hex')).toBe(digest);
});
