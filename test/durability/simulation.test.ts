import { STORES } from '../store/stores';
import { LONG, report, SEED } from './settings';
import { Simulation } from './simulation';

const STEPS = LONG ? 150 : 80;
/** A history takes several times longer over gRPC. */
const historiesOn = (store: string) => (!LONG ? 1 : store === 'SQLite' ? 20 : 5);

test.each(STORES)(
  'on %s no acknowledged event is lost or doubled, and projections equal a replay',
  async (store, newSite) => {
    const totals: Record<string, number> = {};
    for (let seed = SEED; seed < SEED + historiesOn(store); seed++) {
      const simulation = new Simulation(await newSite(), seed);
      await simulation.run(STEPS).catch((error) => {
        process.stderr.write(`Start from the history that failed with REDET_TEST_SEED=${seed}.\n`);
        throw error;
      });
      for (const [what, count] of Object.entries(simulation.tally)) totals[what] = (totals[what] ?? 0) + count;
    }
    report(`${store}: ${historiesOn(store)} histories of ${STEPS} steps: ${JSON.stringify(totals)}`);
    // A run in which one of these never happened would prove nothing about it.
    expect(Object.keys(totals).filter((what) => totals[what] === 0)).toEqual([]);
  },
);
