import { type IQueryHandler, QueryBus, QueryHandler } from '@nestjs/cqrs';
import type { Language } from '@redet/core';
import { Question } from '../queries/question';
import { ListReferenceValues, type ReferenceValueFilter } from './list';
import { ValueReader } from './value-reader';

export type ListFormat = 'csv' | 'xlsx';

export interface ListFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

const MEDIA_TYPES: Record<ListFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** The whole list that a filter lets through, as a file. */
export class ExportReferenceValues extends Question<
  ReferenceValueFilter & { format: ListFormat; lang?: Language },
  ListFile
> {}

@QueryHandler(ExportReferenceValues)
export class ExportReferenceValuesHandler implements IQueryHandler<ExportReferenceValues> {
  constructor(
    private readonly queries: QueryBus,
    private readonly reader: ValueReader,
  ) {}

  async execute({ asked: { format, lang = 'es', ...filter } }: ExportReferenceValues): Promise<ListFile> {
    const { all } = await this.queries.execute(new ListReferenceValues(filter));
    const { listAsCsv, listAsWorkbook } = await import('./list-files');
    return {
      name: `${lang === 'es' ? 'valores-de-referencia' : 'reference-values'}-${this.reader.dayOf(filter)}.${format}`,
      mediaType: MEDIA_TYPES[format],
      bytes: format === 'csv' ? listAsCsv(all, lang) : await listAsWorkbook(all, lang),
    };
  }
}
