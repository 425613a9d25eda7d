import { textOf } from '../../cells/cell';
import { filled, type Sheet } from '../../sheets/sheet';

export function lineOf(sheet: Sheet, row: number): string {
  return filled(sheet.rows[row]).map(textOf).join(' ');
}

/** The lines from `start` up to a table's first row, the nearest first. */
export function titlesAbove(sheet: Sheet, top: number, start = 0): string[] {
  const titles: string[] = [];
  for (let row = top - 1; row >= start && titles.length < 20; row--) {
    const line = lineOf(sheet, row).slice(0, 1_000);
    if (line !== '') titles.push(line);
    // What stands above a table's own caption are the notes of the one before.
    if (/^cuadro \d/i.test(line)) break;
  }
  return titles;
}
