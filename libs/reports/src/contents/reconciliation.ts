import {
  approvedDefinitives,
  approvedRedeterminations,
  balanceAccounts,
  certificateAccounts,
  type Contract,
  definitiveIsOwed,
  periodPrices,
  settlementOf,
  terminationOf,
  workedInterest,
} from '@redet/contracts';
import { TERMINATION_CAUSE_LABELS, type Words, words } from '@redet/core';
import { coded, headline, line, prose, type Report } from '../document';
import type { ReportSubject } from '../kinds';
import { EN, ES, said } from '../notation';
import { backgroundProse } from './background';
import {
  balancePayableAccount,
  besideTheBalance,
  definitiveAccount,
  openItems,
  openItemsAccount,
  settlementAccount,
  whoOwesWhom,
} from './balance';
import { payableTable, slicesTable, taxesTable, valuationTable } from './certificate-tables';
import { type Check, checksOf, checksTable } from './checks';
import { bridgeOf, contractAmountAccount } from './contract-amount';
import { itemFactorsTable } from './definitive';
import { differenceCertificatesTable } from './differences';
import { factorChart } from './factor-chart';
import { findingsSummary, findingsTable } from './findings';
import { componentsOf, formulaTable, indicesTable, levelsOfDefinitive, levelsOfStep } from './indices';
import { byCertificate, byItem, bySection } from './item-pages';
import {
  allLines,
  analysesTable,
  budgetTable,
  itemTotals,
  itemTotalsTable,
  linesTable,
  sectionsTable,
} from './item-tables';
import { lifeTables, owedTables } from './life-tables';
import { movementTables, redeterminationsTable } from './movement-tables';
import { indicesOfPeriods, periodsTable } from './periods';
import { AUTHORITY, basisOf, contractFacts, PREPARER, signaturesOn, SUMMARY } from './record';
import { forPaper } from './series-names';

/** Provisional against definitive against paid, on any day: who owes whom, to the centavo. */
export function reconciliation(subject: ReportSubject): Report['parts'] {
  const { contract, findings } = subject;
  const [accounts, steps, periods] = [
    certificateAccounts(contract),
    approvedRedeterminations(contract),
    periodPrices(contract),
  ];
  const definitives = approvedDefinitives(contract);
  const lines = allLines(contract);
  const [items, open, bridge] = [itemTotals(contract, lines), openItems(contract), bridgeOf(contract)];
  const checks = checksOf(contract, items, open, bridge);
  const { balance } = settlementOf(contract);
  const indices = indicesTable(contract, [
    ...steps.flatMap((step) => levelsOfStep(contract, step)),
    ...definitives.flatMap((one) => levelsOfDefinitive(contract, one)),
    ...indicesOfPeriods(periods),
  ]);
  const owed = whoOwesWhom(balance);
  const termination = terminationOf(contract)?.data.entry;

  return [
    {
      title: words('Closing reconciliation', 'Conciliación de cierre'),
      sheet: SUMMARY,
      blocks: [
        contractFacts(contract, [
          line(
            'completedOn',
            ['Provisional acceptance', 'Recepción provisoria'],
            'date',
            termination ? undefined : contract.completion?.on,
          ),
          line('terminatedOn', ['Terminated on', 'Fecha de rescisión'], 'date', termination?.on),
          line(
            'terminationCause',
            ['Cause', 'Causa de la rescisión'],
            'text',
            termination && coded(termination.cause, TERMINATION_CAUSE_LABELS),
          ),
          line('terminationAct', ['Act of termination', 'Acto de rescisión'], 'text', termination?.act),
          line('closedOn', ['Closed on', 'Fecha de cierre'], 'date', contract.closing?.on),
        ]),
        headline('whoOwesWhom', owed),
        prose('caveats', undefined, caveatsOf(subject, checks)),
        settlementAccount(contract),
        openItemsAccount(open),
        ...besideTheBalance(contract),
        contractAmountAccount(contract, bridge),
        ...definitiveAccount(contract),
        ...balanceAccounts(contract).flatMap((account) => balancePayableAccount(contract, account)),
        ...backgroundProse(contract),
        ...lifeTables(contract),
        redeterminationsTable(contract),
        ...factorChart(contract),
        checksTable(checks),
        findingsSummary(findings),
        ...basisOf(contract),
        prose('agreement', words('Agreement', 'Conformidad'), [
          words(
            `The undersigned agree to this reconciliation and its annexes, as of ${EN.date(contract.asOf)}. ${owed.en}`,
            `Quienes firman prestan conformidad a esta conciliación y a sus anexos, al ${ES.date(contract.asOf)}. ${owed.es}`,
          ),
          contract.settings.waiver === 'AT_CLOSE' &&
            contract.completion !== undefined &&
            words(
              'Beyond this balance, the contractor waives every claim for higher costs, compensation, unproductive expenses or alleged losses that comes of the redeterminations.',
              'Fuera de este saldo, el contratista renuncia a todo reclamo por mayores costos, compensaciones, gastos improductivos o supuestos perjuicios derivado de las redeterminaciones.',
            ),
        ]),
        signaturesOn(subject, 'REPORTS', [PREPARER, AUTHORITY], true),
      ],
    },
    {
      title: words('Annex: audit', 'Anexo: auditoría'),
      sheet: words('Audit', 'Auditoría'),
      layout: 'landscape',
      blocks: [findingsTable(contract, findings)],
    },
    {
      title: words('Annex: certificates and payments', 'Anexo: certificados y pagos'),
      sheet: words('Annex', 'Anexo'),
      layout: 'landscape',
      blocks: [
        valuationTable(contract, accounts),
        payableTable(contract, accounts),
        differenceCertificatesTable(contract),
        slicesTable(accounts),
        periodsTable(contract, periods),
        taxesTable(accounts),
        ...movementTables(contract),
        ...owedTables(contract),
        sectionsTable(contract, items),
        bySection(contract, itemTotalsTable(contract, items)),
      ],
    },
    {
      title: words('Annex: detail and sources', 'Anexo: detalle y fuentes'),
      sheet: words('Sources', 'Fuentes'),
      blocks: [
        byCertificate(linesTable(contract, lines)),
        indices,
        formulaTable(
          steps.flatMap((step) => componentsOf(contract, step)),
          true,
        ),
        ...definitives.slice(-1).map((one) => itemFactorsTable(contract, one, true)),
        budgetTable(contract),
        byItem(contract, analysesTable(contract, contract.offer.data.entry.markups === undefined)),
      ],
    },
  ];
}

