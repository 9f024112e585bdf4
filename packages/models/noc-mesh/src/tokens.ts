import { MAX_PACKET_FLITS, type Carrier } from '@wattloom/contracts';
import type { Fidelity } from './fidelity.js';
import type { Options } from './options.js';

/** A longer message goes in longer packets, which bounds the events of one firing. */
const MOST_PACKETS = 64;

/** Sends the tokens of each firing as packets. They count as there when the last one is. */
export function tokenCarrier(
  mesh: Fidelity,
  { packetFlits, flitBytes }: Options['application'],
  open: (from: number, to: number) => void,
): Carrier {
  return ({ channel: { bytes }, tokens, from, to }, arrived) => {
    const flits =
      bytes === undefined ? tokens * packetFlits : Math.ceil((tokens * bytes) / flitBytes);
    const size = Math.min(MAX_PACKET_FLITS, Math.max(packetFlits, Math.ceil(flits / MOST_PACKETS)));
    let underway = Math.ceil(flits / size);
    const count = () => --underway === 0 && arrived();
    open(from, to);
    for (let left = flits; left > 0; left -= size) mesh.send(from, to, Math.min(size, left), count);
  };
}
