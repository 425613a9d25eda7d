import type { ReadingOptions } from '../../reading-options';
import type { Sheet } from '../../sheets/sheet';
import type { FoundTable } from '../found';
import { fuelStations } from './fuel-stations';
import { monthsAcross } from './months-across';
import { periodsDown } from './periods-down';
import { wageScale } from './wage-scale';
import { yearsDown } from './years-down';

/** Gives the tables that it recognises in a sheet, or none. */
type Layout = (sheet: Sheet, options: ReadingOptions) => FoundTable[];

/** The most particular first. */
const LAYOUTS: readonly Layout[] = [
  fuelStations,
  periodsDown,
  yearsDown,
  monthsAcross,
  (sheet, options) => periodsDown(sheet, options, true),
  wageScale,
];

export function tablesIn(sheet: Sheet, options: ReadingOptions): FoundTable[] {
  for (const layout of LAYOUTS) {
    const tables = layout(sheet, options).filter(({ series }) => series.length > 0);
    if (tables.length > 0) return tables;
  }
  return [];
}
