import { drawScreen } from './top-screen.ts';

test('no line is wider than the screen, and a name cannot drive it', () => {
  const row = { packets: 1, bytes: 1, flows: 1, addresses: [], label: () => `\x1b[2J${'x'.repeat(200)}` };
  const interval = { begin: 0n, duration: 1n << 30n, droppedPackets: 0, sections: [] };
  for (const width of [1, 30, 80, 300]) {
    const lines = drawScreen({ width, view: 'apps', by: 'bytes', interval, rows: [row], status: '' });
    expect(lines.at(-1)).not.toContain('\x1b');
    expect(
      lines.map((line) => line.replace('\x1b[7m', '').replace('\x1b[m', '')).filter((line) => line.length > width),
    ).toEqual([]);
  }
});

test('it shows the rates of the whole interval, and of each row with its share', () => {
  const sections = [{ ipv4: { packets: 30, bytes: 7500, flows: 3 }, ipv6: { packets: 10, bytes: 2500, flows: 1 } }];
  const interval = { begin: 0n, duration: 10_000_000_000n, droppedPackets: 1234, sections };
  const rows = [{ packets: 5, bytes: 2500, flows: 2, addresses: [], label: () => 'DNS' }];
  const lines = drawScreen({ width: 60, view: 'apps', by: 'bytes', interval, rows, status: 'paused' });
  expect(lines[0]).toContain('paused');
  expect(lines[1].trim()).toBe('8.00k bit/s  4.00 pkt/s  4 flows  1,234 dropped');
  expect(lines[4]).toMatch(/APPS +\*bit\/s +pkt\/s +flows +share/);
  expect(lines[5].split(/ +/)).toEqual(['DNS', '2.00k', '0.50', '2', '25.0%']);
});

test('before the first interval it says that it is waiting', () => {
  expect(drawScreen({ width: 80, view: 'flows', by: 'bytes', rows: [], status: '' })[0]).toContain('waiting');
});
