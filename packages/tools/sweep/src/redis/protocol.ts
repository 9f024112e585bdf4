import { z } from '@wattloom/kernel';
import { digestShape } from '../runs/digest.js';

export const PREFIX = 'wattloom';
/** How long Redis keeps an input that no sweep needs, or a result that none collects. */
export const KEPT_SECONDS = 24 * 3600;

export const jobShape = z.object({
  recipe: digestShape,
  seed: z.int(),
  timeLimit: z.number().positive().optional(),
});

/** Its recipe and inputs lie beside it in Redis, since many jobs share them. */
export type Job = z.output<typeof jobShape>;

/** Each version has its own queue, so that workers of another cannot take its jobs. */
export const queueOf = (version: string): string => encodeURIComponent(version);

/** A worker's connection bears this, and then the name of its queue. */
export const WORKER_NAME = `${PREFIX}-worker:`;

export const resultKey = (job: string): string => `${PREFIX}:result:${job}`;
export const fileKey = (digest: string): string => `${PREFIX}:file:${digest}`;
