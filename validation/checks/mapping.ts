import { between, metricsOf, near, type Row } from '../rows.js';

/** The mesh, the least known weight × hops, and the share by which the search may miss it. */
const GRAPHS = {
  'qaplib/nug12.dat': [4, 3, 578, 0],
  'qaplib/nug20.dat': [5, 4, 2570, 0],
  'qaplib/nug27.dat': [9, 3, 5234, 0.01],
  'qaplib/nug30.dat': [6, 5, 6124, 0.01],
  'noc-graphs/purugupta/vopd.csv': [4, 4, 4025, 0],
  'noc-graphs/purugupta/mpeg.csv': [4, 4, 3567, 0],
  'noc-graphs/purugupta/mwd.csv': [4, 4, 1120, 0],
  'noc-graphs/purugupta/pip.csv': [4, 4, 640, 0],
};

export default async function* (folder: string): AsyncIterable<Row> {
  for (const [file, [width, height, cost, tolerance]] of Object.entries(GRAPHS)) {
    const before = process.cpuUsage();
    const metrics = await metricsOf(
      {
        models: { 'noc-mesh': { width, height } },
        controllers: { vpm2: { graph: `data/${file}`, localSearch: true } },
      },
      folder,
    );
    const { user, system } = process.cpuUsage(before);
    yield near(`${file}: weight × hops`, metrics['mapping.cost'], cost, tolerance, '');
    yield between(`${file}: CPU time`, (user + system) / 1e6, -Infinity, 5, 's');
  }
}
