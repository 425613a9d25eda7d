import { CONTRACT_PREFIX } from '@redet/contracts';
import type { BatchOfEnds, Position } from '@redet/event-store';
import type { Sweeper } from '../log/sweeper';
import { CONTRACT_ROWS } from './contract-row';
import type { ProjectionFile } from './projection-file';
import type { StreamHead } from './tables';

/** Works out what a batch of events changes, and writes it. False if another process moved the checkpoint meanwhile. */
export async function applyBatch(
  sweeper: Sweeper,
  file: ProjectionFile,
  from: Position | undefined,
  { events, position }: BatchOfEnds,
): Promise<boolean> {
  const generation = file.generation();
  const heads = new Map(events.map((event) => [event.stream, headOf(event)]));
  const changed = file.read(() =>
    [...heads.values()].filter(
      ({ stream, revision }) =>
        stream.startsWith(CONTRACT_PREFIX) && file.revisionOf(stream.slice(CONTRACT_PREFIX.length)) < revision,
    ),
  );
  const rows = await sweeper.run(CONTRACT_ROWS, changed, undefined);
  const to = { ...headOf(events.at(-1) as StreamHead), store: sweeper.sources.store.id, position };
  // A row that was passed over above is gone if the file was emptied since.
  return file.write(() => file.generation() === generation && file.apply(from, to, heads.values(), rows));
}

function headOf({ stream, revision, hash }: StreamHead): StreamHead {
  return { stream, revision, hash };
}
