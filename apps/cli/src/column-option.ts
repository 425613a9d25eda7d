import type { ColumnChoice } from '@redet/core';
import { InvalidArgumentError, Option } from 'commander';
import { t } from './language';

/** `--column price=F`, as often as needed. Once parsed, `column` is a list of choices. */
export function columnOption(
  description = t(
    'the column that plays a role, as price=F, price=E+F, price=Sheet!F, or item=- for none',
    'la columna que cumple un papel, como price=F, price=E+F, price=Hoja!F, o item=- si no hay ninguna',
  ),
): Option {
  return new Option('--column <role=letter>', description).argParser((text, earlier: ColumnChoice[] = []) => {
    const [, role, sheet, column] = /^\s*(\w+)\s*=(?:(.+)!)?([^!]+)$/.exec(text) ?? [];
    if (role && column) return [...earlier, { role, column: column.trim(), sheet }];
    throw new InvalidArgumentError(
      t('Give a role and a column’s letter, as price=F.', 'Indique un papel y la letra de una columna, como price=F.'),
    );
  });
}
