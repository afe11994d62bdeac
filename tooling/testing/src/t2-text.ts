// Reads t2 text as a user's script would, with none of the product's code.

export function t2Rows(text: string): string[][] {
  return text
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split('\t'));
}

/** Tuple rows summed by key, in the form of the corpus's flows/ files. */
export function summedFlows(text: string): string {
  const flows = new Map<string, { packets: bigint; bytes: bigint; times: string[] }>();
  for (const row of t2Rows(text)) {
    const key = row.slice(0, 6).join('\t');
    const flow = flows.get(key) ?? { packets: 0n, bytes: 0n, times: [] };
    flow.packets += BigInt(row[6]);
    flow.bytes += BigInt(row[7]);
    flow.times.push(row[9], row[10]);
    flows.set(key, flow);
  }
  const lines = [...flows].map(([key, { packets, bytes, times }]) => {
    times.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
    return `${key}\t${packets}\t${bytes}\t${times[0]}\t${times.at(-1)}\n`;
  });
  return lines.sort().join('');
}
