import { choice, Field, type OneOf, Optional, Shape } from './shape';

// What a user says of a file. It is apart from the readers, which a command loads only to read one.

export const DecimalMark = choice('DecimalMark', 'What separates the decimals in a file’s numbers.', {
  COMMA: '`1.234` is one thousand two hundred and thirty-four.',
  POINT: '`1.234` is one and a fraction.',
});
export type DecimalMark = OneOf<typeof DecimalMark>;

export const DateOrder = choice('DateOrder', 'What comes first in a file’s dates.', {
  DMY: '`01/02/2025` is 1 February.',
  MDY: '`01/02/2025` is 2 January.',
});
export type DateOrder = OneOf<typeof DateOrder>;

@Shape('What settles a file that can be read in two ways.')
export class ReadingOptions {
  @Optional(DecimalMark, 'The decimal mark. Needed only if the file does not show it.') decimal?: DecimalMark;
  @Optional(DateOrder, 'The order of day and month. Needed only if the file does not show it.') dateOrder?: DateOrder;
  @Optional('id', 'The encoding of a text file that is not UTF-8, UTF-16 or Windows-1252, such as `cp850`.')
  encoding?: string;
}

@Shape('The role that a column plays, where the sheet does not settle it.')
export class ColumnChoice {
  @Field('text', 'The role, such as `price`. A refusal names the ones in doubt.', { maxLength: 40 }) role!: string;
  @Field('text', 'The column’s letter; `E+F` for a sum; `-` for none.', { maxLength: 40 }) column!: string;
  @Optional('text', 'The sheet that it is for. If left out, any.', { maxLength: 200 }) sheet?: string;
}

@Shape('Which figure a cell of a claim is, where its label does not say.')
export class FigureChoice {
  @Field('text', 'The figure, such as `factor`, `remaining` or `increase`; `-` to leave the cell out.', {
    maxLength: 40,
  })
  figure!: string;
  @Field('text', 'The cell, as `D14` or `Resumen!D14`; `-` if the sheet does not state that figure.', {
    maxLength: 220,
  })
  cell!: string;
}

@Shape('What settles a claim’s sheet that can be read in several ways.')
export class ClaimSheetOptions extends ReadingOptions {
  @Optional('text', 'Read only this sheet of the workbook.', { maxLength: 200 }) sheet?: string;
  @Optional(
    [ColumnChoice],
    'The column of `name`, `weight`, `base`, `current`, `ratio` or `weighted`; where the terms go across, its row’s number.',
    { maxItems: 50 },
  )
  columns?: ColumnChoice[];
  @Optional([FigureChoice], 'The cells of figures outside the table of terms.', { maxItems: 100 })
  figures?: FigureChoice[];
}
