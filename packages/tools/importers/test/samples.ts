import * as kinds from '@wattloom/contracts';
import { ChipPowerFile } from '@wattloom/importers';

const lines = (...rows) => `${rows.join('\n')}\n`;
const tabbed = (...rows) => lines(...rows.map((row) => row.replaceAll(' ', '\t')));

const stack = ['total 1.250 2.000', 'base 0.500 0.500', 'depend -', 'mem-dram 0.750 1.500'];
const HOTSNIPER = {
  'PeriodicCPIStack.log': tabbed('Metric Core0 Core1', ...stack, ...stack),
  'PeriodicFrequency.log': tabbed('Core0 Core1', '4.0 2.5', '3.5 2.5'),
  'PeriodicVdd.log': tabbed('Core0 Core1', '1.4 1.125', '1.25 1.125'),
  'PeriodicPower.log': tabbed('L3 C_0 C_1', '0.5 6.25 3.5', '0.5 5.75 3.25'),
  'sim.cfg': lines(
    '[perf_model/core]',
    'frequency = 2',
    '[hotspot]',
    'sampling_interval = 1000000',
  ),
  'sim.out': lines(
    ' | Core 0 | Core 1',
    ' Instructions | 6000000 | 2500000',
    ' Time (ns) | 2400000 | 2400000',
    ' Cache L2 | |',
    ' num cache misses | 3000 | 70',
  ),
};

const dump = (times) => [
  '---------- Begin Simulation Statistics ----------',
  `simTicks ${1e9 * times} # Ticks`,
  `finalTick ${1e9 * times}`,
  'simFreq 1000000000000',
  'system.cpu_clk_domain.clock 500',
  ...[0, 1].flatMap((cpu) => [
    `system.cpu${cpu}.numCycles ${2e6 * times}`,
    `system.cpu${cpu}.committedInsts ${1e6 * times}`,
    `system.cpu${cpu}.not_idle_fraction 0.${9 - cpu}`,
    `system.l2.overallMisses::cpu${cpu}.data ${5000 * times}`,
    `system.l2.overallMshrMisses::cpu${cpu}.data ${4000 * times}`,
    `system.l2.overallMissLatency::cpu${cpu}.data ${35e7 * times}`,
    `system.l2.overallMshrMissLatency::cpu${cpu}.data ${24e7 * times}`,
  ]),
  '---------- End Simulation Statistics ----------',
];

const TGFF = lines(
  ...['@TASK_GRAPH 0 {', 'PERIOD 0.5', 'TASK a TYPE 0', 'TASK b TYPE 1'],
  ...['ARC x FROM a TO b TYPE 0', '}', '@COMMUN_QUANT 0 {', '# type quantity', '0 4000', '}'],
  ...['@PE 0 {', '# type exec_time', '0 10.5', '1 20', '}'],
);

const actor = (name, type) =>
  `<actor name="${name}"><port name="p" type="${type}" rate="2"/></actor>`;
const timed = (name) =>
  `<actorProperties actor="${name}"><processor><executionTime time="7"/></processor></actorProperties>`;

const figures = (title, dynamic, leakage) => [
  title,
  `  Peak Dynamic = ${2 * dynamic} W`,
  `  Subthreshold Leakage = ${leakage} W`,
  `  Runtime Dynamic = ${dynamic} W`,
];
const MCPAT = lines(
  'McPAT (version 1.3 of Feb, 2015) results',
  '  Core clock Rate(MHz) 2000',
  ...figures('Processor:', 5, 1.5),
  ...figures('Total Cores: 2 cores', 4, 1),
  ...figures('Total L2s:', 1, 0.5),
  '*****',
  ...figures('Core:', 4, 0.5),
  ...figures('Execution Unit:', 3, 0.25),
);

const sample = (name, kind, text, traits = '') => ({ name, kind, text, traits, others: undefined });

/**
 * A small file of each text format. Its traits say what it may also be saved with: a `title`,
 * a `header` in another case, and the delimiters and numbers of a `table`.
 */
