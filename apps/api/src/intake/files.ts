import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Context, Resolver } from '@nestjs/graphql';
import { words } from '@redet/core';
import {
  GetDocument,
  ImportHistoryFile,
  ImportIndices,
  ImportResult,
  IndexImport,
  ReadContractSheet,
} from '@redet/ledger';
import { Needs } from '../access/markers';
import type { RequestContext } from '../graphql/context';
import { ArgsOf, QueryOf } from '../graphql/types';
import { InputOf, MutationOf } from './decorators';
import { ContractSheet, IndexFile, Rehearsal, SheetFile, UploadedFile } from './shapes';

/** A program that reads only `quantities` must not take a certificate in shares for a month with no progress. */
function warnedOfLines(sheet: ContractSheet): ContractSheet {
  if (sheet.certificates.every((one) => one.quantities.length === one.lines.length && !(one.share ?? one.amount)))
    return sheet;
  const message = words(
    'Some progress is in shares, in amounts or to date. It is in `lines`, `share` or `amount`, and not in `quantities`.',
    'Hay avance en porcentajes, en importes o acumulado. Está en `lines`, `share` o `amount`, y no en `quantities`.',
  );
  return { ...sheet, warnings: [...sheet.warnings, { code: 'LEFT_OUT', message }] };
}

@Resolver()
export class FilesResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Needs('clerk')
  @MutationOf(IndexImport, 'Records what an uploaded file of index values has that is new or revised. Safe to repeat.')
  async importIndices(
    @InputOf(IndexFile) file: IndexFile,
    @ArgsOf(Rehearsal) { dryRun }: Rehearsal,
    @Context() { caller }: RequestContext,
  ): Promise<IndexImport> {
    return this.commands.execute(new ImportIndices(await this.bytesOf(file), file.name, caller, { ...file, dryRun }));
  }

  @Needs('clerk')
  @MutationOf(
    ImportResult,
    'Records the new entries of an uploaded history or filled template: all or none, save for PARTLY_WRITTEN on EventStoreDB. Safe to repeat.',
  )
  async importHistory(
    @InputOf(UploadedFile) file: UploadedFile,
    @ArgsOf(Rehearsal) { dryRun }: Rehearsal,
    @Context() { caller }: RequestContext,
  ): Promise<ImportResult> {
    const bytes = await this.bytesOf(file);
    return this.commands.execute(new ImportHistoryFile(bytes, file.name, caller, { ...file, dryRun }));
  }

  @Needs('clerk')
  @QueryOf(ContractSheet, 'Reads a budget, price analyses, a plan or certificates from an uploaded spreadsheet.')
  async contractSheet(@ArgsOf(SheetFile) file: SheetFile): Promise<ContractSheet> {
    const sheet = await this.queries.execute(new ReadContractSheet(await this.bytesOf(file), file.name, file));
    return file.review ? sheet : warnedOfLines(sheet);
  }

  private bytesOf({ sha256 }: { sha256: string }): Promise<Buffer> {
    return this.queries.execute(new GetDocument(sha256));
  }
}
