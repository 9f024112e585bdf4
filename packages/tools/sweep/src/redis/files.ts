import type { Redis } from 'ioredis';
import { blocksOf } from '../runs/digest.js';
import type { Spool } from '../runs/spool.js';
import { fileKey, KEPT_SECONDS } from './protocol.js';

// A file is a hash of numbered blocks and their count. Unlike pushing to a list, writing a block
// twice does no harm, and after a reconnection that can happen.
const COUNT = 'count';

/** Copies a file of the spool to Redis, unless all of it is there. */
export async function upload(redis: Redis, spool: Spool, digest: string): Promise<void> {
  const key = fileKey(digest);
  const [count, fields] = await Promise.all([
    redis.hget(key, COUNT),
    redis.hlen(key),
    redis.expire(key, KEPT_SECONDS),
  ]);
  if (count !== null && fields === Number(count) + 1) return;
  let index = 0;
  for (const block of blocksOf(spool.fileOf(digest)))
    await Promise.all([redis.hset(key, index++, block), redis.expire(key, KEPT_SECONDS)]);
  await redis.hset(key, COUNT, index);
}

/** Copies a file from Redis to the spool, unless it is there. False if Redis does not have it whole. */
export async function download(redis: Redis, spool: Spool, digest: string): Promise<boolean> {
  if (spool.has(digest)) return true;
  const key = fileKey(digest);
  const count = await redis.hget(key, COUNT);
  if (count === null) return false;
  async function* blocks(): AsyncGenerator<Uint8Array> {
    for (let index = 0; index < Number(count); index++) {
      const block = await redis.hgetBuffer(key, String(index));
      if (!block) return;
      yield block;
    }
  }
  if ((await spool.putBytes(blocks())) === digest) return true;
  await redis.del(key);
  return false;
}
