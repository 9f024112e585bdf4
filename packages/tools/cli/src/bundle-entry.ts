// What the build bundles into one script, which launch.ts loads.
export { main, runAsProcess } from './main.js';

export async function thread() {
  const [{ threadOf }, { catalogue }] = [
    await import('@wattloom/sweep'),
    await import('./bundled.js'),
  ];
  return threadOf(catalogue);
}
