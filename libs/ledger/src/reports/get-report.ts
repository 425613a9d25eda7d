import { type IQueryHandler, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { type Contract, CONTRACT_PREFIX, itemsOf, OFFICE_STREAM, streamsReadBy } from '@redet/contracts';
import { choice, Field, type Instant, invalid, knownBy, type Language, Optional, Shape, words } from '@redet/core';
import {
  MEDIA_TYPES,
  prepareReconciliation,
  renderReport,
  type ReportedHead,
  type ReportFile,
  ReportFormat,
  ReportKind,
  type ReportStream,
} from '@redet/reports';
import { buffer } from 'node:stream/consumers';
import { setFlagsFromString } from 'node:v8';
import { ListFindingsHandler } from '../audit';
import { Clock } from '../log/clock';
import { ContractReader } from '../log/contract-reader';
import { Log } from '../log/log';
import { reportProgress } from '../log/progress';
import { Sweeper } from '../log/sweeper';
import { ContractAt } from '../reading/arguments';
import { Question } from '../reading/question';

export const ReportLanguage = choice<Language>('ReportLanguage', 'A report’s language.', {
  es: 'Argentine Spanish.',
  en: 'English.',
});

@Shape('A report on a contract at a point in time.')
export class ReportAsk extends ContractAt {
  @Field(ReportFormat, 'Its file format.') format!: ReportFormat;
  @Optional(
    ReportKind,
    'Which report. If left out, the one that `request` or `certificate` names, or else the reconciliation.',
  )
  kind?: ReportKind;
  @Optional('text', 'The request to report on. The last one filed if left out.') request?: string;
  @Optional('period', 'The certificate’s id or number. The last one if left out.', { orName: true })
  certificate?: string;
  @Optional('boolean', 'True to print a certificate, or one of differences, as it was issued.') issued?: boolean;
  @Optional(ReportLanguage, 'Spanish if left out.') lang?: Language;
}

export class GetReport extends Question<ReportAsk, ReportFile & { mediaType: string }> {}

/** The same for a file or a reply, which need not hold a large workbook whole. */
export class StreamReport extends Question<ReportAsk, ReportStream & { mediaType: string }> {}

@QueryHandler(GetReport)
export class GetReportHandler implements IQueryHandler<GetReport> {
  constructor(private readonly queries: QueryBus) {}

  async execute({ asked }: GetReport): Promise<ReportFile & { mediaType: string }> {
    const { content, ...file } = await this.queries.execute(new StreamReport(asked));
    return { ...file, bytes: Symbol.asyncIterator in content ? await buffer(content) : content };
  }
}

@QueryHandler(StreamReport)
export class StreamReportHandler implements IQueryHandler<StreamReport> {
  constructor(
    private readonly contracts: ContractReader,
    private readonly log: Log,
    private readonly clock: Clock,
    private readonly audit: ListFindingsHandler,
    private readonly sweeper: Sweeper,
  ) {}

  async execute({ asked }: StreamReport): Promise<ReportStream & { mediaType: string }> {
    const { format, request, certificate, issued, lang = 'es' } = asked;
    const kind = kindOf(asked);
    // One instant for the figures, the findings and the hashes. It is printed, so it may not lie in the future.
    const now = await this.present(asked.contract);
    const knownAt = asked.knownAt !== undefined && asked.knownAt < now ? asked.knownAt : now;
    const point = { asOf: asked.asOf ?? this.clock.today(), knownAt };
    const contract = await this.contracts.get(asked.contract, point, 'indices');

    const heads: ReportedHead[] = [];
    for (const stream of [CONTRACT_PREFIX + contract.id, ...streamsReadBy(contract.history).sort(), OFFICE_STREAM]) {
      const last = knownBy(await this.log.read(stream), knownAt).at(-1);
      if (last) heads.push({ stream, revision: last.revision, hash: last.hash });
    }
    const meanwhile = this.sweeper.isWorthThreads(weightOf(contract)) ? () => priceLines(contract, format) : undefined;
    const findings =
      kind === 'reconciliation' ? (await this.audit.list({ contract: contract.id, ...point }, meanwhile)).all : [];
    const office = knownBy(await this.log.read(OFFICE_STREAM), knownAt);
    const subject = { contract, knownAt, heads, findings, request, certificate, issued, office };
    const file = await renderReport(subject, kind, format, lang, reportProgress);
    return { ...file, mediaType: MEDIA_TYPES[format] };
  }

  /** Now, or the last write that bears on the contract, if the clock that stamped it runs ahead of this one. */
  private async present(contract: string): Promise<Instant> {
    const history = await this.log.read(CONTRACT_PREFIX + contract);
    const others = await Promise.all([...streamsReadBy(history), OFFICE_STREAM].map((stream) => this.log.read(stream)));
    return [history, ...others].reduce((latest, events) => {
      const recordedAt = events.at(-1)?.recordedAt ?? latest;
      return recordedAt > latest ? recordedAt : latest;
    }, this.clock.now());
  }
}

const LINES_OF_A_USUAL_CONTRACT = 100;

/** How many contracts it is as much work as. */
function weightOf(contract: Contract): number {
  return (itemsOf(contract).size * contract.certificates.length) / LINES_OF_A_USUAL_CONTRACT;
}

function priceLines(contract: Contract, format: ReportFormat): Promise<void> {
  // Having seen so many figures last, V8 would make all later ones in the old heap, where dead ones pile up.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // And it would let the heap grow to four times what it holds.
  setFlagsFromString('--heap-growing-percent=100');
  return prepareReconciliation(contract, format);
}

const KINDS_THAT_TAKE: Record<'request' | 'certificate' | 'issued', ReportKind[]> = {
  request: ['redetermination', 'differences', 'act'],
  certificate: ['certificate'],
  issued: ['certificate', 'differences'],
};

function kindOf(asked: ReportAsk): ReportKind {
  const given = Object.entries(KINDS_THAT_TAKE).filter(([field]) => Boolean(asked[field as keyof ReportAsk]));
  const meant = asked.kind ?? given[0]?.[1][0] ?? 'reconciliation';
  const [field, kinds] = given.find(([, those]) => !those.includes(meant)) ?? [];
  if (!field || !kinds) return meant;
  throw invalid(
    field,
    words(
      `Only these reports take \`${field}\`: ${kinds.join(', ')}. Leave it out, or ask for one of them.`,
      `Solo estos informes llevan \`${field}\`: ${kinds.join(', ')}. Quite el dato o pida uno de ellos.`,
    ),
  );
}
