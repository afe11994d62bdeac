import {
  cryptoFrame,
  handshake,
  initial,
  initialKeys,
} from '../../../../packages/proto/src/application/hello/hellos.fixture.ts';
import { helloTarget, packet } from '../hello-target.ts';
import { hex } from '../seed-bytes.ts';

const hello = handshake();
const keys = initialKeys('8394c8f03e515708');
const acknowledgment = hex('03 05 00 01 00 01 01 01 02 03');

/** The frames are encrypted after they are mutated, since a damaged packet would get no further than its tag. */
export default helloTarget(
  false,
  () => [
    packet(Buffer.concat([acknowledgment, cryptoFrame(hello, 60), hex('00 01'), cryptoFrame(hello, 0, 60)])),
    Buffer.concat([packet(cryptoFrame(hello, 0, 90)), packet(cryptoFrame(hello, 80))]),
  ],
  (frames) => initial(frames, { keys }),
);
