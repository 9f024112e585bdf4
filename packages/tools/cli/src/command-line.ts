/** A word as a POSIX shell reads it back, whatever it holds. */
const quoted = (word: string): string =>
  /^[\w%+,./:@-][\w%+,./:=@-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** A command to paste into a shell. Without arguments, the one that is running. */
export const commandLine = (args: readonly string[] = process.argv.slice(2)): string =>
  ['wattloom', ...args.map(quoted)].join(' ');
