import type { Study } from '../../study.js';
import { Chip } from './chip.js';
import { cycleClaims, orderClaim } from './exact.js';
import { granularity } from './granularity.js';
import { growth, playback } from './search.js';
import { slowdown } from './slowdown.js';

const study: Study = {
  paper:
    'Kolpe, Zhai and Sapatnekar, "Enabling Improved Power Management in Multicore Processors through Clustered DVFS"',
  workloads:
    'Eight recorded programs and eight synthetic ones, of equal length at the lowest level as in the paper, and of uneven length. Each seed deals them to the cores anew and restarts k-means.',
  async run(lab) {
    const chips = [await Chip.of(lab, 'equal'), await Chip.of(lab, 'uneven')];
    const found = [
      ...chips.flatMap((chip) => [granularity(chip), slowdown(chip)]),
      growth(chips[0]),
      await playback(lab),
    ];
    return {
      claims: [
        ...(await cycleClaims(lab)),
        orderClaim(chips[1]),
        ...found.flatMap(({ claims }) => claims),
      ],
      figures: found.flatMap(({ figures }) => figures),
    };
  },
};

export default study;
