import { hasDecompressor } from '@coral/native/internal';
import type { Compression } from './compression.ts';
import { isGzip } from './gzip-framing.ts';
import { gunzipWithIsal } from './gzip-isal.ts';
import { gunzipWithZlib } from './gzip-zlib.ts';

export const gzip: Compression = {
  name: 'gzip',
  matches: isGzip,
  hasOneThread: () => true,
  decompress: (source, name) => (hasDecompressor('gzip') ? gunzipWithIsal : gunzipWithZlib)(source, name),
};
