import { InputError } from '@wattloom/kernel';

/** Garbage counts too, but V8 collects it before the heap is this full. */
const FULLEST = 0.8;
/** V8's young generation, which holds no long-lived data. */
const YOUNG = 48 * 2 ** 20;

/** Throws an error with advice if the heap is nearly full, before V8 aborts. Loops that gather a file's content call it. */
export function checkMemory(): void {
  // Importing it would slow every start of the command.
  const { getHeapStatistics } = process.getBuiltinModule('node:v8');
  const { used_heap_size: used, heap_size_limit: whole } = getHeapStatistics();
  const limit = whole - YOUNG;
  if (limit < YOUNG || used < FULLEST * limit) return;
  const mebibytes = Math.round(limit / 2 ** 20);
  throw new InputError(
    `the file needs more than the ${mebibytes} MiB of Node's heap. Use a part of it or longer intervals, or set NODE_OPTIONS=--max-old-space-size=${4 * mebibytes}.`,
  );
}
