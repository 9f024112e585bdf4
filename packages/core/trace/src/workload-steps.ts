import { CPI_PARTS, cpiStack, type Phase, type Step } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { toNumber } from './framing.js';
import { wattloom } from './generated/messages.js';

const { v1 } = wattloom;
type StepMessage = wattloom.v1.Step.$Properties;

export function encodeStep(step: Step): StepMessage {
  switch (step.kind) {
    case 'phase':
      return { phase: step };
    case 'post':
      return { post: step.event };
    case 'wait':
      return { wait: step };
    case 'sleep':
      return { sleep: step.time };
  }
}

function decodePhase(message: wattloom.v1.Phase): Phase {
  const { instructions, memoryTime, l1Misses, l2Misses, activity, switched } = message;
  const stack = new v1.CpiStack(message.cpi ?? {});
  const cpi = cpiStack(Object.fromEntries(CPI_PARTS.map((part) => [part, stack[part]])));
  const amounts = {
    instructions,
    memoryTime,
    l1Misses,
    l2Misses,
    activity,
    ...(typeof switched === 'number' && { switched }),
  };
  for (const [name, value] of Object.entries({ ...amounts, ...cpi })) {
    if (!(value >= 0 && value < Infinity))
      throw new InputError(`a phase has ${value} as its ${name}.`);
  }
  if (memoryTime === 0 && CPI_PARTS.every((part) => cpi[part] === 0)) {
    throw new InputError('a phase takes no time: its CPI and its memory time are both zero.');
  }
  return { kind: 'phase', cpi, ...amounts };
}

export function decodeStep(message: StepMessage): Step {
  switch (message.kind) {
    case 'phase':
      return decodePhase(new v1.Phase(message.phase ?? {}));
    case 'post':
      return { kind: 'post', event: message.post ?? 0 };
    case 'wait':
      return { kind: 'wait', event: message.wait?.event ?? 0, count: message.wait?.count ?? 0 };
    case 'sleep':
      return { kind: 'sleep', time: toNumber(message.sleep) };
    default:
      throw new InputError(
        'a step is of a kind that this release does not know. Upgrade Wattloom to open the file.',
      );
  }
}
