import { Cores, counterWindow, Ledger } from '@wattloom/contracts';
import { definePlugin, duration, quantity, sum, z, type Plugin } from '@wattloom/kernel';

const options = z.object({
  access: quantity('J', '15 nJ').describe('The energy of one access'),
  period: duration('1 ms').describe('How often that energy is added to the ledger'),
});

const plugin: Plugin<z.input<typeof options>> = definePlugin({
  name: 'NEW-PLUGIN',
  role: 'model',
  description: 'A memory that draws energy for each L2 miss',
  options,
  needs: { cores: Cores, ledger: Ledger },
  metrics: {
    'memory.accesses': { unit: '', warmup: 'total', description: 'Accesses to the memory' },
  },
  start({ sim, cores, ledger, report }, { access, period }) {
    const account = ledger.open({ component: 'memory' });
    const sinceLast = counterWindow(cores);
    let accesses = 0;
    sim.every(period, period - 1).subscribe(() => {
      const misses = sum(sinceLast().l2Misses);
      account.add(misses * access);
      accesses += misses;
    });
    report(() => ({ 'memory.accesses': accesses }));
  },
});

export default plugin;