export const SAMPLES = [
  ...Object.entries(HOTSNIPER).map(([name, text]) => ({
    ...sample(
      name,
      kinds.ProgramFile,
      text,
      name.endsWith('.log') ? 'title header table' : 'title',
    ),
    others: HOTSNIPER,
  })),
  sample('stats.txt', kinds.ProgramFile, lines(...dump(1), ...dump(2)), 'title header'),
  sample(
    'perf.csv',
    kinds.ProgramFile,
    lines(
      ...['0.010000000', '0.020000000'].flatMap((time) => [
        `${time},9.75,msec,task-clock,9750000,100.00,,`,
        `${time},20000000,,cycles,9750000,100.00,,`,
        `${time},31000000,,instructions,9750000,100.00,,`,
      ]),
    ),
    'title table',
  ),
  sample(
    'phases.csv',
    kinds.ProgramFile,
    lines(
      'thread,instructions,cpi,frequency,activity,barrier',
      'décodeur,4000000,1.125,2 GHz,0.85,étape',
      'main,5000000,0.75,2 GHz,0.5,étape',
    ),
    'title header table',
  ),
  sample(
    'perf.json',
    kinds.ProgramFile,
    lines(
      ...['cycles', 'instructions'].map(
        (event) => `{"interval" : 0.01, "counter-value" : "20000000.0", "event" : "${event}"}`,
      ),
    ),
    'title',
  ),
  sample('mcpat.txt', ChipPowerFile, MCPAT, 'title header'),
  sample(
    'noxim.txt',
    kinds.CommunicationGraphFile,
    lines('% src dst pir', '1 5 0.1 0.2 0 25 100', '5 2 0.05'),
    'title header',
  ),
  sample(
    'clocks.csv',
    kinds.FrequencyScheduleFile,
    lines('time (ms),core0,core1', '0,1.5,2', '2.5,3,2.25'),
    'title header table',
  ),
  sample('mm.din', kinds.AddressFile, lines('0 7ffe1a40', '1 10', '2 400b00'), 'title header'),
  sample('lackey.out', kinds.AddressFile, lines(' L 7ffe1a40,8', ' M 10,4'), 'title header'),
  sample(
    'packets.csv',
    kinds.PacketTraceFile,
    lines('time (ns),source,target,flits', '0.5,0,3,4', '12.125,1,2,8'),
    'title header table',
  ),
  sample(
    'arrivals.csv',
    kinds.ArrivalsFile,
    lines('time (ms),length', '0.5,64', '1.125,1500'),
    'title header table',
  ),
  sample(
    'edges.csv',
    kinds.CommunicationGraphFile,
    lines('source,target,weight', 'é,b,0.5', 'b,è,1.125', 'è,é,3'),
    'title header table',
  ),
  sample(
    'matrix.csv',
    kinds.CommunicationGraphFile,
    lines('0,1.5,0,2', '0,0,1.125,0', '4,0,0,0', '0,0,7,0'),
    'title table',
  ),
  sample('a.app', kinds.CommunicationGraphFile, lines('4', '0 1 70', '1 2 2.5', '2 3 9'), 'title'),
  sample('qap.dat', kinds.CommunicationGraphFile, lines('2', '0 1', '1 0', '0 5', '3 0'), 'title'),
  sample('traffic.tgff', kinds.CommunicationGraphFile, TGFF, 'title header'),
  sample('tasks.tgff', kinds.TaskGraphFile, TGFF, 'title header'),
  sample('a.stg', kinds.TaskGraphFile, lines('1', '0 0 0', '1 22 1 0', '2 0 1 1'), 'title'),
  sample(
    'a.dot',
    kinds.TaskGraphFile,
    lines('digraph g {', '"é" [size=5];', 'b [size=7.5];', '"é" -> b;', '}'),
  ),
  sample(
    'a.xml',
    kinds.TaskGraphFile,
    lines(
      ...['<sdf3><applicationGraph><sdf name="g">', actor('é', 'out'), actor('b', 'in')],
      '<channel name="c" srcActor="é" srcPort="p" dstActor="b" dstPort="p" initialTokens="1"/>',
      ...['</sdf><sdfProperties>', timed('é'), timed('b')],
      '</sdfProperties></applicationGraph></sdf3>',
    ),
  ),
  sample(
    'a.flp',
    kinds.FloorplanFile,
    tabbed('cœur 0.002 0.001 0 0', 'L2 0.002 0.003 0 0.001'),
    'title table',
  ),
  sample('a.ptrace', kinds.PowerTraceFile, tabbed('cœur L2', '1.125 0.5', '2 0.25'), 'title table'),
  sample(
    'a.config',
    kinds.HotSpotConfigFile,
    lines('-t_chip 0.00015', '-k_chip 130'),
    'title header',
  ),
];
