import { compareText, isMonth, Refusal, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { type FileRemark, fileRemark } from '../file-remark';
import { type FileSeries, type FileValue, placeOfValue } from './file-series';
import { addsNothingTo } from './same-value';
import { slug } from './series-names';

/** One series may stand in several places of a file. They must agree, unless they are described as different things. */
export function merged(found: readonly FileSeries[], warnings: FileRemark[]): FileSeries[] {
  const byId = new Map<string, FileSeries>();
  for (const one of found) {
    const earlier = byId.get(one.id);
    if (
      earlier &&
      wordsOf(earlier.title) !== wordsOf(one.title) &&
      !one.given &&
      clashIn(inOrder([...earlier.values, ...one.values]))
    ) {
      const id = `${one.id.slice(0, 55)}:${slug(one.title ?? '')}`;
      const why = words(
        `${one.id} is already "${earlier.title}", with other values, so "${one.title}" is ${id}.`,
        `${one.id} ya es "${earlier.title}", con otros valores, así que "${one.title}" será ${id}.`,
      );
      warnings.push(fileRemark('CODE_REPEATED', why, one.values[0] && placeOfValue(one.values[0])));
      one.id = id;
    }
    const same = byId.get(one.id);
    if (same) same.values = same.values.concat(one.values);
    else byId.set(one.id, one);
  }
  return [...byId.values()].map((one) => ({ ...one, values: withoutRepeats(one) }));
}

function inOrder(values: FileValue[]): FileValue[] {
  return values.sort((a, b) => compareText(a.edition ?? '', b.edition ?? '') || compareText(a.period, b.period));
}

function repeats(value: FileValue, before: FileValue | undefined): before is FileValue {
  return before?.period === value.period && before.edition === value.edition;
}

function clashIn(values: readonly FileValue[]): [FileValue, FileValue] | undefined {
  for (const [at, value] of values.entries()) {
    const before = values[at - 1];
    if (
      repeats(value, before) &&
      !addsNothingTo(before.value, value.value) &&
      !addsNothingTo(value.value, before.value)
    )
      return [before, value];
  }
  return undefined;
}

function withoutRepeats({ id, values }: FileSeries): FileValue[] {
  const refuse = (at: FileValue, en: string, es: string): Refusal =>
    new Refusal('INVALID_INPUT', words(en, es), { file: at.sheet.file, entry: placeOfValue(at) });
  const odd = values.find(({ period }) => period.length !== values[0]?.period.length);
  if (odd) {
    const [en, es] = isMonth(odd.period) ? ['days', 'días'] : ['months', 'meses'];
    throw refuse(
      odd,
      `${id} goes by ${en} above, and ${odd.period} is not one.`,
      `Más arriba ${id} va por ${es}, y ${odd.period} no lo es.`,
    );
  }
  const [before, again] = clashIn(inOrder(values)) ?? [];
  if (before && again) {
    const [here, there, place] = [again.value ?? 's', before.value ?? 's', placeOfValue(before)];
    throw refuse(
      again,
      `${id} has two values for ${again.period}: ${here} here, and ${there} at ${place}. Remove the wrong one.`,
      `${id} tiene dos valores para ${again.period}: ${here} aquí y ${there} en ${place}. Quite el que no corresponde.`,
    );
  }
  return values.filter((value, at) => !repeats(value, values[at - 1]));
}
