import {
  choice,
  type ColumnChoice,
  columnName,
  Field,
  invalid,
  type OneOf,
  Optional,
  Shape,
  type Words,
  words,
} from '@redet/core';

// What a user says of a table's columns, and what they are shown so that they can say it.

/** The columns that a choice names, from 0. */
export function indicesOf({ column }: ColumnChoice): number[] {
  if (/^(-|none)$/i.test(column)) return [];
  return column.split('+').map((letters) => {
    if (/^[a-z]{1,3}$/i.test(letters.trim()))
      return [...letters.trim().toUpperCase()].reduce((sum, one) => sum * 26 + one.charCodeAt(0) - 64, 0) - 1;
    const why = words(
      `Name a column by its letter, as ${columnName(5)}, and not as "${column}".`,
      `Indique la columna por su letra, como ${columnName(5)}, y no como "${column}".`,
    );
    throw invalid('columns', why);
  });
}

@Shape('A role that a table’s column may play.')
export class ColumnRole {
  @Field('text', 'Its name in a `ColumnChoice`.') name!: string;
  @Field('words', 'What it is.') label!: Words;
  @Field('boolean', 'True if several columns may share it, and are added up.') adds!: boolean;
}

@Shape('A column of a table, and what it was taken for.')
export class ReadColumn {
  @Field('text', 'Its letter.') letter!: string;
  @Field('text', 'Its headings, from the top down.') heading!: string;
  @Optional('text', 'The role that it plays.') role?: string;
  @Field('boolean', 'True if it was used though it has no role: as a month, or to check the reading.') used!: boolean;
  @Field('boolean', 'True if it is one of those that the question is about.') inDoubt!: boolean;
}

export const RowKind = choice('RowKind', 'What a row of a table is.', {
  DATA: 'It has figures.',
  SECTION: 'It heads other rows.',
  TOTAL: 'It adds up other rows.',
  NOTE: 'It follows the figures.',
});

@Shape('A row of a table.')
export class ReadRow {
  @Field('integer', 'Its number in the sheet, from 1.') number!: number;
  @Field(RowKind, 'What it looks like.') kind!: OneOf<typeof RowKind>;
  @Field(['text'], 'Its cells, one for each of the table’s columns. A workbook’s numbers are written as 1.234,5.')
  cells!: string[];
}

@Shape('A table as it was read, so that a person can check the role of each column and change it.')
export class TableReading {
  @Optional('text', 'Its sheet. A text file has none.') sheet?: string;
  @Field('text', 'What it was read as, such as `BUDGET`.') kind!: string;
  @Field([ColumnRole], 'The roles that its columns may play.') roles!: ColumnRole[];
  @Field([ReadColumn], 'Its columns, 80 at most.') columns!: ReadColumn[];
  @Field([ReadRow], 'Its first and last rows, and those that a remark points at.') rows!: ReadRow[];
  @Field('integer', 'How many rows it has in all.') rowCount!: number;
  @Field(['words'], 'The arithmetic of its own that confirms the reading.') proofs!: Words[];
}

@Shape('A table that a file has, as its options would name it.')
export class TableFound {
  @Optional('text', 'Its sheet. A text file has none.') sheet?: string;
  @Field('integer', 'Its place in the sheet, from 1.') table!: number;
}
