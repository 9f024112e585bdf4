/**
 * Milliseconds since the process began. Unlike `performance.now`, it makes Node load nothing.
 * @internal
 */
export const uptime = (): number => 1000 * process.uptime();
