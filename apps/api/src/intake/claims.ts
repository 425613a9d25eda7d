import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Context, Resolver } from '@nestjs/graphql';
import { ClaimCheck } from '@redet/audit';
import { Field, invalid, Optional, Shape, words } from '@redet/core';
import {
  CheckClaim,
  ClaimAsk,
  ClaimPaper,
  ClaimQuestion,
  ClaimRequest,
  GetDocument,
  Receipt,
  RecordOptions,
  RequestFromClaim,
} from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { MAX_BODY_BYTES } from '../graphql/errors';
import { ArgsOf, QueryOf } from '../graphql/types';
import { InputOf, MutationOf } from './decorators';

const NAME = 'The file’s name.';
const CONTENT = 'The file in base64, so that nothing is stored. Give this or `sha256`.';
const HASH = 'The SHA-256 of a stored file, as `POST /documents` returned it.';

@Shape('A contractor’s sheet to check.')
class ClaimFile extends ClaimAsk {
  @Field('text', NAME, { maxLength: 255 }) name!: string;
  @Optional('text', CONTENT, { maxLength: MAX_BODY_BYTES }) content?: string;
  @Optional('text', HASH, { maxLength: 64 }) sha256?: string;
}

@Shape('A contractor’s sheet to file as a request.')
class ClaimToFile extends ClaimRequest {
  @Field('text', NAME, { maxLength: 255 }) name!: string;
  @Optional('text', CONTENT, { maxLength: MAX_BODY_BYTES }) content?: string;
  @Optional('text', HASH, { maxLength: 64 }) sha256?: string;
}

@Shape('A file that the check of a claim wrote.')
class WrittenClaimPaper {
  @Field(ClaimPaper, 'Which one.') paper!: ClaimPaper;
  @Field('text', 'A name to save it under.') name!: string;
  @Field('text', 'Its media type.') mediaType!: string;
  @Field('text', 'The file in base64.') content!: string;
}

@Shape('The check of a claim or, with `review`, the question that stands in its way.')
class ClaimReview {
  @Optional(ClaimCheck, 'The check. Absent only if there is a question.') check?: ClaimCheck;
  @Optional(ClaimQuestion, 'What must be settled first.') question?: ClaimQuestion;
  @Field([WrittenClaimPaper], 'The files that `papers` asked for.') papers!: WrittenClaimPaper[];
}

@Shape('What filing a claim did or, in a dry run, would do.')
class FiledClaim {
  @Field(Receipt, 'The request’s entry.') receipt!: Receipt;
}

@Resolver()
export class ClaimsResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryOf(ClaimReview, 'Checks a contractor’s own calculation sheet, figure by figure. It records nothing.')
  async checkClaim(@ArgsOf(ClaimFile) { name, content, sha256, ...asked }: ClaimFile): Promise<ClaimReview> {
    const bytes = await this.bytesOf(content, sha256);
    const { papers, ...outcome } = await this.queries.execute(new CheckClaim(bytes, name, asked));
    const written = papers.map(({ bytes: file, ...paper }) => ({
      ...paper,
      content: Buffer.from(file).toString('base64'),
    }));
    return { ...outcome, papers: written };
  }

  @Needs('clerk')
  @MutationOf(
    FiledClaim,
    'Files a claim that holds as a request, with its sheet attached. One that does not is refused.',
  )
  async requestFromClaim(
    @InputOf(ClaimToFile) { name, content, sha256, ...asked }: ClaimToFile,
    @ArgsOf(RecordOptions) options: RecordOptions,
    @Context() { caller }: RequestContext,
  ): Promise<FiledClaim> {
    const bytes = await this.bytesOf(content, sha256);
    const receipt = await this.commands.execute(new RequestFromClaim(bytes, name, asked, caller, options));
    return { receipt };
  }

  private async bytesOf(content: string | undefined, sha256: string | undefined): Promise<Buffer> {
    if (content === undefined && sha256 !== undefined) return this.queries.execute(new GetDocument(sha256));
    if (content !== undefined && sha256 === undefined && !/[^\w+/=\s-]/.test(content))
      return Buffer.from(content, 'base64');
    throw invalid(
      'content',
      words(
        'Give the file in one way: in base64 as `content`, or as the `sha256` of a stored one.',
        'Indique el archivo de una sola forma: en base64, en `content`, o con el `sha256` de uno guardado.',
      ),
    );
  }
}
