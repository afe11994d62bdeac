import { createSocket } from 'node:dgram';
import { describeBoth } from '../implementations.fixture.ts';
import { DATAGRAM_HEADER, openUdpReceiver, RECEIVE_BYTES } from './udp-receiver.ts';

/** Sends datagrams of these sizes, stops the receiver, and gives each one's sender and size. */
async function exchange(receiver, sizes) {
  const socket = createSocket('udp4');
  for (const size of sizes)
    await new Promise((sent) => socket.send(Buffer.alloc(size), receiver.port, '127.0.0.1', sent));
  socket.close();
  await receiver.stop();
  const [buffer, found] = [Buffer.alloc(RECEIVE_BYTES), []];
  for (let end; (end = receiver.read(buffer)) > 0;) {
    for (let at = 0; at < end; at += DATAGRAM_HEADER + buffer.readUInt32LE(at)) {
      found.push([buffer.toString('hex', at + 4, at + DATAGRAM_HEADER), buffer.readUInt32LE(at)]);
    }
  }
  return found;
}

describeBoth('the UDP receiver', (implementation) => {
  test('gives all that came before it stopped, in order, with the sender', async () => {
    const sizes = [1, 0, 9000, ...Array(40).keys()];
    const found = await exchange(await openUdpReceiver('127.0.0.1', 0, { implementation }), sizes);
    expect(found).toEqual(sizes.map((size) => ['00000000000000000000ffff7f000001', size]));
  });

  test("gives the sender's port when asked", async () => {
    const receiver = await openUdpReceiver('127.0.0.1', 0, { implementation, withPorts: true });
    const socket = createSocket('udp4');
    await new Promise((sent) => socket.send(Buffer.alloc(300), receiver.port, '127.0.0.1', sent));
    const { port } = socket.address();
    socket.close();
    await receiver.stop();
    const buffer = Buffer.alloc(RECEIVE_BYTES);
    receiver.read(buffer);
    expect([buffer.readUInt16LE(0), buffer.readUInt16LE(2)]).toEqual([300, port]);
  });

  test('counts what finds the queue full', async () => {
    const receiver = await openUdpReceiver('127.0.0.1', 0, { implementation, queueBytes: 2500 });
    const found = await exchange(receiver, Array(10).fill(1000));
    expect(found.length).toBeLessThanOrEqual(2);
    expect(found.length + receiver.dropped).toBe(10);
  });

  test('refuses a port that is taken', async () => {
    const first = await openUdpReceiver('127.0.0.1', 0, { implementation });
    await expect(openUdpReceiver('127.0.0.1', first.port, { implementation })).rejects.toMatchObject({
      errno: expect.any(Number),
    });
    await first.stop();
  });
});
