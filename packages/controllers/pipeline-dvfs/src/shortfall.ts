import { Cores, Network, type Tasks } from '@wattloom/contracts';
import {
  formatQuantity,
  fromSeconds,
  NO_EVENT,
  optional,
  toSeconds,
  type PluginContext,
  type Services,
  type Time,
} from '@wattloom/kernel';

const FAITHFUL = 0.02;
/** A plan is judged on at least so many packets, since FIFOs fill and drain by some. */
const ENOUGH_PACKETS = 200;

export const witnesses = { cores: optional(Cores), network: optional(Network) };

type Context = PluginContext & Services<typeof witnesses> & { readonly tasks: Tasks };

/** Warns if a pipeline that always has packets runs at another throughput than its last plan's. */
export class Shortfall {
  private period = NaN;
  private from: { time: Time; packets: number; stalled: number; graph: unknown } | undefined;
  private settling = NO_EVENT;

  constructor(private readonly context: Context) {
    if (context.tasks.isSaturated) context.onEnd(() => this.judge());
  }

  expect(period: number): void {
    if (period === this.period) return;
    const { sim } = this.context;
    [this.period, this.from] = [period, undefined];
    sim.cancel(this.settling);
    this.settling = sim.after(
      fromSeconds(ENOUGH_PACKETS * period),
      () => (this.from = this.reading()),
    );
  }

  private reading() {
    const { sim, tasks, cores } = this.context;
    const stalls = Array.from(
      { length: cores?.count ?? 0 },
      (_, core) => cores?.stalledTime?.(core) ?? 0,
    );
    const { firings } = tasks.progress(tasks.graph.tasks.length - 1);
    return { time: sim.now, packets: firings, stalled: Math.max(0, ...stalls), graph: tasks.graph };
  }

  private judge(): void {
    const { network, warn } = this.context;
    const [{ from, period }, to] = [this, this.reading()];
    const seconds = toSeconds(to.time - (from?.time ?? to.time));
    if (!from || from.graph !== to.graph || seconds < ENOUGH_PACKETS * period) return;
    const rate = (to.packets - from.packets) / seconds;
    if (Math.abs(rate * period - 1) <= FAITHFUL) return;
    const causes = [
      ...(to.stalled - from.stalled > (FAITHFUL * seconds) / 2
        ? ['its cores were stalled, by moves or by the limiter']
        : []),
      ...(network ? ['packets wait for the mesh'] : []),
      "the packets' cycles vary, or the FIFOs are too short to keep every node busy",
    ];
    const [ran, planned] = [rate, 1 / period].map((each) => formatQuantity(each, '1/s'));
    warn(`the pipeline ran at ${ran} where it planned for ${planned}, since ${causes[0]}.`);
  }
}
