import {
  clearPacket,
  cryptoFrame,
  googleHello,
  handshake,
  initial,
} from '../../../../packages/proto/src/application/hello/hellos.fixture.ts';
import { helloTarget, packet } from '../hello-target.ts';

const hello = handshake();

/** The headers of encrypted packets, and all of Google's clear ones. */
export default helloTarget(false, () => [
  packet(Buffer.concat([initial(cryptoFrame(hello, 60)), initial(cryptoFrame(hello, 0, 60), { token: 'aabb' })])),
  ...['Q024', 'Q039', 'Q046'].map((version) => packet(clearPacket(version, googleHello()))),
  packet(clearPacket('Q043', googleHello(), 1300, '60 02 0000 01 01 0101 01 0100000000 06 01 07')),
]);
