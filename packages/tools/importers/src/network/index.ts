import type { Importer } from '@wattloom/kernel';
import { app } from './app.js';
import { edgeList } from './edge-list.js';
import { matrix } from './matrix.js';
import { noxim } from './noxim.js';
import { packetTrace } from './packet-trace.js';
import { qaplib } from './qaplib.js';
import { tgffTraffic } from './tgff-traffic.js';

/** From the most particular format to the loosest, since the first that recognises a file reads it. */
export const networkImporters: readonly Importer[] = [
  tgffTraffic,
  noxim,
  qaplib,
  app,
  matrix,
  edgeList,
  packetTrace,
];
