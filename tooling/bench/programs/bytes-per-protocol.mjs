import { openCapture } from '@coral/capture';

const capture = await openCapture(process.argv.slice(2));
const bytes = new Float64Array(256);
await capture.forEachPacket((packet) => {
  if (packet.ipVersion) bytes[packet.ipProtocol] += packet.ipLength;
});
bytes.forEach((sum, protocol) => sum && console.log(protocol, sum));
