import { inPercent, type Language, Refusal, words } from '@redet/core';
import type { ContractParts, SheetOptions } from '@redet/intake';
import { type Command, Option } from 'commander';
import { writeFileSync } from 'node:fs';
import { describeRemark, grouped, print, printError, printJson, table } from '../output';
import { oneOf, readingFiles } from '../reading-flags';

interface TemplateFlags {
  out?: string;
  lang: Language;
  example?: boolean;
}

export function addSheetCommands(program: Command): void {
  program
    .command('template')
    .description('write a workbook to fill in, which `redet import` takes as a contract’s whole history')
    .argument('[file]', 'where to write it', 'contract.xlsx')
    .option('--out <file>', 'the same as giving the file')
    .addOption(new Option('--lang <language>', 'the language of its headings').choices(['es', 'en']).default('es'))
    .option('--example', 'fill it in with an invented contract')
    .action(async (file: string, { out = file, lang, example }: TemplateFlags) => {
      const { templateWorkbook } = await import('../history-files');
      writeNew(out, await templateWorkbook(lang, example));
      print(`Wrote ${out}. Fill it in, then check it with: redet import ${out} --dry-run`);
    });

  readingFiles(program.command('sheet'))
    .description('show how a budget, price analyses, a plan or monthly quantities are read; nothing is recorded')
    .argument('<file>', 'an .xls, .xlsx, .ods, CSV or TSV')
    .option(
      '--kind <kind>',
      'budget, analyses, plan or quantities (default: what the headings show)',
      oneOf('budget', 'analyses', 'plan', 'quantities'),
    )
    .option('--sheet <name>', 'read only this sheet')
    .option('--json', 'print JSON, with the lists as a history has them')
    .action(async (file: string, flags: SheetOptions & { json?: boolean }) => {
      const { readContractSheet, readUserFile } = await import('../history-files');
      const parts = await readContractSheet(readUserFile(file), file, flags);
      if (flags.json)
        return printJson(
          JSON.parse(JSON.stringify(parts, (key, value: unknown) => (key === 'place' ? undefined : value))),
        );
      for (const warning of parts.warnings) printError(`warning: ${describeRemark({ ...warning, file })}`);
      printParts(parts);
    });
}

/** A template must never replace one that someone has filled in. */
function writeNew(file: string, bytes: Uint8Array): void {
  try {
    writeFileSync(file, bytes, { flag: 'wx' });
  } catch (error) {
    const causes: Record<string, string> = {
      EEXIST: 'This file exists already. Name another, or remove it first.',
      ENOENT: 'There is no such folder.',
      EACCES: 'There is no permission to write here.',
    };
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Refusal('UNWRITABLE_FILE', words(causes[code] ?? message), { file });
  }
}

function printParts({ items, total, analyses, plan, certificates }: ContractParts): void {
  print(
    table(`Budget: ${grouped(total)} in all`, items, [
      ['Item', ({ id }) => id],
      ['Unit', ({ unit }) => unit],
      ['Quantity', ({ quantity }) => grouped(quantity), 'right'],
      ['Unit price', ({ unitPrice }) => grouped(unitPrice), 'right'],
      ['Description', ({ description }) => description],
    ]),
    table(
      'Price analyses',
      analyses.flatMap(({ item, lines }) => lines.map((line) => ({ item, ...line }))),
      [
        ['Item', ({ item }) => item],
        ['Series', ({ series }) => series],
        ['Cost', ({ cost }) => grouped(cost), 'right'],
        ['Input', ({ description }) => description],
      ],
    ),
    table('Plan', plan, [
      ['Month', ({ month }) => month],
      ['Cumulative', ({ cumulative }) => inPercent(cumulative).en, 'right'],
    ]),
    table(
      'Quantities',
      certificates.flatMap(({ month, on, quantities }) => quantities.map((one) => ({ month, on, ...one }))),
      [
        ['Month', ({ month }) => month],
        ['Issued', ({ on }) => on],
        ['Item', ({ item }) => item],
        ['Quantity', ({ quantity }) => grouped(quantity), 'right'],
      ],
    ),
  );
}
