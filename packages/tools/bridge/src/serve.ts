import { InputError, isInputError, isRunError, messageOf } from '@wattloom/kernel';
import type { Environment } from './environment.js';
import { Frames } from './frames.js';
import { wattloom } from './generated/messages.js';

async function answer(
  environment: Environment,
  bytes: Uint8Array,
): Promise<wattloom.v1.HostMessage.$Properties> {
  const { reset, step, survive } = wattloom.v1.Request.decode(bytes);
  if (!step) return { observation: environment.reset(reset ?? undefined), start: environment.chip };
  try {
    const { observation, reward, metrics, truncated } = await environment.stepAsync(step);
    return { observation: { ...observation, reward }, end: metrics && { metrics, truncated } };
  } catch (error) {
    if (!survive || isRunError(error)) throw error;
    return { refusal: messageOf(error) };
  }
}

/** Answers a learner's requests until its input ends. */
export async function serve(
  environment: Environment,
  input: AsyncIterable<Uint8Array>,
  write: (bytes: Uint8Array) => void,
): Promise<void> {
  const frames = new Frames();
  try {
    for await (const bytes of input) {
      frames.add(bytes);
      for (let request = frames.next(); request; request = frames.next()) {
        write(wattloom.v1.HostMessage.encodeDelimited(await answer(environment, request)).finish());
      }
    }
  } catch (error) {
    throw isInputError(error) || isRunError(error)
      ? error
      : new InputError(`a request cannot be followed: ${messageOf(error)}.`);
  } finally {
    environment.close();
  }
}
