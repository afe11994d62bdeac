import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { corpusFiles, corpusPath, scratchFile } from '@coral/testing';
import { TraceWriter } from '@coral/trace';

/** The first `packets` (0 for all) of each trace in a folder, as the sections of one pcapng file, since tshark is slow to start. */
export async function joinedCorpus(folder, packets) {
  const pieces = [];
  for (const name of corpusFiles(folder).filter((name) => !name.endsWith('.tsv'))) {
    const link = /legacy(atm|pos|eth)/.exec(name)?.[1].replace('eth', 'ether');
    const settings = [`packets=${packets}`, ...(link ? [`iomode=phy=${link}`] : [])];
    const capture = await openCapture(await parseConfig(settings, [corpusPath(folder, name)]));
    const writer = new TraceWriter('pcapng', { write: (bytes) => void pieces.push(Buffer.from(bytes)) }, capture);
    for await (const batch of capture.batches()) await writer.write(batch);
    await writer.finish();
  }
  return scratchFile(`${folder}.pcapng`, Buffer.concat(pieces));
}
