import type { ContractParts, TableReading } from '@redet/intake';
import { day, percent, said, t } from '../language';
import { facts, grouped, print, table } from '../output';

export function printParts(parts: ContractParts, tables: readonly TableReading[]): void {
  const { items, total, foot, analyses, plan, numberedPlan, certificates } = parts;
  print(
    ...tables.map(howItWasRead),
    table(t(`Budget: ${grouped(total)} in all`, `Presupuesto: ${grouped(total)} en total`), items, [
      [t('item', 'ítem'), ({ id }) => id],
      [t('unit', 'unidad'), ({ unit }) => unit],
      [t('quantity', 'cantidad'), ({ quantity }) => grouped(quantity), 'right'],
      [t('unit price', 'precio unitario'), ({ unitPrice }) => grouped(unitPrice), 'right'],
      [t('section', 'rubro'), ({ section }) => section],
      [t('description', 'descripción'), ({ description }) => description],
    ]),
    foot &&
      facts(
        t(
          `The unit prices above ${foot.included ? 'include' : 'leave out'} the mark-ups at the foot`,
          `Los precios unitarios de arriba ${foot.included ? 'incluyen' : 'no incluyen'} los recargos del pie`,
        ),
        [
          [t('Before mark-ups', 'Antes de los recargos'), grouped(foot.before)],
          ...foot.markups.map(({ name, amount }): [string, string] => [name, grouped(amount)]),
          [t('Final total', 'Total final'), grouped(foot.after)],
        ],
        'right',
      ),
    table(
      t('Price analyses', 'Análisis de precios'),
      analyses.flatMap(({ item, lines }) => lines.map((line) => ({ item, ...line }))),
      [
        [t('item', 'ítem'), ({ item }) => item],
        [t('series', 'serie'), ({ series }) => series],
        [t('cost', 'costo'), ({ cost }) => grouped(cost), 'right'],
        [t('input', 'insumo'), ({ description }) => description],
      ],
    ),
    table(t('Plan', 'Plan de trabajos'), plan, [
      [t('month', 'mes'), ({ month }) => day(month)],
      [t('cumulative', 'acumulado'), ({ cumulative }) => percent(cumulative), 'right'],
    ]),
    table(
      t('Plan, from the start of the works', 'Plan de trabajos, desde el inicio de la obra'),
      plan.length > 0 ? [] : numberedPlan,
      [
        [t('month', 'mes'), ({ monthNumber }) => monthNumber, 'right'],
        [t('cumulative', 'acumulado'), ({ cumulative }) => percent(cumulative), 'right'],
      ],
    ),
    table(
      t('Progress', 'Avance'),
      certificates.flatMap(({ lines, ...whole }) =>
        lines.length > 0
          ? lines.map((line) => ({ ...whole, ...line }))
          : { ...whole, item: t('(all)', '(todos)'), quantity: undefined },
      ),
      [
        [t('month', 'mes'), ({ month, monthNumber }) => day(month) || monthNumber],
        [t('number', 'número'), ({ number }) => number],
        [t('issued', 'emitido'), ({ on }) => day(on)],
        [t('item', 'ítem'), ({ item }) => item],
        [t('quantity', 'cantidad'), ({ quantity }) => grouped(quantity), 'right'],
        [t('share', 'porcentaje'), ({ share }) => share && percent(share), 'right'],
        [t('amount', 'monto'), ({ amount }) => grouped(amount), 'right'],
        ['', ({ cumulative }) => (cumulative ? t('to date', 'acumulado') : undefined)],
      ],
    ),
  );
}

function howItWasRead({ sheet, columns, proofs }: TableReading): string {
  const roles = columns.flatMap(({ letter, role }) => (role ? `${role}=${letter}` : []));
  const proven = proofs.map((proof) => t(`\n  Confirmed: ${said(proof)}`, `\n  Comprobado: ${said(proof)}`)).join('');
  return t(
    `Columns${sheet ? t(` of ${sheet}`, ` de ${sheet}`) : ''}: ${roles.join(' ')}${proven}`,
    `Columnas${sheet ? t(` of ${sheet}`, ` de ${sheet}`) : ''}: ${roles.join(' ')}${proven}`,
  );
}
