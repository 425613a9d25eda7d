import type { Markup } from '@redet/contracts';
import { decimal, type ReadingOptions, total } from '@redet/core';
import type { Term } from '@redet/regimes';
import { wordsOf } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { itemId } from '../contracts/outline';
import { SERIES_HEADING, seriesId, SUM_OF_LINES } from '../contracts/sheet-parts';
import type { FileRemark } from '../file-remark';
import { FILE_LIMITS } from '../limits';
import { filled, type Sheet } from '../sheets/sheet';
import { cellsIn, requireTable } from '../sheets/table';
import { isTotalRow } from '../tables/blocks';
import { compare } from '../tables/review';

const NAME = /^(nombre|name|descripcion|description|componente|concepto)$/;
const HEADINGS = {
  number: /^(n|no|nro|numero|number)$/,
  name: NAME,
  weight: /^(peso|ponderacion|incidencia|coeficiente|weight)$/,
  series: SERIES_HEADING,
  kind: /^(tipo|kind)$/,
};

/** A formula as an outline: the terms 2.1 and 2.2 make up the term 2. */
export function readFormula(sheet: Sheet, options: ReadingOptions): { formula: Term[]; warnings: FileRemark[] } {
  const table = requireTable(sheet, HEADINGS, ['weight', 'series'], ['Weight and Series', 'Peso y Serie']);
  const { number, name, weight = 0, series, kind } = table.columns;
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, weight) });
  const formula: Term[] = [];
  const numbered = new Map<string, Term>();
  for (const row of table.rows.filter((one) => filled(sheet.rows[one]).length > 1)) {
    if (isTotalRow(sheet.rows[row]) && read.cell(row, series) === '') {
      const [stated, worked] = [decimal(read.number(row, weight)), total(formula.map((term) => term.weight))];
      compare(read, { row, column: weight, stated, worked, of: SUM_OF_LINES, decimals: 10 });
      continue;
    }
    const term: Term = { name: read.text(row, name) || undefined, weight: read.number(row, weight) };
    const sort = wordsOf(read.cell(row, kind));
    if (read.cell(row, series) !== '') term.series = seriesId(read, row, series);
    if (/^(fij[oa]|fixed)$/.test(sort)) term.fixed = true;
    else if (/^(mezcla|blend)$/.test(sort)) term.blend = [];
    else if (sort !== '')
      throw read.refuse(
        row,
        kind,
        'Write "fixed" or "blend", or leave this empty.',
        'Escriba "fijo" o "mezcla", o deje la celda vacía.',
      );

    const id = itemId(read.cell(row, number)).replace(/\.$/, '');
    const parentId = id.split('.').slice(0, -1).join('.');
    const parent = numbered.get(parentId);
    if (parentId !== '' && (!parent || id.split('.').length > FILE_LIMITS.nesting)) {
      throw read.refuse(
        row,
        number,
        `The term ${parentId} must stand above its parts.`,
        `El término ${parentId} debe figurar antes que sus partes.`,
      );
    }
    if (id !== '') numbered.set(id, term);
    if (parent?.blend) parent.blend.push({ name: term.name, weight: term.weight, series: seriesId(read, row, series) });
    else (parent ? (parent.terms ??= []) : formula).push(term);
  }
  return { formula, warnings: read.warnings };
}

export function readMarkups(sheet: Sheet, options: ReadingOptions): Markup[] {
  const table = requireTable(
    sheet,
    { name: NAME, rate: /^(porcentaje|tasa|rate)$/ },
    ['name', 'rate'],
    ['Name and Rate', 'Nombre y Porcentaje'],
  );
  const { name, rate = 0 } = table.columns;
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, rate) });
  return table.rows
    .filter((row) => read.cell(row, rate) !== '')
    .map((row) => ({ name: read.text(row, name), rate: read.number(row, rate) }));
}
