import { type IQueryHandler, QueryHandler } from '@nestjs/cqrs';
import {
  auditContract,
  byKind,
  type Finding,
  finding,
  findingsOfAll,
  findingsOfOne,
  sentences,
  Severity,
  withReviews,
} from '@redet/audit';
import { streamOfReviews } from '@redet/calculations';
import { CONTRACT_PREFIX, unknownContract } from '@redet/contracts';
import {
  choice,
  compareText,
  type Day,
  inEffect,
  type Instant,
  type OneOf,
  Optional,
  recordsIn,
  Shape,
  words,
} from '@redet/core';
import { Clock } from '../log/clock';
import { Sweeper } from '../log/sweeper';
import { PageAt, When } from '../reading/arguments';
import type { Listing } from '../reading/pages';
import { Question } from '../reading/question';
import type { ChainBreak } from './chain-check';
import { Inspector } from './inspector';
import { holdsEntries } from './shelf';
import { contractOf, figureFindings, reviewsIn, STREAM_AUDITS } from './stream-audits';

const FindingOrder = choice('FindingOrder', 'How findings are ordered.', {
  CONTRACT: 'Errors first, then by contract and day.',
  KIND: 'Grouped by code and ordered by pesos, as the overview’s `kinds` are. Reviewed ones come last.',
});

@Shape('What is audited.')
export class AuditScope extends When {
  @Optional('text', 'One contract, with the data that it uses. The whole ledger if left out.') contract?: string;
}

@Shape('Which findings.')
export class FindingFilter extends PageAt {
  @Optional('text', 'Only this contract’s, with those on the data that it uses. The whole ledger’s if left out.')
  contract?: string;
  @Optional(Severity, 'Only those of this severity.') severity?: Severity;
  @Optional(['text'], 'Only those with these codes.') codes?: string[];
  @Optional('boolean', 'Only those that have a review, or only those that await one.') reviewed?: boolean;
  @Optional(FindingOrder, 'By contract if left out.') order?: OneOf<typeof FindingOrder>;
}

/** Audits one contract or all: errors first, then by contract and day. */
export class ListFindings extends Question<FindingFilter, Listing<Finding>> {}

@QueryHandler(ListFindings)
export class ListFindingsHandler implements IQueryHandler<ListFindings> {
  /** The last audit of an intact ledger, so that turning its pages does not replay every contract again. */
  private last?: { digest: string; asOf: Day; findings: Finding[] };

  constructor(
    private readonly inspector: Inspector,
    private readonly sweeper: Sweeper,
    private readonly clock: Clock,
  ) {}

  execute({ asked }: ListFindings): Promise<Listing<Finding>> {
    return this.list(asked);
  }

  /** Given other work to do `meanwhile`, one contract's rules are checked on another core. */
  async list(asked: ListFindings['asked'], meanwhile?: () => Promise<void>): Promise<Listing<Finding>> {
    const { contract, severity, codes, reviewed, order, knownAt, asOf = this.clock.today() } = asked;
    const findings = await (contract === undefined
      ? this.ofLedger(asOf, knownAt)
      : this.ofContract(contract, asOf, knownAt, meanwhile));
    const keys = order === 'KIND' ? keysByKind(findings) : keysOf(findings);
    const keyOf = (one: Finding): string => keys.get(one) ?? '';
    const all = findings.filter(
      (one) =>
        (severity ?? one.severity) === one.severity &&
        (codes?.includes(one.code) ?? true) &&
        (reviewed === undefined || reviewed === (one.review !== undefined)),
    );
    return { all: all.sort((a, b) => compareText(keyOf(a), keyOf(b))), keyOf, sorted: true };
  }

  private async ofContract(
    contract: string,
    asOf: Day,
    knownAt?: Instant,
    meanwhile?: () => Promise<void>,
  ): Promise<Finding[]> {
    const own = CONTRACT_PREFIX + contract;
    const [apart, { verification, loaded }] = await Promise.all([
      meanwhile && this.sweeper.apart(STREAM_AUDITS, own, { asOf, knownAt }),
      this.inspector.oneContract(contract, knownAt),
      meanwhile?.(),
    ]);
    const records = recordsIn(loaded);
    if (verification.intact && inEffect(records(own), { asOf }).length === 0) throw unknownContract(contract);
    const found = apart?.own ? findingsOfOne(apart.own) : auditContract(contract, records, asOf);
    return [
      ...verification.breaks.map(brokenChain),
      ...[...loaded.keys()]
        .filter((stream) => stream !== own)
        .flatMap((stream) => figureFindings(stream, records, asOf, contract)),
      ...withReviews(found, reviewsIn(records(streamOfReviews(contract)))),
    ];
  }

  private async ofLedger(asOf: Day, knownAt?: Instant): Promise<Finding[]> {
    const { verification, ends } = await this.inspector.wholeLedger(knownAt);
    const { intact, digest, breaks } = verification;
    if (intact && this.last?.digest === digest && this.last.asOf === asOf) return this.last.findings;

    const audits = await this.sweeper.run(STREAM_AUDITS, [...ends.keys()].filter(holdsEntries), { asOf, knownAt });
    const findings = withReviews(
      [
        ...breaks.map(brokenChain),
        ...audits.flatMap(({ found = [] }) => found),
        ...findingsOfAll(audits.flatMap(({ own }) => own ?? [])),
      ],
      audits.flatMap(({ reviews = [] }) => reviews),
    );
    if (intact) this.last = { digest, asOf, findings };
    return findings;
  }
}

function brokenChain({ stream, revision, type, message }: ChainBreak): Finding {
  const place = words(
    `The hash chain of ${stream} breaks at revision ${revision}.`,
    `La cadena de huellas de ${stream} se corta en el asiento ${revision}.`,
  );
  return finding('CHAIN_BROKEN', 'ERROR', sentences(place, message), [{ stream, revision, type }], {
    contract: contractOf(stream),
  });
}

const padded = (count: number): string => String(count).padStart(8, '0');

function keysByKind(findings: readonly Finding[]): Map<Finding, string> {
  return new Map(
    byKind(findings)
      .flat()
      .map((one, index) => [one, padded(index)]),
  );
}

/** Keys that sort as the list does. */
function keysOf(findings: readonly Finding[]): Map<Finding, string> {
  const counts = new Map<string, number>();
  return new Map(
    findings.map((one) => {
      const {
        severity,
        contract = '',
        on = '',
        events: [first],
        code,
      } = one;
      const key = [severity, contract, on, first?.stream, padded(first?.revision ?? 0), code].join(' ');
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return [one, `${key} ${padded(count)}`];
    }),
  );
}
