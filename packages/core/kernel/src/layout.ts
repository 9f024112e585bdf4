import type { Setting } from './access.js';
import { definePlugin, use, type Use } from './plugin.js';
import { atStart } from './token.js';

/** A controller that makes these calls again, so that a profiling run is of the chip as it has been set up. */
export function repeating(layout: readonly Setting[]): Use[] {
  if (layout.length === 0) return [];
  const plugin = definePlugin({
    name: 'the layout',
    order: 0,
    drives: Object.fromEntries(layout.map(({ token }) => [token.name, atStart(token)])),
    start(context) {
      for (const { token, method, args } of layout)
        (context[token.name] as Record<string, (...args: readonly unknown[]) => void>)[method](
          ...args,
        );
    },
  });
  return [use(plugin)];
}
