import {
  type Entry,
  type EntryKind,
  isVoiding,
  type Remark,
  remark,
  versionOf,
  voidedBy,
  voidings,
  words,
} from '@redet/core';
import { fingerprint } from '@redet/event-store';
import type { LedgerEvent } from '../log/upcast';

/** Acts that may well happen twice alike, so an equal one from elsewhere is not surely the same. */
const REPEATABLE = new Set([
  'PaymentRecorded',
  'FineImposed',
  'AdjustmentRecognised',
  'DeliveryRecorded',
  'AdvancePaid',
  'StockpilePaid',
  'ContractModified',
]);
const REVISIONS_NAMED = 10;

type Written = { kind: EntryKind; entry: Entry };

/** The same for an entry and for a correction that says the same. */
function contentOf(type: string, { corrects: _corrects, ...entry }: Entry): string {
  return fingerprint([type, entry]);
}

/** The first version read a sheet's budget without its sections. A correction may add them. */
function withoutSections(entry: Entry): Entry {
  if (entry.corrects) return entry;
  return JSON.parse(JSON.stringify(entry, (key, value: unknown) => (key === 'section' ? undefined : value))) as Entry;
}

/**
 * Matches a file's entries on one stream to its events by content, one for one: two equal payments in a file are two
 * payments. A voided event still answers for its entry, so that importing a file again brings nothing back, unless the
 * file shows that it was written after the voiding. The entry is then being recorded again.
 */
export class AlreadyRecorded {
  private readonly unmatched = new Map<string, LedgerEvent[]>();
  private readonly voidedIn: Map<number, LedgerEvent>;
  private readonly contents: Map<Entry, string>;
  private readonly marks: Set<string>;
  private readonly skipped: { event: LedgerEvent; place: string }[] = [];
  private readonly isWhole: boolean;
  private readonly name: string;
  /** The revisions of the events that stand for the file's entries so far. */
  private readonly own = new Set<number>();
  private earliestMatched = Infinity;
  /** By redoing a voided entry, the file has shown that it knows of the voidings up to this revision. */
  private knowsUpTo = 0;

  constructor(
    private readonly history: readonly LedgerEvent[],
    written: readonly Written[],
    file: string,
  ) {
    this.name = fingerprint(file.split(/[\\/]/).at(-1)).slice(0, 8);
    this.isWhole = written.some(({ kind }) => kind.event === 'OfferOpened');
    this.voidedIn = voidings(history) as Map<number, LedgerEvent>;
    for (const event of history) {
      const content = contentOf(event.type, event.data.entry);
      if (!this.unmatched.get(content)?.push(event)) this.unmatched.set(content, [event]);
    }
    const asRecorded = ({ kind, entry }: Written): string => {
      const content = contentOf(kind.event, entry);
      if (this.unmatched.has(content) || !('items' in entry || 'newItems' in entry)) return content;
      const earlier = contentOf(kind.event, withoutSections(entry));
      return this.unmatched.has(earlier) ? earlier : content;
    };
    this.contents = new Map(written.map((one) => [one.entry, asRecorded(one)]));
    this.marks = new Set([...this.contents.values()].map(markOf));
  }

  /** Whether the ledger has this entry. Ask in the file's order. */
  take(entry: Entry, place: string): boolean {
    const equal = this.unmatched.get(this.contents.get(entry) as string) ?? [];
    const correction = fingerprint(entry.corrects ?? null);
    const event =
      equal.find((one) => fingerprint(one.data.entry.corrects ?? null) === correction && this.answers(one)) ??
      // A file that was mended to say what a correction says.
      (entry.corrects ? undefined : equal.find((one) => this.answers(one)));
    if (!event) return false;
    equal.splice(equal.indexOf(event), 1);
    this.skipped.push({ event, place });
    this.earliestMatched = Math.min(this.earliestMatched, event.revision);
    this.learn(event);
    return true;
  }

  /** An event's idempotency key. It tells the file by its first entry, which it keeps as it grows, and by its name. */
  keyFor(revision: number): string {
    return `${[...this.marks][0]}:${this.name}:${revision}`;
  }

  /** Notes an event that stands for one of the file's entries. */
  learn(event: LedgerEvent): void {
    this.own.add(event.revision);
    const target = voidedBy(event);
    if (target && !this.voidedIn.has(target.revision)) this.voidedIn.set(target.revision, event);
    const redoes = ([revision, voiding]: [number, LedgerEvent]): boolean => {
      const old = this.history[revision - 1];
      return voiding.revision < event.revision && old?.type === event.type && old.on === event.on;
    };
    if ([...this.voidedIn].some(redoes)) this.knowsUpTo = Math.max(this.knowsUpTo, event.revision);
  }

