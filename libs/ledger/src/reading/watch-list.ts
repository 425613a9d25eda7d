import { type IQueryHandler, QueryHandler } from '@nestjs/cqrs';
import { type DailyWatch, type Matter, mayHaveCrossed, type WatchItem, watchItemOn, WatchKind } from '@redet/contracts';
import { compareText, type Day, Optional, Shape } from '@redet/core';
import { IndexBook, streamOfSeries } from '@redet/indices';
import { Clock } from '../log/clock';
import { ContractReader } from '../log/contract-reader';
import { Log } from '../log/log';
import { Sweeper } from '../log/sweeper';
import { Projections } from '../projections/projections';
import { PageAt } from './arguments';
import type { Listing } from './pages';
import { Question } from './question';
import { REPLAYED_WATCHES, wholeWatch } from './replayed-watches';

@Shape('Which matters.')
export class WatchFilter extends PageAt {
  @Optional([WatchKind], 'Only these kinds.') kinds?: WatchKind[];
  @Optional('text', 'Only this contract’s.') contract?: string;
  @Optional('text', 'Only this regime’s.') regime?: string;
}

export class ListWatchItems extends Question<WatchFilter, Listing<WatchItem>> {}

@QueryHandler(ListWatchItems)
export class ListWatchItemsHandler implements IQueryHandler<ListWatchItems> {
  constructor(
    private readonly projections: Projections,
    private readonly contracts: ContractReader,
    private readonly log: Log,
    private readonly sweeper: Sweeper,
    private readonly clock: Clock,
  ) {}

  async execute({ asked }: ListWatchItems): Promise<Listing<WatchItem>> {
    const { asOf = this.clock.today(), kinds } = asked;
    const keys = new Map<WatchItem, string>();
    for (const watched of await this.watched({ ...asked, asOf })) {
      if ((asked.regime ?? watched.regime) !== watched.regime) continue;
      for (const matter of watched.matters ?? []) {
        const item = (kinds?.includes(matter.kind) ?? true) && watchItemOn(asOf, watched, matter);
        if (item) keys.set(item, sortKey(item, matter));
      }
    }
    const keyOf = (item: WatchItem): string => keys.get(item) ?? '';
    return { all: [...keys.keys()].sort((a, b) => compareText(keyOf(a), keyOf(b))), keyOf, sorted: true };
  }

  private async watched(asked: WatchFilter & { asOf: Day }): Promise<DailyWatch[]> {
    if (asked.contract !== undefined) return [wholeWatch(await this.contracts.get(asked.contract, asked, 'indices'))];
    const { values, toReplay } =
      asked.knownAt === undefined
        ? await this.projected(asked)
        : { values: [], toReplay: await this.projections.contractIds() };
    return values.concat(
      await this.sweeper.run(REPLAYED_WATCHES, toReplay, { asOf: asked.asOf, knownAt: asked.knownAt }),
    );
  }

  /** Only a contract with indices out that it has not asked for needs the rules again. */
  private async projected({ asOf, kinds }: WatchFilter & { asOf: Day }): Promise<Projected> {
    const { values, toReplay } = await this.projections.everyOn('watch', asOf);
    const wantsThresholds = kinds?.includes('THRESHOLD_CROSSED') ?? true;
    const series = [...new Set(values.flatMap((one) => one.series ?? []))];
    const book = new IndexBook(await this.log.streams([...new Set(series.map(streamOfSeries))]), asOf, 'FIRST');
    const lastOut = new Map(series.map((id) => [id, book.periods(id).at(-1)]));
    const settled = values.filter((one) => {
      const isSettled = one.matters && !(wantsThresholds && mayHaveCrossed(one, asOf, (id) => lastOut.get(id)));
      if (!isSettled) toReplay.push(one.contract);
      return isSettled;
    });
    return { values: settled, toReplay };
  }
}

interface Projected {
  values: DailyWatch[];
  toReplay: string[];
}

/** By kind; then requests in order of filing, and the rest with the nearest last day first. */
function sortKey(
  { kind, since, lastDay = '9999', contract, month, request, guarantee }: WatchItem,
  { queuedAt }: Matter,
): string {
  const urgency = kind === 'REQUEST_PENDING' ? `${since} ${queuedAt}` : lastDay;
  return [Object.keys(WatchKind.values).indexOf(kind), urgency, contract, request ?? month ?? guarantee].join(' ');
}
