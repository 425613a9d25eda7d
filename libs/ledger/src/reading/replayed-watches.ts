import { type Contract, type DailyWatch, mattersOf } from '@redet/contracts';
import type { PointInTime } from '@redet/core';
import type { Sources, Sweep } from '../log/sweeper';

export const REPLAYED_WATCHES: Sweep<string, PointInTime, DailyWatch> = { file: __filename, work: replayedWatches };

export async function replayedWatches(
  { contracts }: Sources,
  ids: string[],
  point: PointInTime,
): Promise<DailyWatch[]> {
  const watches: DailyWatch[] = [];
  for await (const contract of contracts.each(ids, point, 'indices')) watches.push(wholeWatch(contract));
  return watches;
}

export function wholeWatch(contract: Contract): DailyWatch {
  const { title, regime } = contract.offer.data.entry;
  return { contract: contract.id, title, regime, matters: mattersOf(contract) };
}
