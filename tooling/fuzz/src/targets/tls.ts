import { handshake, tlsRecords } from '../../../../packages/proto/src/application/hello/hellos.fixture.ts';
import { helloTarget, segmentations } from '../hello-target.ts';

export default helloTarget(true, () =>
  [
    tlsRecords(handshake()),
    tlsRecords(handshake(), 40),
    Buffer.concat([Buffer.alloc(8), tlsRecords(handshake())]),
  ].flatMap(segmentations),
);
