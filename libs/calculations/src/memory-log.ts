import { type Contract, CONTRACT_PREFIX, replay, unknownContract } from '@redet/contracts';
import { type Day, decide, endOfDayInArgentina, inEffect, type Recorded, type Remark, type Streams } from '@redet/core';
import { check } from '@redet/validation';
import { kindNamed, withContract } from './entry-kinds';

/** Entries decided by the ledger's own rules and kept in memory. It has no clock, so it has no `knownAt` and no future. */
export class MemoryLog {
  private readonly histories = new Map<string, readonly Recorded[]>();
  private readonly views = new Map<string, readonly Recorded[]>();

  readonly streams: Streams = (stream) => this.views.get(stream) ?? [];

  record(name: string, input: unknown, contract?: string): { event: Recorded; warnings: Remark[] } {
    const kind = kindNamed(name);
    const entry = check(kind.entry, withContract(kind, input, contract));
    const stream = kind.stream(entry);
    const history = this.histories.get(stream) ?? [];
    const { data, warnings } = decide(kind, entry, history, this.streams);
    const { on } = entry;
    const place = { stream, revision: history.length + 1, on, recordedAt: endOfDayInArgentina(on), actor: '' };
    // Through JSON and back, as a store would give it.
    const event: Recorded = { ...place, type: kind.event, data: JSON.parse(JSON.stringify(data)) as Recorded['data'] };
    this.histories.set(stream, [...history, event]);
    this.views.set(stream, inEffect([...history, event]));
    return { event, warnings };
  }

  contract(id: string, asOf: Day): Contract {
    const contract = replay(this.histories.get(CONTRACT_PREFIX + id) ?? [], asOf, this.streams);
    if (!contract) throw unknownContract(id);
    return contract;
  }
}
