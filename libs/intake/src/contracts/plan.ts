import type { PlannedMonth } from '@redet/contracts';
import { addMonths, type Decimal, decimal, type DecimalText, Field, Shape, words } from '@redet/core';
import type { FileRemark } from '../file-remark';
import { placeOf } from '../sheets/sheet';
import { checkTotalsInWords } from './budget-margins';
import { isSameTerm, monthsAcross, requireMonths } from './months-across';
import { AGREEMENT, checkRowTotal, type Curve, curvesAcross, curvesDown, oneMeasureOf } from './plan-curves';
import { type PlanTable, weighItems } from './plan-items';
import type { SheetOptions } from './sheet-options';
import { contradiction, type Placed } from './sheet-parts';

@Shape('A month of a plan that counts them from the start of the works.')
export class NumberedMonth {
  @Field('integer', '1 for the first month of the works.') monthNumber!: number;
  @Field('share', 'The cumulative share of the base amount.') cumulative!: DecimalText;
}

interface PlanRead {
  plan: Placed<PlannedMonth>[];
  numberedPlan: Placed<NumberedMonth>[];
  contradictions: FileRemark[];
}

/** A work plan: months down, or across under the items; cumulative or monthly; in shares or in pesos. */
export function readPlan(table: PlanTable, options: SheetOptions): PlanRead {
  const across = table.isChosen('month') ? [] : oneMeasureOf(monthsAcross(table.block, options));
  requireMonths(table, across);
  const contradictions: FileRemark[] = [];
  const curves = across.length > 0 ? curvesAcross(table, across, options.columns) : curvesDown(table, contradictions);
  const [main, ...others] = curves.map((curve) => ({ ...curve, levels: levelsOf(table, curve, contradictions) }));
  warnOfAdvance(table, main);
  if (across.length > 0) contradictions.push(...curves.flatMap((curve) => checkRowTotal(table, curve)));
  const ofItems = across.length > 0 ? weighItems(table, across, main !== undefined) : undefined;
  const levels = main?.levels ?? ofItems;
  if (!levels) throw table.question('cumulative', []);
  const cells =
    main?.cells ??
    across.map(({ column, ...term }) => ({ ...term, row: table.block.headingRows.at(-1) ?? 0, column: column.index }));

  for (const other of main ? [...others.map((one) => one.levels), ...(ofItems ? [ofItems] : [])] : []) {
    const at = levels.findIndex((level, month) =>
      level
        .minus(other[month] ?? level)
        .abs()
        .gt(AGREEMENT),
    );
    const [cell, stated, worked] = [cells[at], levels[at]?.times(100), other[at]?.times(100)];
    const of =
      other === ofItems
        ? words('the items so far add up to', 'los ítems hasta aquí suman')
        : words('the months so far add up to', 'los meses hasta aquí suman');
    if (cell && stated && worked)
      contradictions.push(...contradiction(table, { ...cell, stated, worked, of }, AGREEMENT));
    else
      table.proofs.push(
        other === ofItems
          ? words('the items add up to each month', 'los ítems suman cada mes')
          : words('the months add up to the cumulative', 'los meses suman el acumulado'),
      );
  }
  const steps = cells
    // Twelve twelfths from a spreadsheet add up to 0.9999999999999996.
    .map((cell, at) => ({
      ...cell,
      cumulative: (levels[at] ?? decimal('1')).toDecimalPlaces(12).toFixed(),
      place: placeOf(table.sheet, cell.row, cell.column),
    }))
    // A month in weeks or fortnights ends with the last of them.
    .filter((step, at, all) => (across.length === 0 && step.month) || !isSameTerm(step, all[at + 1]));
  const { firstMonth } = options;
  return {
    plan: steps.flatMap(({ month, monthNumber = 1, cumulative, place }) => {
      const named = month ?? (firstMonth && addMonths(firstMonth, monthNumber - 1));
      return named ? { month: named, cumulative, place } : [];
    }),
    numberedPlan: steps.flatMap(({ monthNumber, cumulative, place }) =>
      monthNumber === undefined ? [] : { monthNumber, cumulative, place },
    ),
    contradictions,
  };
}

function advanceOf(table: PlanTable, { advance }: Curve): Decimal {
  return (advance && table.glance(advance.row, advance.column)) ?? decimal('0');
}

function warnOfAdvance(table: PlanTable, curve: Curve | undefined): void {
  if (!curve?.advance || advanceOf(table, curve).isZero()) return;
  table.warn(
    'LEFT_OUT',
    curve.advance.row,
    curve.advance.column,
    'An advance is no progress, and was left out. The months were read as shares of what remains after it.',
    'El anticipo no es avance de obra, y se omitió. Los meses se leyeron como partes de lo que resta tras él.',
  );
}

/** The share of the contract done by the end of each month. */
function levelsOf(table: PlanTable, curve: Curve, contradictions: FileRemark[]): Decimal[] {
  const { cells, cumulative, unit } = curve;
  const advance = advanceOf(table, curve);
  let level = cumulative ? advance : decimal('0');
  const levels = cells.map(({ row, column }) => {
    if (table.isNil(row, column)) return level;
    const value = decimal(table.number(row, column));
    if (cumulative ? value.lt(level.minus('1e-9')) : value.lt(0))
      throw table.refuse(
        row,
        column,
        'A plan’s cumulative progress cannot fall.',
        'El avance acumulado de un plan no puede bajar.',
      );
    return (level = cumulative ? value : level.plus(value));
  });
  const last = cells.findLast(({ row, column }) => !table.isNil(row, column));
  if (!last || level.isZero()) return levels;
  const signed = table.isPercent(last.row, last.column);
  if (unit === 'money') {
    const scale = table.unitOf(last.column).scale;
    contradictions.push(...checkTotalsInWords(table, [level.plus(advance).times(scale), level.times(scale)]));
  }
  const isNear = (whole: number, end: Decimal): boolean =>
    end
      .div(whole)
      .minus(1)
      .abs()
      .lte(cumulative ? '1e-9' : '0.001');
  // Months that were rounded to two decimals add up to 99.99%, and a plan in pesos is its own whole.
  const isWhole = (end: Decimal): boolean => isNear(1, end) || (!signed && isNear(100, end));
  const start = cumulative ? advance : decimal('0');
  if (level.gt(start) && (unit === 'money' || isWhole(level) || (!cumulative && isWhole(level.plus(advance)))))
    return levels.map((one) => one.minus(start).div(level.minus(start)));
  if (level.lte(1)) return levels;
  if (!signed && level.lte(100) && (unit === 'percent' || level.gte(99))) return levels.map((one) => one.div(100));
  const shown = signed ? `${level.times(100).toFixed()}%` : level.toFixed();
  throw table.refuse(
    last.row,
    last.column,
    `The plan ends at ${shown}. It should end at 100% or at 1; write percentages with their sign, and head amounts "Importe".`,
    `El plan termina en ${shown}. Debería terminar en 100% o en 1; escriba los porcentajes con su signo, y titule "Importe" los montos.`,
  );
}
