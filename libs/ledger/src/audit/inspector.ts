import { Inject, Injectable } from '@nestjs/common';
import { CONTRACT_PREFIX } from '@redet/contracts';
import type { Instant } from '@redet/core';
import type { EventStore, Head, StoredEvent } from '@redet/event-store';
import { Clock } from '../log/clock';
import { DOCUMENT_PREFIX } from '../log/document-stream';
import { EVENT_STORE } from '../log/options';
import { Projections } from '../projections/projections';
import { ChainCheck, type Verification } from './chain-check';
import { documentsNamedIn, type Loaded, Shelf, unlessRefused } from './shelf';

interface Inspection {
  verification: Verification;
  /** The last event of each stream that was inspected. */
  ends: ReadonlyMap<string, Head>;
}

/** Checks hash chains against the store itself. It goes round `Log`, whose cache would hide an event altered since. */
@Injectable()
export class Inspector {
  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    private readonly projections: Projections,
    private readonly clock: Clock,
  ) {}

  async wholeLedger(knownAt?: Instant, heads?: readonly string[]): Promise<Inspection> {
    const check = new ChainCheck({ knownAt, heads, now: this.clock.now(), seen: await this.projections.headsSeen() });
    for await (const { events } of this.store.readAll()) for (const event of events) check.add(event);
    // EventStoreDB goes on showing a deleted stream in the whole log until it is scavenged.
    for (const stream of check.ends.keys()) await this.unlessDamaged(this.store.head(stream), stream, check);
    return { verification: check.result(), ends: check.ends };
  }

  /** A contract's stream, the streams that its rules read and the files that any of them name. */
  async oneContract(contract: string, knownAt?: Instant): Promise<Inspection & { loaded: Loaded }> {
    const check = new ChainCheck({ knownAt, seen: await this.projections.headsSeen() });
    const names = new Set<string>();
    const read = async (stream: string): Promise<StoredEvent[]> => {
      const events = (await this.unlessDamaged(this.store.read(stream), stream, check)) ?? [];
      if (!names.has(stream)) for (const event of events) check.add(event);
      names.add(stream);
      return events;
    };
    const loaded = await new Shelf(read, knownAt).withAllItRestsOn(CONTRACT_PREFIX + contract);
    for (const hash of new Set([...loaded.values()].flatMap(documentsNamedIn).map(({ sha256 }) => sha256))) {
      await read(DOCUMENT_PREFIX + hash);
    }
    return { verification: check.result(names), ends: check.ends, loaded };
  }

  private unlessDamaged<T>(reading: Promise<T>, stream: string, check: ChainCheck): Promise<T | undefined> {
    return unlessRefused(reading, (message) => check.broken({ stream, revision: 1, message }));
  }
}
