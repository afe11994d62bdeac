import { dtlsRecord, helloBody } from '../../../../packages/proto/src/application/hello/hellos.fixture.ts';
import { helloTarget, packet } from '../hello-target.ts';

const body = helloBody({ isDtls: true });

export default helloTarget(false, () => [
  packet(dtlsRecord(body)),
  packet(Buffer.concat([dtlsRecord(body, 0, 60), dtlsRecord(body, 60)])),
  Buffer.concat([packet(dtlsRecord(body, 50)), packet(dtlsRecord(body, 0, 60))]),
]);
