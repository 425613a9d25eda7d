import { STORES } from '../store/stores';
import { cleanUp } from '../support/folders';
import { historiesOn, LONG, report, SEED, sizeOf } from './settings';
import { Simulation } from './simulation';

const HISTORIES_PER_TEST = 25;

// gRPC takes a stack trace at every call, and jest would map each one to its sources.
beforeAll(() => void (Error.prepareStackTrace = undefined as never));

describe.each(STORES)('on %s', (store, newSite) => {
  // Each store has seeds of its own.
  const first = SEED + (store === 'SQLite' ? 0 : 1_000);
  const seeds = Array.from({ length: historiesOn(store) }, (_, n) => first + n);
  const starts = seeds.filter((_, n) => n % HISTORIES_PER_TEST === 0);

  test.each(starts)(
    'from seed %d, no acknowledged event is lost or doubled, and projections equal a replay',
    async (start) => {
      const totals: Record<string, number> = {};
      const some = seeds.filter((seed) => seed >= start && seed < start + HISTORIES_PER_TEST);
      for (const seed of some) {
        const { contracts, steps } = sizeOf(seed);
        const simulation = new Simulation(await newSite(), seed, contracts);
        await simulation.run(steps).catch((error) => {
          process.stderr.write(
            `Start from the history that failed with REDET_TEST_LONG=${Number(LONG)} REDET_TEST_SEED=${SEED + seed - first}.\n`,
          );
          throw error;
        });
        for (const [what, count] of Object.entries(simulation.tally)) totals[what] = (totals[what] ?? 0) + count;
        await cleanUp();
      }
      report(`${store}: ${some.length} histories from seed ${start}: ${JSON.stringify(totals)}`);
      // A run in which one of these never happened would prove nothing about it.
      expect(Object.keys(totals).filter((what) => totals[what] === 0)).toEqual([]);
    },
  );
});
