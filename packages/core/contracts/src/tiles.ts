/** How tiles lie on a chip without a mesh: the squarest full grid, unless that is a strip. */
export function tileGrid(count: number): { width: number; height: number } {
  let height = Math.floor(Math.sqrt(count));
  while (count % height !== 0) height--;
  if (count / height <= 2 * height) return { width: count / height, height };
  const width = Math.ceil(Math.sqrt(count));
  return { width, height: Math.ceil(count / width) };
}