/** Why the balance may not be the last word. */
function caveatsOf({ contract, findings }: ReportSubject, checks: readonly Check[]): (Words | false)[] {
  const errors = findings.filter(({ severity }) => severity === 'ERROR').length;
  const missing = contract.payments.length > 0 && workedInterest(contract).missing;
  return [
    ...unfinished(contract),
    !!missing &&
      said((n, t) => {
        // The rest of the message tells whoever keeps the ledger what to do.
        const [cause] = forPaper(contract, missing)[n.language].split(/(?<=\d\.) /);
        return `${t('Interest on late payment is not worked out.', 'No se calculan los intereses por mora.')} ${cause}`;
      }),
    !contract.payments.length &&
      certificateAccounts(contract).length > 0 &&
      words(
        'No payment of a certificate is recorded, so the balance counts them all as unpaid.',
        'No hay pagos de certificados registrados, por lo que el saldo los cuenta todos como impagos.',
      ),
    errors > 0 &&
      words(
        `Audit findings of error severity: ${errors}. The balance follows the acts as they were approved, and does not correct them.`,
        `Hallazgos de auditoría con gravedad de error: ${errors}. El saldo sigue los actos tal como se aprobaron, y no los corrige.`,
      ),
    checks.some(({ holds }) => !holds) &&
      words('Some totals do not tie out: see the checks.', 'Hay totales que no cierran: vea los controles.'),
  ];
}

function unfinished(contract: Contract): (Words | false)[] {
  const undecided = contract.requests.flatMap(({ id, decision }) => (decision ? [] : [id])).join(', ');
  const waiting = periodPrices(contract).filter(({ pending }) => pending).length;
  return [
    !contract.completion &&
      words(
        'The works have not ended, so this is an interim reconciliation.',
        'Los trabajos no terminaron, por lo que esta conciliación es parcial.',
      ),
    definitiveIsOwed(contract) &&
      words(
        'Provisional prices remain that no definitive redetermination has settled.',
        'Quedan precios provisorios sin liquidar por una redeterminación definitiva.',
      ),
    undecided !== '' &&
      words(
        `Requests not decided, and not counted: ${undecided}.`,
        `Solicitudes sin resolver, que no se cuentan: ${undecided}.`,
      ),
    waiting > 0 &&
      words(
        `Payment periods that wait for their index, and are not counted: ${waiting}.`,
        `Períodos de pago que esperan su índice, y no se cuentan: ${waiting}.`,
      ),
  ];
}
