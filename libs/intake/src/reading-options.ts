import { choice, type OneOf, Optional, Shape } from '@redet/core';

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
