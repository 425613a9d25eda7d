import { ColumnChoice, type Month, Optional, ReadingOptions, Shape } from '@redet/core';

@Shape('How to read a file of index values.')
export class IndexOptions extends ReadingOptions {
  @Optional('id', 'The id to give the file’s one series, such as `bna:tna-activa-30`.') series?: string;
  @Optional('id', 'What the ids start with, such as `icc`, if the file does not name its index.') prefix?: string;
  @Optional('month', 'The month that equals 100, if the file does not show it.') base?: Month;
  @Optional('text', 'Who publishes the file, if it does not say.', { maxLength: 200 }) publisher?: string;
  @Optional('text', 'Load only this sheet.', { maxLength: 200 }) sheet?: string;
  @Optional(
    [ColumnChoice],
    'The roles of some columns: period, year, until, name, code and value. The others are worked out.',
    { maxItems: 100 },
  )
  columns?: ColumnChoice[];
  @Optional('boolean', 'Load hidden rows, columns and sheets too.') hidden?: boolean;
  @Optional('period', 'Load only this edition, where a column gives several.') edition?: string;
  @Optional('text', 'Load only the series whose id or title has all these words.', { maxLength: 200 }) only?: string;
}
