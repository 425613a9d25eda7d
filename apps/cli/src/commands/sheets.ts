import type { ColumnChoice, Language } from '@redet/core';
import type { SheetOptions } from '@redet/intake';
import type { Command } from 'commander';
import { columnOption } from '../column-option';
import { languageOption, monthFlag, oneOf, readingFiles, wholeNumberFlag } from '../flags';
import { t } from '../language';
import { print, printJson, printRemarks } from '../output';
import { printParts } from '../text/contract-parts';
import { writeNewFile } from '../write-file';

interface TemplateFlags {
  out?: string;
  lang: Language;
  example?: boolean;
}

export function addSheetCommands(program: Command): void {
  program
    .command('template')
    .description(
      t(
        'write a workbook to fill in, which `redet import` takes as a contract’s whole history',
        'escribe una planilla para completar, que `redet import` toma como la historia entera de un contrato',
      ),
    )
    .argument('[file]', t('where to write it', 'dónde escribirla'), 'contract.xlsx')
    .option('--out <file>', t('the same as giving the file', 'lo mismo que indicar el archivo'))
    .addOption(languageOption(t('the language of its headings', 'el idioma de los encabezados y de los mensajes')))
    .option('--example', t('fill it in with an invented contract', 'la completa con un contrato inventado'))
    .action(async (file: string, { out = file, lang, example }: TemplateFlags, command: Command) => {
      if (!/\.xlsx$/i.test(out))
        command.error(
          t(
            'error: the template is a workbook; end its name in .xlsx',
            'error: la plantilla es una planilla; su nombre debe terminar en .xlsx',
          ),
        );
      const { templateWorkbook } = await import('../sheet-files');
      // A template must never replace one that someone has filled in.
      await writeNewFile(out, await templateWorkbook(lang, example));
      print(
        t(
          `Wrote ${out}. Fill it in, then check it with: redet import ${out} --dry-run`,
          `Se escribió ${out}. Complétela y contrólela con: redet import ${out} --dry-run`,
        ),
      );
    });

  readingFiles(program.command('sheet'))
    .description(
      t(
        'show how a budget, price analyses, a plan or certificates are read; nothing is recorded',
        'muestra cómo se leen un presupuesto, análisis de precios, un plan o certificados; no registra nada',
      ),
    )
    .argument('<file>', t('an .xls, .xlsx, .ods, CSV or TSV', 'un .xls, .xlsx, .ods, CSV o TSV'))
    .option(
      '--kind <kind>',
      t(
        'budget, analyses, plan or quantities (default: what the headings show)',
        'budget, analyses, plan o quantities (si falta: lo que muestren los encabezados)',
      ),
      oneOf('budget', 'analyses', 'plan', 'quantities'),
    )
    .option('--sheet <name>', t('read only this sheet', 'lee solo esta hoja'))
    .option(
      '--table <number>',
      t('read only this table of the sheet, counting from 1', 'lee solo esta tabla de la hoja, contando desde 1'),
      wholeNumberFlag(5_000),
    )
    .addOption(columnOption())
    .option(
      '--accept-totals',
      t(
        'take the lines as read, though a stated total is far from them',
        'toma las líneas como se leyeron, aunque un total declarado esté lejos de ellas',
      ),
    )
    .option(
      '--without-markups',
      t(
        'leave the VAT and mark-ups at a budget’s foot out of its unit prices',
        'deja fuera de los precios unitarios el IVA y los recargos del pie del presupuesto',
      ),
    )
    .option(
      '--first-month <month>',
      t('the month that the sheet calls "Mes 1", as YYYY-MM', 'el mes que la planilla llama "Mes 1", como MM/AAAA'),
      monthFlag,
    )
    .option(
      '--json',
      t('print JSON, with the lists as a history has them', 'muestra JSON, con las listas como van en una historia'),
    )
    .action(async (file: string, flags: SheetOptions & { json?: boolean; column?: ColumnChoice[] }) => {
      const { readContractSheet, readUserFile } = await import('../sheet-files');
      const {
        tables,
        found: _found,
        ...parts
      } = await readContractSheet(readUserFile(file), file, { ...flags, columns: flags.column });
      if (flags.json)
        return printJson(
          JSON.parse(JSON.stringify(parts, (key, value: unknown) => (key === 'place' ? undefined : value))),
        );
      printRemarks('warning', parts.warnings, file);
      printParts(parts, tables);
    });
}
