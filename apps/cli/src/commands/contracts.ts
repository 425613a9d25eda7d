import { CONTRACT_STATUS_LABELS, type Month } from '@redet/core';
import {
  ExplainFigure,
  GetLateInterest,
  GetStatement,
  ListAwards,
  ListContracts,
  ListDifferenceCertificates,
  ListEvents,
  ListWatchItems,
  PreviewMonth,
} from '@redet/ledger';
import type { Command } from 'commander';
import { asking, monthFlag, type QueryFlags, searchFor, wholeNumberFlag } from '../flags';
import { figure, said, t } from '../language';
import { withExistingLedger } from '../ledger-options';
import { grouped, lastDayText, print, printJson, table } from '../output';
import { awardsText } from '../text/awards';
import { explanationText } from '../text/explanation';
import { historyText } from '../text/history';
import { named } from '../text/names';
import { previewText } from '../text/preview';
import { differencesText, interestText, statementText } from '../text/statement';

export function addContractCommands(program: Command): void {
  asking(program.command('list'))
    .description(t('list the contracts', 'lista los contratos'))
    .argument('[text...]', t('words to search for', 'palabras para buscar'))
    .action(async (text: string[], flags: QueryFlags) => {
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ListContracts({ ...flags, search: searchFor(text) })),
      );
      if (flags.json) return printJson(all);
      const listed = table('', all, [
        [t('contract', 'contrato'), (one) => one.contract],
        [t('regime', 'régimen'), (one) => one.regime],
        [t('status', 'estado'), (one) => named(one.status, CONTRACT_STATUS_LABELS)],
        ['factor', (one) => figure(one.factor), 'right'],
        [t('contract amount', 'monto del contrato'), (one) => grouped(one.contractAmount), 'right'],
        [t('title', 'título'), (one) => one.title],
      ]);
      print(listed ?? t('No contracts.', 'No hay contratos.'));
    });

  asking(program.command('show'))
    .description(t('print a contract’s statement', 'muestra el estado de un contrato'))
    .argument('<contract>', t('its id', 'su código'))
    .action(async (contract: string, flags: QueryFlags) => {
      const { statement, awards, interest, differenceCertificates } = await withExistingLedger(
        flags,
        async (ledger) => {
          const statement = await ledger.ask(new GetStatement({ ...flags, contract }));
          const hasAwards = statement.items.some(({ referenceValue }) => referenceValue);
          const awards = hasAwards ? (await ledger.ask(new ListAwards({ ...flags, contract }))).all : [];
          const { all: differenceCertificates } = await ledger.ask(
            new ListDifferenceCertificates({ ...flags, contract }),
          );
          return {
            statement,
            awards,
            differenceCertificates,
            interest: await ledger.ask(new GetLateInterest({ ...flags, contract })),
          };
        },
      );
      if (flags.json) return printJson({ ...statement, awards, interest, differenceCertificates });
      print(
        ...statementText(statement),
        differencesText(differenceCertificates),
        interestText(interest),
        ...awardsText(awards, t('Prices against their reference values', 'Precios frente a sus valores de referencia')),
      );
    });

  asking(program.command('history'))
    .description(
      t(
        'print a contract’s events, as they were recorded',
        'muestra los asientos de un contrato, tal como se registraron',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .action(async (contract: string, flags: QueryFlags) => {
      const { asOf, knownAt } = flags;
      const { all } = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ListEvents({ asOf, knownAt, contract })),
      );
      return flags.json
        ? printJson(all)
        : print(historyText(all) ?? t('No events by then.', 'No había asientos a esa fecha.'));
    });

  asking(program.command('explain'))
    .description(
      t('show how a figure of the statement was worked out', 'muestra cómo se calculó una cifra del contrato'),
    )
    .argument('<contract>', t('its id', 'su código'))
    .argument(
      '[figure]',
      t(
        'a path such as redeterminations.R1.factor or certificates.2025-08.netPayable',
        'una ruta como redeterminations.R1.factor o certificates.2025-08.netPayable',
      ),
      'contractAmount',
    )
    .option(
      '--depth <n>',
      t('print only so many levels', 'muestra solo esta cantidad de niveles'),
      wholeNumberFlag(9_999),
    )
    .action(async (contract: string, figure: string, flags: QueryFlags & { depth?: number }) => {
      const explanation = await withExistingLedger(flags, (ledger) =>
        ledger.ask(new ExplainFigure({ ...flags, contract, figure })),
      );
      return flags.json ? printJson(explanation) : print(explanationText(explanation, flags.depth));
    });

  asking(program.command('preview'))
    .description(
      t(
        'say what a request for a month would get, if it were filed on --as-of',
        'dice qué obtendría una solicitud por un mes, si se presentara el día de --as-of',
      ),
    )
    .argument('<contract>', t('its id', 'su código'))
    .argument('<month>', t('the trigger month, as YYYY-MM', 'el mes de la variación, como MM/AAAA'), monthFlag)
    .option('--labour', t('a labour-only request', 'una solicitud solo por mano de obra'))
    .action(async (contract: string, month: Month, flags: QueryFlags & { labour?: boolean }) => {
      const asked = { ...flags, contract, month, scope: flags.labour ? ('LABOUR' as const) : undefined };
      const preview = await withExistingLedger(flags, (ledger) => ledger.ask(new PreviewMonth(asked)));
      return flags.json ? printJson(preview) : print(...previewText(preview));
    });

  asking(program.command('watch-list'))
    .description(
      t('list what needs action across all contracts', 'lista lo que requiere atención en todos los contratos'),
    )
    .action(async (flags: QueryFlags) => {
      const { all } = await withExistingLedger(flags, (ledger) => ledger.ask(new ListWatchItems(flags)));
      if (flags.json) return printJson(all);
      const listed = table('', all, [
        [t('contract', 'contrato'), (one) => one.contract],
        [t('last day', 'último día'), (one) => lastDayText(one.lastDay, one.lastDayIsTentative)],
        [t('days left', 'días que quedan'), (one) => one.daysLeft, 'right'],
        [t('amount', 'monto'), (one) => grouped(one.amount), 'right'],
        [t('matter', 'asunto'), (one) => said(one.message)],
      ]);
      print(listed ?? t('Nothing needs action.', 'Nada requiere atención.'));
    });
}
