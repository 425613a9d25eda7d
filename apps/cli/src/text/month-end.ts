import type { Forecast } from '@redet/audit';
import type {
  PortfolioAlert,
  PortfolioDebt,
  PortfolioGrouping,
  PortfolioLine,
  PortfolioTotals,
} from '@redet/contracts';
import {
  ALERT_LABELS,
  dayFirst,
  FORECAST_LABELS,
  GROUPING_LABELS,
  inPercent,
  type Language,
  PORTFOLIO_LABELS,
  type Words,
  words,
} from '@redet/core';
import type { CellFormat, ListCell, ListSheet } from '@redet/reports';
import { day, saidIn } from '../language';
import { type Column, grouped, table } from '../output';

// Each list is laid out once, for the terminal and for a workbook.

type ListColumn<Row> = [heading: Words, format: CellFormat, cell: (row: Row) => string | number | Words | undefined];

function listOf<Row>(
  language: Language,
  title: Words,
  note: Words | undefined,
  rows: readonly Row[],
  columns: ListColumn<Row>[],
  totals?: Row,
): ListSheet {
  const cellsOf = (row: Row): ListCell[] =>
    columns.map(([, format, cell]) => {
      const value = cell(row);
      return value === undefined
        ? undefined
        : [typeof value === 'object' ? saidIn(language, value) : String(value), format];
    });
  return {
    title: title[language],
    note: note?.[language],
    headings: columns.map(([heading]) => heading[language]),
    rows: rows.map(cellsOf),
    totals: totals && ['Total', ...cellsOf(totals).slice(1)],
  };
}

export function listText({ title, note, headings, rows, totals }: ListSheet): string | undefined {
  const all = totals ? [...rows, totals] : rows;
  const isFigure = (cell: ListCell): boolean => Array.isArray(cell) && cell[1] !== 'text' && cell[1] !== 'date';
  const shown = (cell: ListCell): string =>
    !Array.isArray(cell)
      ? (cell ?? '')
      : isFigure(cell)
        ? grouped(cell[0])
        : cell[1] === 'date'
          ? day(cell[0])
          : cell[0];
  const columns = headings.map((heading, at): Column<ListCell[]> => [
    heading,
    (row) => shown(row[at]),
    all.some((row) => isFigure(row[at])) ? 'right' : undefined,
  ]);
  return table([title, note].filter(Boolean).join('\n'), all, columns);
}

const pesosIn = <Name extends string>(
  labels: Record<Name, Words>,
  ...names: Name[]
): ListColumn<Record<Name, string>>[] => names.map((name) => [labels[name], 'money', (row) => row[name]]);

const dated = (period: string | undefined): Words | undefined => (period === undefined ? undefined : words(period));

const CONTRACT: ListColumn<{ contract?: string }> = [GROUPING_LABELS.CONTRACT, 'text', (row) => row.contract];
const CONTRACTOR: ListColumn<{ contractor?: string }> = [GROUPING_LABELS.CONTRACTOR, 'text', (row) => row.contractor];
const CERTIFICATE: ListColumn<{ certificate?: string }> = [
  words('Certificate', 'Certificado'),
  'text',
  (row) => dated(row.certificate),
];
const AMOUNT: ListColumn<{ amount?: string }> = [words('Amount', 'Importe'), 'money', (row) => row.amount];
const DAYS = words('Days', 'Días');

const asOfDay = (on: string): Words => words(`As of ${on}.`, `Al ${dayFirst(on)}.`);

function adjustmentText({ adjustment, awaitsWaiver }: PortfolioDebt): Words | string | undefined {
  return awaitsWaiver ? words(`${adjustment}, awaits the waiver`, `${adjustment}, espera la renuncia`) : adjustment;
}

interface Portfolio {
  totals: PortfolioTotals;
  lines: readonly PortfolioLine[];
  debts: readonly PortfolioDebt[];
  alerts: readonly PortfolioAlert[];
}

