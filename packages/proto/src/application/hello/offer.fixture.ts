import { bytes } from '../../build.ts';

/** Offers a side's TCP segments, each as its offset in the stream and its bytes, and returns the hellos. */
export function offerSegments(finder, segments, { conversation = 0, side = 0, start = 1000 } = {}) {
  return segments.flatMap(([offset, part]) =>
    offerPadded(finder, conversation, side, true, part, (start + offset) >>> 0, 0),
  );
}

export function offerDatagrams(finder, datagrams, { conversation = 0, side = 0, missing = 0 } = {}) {
  return datagrams.flatMap((datagram) => offerPadded(finder, conversation, side, false, datagram, 0, missing));
}

/** The payload lies between other bytes, which are written over afterwards, as in a batch. */
function offerPadded(finder, conversation, side, isTcp, payload, seq, missing) {
  const batch = bytes('16 03 01', payload, '0a 0a 0a 0a');
  const hello = finder.offer(conversation, side, isTcp, batch, 3, 3 + payload.length, seq, missing);
  batch.fill(0xee);
  return hello ? [hello] : [];
}
