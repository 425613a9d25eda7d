import { STORES } from '../store/stores';
import { LONG, report, SEED } from './settings';
import { Simulation } from './simulation';

const [HISTORIES, STEPS] = LONG ? [20, 150] : [1, 80];

test.each(STORES)(
  'on %s no acknowledged event is lost or doubled, and projections equal a replay',
  async (store, newSite) => {
    const totals: Record<string, number> = {};
    for (let seed = SEED; seed < SEED + HISTORIES; seed++) {
      const simulation = new Simulation(await newSite(), seed);
      await simulation.run(STEPS).catch((error) => {
        process.stderr.write(`Start from the history that failed with REDET_TEST_SEED=${seed}.\n`);
        throw error;
      });
      for (const [what, count] of Object.entries(simulation.tally)) totals[what] = (totals[what] ?? 0) + count;
    }
    report(`${store}: ${HISTORIES} histories of ${STEPS} steps: ${JSON.stringify(totals)}`);
    // A run in which one of these never happened would prove nothing about it.
    expect(Object.keys(totals).filter((what) => totals[what] === 0)).toEqual([]);
  },
);
