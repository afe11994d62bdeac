import { createDecompressor } from '@coral/native/internal';
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import { decodeAhead } from './decode-ahead.ts';
import { hasNextMember, skipHeader } from './gzip-framing.ts';

const WRONG_CHECKSUM = -6;
// Headers are read here and ISA-L gets this one, so that both inflaters accept the same files.
const PLAIN_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);

export function gunzipWithIsal(source: PeekableSource, name: string): AsyncGenerator<Uint8Array> {
  return decodeAhead(source, createDecompressor('gzip'), {
    async readHeader() {
      await skipHeader(source, name);
      return PLAIN_HEADER;
    },
    faultOf: (status) => damaged(name, 'gzip', status === WRONG_CHECKSUM ? 'wrong checksum' : 'invalid deflate data'),
    faultOfEnd: () => endsEarly(name, 'gzip'),
    hasNextStream: () => hasNextMember(source, name),
  });
}
