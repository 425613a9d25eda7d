import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Claim, type ClaimCheck, TermChoice } from '@redet/audit';
import {
  ClaimDoubt,
  type Contract,
  OFFICE_STREAM,
  repricesOwnMonth,
  type Request,
  Scope,
  underRulesOf,
} from '@redet/contracts';
import {
  choice,
  ClaimSheetOptions,
  type Day,
  Field,
  type Instant,
  knownBy,
  type Month,
  type OneOf,
  Optional,
  Refusal,
  type RefusalCode,
  Shape,
  type Words,
} from '@redet/core';
import { type Series, SERIES_PREFIX, seriesIn } from '@redet/indices';
import { claimMarking, MEDIA_TYPES, renderClaimNote } from '@redet/reports';
import { basename, extname } from 'node:path';
import { Clock } from '../log/clock';
import { ContractReader } from '../log/contract-reader';
import { Log } from '../log/log';
import { Projections } from '../projections/projections';

export const ClaimPaper = choice('ClaimPaper', 'A file that the check of a claim can write.', {
  NOTE: 'The observations note for the contractor, as a PDF in Spanish.',
  MARKED: 'A copy of the sheet with the cells marked, as an .xlsx.',
});
export type ClaimPaper = OneOf<typeof ClaimPaper>;

@Shape('What a contractor’s sheet claims, and how to read it.')
export class ClaimFor extends ClaimSheetOptions {
  @Field('text', 'The contract’s id.') contract!: string;
  @Field('month', 'The trigger month.') month!: Month;
  @Optional(Scope, 'Which costs move. All of them if left out.') scope?: Scope;
  @Optional('boolean', 'True if any delay is not the contractor’s fault.') delayExcused?: boolean;
  @Optional([TermChoice], 'The terms of rows whose words do not say.', { maxItems: 500 }) terms?: TermChoice[];
}

@Shape('A claim to check at a point in time.')
export class ClaimAsk extends ClaimFor {
  @Optional('date', 'The request date. If left out, that of the month’s request on file, or else today.') asOf?: Day;
  @Optional('instant', 'Count only what the ledger held at this instant. Now if left out.') knownAt?: Instant;
  @Optional([ClaimPaper], 'The files to write.', { maxItems: 2 }) papers?: ClaimPaper[];
  @Optional('boolean', 'Give what must be settled about the file in `question`, and not as an error.') review?: boolean;
}

@Shape('One answer to a question about a claim’s sheet.')
export class ClaimAnswer {
  @Field('text', 'What to give: a column, a term or a cell.') value!: string;
  @Field('text', 'The same for people.') label!: string;
}

@Shape('What must be settled before a claim’s sheet can be checked.')
export class ClaimQuestion {
  @Field('text', 'A stable code.') code!: RefusalCode;
  @Field('words', 'What is the matter.') message!: Words;
  @Optional('text', 'Its place in the file.') entry?: string;
  @Optional('text', 'The argument that answers it: `columns`, `terms` or `figures`.') option?: string;
  @Optional('text', 'The role, row or figure that it is about.') subject?: string;
  @Field([ClaimAnswer], 'The answers to choose from, besides `-` for none.') answers!: ClaimAnswer[];
}

export interface ClaimOutcome {
  check?: ClaimCheck;
  question?: ClaimQuestion;
  papers: { paper: ClaimPaper; name: string; mediaType: string; bytes: Uint8Array }[];
}

/** Checks a contractor's calculation sheet, and records nothing. */
export class CheckClaim extends Query<ClaimOutcome> {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    readonly asked: ClaimAsk,
  ) {
    super();
  }
}

@QueryHandler(CheckClaim)
export class CheckClaimHandler implements IQueryHandler<CheckClaim> {
  constructor(
    private readonly contracts: ContractReader,
    private readonly projections: Projections,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {}

  async execute(query: CheckClaim): Promise<ClaimOutcome> {
    const { asked } = query;
    const contract = await this.contracts.get(asked.contract, asked, 'indices');
    try {
      const check = await this.checkAsFiled(query, contract);
      const papers = await Promise.all(
        [...new Set(asked.papers)].map((one) => this.write(one, check, contract, query)),
      );
      return { check, papers };
    } catch (error) {
      if (!asked.review || !(error instanceof Refusal) || error.where.file === undefined) throw error;
      const { code, words: message, where } = error;
      const asking = error instanceof ClaimDoubt ? error.asking : { answers: [] };
      return { question: { code, message, entry: where.entry, ...asking }, papers: [] };
    }
  }

  /** With no day given, a month that has its request is checked with the indices of that request's day. */
  private async checkAsFiled(query: CheckClaim, today: Contract): Promise<ClaimCheck> {
    const { contract, month, asOf, knownAt } = query.asked;
    const filed = today.requests.findLast((one) => one.filed.data.entry.month === month && one.status !== 'REJECTED');
    if (asOf !== undefined || !filed) return this.check(query, today);
    const then = await this.contracts.get(contract, { asOf: filed.filed.on, knownAt }, 'indices');
    const check = await this.check(query, then, filed);
    if (check.holds || filed.status !== 'APPROVED' || !repricesOwnMonth(underRulesOf(today, month))) return check;
    // It may be the month's second claim, on newer indices.
    const second = await this.check(query, today);
    return second.findings.length < check.findings.length ? second : check;
  }

  private async check({ bytes, file, asked }: CheckClaim, contract: Contract, filed?: Request): Promise<ClaimCheck> {
    const { scope, delayExcused, startedBy } = filed?.filed.data.entry ?? {};
    const claim = new Claim(contract, {
      request: filed?.id ?? `${asked.month} (${file})`,
      month: asked.month,
      scope: asked.scope ?? scope,
      delayExcused: asked.delayExcused ?? delayExcused,
      startedBy,
    });
    const { readClaim } = await import('./uploaded-file-readers');
    const sheet = await readClaim(bytes, file, claim.hints, asked);
    let check = claim.check(sheet, asked);
    if (check.findings.some(({ figure }) => figure.endsWith('INDEX')))
      check = claim.check(sheet, { ...asked, otherSeries: await this.allSeries(asked.knownAt) });
    return { ...check, request: filed?.id };
  }

  private async allSeries(knownAt: Instant | undefined): Promise<Series[]> {
    const names = await this.projections.streams(SERIES_PREFIX);
    const streams = await this.log.streams(names, knownAt);
    return names.flatMap((name) => seriesIn(streams(name)));
  }

  private async write(
    paper: ClaimPaper,
    check: ClaimCheck,
    contract: Contract,
    { bytes, file, asked }: CheckClaim,
  ): Promise<ClaimOutcome['papers'][number]> {
    const stem = basename(file, extname(file));
    if (paper === 'NOTE') {
      const note = await renderClaimNote(
        { ...check, file: basename(file) },
        contract,
        asked.knownAt ?? this.clock.now(),
        knownBy(await this.log.read(OFFICE_STREAM), asked.knownAt),
      );
      return { paper, name: `${stem}-observaciones.pdf`, mediaType: MEDIA_TYPES.pdf, bytes: note };
    }
    const { markedCopy } = await import('./uploaded-file-readers');
    const copy = await markedCopy(bytes, file, claimMarking(check), asked);
    return { paper, name: `${stem}-marcada.xlsx`, mediaType: MEDIA_TYPES.xlsx, bytes: copy };
  }
}
