import fc from 'fast-check';

export const loaded = (data) => ({ name: 'file', data });

/** Cuts a 12 mm die into blocks, again and again. */
export const floorplansOf = (length) =>
  fc
    .array(fc.tuple(fc.nat(), fc.boolean(), fc.integer({ min: 25, max: 75 })), length)
    .map((cuts) => {
      const blocks = [{ left: 0.001, bottom: -0.002, width: 0.012, height: 0.012 }];
      for (const [which, across, percent] of cuts) {
        const large = blocks.filter(({ width, height }) => Math.min(width, height) > 2e-4);
        const block = large[which % large.length];
        const [size, place] = across ? ['width', 'left'] : ['height', 'bottom'];
        const part = (block[size] * percent) / 100;
        blocks.push({ ...block, [size]: block[size] - part, [place]: block[place] + part });
        block[size] = part;
      }
      return blocks.map((block, index) => ({ name: `${index}`, ...block }));
    });

export const gap = (ours, theirs) =>
  Math.max(...Array.from(theirs, (value, at) => Math.abs(ours[at] - value)));
