import type { TermChoice } from '@redet/audit';
import type { ColumnChoice, FigureChoice, Month, ReadingOptions } from '@redet/core';
import {
  CheckClaim,
  type ClaimFor,
  type ClaimPaper,
  Clock,
  type Ledger,
  type Receipt,
  RequestFromClaim,
} from '@redet/ledger';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { resolve } from 'node:path';
import { actorOf } from '../actor';
import { columnOption } from '../column-option';
import { asking, monthFlag, type OutFile, outFlag, type QueryFlags, readingFiles } from '../flags';
import { t } from '../language';
import { callerOf, withExistingLedger, type WriteFlags } from '../ledger-options';
import { EXIT, print, printJson, printRemarks } from '../output';
import { claimText } from '../text/claim';
import { replaceFile } from '../write-file';

interface ClaimFlags extends QueryFlags, WriteFlags, ReadingOptions {
  month: Month;
  labour?: boolean;
  delayExcused?: boolean;
  sheet?: string;
  column?: ColumnChoice[];
  term?: TermChoice[];
  figure?: FigureChoice[];
  note?: OutFile<'pdf'>;
  marked?: OutFile<'xlsx'>;
  request?: string;
  override?: string;
}

export function addCheckClaimCommand(program: Command): void {
  readingFiles(asking(program.command('check-claim')))
    .description(
      t(
        'check a contractor’s own calculation sheet; exit 0 if it holds, and 1 if not',
        'controla la planilla de cálculo del contratista; termina con 0 si es correcta y con 1 si no',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .argument(
      '<file>',
      t(
        'an .xls, .xlsx, .ods, CSV or TSV, in the contractor’s layout',
        'un .xls, .xlsx, .ods, CSV o TSV, tal como lo armó el contratista',
      ),
    )
    .requiredOption(
      '--month <month>',
      t('the trigger month, as YYYY-MM', 'el mes de la variación, como MM/AAAA'),
      monthFlag,
    )
    .option('--labour', t('only the labour series move', 'solo varían las series de mano de obra'))
    .option('--delay-excused', t('any delay is not the contractor’s fault', 'el atraso no es imputable al contratista'))
    .option('--sheet <name>', t('read only this sheet', 'lee solo esta hoja'))
    .addOption(
      columnOption(
        t(
          'the column of name, weight, base, current, ratio or weighted, as base=C or ratio=-',
          'la columna de name, weight, base, current, ratio o weighted, como base=C o ratio=-',
        ),
      ),
    )
    .option(
      '--term <row=term>',
      t(
        'the term of a row, as 7=MO or "7=FM > Madera"; 7=- leaves it out',
        'el término de una fila, como 7=MO o "7=FM > Madera"; 7=- la omite',
      ),
      pairs('row', 'term'),
    )
    .option(
      '--figure <name=cell>',
      t('the cell of a figure, as increase=D14 or increase=-', 'la celda de una cifra, como increase=D14 o increase=-'),
      pairs('figure', 'cell'),
    )
    .option(
      '--note <file>',
      t(
        'write the observations note for the contractor, as a .pdf',
        'escribe la nota de observaciones para el contratista, como .pdf',
      ),
      outFlag(['pdf']),
    )
    .option(
      '--marked <file>',
      t(
        'write a copy of the sheet with the cells marked, as an .xlsx',
        'escribe una copia de la planilla con las celdas marcadas, como .xlsx',
      ),
      outFlag(['xlsx']),
    )
    .addOption(
      new Option(
        '--request <name>',
        t(
          'if it holds, file it as this request, dated --as-of, with the sheet attached',
          'si es correcta, la presenta como esta solicitud, con fecha --as-of y la planilla adjunta',
        ),
      ).conflicts('knownAt'),
    )
    .option(
      '--override <reason>',
      t(
        'with --request: file it though it breaks a legal rule',
        'con --request: la presenta aunque incumpla una norma',
      ),
    )
    .addOption(
      new Option('--actor <name>', t('with --request: who is recording', 'con --request: quién registra')).env(
        'REDET_ACTOR',
      ),
    )
    .action(async (contract: string, file: string, flags: ClaimFlags, command: Command) => {
      if (flags.marked && resolve(flags.marked.path) === resolve(file))
        command.error(
          t(
            'error: --marked would replace the contractor’s own file; name another',
            'error: --marked reemplazaría el archivo del contratista; indique otro',
          ),
        );
      const bytes = (await import('../read-file')).readUserFile(file);
      await withExistingLedger(flags, (ledger) => checkClaim(ledger, contract, bytes, file, flags));
    });
}

async function checkClaim(
  ledger: Ledger,
  contract: string,
  bytes: Buffer,
  file: string,
  flags: ClaimFlags,
): Promise<void> {
  const { month, delayExcused, sheet, decimal, dateOrder, encoding, knownAt, request } = flags;
  const claim: ClaimFor = {
    ...{ contract, month, delayExcused, sheet, decimal, dateOrder, encoding },
    ...{ scope: flags.labour ? 'LABOUR' : undefined, columns: flags.column, terms: flags.term, figures: flags.figure },
  };
  const paths: Record<ClaimPaper, string | undefined> = { NOTE: flags.note?.path, MARKED: flags.marked?.path };
  const wanted = (['NOTE', 'MARKED'] as const).filter((paper) => paths[paper]);
  const asOf = flags.asOf ?? (request === undefined ? undefined : ledger.context.get(Clock).today());
  const { check, papers } = await ledger.ask(new CheckClaim(bytes, file, { ...claim, asOf, knownAt, papers: wanted }));
  if (!check) throw new TypeError('Only a review gives no check.');
  for (const { paper, bytes: content } of papers) await replaceFile(paths[paper] ?? '', content);

  let receipt: Receipt | undefined;
  if (request !== undefined && check.holds) {
    const override = flags.override === undefined ? undefined : { reason: flags.override };
    const caller = callerOf({ actor: await actorOf(flags) });
    receipt = await ledger.send(new RequestFromClaim(bytes, file, { ...claim, request, on: asOf, override }, caller));
  }
  if (!check.holds) process.exitCode = EXIT.failed;
  const written = wanted.map((paper) => paths[paper]);
  if (flags.json) return printJson({ ...check, written, filed: receipt && { request, revision: receipt.revision } });
  printRemarks('warning', [...check.warnings, ...(receipt?.warnings ?? [])], file);
  const filed = receipt
    ? t(
        `Filed as ${request}, entry ${receipt.revision}, with the sheet attached.`,
        `Se presentó como ${request}, asiento ${receipt.revision}, con la planilla adjunta.`,
      )
    : t('No request was filed.', 'No se presentó ninguna solicitud.');
  print(...claimText(check), ...written.map((path) => t(`Wrote ${path}.`, `Se escribió ${path}.`)), request && filed);
}

function pairs<Left extends string, Right extends string>(
  left: Left,
  right: Right,
): (text: string, earlier?: Record<Left | Right, string>[]) => Record<Left | Right, string>[] {
  return (text, earlier = []) => {
    const [, name, value] = /^(.+)=([^=]+)$/.exec(text) ?? [];
    if (name === undefined || value === undefined)
      throw new InvalidArgumentError(
        t(`Give it as ${left}=${right}.`, 'Indíquelo con un signo igual, como en el ejemplo de --help.'),
      );
    return [...earlier, { [left]: name.trim(), [right]: value.trim() } as Record<Left | Right, string>];
  };
}