  /** For an entry that is new although it equals a voided event, unless the file voided that itself. */
  recordedAgain(entry: Entry): Remark[] {
    const old = this.unmatched.get(this.contents.get(entry) as string)?.at(-1);
    const voiding = old && this.voidedIn.get(old.revision);
    if (!voiding || entry.corrects || this.own.has(voiding.revision)) return [];
    const why = words(
      `This says the same as revision ${old.revision}, which was voided. It is recorded again, and counts.`,
      `Esto dice lo mismo que el asiento ${old.revision}, que fue anulado. Se registra de nuevo, y cuenta.`,
    );
    return [remark('ENTRY_RECORDED_AGAIN', why)];
  }

  /** What was skipped and may not have been meant to be. */
  doubts(): (Remark & { entry: string })[] {
    return this.skipped.flatMap(({ event, place }) => {
      const voiding = this.voidedIn.get(event.revision);
      const isRetold =
        this.isWhole || (this.cameFromThisFile(event) && event.idempotencyKey?.includes(`:${this.name}:`));
      if (voiding) {
        const isAccountedFor = (isRetold && this.own.has(voiding.revision)) || this.takeStandingTwin(event);
        return isAccountedFor ? [] : [{ ...staysVoided(event, voiding), entry: place }];
      }
      const isDoubtful = REPEATABLE.has(event.type) && !isRetold;
      return isDoubtful ? [{ ...takenToBeTheSame(event), entry: place }] : [];
    });
  }

  /** An edited entry looks like a new one, so a whole history that lacks something recorded deserves a second look. */
  leftOut(): Remark[] {
    const events = [...this.unmatched.values()]
      .flat()
      .filter((event) => !isVoiding(event) && !this.voidedIn.has(event.revision))
      .filter((event) => this.isWhole || this.cameFromThisFile(event))
      .sort((a, b) => a.revision - b.revision);
    const stream = events[0]?.stream;
    if (stream === undefined) return [];
    const named = events.slice(0, REVISIONS_NAMED).map(({ revision, type }) => `${revision} (${type})`);
    const list = named.join(', ') + (events.length > REVISIONS_NAMED ? ', …' : '');
    const why = words(
      `${stream} has entries that this file lacks: revisions ${list}. If the file corrects one of them, void the old one, or both will count.`,
      `${stream} tiene asientos que este archivo no trae: ${list}. Si el archivo corrige alguno, anule el anterior o contarán los dos.`,
    );
    return [remark('ENTRIES_NOT_IN_FILE', why)];
  }

  private answers(event: LedgerEvent): boolean {
    const voiding = this.voidedIn.get(event.revision);
    if (!voiding) return true;
    if (this.own.has(voiding.revision)) return false;
    // What was corrected has its successor.
    if (!isVoiding(voiding)) return true;
    if (voiding.revision <= this.knowsUpTo) return false;
    // The first version left no mark of the file, so there any file may be the one that it came from.
    return this.earliestMatched < voiding.revision || this.cameFromThisFile(event) || versionOf(event) === 1;
  }

  private cameFromThisFile({ idempotencyKey }: LedgerEvent): boolean {
    return this.marks.has(idempotencyKey?.replace(/:\w+:\d+$/, '') ?? '');
  }

  private takeStandingTwin({ type, data }: LedgerEvent): boolean {
    const equal = this.unmatched.get(contentOf(type, data.entry)) ?? [];
    const place = equal.findIndex(({ revision }) => !this.voidedIn.has(revision));
    return place >= 0 && equal.splice(place, 1).length > 0;
  }
}

function markOf(content: string): string {
  return `import:${content.slice(0, 16)}`;
}

function staysVoided({ revision }: LedgerEvent, voiding: LedgerEvent): Remark {
  const why = isVoiding(voiding)
    ? words(
        `Skipped: this is revision ${revision}, which revision ${voiding.revision} voided, and it does not count. To record it again, give it a \`note\` that says so.`,
        `Se omite: es el asiento ${revision}, anulado por el asiento ${voiding.revision}, y no cuenta. Para registrarlo de nuevo, agréguele una nota que lo diga.`,
      )
    : words(
        `Skipped: this is revision ${revision}, which revision ${voiding.revision} corrected. The correction is what counts.`,
        `Se omite: es el asiento ${revision}, corregido por el asiento ${voiding.revision}. Cuenta la corrección.`,
      );
  return remark('ENTRY_WAS_VOIDED', why);
}

function takenToBeTheSame({ revision }: LedgerEvent): Remark {
  return remark(
    'ENTRY_ALREADY_THERE',
    words(
      `Skipped: revision ${revision} says exactly the same. If this is a second one, tell them apart with a \`reference\` or a \`note\`.`,
      `Se omite: el asiento ${revision} dice exactamente lo mismo. Si este es otro, distíngalos con una referencia o una nota.`,
    ),
  );
}
