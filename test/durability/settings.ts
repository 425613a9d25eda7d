import { createHash } from 'node:crypto';

/** `REDET_TEST_LONG=1` runs the long form of these tests, and `REDET_TEST_SEED` starts them from another seed. */
export const LONG = process.env.REDET_TEST_LONG === '1';
export const SEED = Number(process.env.REDET_TEST_SEED ?? 1);

/** On each of the two stores. The long form makes 2 × (40 + 3 × 20) = 200 kills. */
export const KILLS = LONG ? { ofAServer: 40, ofEachCommand: 20 } : { ofAServer: 2, ofEachCommand: 1 };
/** 1,000 in the long form. A history takes several times longer over gRPC. */
export const historiesOn = (store: string) => (!LONG ? 1 : store === 'SQLite' ? 900 : 100);

/** In the long form nine histories in ten are small: on one contract, at a quarter of the cost. */
export const sizeOf = (seed: number) =>
  !LONG || seed % 10 === 1 ? { contracts: 3, steps: 80 } : { contracts: 1, steps: 20 };

// Only a hang should run out of time, however busy the machine.
if (LONG) jest.setTimeout(6 * 3_600_000);

/** Choices that a seed repeats. */
export function chance(seed: number) {
  let draws = 0;
  const below = (limit: number) => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() % limit;
  return { below, pick: <T>(list: readonly T[]) => list[below(list.length)]! };
}

/** The long form says how far it has got. */
export function report(line: string) {
  if (LONG) process.stderr.write(`${new Date().toISOString().slice(11, 19)} ${line}\n`);
}
