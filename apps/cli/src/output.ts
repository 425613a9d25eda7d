import {
  type Day,
  decimal,
  harmlessJson,
  inDigits,
  jsonIn,
  placeInSpanish,
  Refusal,
  type Remark,
  type Whereabouts,
} from '@redet/core';
import { coded, day, isSpanish, said, t } from './language';

export const EXIT = { failed: 1, usage: 2 } as const;

/** Users' text must not drive the terminal, nor turn round what follows it, such as an amount. */
export function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

export function print(...blocks: (string | undefined)[]): void {
  process.stdout.write(`${printable(blocks.filter(Boolean).join('\n\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${harmlessJson(jsonIn('en', value))}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

function placeOf({ file, entry, field }: Whereabouts): string {
  return [file, entry && t(entry, placeInSpanish(entry)), field && t(`field ${field}`, `campo ${field}`)]
    .filter(Boolean)
    .join(', ');
}

export function describeRemark({ code, message, article, ...where }: Remark & Whereabouts): string {
  const place = placeOf(where);
  return `${place && `${place}: `}${said(message)}${article ? ` (${article})` : ''}${coded(code)}`;
}

/** Remarks on a file go to the standard error, each after a word such as `warning`, in the language chosen. */
export function printRemarks(kind: string, remarks: readonly (Remark & Whereabouts)[], file: string | undefined): void {
  for (const remark of remarks)
    printError(`${kind === 'warning' ? t(kind, 'advertencia') : kind}: ${describeRemark({ ...remark, file })}`);
}

export function printWritten(file: string, bytes: { length: number }, json = false): void {
  return json ? printJson({ file, bytes: bytes.length }) : print(t(`Wrote ${file}.`, `Se escribió ${file}.`));
}

/** Programs give these `--lang es` for the file's sake, and may read a refusal's code. */
const WRITES_SPANISH_FILES = /^(report|template|reference-values)$/;

/** Says what went wrong and sets the exit code. Only with REDET_DEBUG does a bug show its stack. */
export function printFailure(error: unknown, json: boolean): void {
  process.exitCode = EXIT.failed;
  if (process.env.REDET_DEBUG && error instanceof Error) printError(error.stack ?? '');
  const { code, message, where } =
    error instanceof Refusal
      ? { code: error.code, message: said(error.words), where: error.where }
      : {
          code: 'INTERNAL_ERROR',
          message: t(
            `${error instanceof Error ? error.message : String(error)} (set REDET_DEBUG=1 for details)`,
            `Falla interna: ${error instanceof Error ? error.message : String(error)} (defina REDET_DEBUG=1 para ver el detalle)`,
          ),
          where: {},
        };
  const { article, overridable }: Whereabouts = where;
  // A field's name is in English. It helps only to find what is wrong in a file, or which value is invalid.
  const place = isSpanish && !where.file && code !== 'INVALID_INPUT' ? '' : placeOf(where);
  const text = `${place && `${place}: `}${message}${article ? ` (${article})` : ''}`;
  if (json) return printJson({ error: { code, message: text, ...where } });
  printError(`redet: ${text}${WRITES_SPANISH_FILES.test(process.argv[2] ?? '') ? ` [${code}]` : coded(code)}`);
  if (overridable)
    printError(
      t(
        'If it was done all the same, add override: {reason: …} to the entry.',
        'Si igual se hizo así, agregue override: {reason: …} al asiento.',
      ),
    );
}

/** `1234567.5` as `1,234,567.5`, or `1.234.567,5` in Spanish, whatever the machine's locale. */
export function grouped(amount: string | undefined): string {
  return amount === undefined ? '' : t(inDigits(amount).en, inDigits(amount).es);
}

/** A price or a limit with its centavos, and any further decimals that it has. */
export function priceText(price: string | undefined): string {
  return price === undefined ? '' : grouped(decimal(price).toFixed(Math.max(2, decimal(price).decimalPlaces())));
}

export function lastDayText(lastDay: Day | undefined, isTentative: boolean | undefined): string | undefined {
  return lastDay && day(lastDay) + (isTentative ? t(' (tentative)', ' (tentativo)') : '');
}

/** One and many in English, then in Spanish. */
const NOUNS = {
  award: ['award', 'awards', 'adjudicación', 'adjudicaciones'],
  break: ['break', 'breaks', 'ruptura', 'rupturas'],
  contract: ['contract', 'contracts', 'contrato', 'contratos'],
  discrepancy: ['discrepancy', 'discrepancies', 'discrepancia', 'discrepancias'],
  entry: ['entry', 'entries', 'asiento', 'asientos'],
  error: ['error', 'errors', 'error', 'errores'],
  event: ['event', 'events', 'asiento', 'asientos'],
  figure: ['figure', 'figures', 'cifra', 'cifras'],
  finding: ['finding', 'findings', 'hallazgo', 'hallazgos'],
  'missing head': ['missing head', 'missing heads', 'huella ausente', 'huellas ausentes'],
  'older file': ['older file', 'older files', 'archivo', 'archivos'],
  'projection difference': [
    'difference in its projections',
    'differences in its projections',
    'diferencia en sus proyecciones',
    'diferencias en sus proyecciones',
  ],
  series: ['series', 'series', 'serie', 'series'],
  stream: ['stream', 'streams', 'registro', 'registros'],
  value: ['value', 'values', 'valor', 'valores'],
  warning: ['warning', 'warnings', 'advertencia', 'advertencias'],
} as const;

export function counted(count: number, noun: keyof typeof NOUNS): string {
  const [one, many, uno, varios] = NOUNS[noun];
  return `${count} ${count === 1 ? t(one, uno) : t(many, varios)}`;
}

/** A heading, what the column shows of a row, and whether it holds figures. */
export type Column<Row> = [heading: string, cell: (row: Row) => string | number | undefined, align?: 'right'];

const WIDEST_CELL = 70;

/** An aligned table, without the columns that are empty. Nothing at all if there are no rows. */
export function table<Row>(title: string, rows: readonly Row[], columns: readonly Column<Row>[]): string | undefined {
  if (rows.length === 0) return undefined;
  const shown = columns.flatMap(([heading, cell, align], index) => {
    const cells = rows.map((row) => String(cell(row) ?? '').replace(/\s+/g, ' '));
    const fitted =
      index === columns.length - 1
        ? cells
        : cells.map((text) => (text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text));
    const width = fitted.reduce((widest, text) => Math.max(widest, text.length), heading.length);
    return cells.some(Boolean)
      ? [[heading, ...fitted].map((text) => (align ? text.padStart(width) : text.padEnd(width)))]
      : [];
  });
  const lines = [0, ...rows.map((_, index) => index + 1)].map((line) =>
    `  ${shown.map((column) => column[line]).join('  ')}`.trimEnd(),
  );
  return [title, ...lines].filter(Boolean).join('\n');
}

/** Labels and their values, with no headings. */
export function facts(
  title: string,
  pairs: readonly [string, string | undefined][],
  align?: 'right',
): string | undefined {
  return table(
    title,
    pairs.filter(([, value]) => value),
    [
      ['', ([label]) => label],
      ['', ([, value]) => value, align],
    ],
  );
}