export function portfolioLists(
  { totals, lines, debts, alerts }: Portfolio,
  by: PortfolioGrouping,
  language: Language,
): ListSheet[] {
  const note = asOfDay(totals.asOf);
  const name: ListColumn<PortfolioLine> = [
    GROUPING_LABELS[by],
    'text',
    (row) => row.name ?? words('None given', 'Sin indicar'),
  ];
  const key: ListColumn<PortfolioLine> = [
    by === 'CONTRACT' ? words('Id', 'Identificador') : words('CUIT'),
    'text',
    (row) => row.contract ?? row.cuit,
  ];
  const head = by === 'BUDGET_LINE' ? [name] : [name, key];
  const byLine = (title: Words, columns: ListColumn<PortfolioLine>[]): ListSheet =>
    listOf<PortfolioLine>(language, title, note, lines, [...head, ...columns], totals);
  return [
    byLine(words('Portfolio in pesos', 'Cartera en pesos'), [
      [words('Contracts', 'Contratos'), 'integer', (row) => row.contracts],
      ...pesosIn(PORTFOLIO_LABELS, 'contracted', 'certified', 'paid', 'owed', 'withheld', 'advance', 'owedBack'),
    ]),
    byLine(
      words('Age of what is owed', 'Antigüedad de la deuda'),
      pesosIn(PORTFOLIO_LABELS, 'owedUpTo30', 'owedUpTo60', 'owedUpTo90', 'owedOver90', 'owed'),
    ),
    listOf(language, words('Owed', 'Detalle de la deuda'), note, debts, [
      CONTRACT,
      CONTRACTOR,
      CERTIFICATE,
      [words('Since', 'Desde'), 'date', (row) => row.since],
      [DAYS, 'integer', (row) => row.days],
      AMOUNT,
      [words('Adjustment', 'Ajuste'), 'text', adjustmentText],
    ]),
    listOf(language, words('Alerts', 'Alertas'), note, alerts, [
      [words('Alert', 'Alerta'), 'text', (row) => ALERT_LABELS[row.kind]],
      CONTRACT,
      CERTIFICATE,
      [words('Due on', 'Venció el'), 'date', (row) => row.dueOn],
      [DAYS, 'integer', (row) => row.daysLate],
      AMOUNT,
      [words('Payment held', 'Pago retenido'), 'text', (row) => row.hold],
    ]),
  ];
}

export function forecastLists(forecast: Forecast, language: Language): ListSheet[] {
  const { label, asOf, monthlyInflation, years, months, contracts, redeterminations, notes, leftOut } = forecast;
  const [when, rate] = [asOfDay(asOf), inPercent(monthlyInflation)];
  const note = words(
    `${label.en} ${when.en} Inflation: ${rate.en} a month.`,
    `${label.es} ${when.es} Inflación: ${rate.es} mensual.`,
  );
  const amounts = pesosIn(FORECAST_LABELS, 'baseAmount', 'work', 'differences', 'cost', 'advanceRepaid');
  const remarks = (title: Words, rows: Forecast['notes']): ListSheet[] =>
    rows.length > 0
      ? [listOf(language, title, undefined, rows, [CONTRACT, [words('Why', 'Detalle'), 'text', (row) => row.message]])]
      : [];
  return [
    listOf(
      language,
      words('Forecast by year', 'Proyección por ejercicio'),
      note,
      years,
      [[words('Year', 'Ejercicio'), 'text', (row) => row.year], ...amounts],
      { ...forecast, year: 0 },
    ),
    listOf(language, words('Forecast by month', 'Proyección por mes'), note, months, [
      [words('Month', 'Mes'), 'date', (row) => row.month],
      ...amounts,
    ]),
    listOf(language, words('Forecast by contract', 'Proyección por contrato'), note, contracts, [
      CONTRACT,
      [GROUPING_LABELS.BUDGET_LINE, 'text', (row) => row.budgetLine],
      ...pesosIn(FORECAST_LABELS, 'atApprovedPrices', 'cost', 'finalAmount'),
    ]),
    listOf(language, words('Forecast redeterminations', 'Redeterminaciones previstas'), note, redeterminations, [
      CONTRACT,
      [words('Trigger month', 'Mes'), 'text', (row) => dated(row.month) ?? words('Definitive', 'Definitiva')],
      [words('Approved on', 'Aprobación'), 'date', (row) => row.on],
      [words('Factor'), 'factor', (row) => row.factor],
      [words('Increase', 'Incremento'), 'money', (row) => row.increase],
    ]),
    ...remarks(words('Assumptions', 'Supuestos'), notes),
    ...remarks(words('Left out of the totals', 'Fuera de los totales'), leftOut),
  ];
}
