const MOST = 8;

/** Names for a message, of which a large floorplan may have thousands. */
export const listed = (names: readonly string[]): string =>
  names.length > MOST
    ? `${names.slice(0, MOST - 1).join(', ')} and ${names.length - MOST + 1} more`
    : names.join(', ');
