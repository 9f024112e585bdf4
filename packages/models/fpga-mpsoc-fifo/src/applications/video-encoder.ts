import type { TaskGraph } from '@wattloom/contracts';

/**
 * The MPEG-2 encoder of Ravishankar, Ananthanarayanan, Garg and Kennings, one macroblock to an
 * iteration. `frames` is a string of I and P that repeats. Six tasks have the cycles of their
 * Table III. The Source's and ME's are not published, and are synthetic.
 */
export function videoEncoder(frames: string, macroblocks: number): TaskGraph {
  const pattern = [...frames].map((frame) => (frame === 'P' ? 1 : 0));
  const tasks = [
    { name: 'Source', cycles: 10_000, pinned: true },
    {
      name: 'ME',
      cycles: { mean: 28_000, spread: 0.3, correlation: 200, pattern, hold: macroblocks },
    },
    { name: 'DCT', cycles: 20_590 },
    { name: 'Quant', cycles: 28_290 },
    { name: 'Zig-Zag', cycles: 5_447 },
    { name: 'VLE', cycles: 3_796 },
    { name: 'I-Quant', cycles: 3_268 },
    { name: 'I-DCT', cycles: 14_506 },
  ];
  const indexOf = (name: string) => tasks.findIndex((task) => task.name === name);
  const link = (from: string, to: string) => ({
    from: indexOf(from),
    to: indexOf(to),
    produce: 1,
    consume: 1,
    tokens: 0,
  });
  const chain = (...names: string[]) =>
    names.slice(1).map((name, before) => link(names[before], name));
  const frameBuffer = { ...link('I-DCT', 'ME'), tokens: macroblocks, buffer: macroblocks };
  const channels = [
    ...chain('Source', 'ME', 'DCT', 'Quant', 'Zig-Zag', 'VLE'),
    ...chain('Quant', 'I-Quant', 'I-DCT'),
    frameBuffer,
  ];
  return { name: 'video-encoder', tasks, channels };
}
