import {
  type ApprovedDefinitive,
  approvedDefinitives,
  approvedRedeterminations,
  balanceAccounts,
  basePriceOf,
  type Contract,
  contractAmount,
  contractBefore,
  itemsOf,
  settledSteps,
} from '@redet/contracts';
import { type Figure, sum, type Words, words } from '@redet/core';
import { restsOnAssumed } from '@redet/indices';
import { headline, line, type List, list, prose, type Report, result, type Table, table } from '../document';
import type { ReportSubject } from '../kinds';
import { EN, ES, said } from '../notation';
import { backgroundProse } from './background';
import { ADVANCE_DIFFERENCE, balancePayableAccount } from './balance';
import { BASE, CERTIFICATE, DEFINITIVE, ITEM, MULTIPLIER, QUANTITY, quantityOf } from './certificate-tables';
import { effectAccount } from './effect';
import { factorChart } from './factor-chart';
import { ASSUMED } from './grounds';
import { componentsOf, formulaTable, indicesTable, levelsOfDefinitive, levelsOfStep } from './indices';
import { byItem, definitivePricesByMonth } from './item-pages';
import { analysesTable, BASE_PRICE, budgetTable } from './item-tables';
import { lettersOf } from './letters';
import { redeterminationsTable } from './movement-tables';
import { asSentence, cited } from './phrases';
import { AUTHORITY, basisOf, contractFacts, PREPARER, signaturesOn, SUMMARY } from './record';
import { paperworkTables, requestFacts, standingOf, verdictOn } from './request';
import type { RequestCase } from './request-case';

/** The item-by-item definitive redetermination, with what national art. 28 asks of its act. */
export function definitiveReport(subject: ReportSubject, matter: RequestCase): Report['parts'] {
  const { request, before, after } = matter;
  const { articles, settings } = before;
  const definitive = approvedDefinitives(after).at(-1) as ApprovedDefinitive;
  const steps = approvedRedeterminations(before);
  const { balance } = definitive;
  const [en, es] = balance.value.isNegative()
    ? ['the authority', 'del comitente']
    : ['the contractor', 'del contratista'];
  const outcome = balance.value.isZero()
    ? words(
        'The definitive redetermination leaves no difference to certify.',
        'La redeterminación definitiva no deja diferencia por certificar.',
      )
    : words(
        `The difference to certify is ${EN.money(balance.value.abs())}, in favour of ${en}.`,
        `La diferencia por certificar es de ${ES.money(balance.value.abs())}, a favor ${es}.`,
      );
  const covered = requestsCovered(before);
  const asks = words(
    `the definitive price redetermination, which covers the provisional adjustments ${covered.en}. ${outcome.en} The contract’s new amount is ${EN.money(contractAmount(after))}.`,
    `la redeterminación definitiva de precios, que comprende las adecuaciones provisorias ${covered.es}. ${outcome.es} El nuevo monto del contrato es de ${ES.money(contractAmount(after))}.`,
  );

  return [
    {
      title: words(
        `Report on definitive redetermination ${request.id}`,
        `Informe de redeterminación definitiva ${request.id}`,
      ),
      sheet: SUMMARY,
      blocks: [
        contractFacts(subject.contract, requestFacts(matter)),
        headline('outcome', outcome),
        prose('standing', undefined, standingOf(matter)),
        prose('analysis', words('Grounds', 'Fundamentos'), definitiveGrounds(matter, definitive).map(asSentence)),
        ...backgroundProse(before),
        balanceAccount(before, definitive),
        ...balanceAccounts(after)
          .slice(-1)
          .flatMap((account) => balancePayableAccount(after, account)),
        effectAccount(matter, balance),
        differencesTable(definitive),
        redeterminationsTable(before),
        ...factorChart(before, steps.at(-1)?.month),
        ...paperworkTables(matter),
        prose('conclusion', words('Conclusion', 'Conclusión'), [
          verdictOn(matter),
          outcome,
          request.status !== 'REJECTED' &&
            words(
              `Its approval ends the procedure of the provisional adjustments ${covered.en}.`,
              `Con su aprobación finaliza el procedimiento de las adecuaciones provisorias ${covered.es}.`,
            ),
          settings.waiver === 'DEFINITIVE' &&
            words(
              `By signing the act, the contractor waives every claim that comes of this redetermination${articles.waiver ? ` (${articles.waiver})` : ''}.`,
              `Al suscribir el acta, el contratista renuncia a todo reclamo derivado de esta redeterminación${articles.waiver ? ` (${articles.waiver})` : ''}.`,
            ),
        ]),
        signaturesOn(subject, 'REPORTS', [PREPARER, AUTHORITY], true),
      ],
    },
    {
      title: words('Annex: prices and sources', 'Anexo: precios y fuentes'),
      sheet: words('Annex', 'Anexo'),
      blocks: [
        itemFactorsTable(before, definitive, false),
        byItem(before, analysesTable(before, false)),
        indicesTable(before, [
          ...levelsOfDefinitive(before, definitive),
          ...steps.flatMap((step) => levelsOfStep(before, step)),
        ]),
        ...basisOf(before),
        definitiveLinesTable(definitive),
        formulaTable(
          steps.flatMap((step) => componentsOf(before, step)),
          true,
        ),
        budgetTable(before),
      ],
    },
    ...lettersOf(subject, matter, asks),
  ];
}

/** The provisional adjustments that a definitive redetermination brings to an end. */
export function requestsCovered(before: Contract): Words {
  return said((n) => n.list(approvedRedeterminations(before).map(({ request }) => request)) || '—');
}

/** How the definitive prices were reached, as clauses. */
export function definitiveGrounds({ before, request }: RequestCase, definitive: ApprovedDefinitive): Words[] {
  const { articles, settings } = before;
  const { figures } = definitive;
  const method = said((n, t) => {
    const months = n.list([...new Set(settledSteps(before).map(({ month }) => n.month(month)))]) || '—';
    const [day, article] = [n.day(request.filed.on), cited(articles.definitive)];
    if (figures.computedBalance === undefined) {
      return t(
        `the factors for ${months} are those stated on paper, unverified, since the ledger lacked the indices or the analyses`,
        `los factores de ${months} son los declarados en el papel, sin verificar, porque el libro no tenía los índices o los análisis`,
      );
    }
    const isByItem = [...itemsOf(before).values()].some(({ definition }) => definition.analysis);
    const how = isByItem
      ? t('each item’s own price analysis', 'el análisis de precios de cada ítem')
      : t('the contract’s formula', 'la fórmula del contrato');
    return t(
      `the prices of ${months} were worked out again by ${how}, with the indices published up to ${day}${article}`,
      `los precios de ${months} se calcularon de nuevo con ${how} y los índices publicados hasta el ${day}${article}`,
    );
  });
  const advance = definitive.calculation().advanceDifference;
  return [
    method,
    restsOnAssumed(figures) && ASSUMED,
    settings.settleAtLastValues &&
      words(
        'each certificate’s difference is settled at the values of the last redetermination',
        'la diferencia de cada certificado se liquida a valores de la última redeterminación',
      ),
    advance &&
      said((n, t) =>
        t(
          `the advance, at its month’s definitive factor, leaves a difference of ${n.money(advance)}`,
          `el anticipo, con el factor definitivo de su mes, deja una diferencia de ${n.money(advance)}`,
        ),
      ),
  ].filter((one): one is Words => Boolean(one));
}

export function balanceAccount(before: Contract, definitive: ApprovedDefinitive): List {
  const { certificates, advanceDifference, balance: computed } = definitive.calculation();
  const earlier = approvedDefinitives(before).map(({ balance }) => balance);
  const stated = definitive.balance.minus(computed);
  return list('account', 'calculation', words('Calculation', 'Cálculo'), [
    line(
      'differences',
      ['The certificates’ differences', 'Diferencias de los certificados'],
      'money',
      sum(certificates.map((one) => one.difference)),
      before.articles.definitive,
    ),
    line('advanceDifference', ADVANCE_DIFFERENCE, 'money', advanceDifference, before.articles.advance),
    line(
      'settled',
      ['Less: earlier definitive balances', 'Menos: saldos definitivos anteriores'],
      'money',
      earlier.length > 0 ? sum(earlier) : undefined,
    ),
    line(
      'stated',
      ['Stated in the act, beyond the calculation', 'Declarado en el acta por fuera del cálculo'],
      'money',
      stated.value.isZero() ? undefined : stated,
    ),
    result(
      'balance',
      ['Balance; negative, it is owed to the authority', 'Saldo; si es negativo, a favor del comitente'],
      definitive.balance,
    ),
  ]);
}

export function differencesTable(definitive: ApprovedDefinitive): Table {
  const { certificates, advanceDifference } = definitive.calculation();
  type Settled = (typeof certificates)[number];
  const plain = ({ definitiveAmount, certificate }: Settled): Figure =>
    definitiveAmount.minus(certificate.adjustedAmount);
  const flat = table(
    {
      key: 'certificates',
      title: words('Definitive against provisional', 'Lo definitivo frente a lo provisorio'),
      sheet: words('Certificates', 'Certificados'),
      note:
        advanceDifference &&
        words(
          'Here the advance’s part keeps its provisional factor. Its own difference is a line apart.',
          'Aquí la parte del anticipo conserva su factor provisorio. Su diferencia figura en un renglón aparte.',
        ),
    },
    certificates,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.certificate.id],
      ['number', ['No.', 'N.º'], 'text', (one) => one.certificate.number],
      ['baseAmount', BASE, 'money', (one) => one.certificate.baseAmount, { total: true }],
      [
        'adjustedAmount',
        ['Provisional', 'Provisorio'],
        'money',
        (one) => one.certificate.adjustedAmount,
        { total: true },
      ],
      ['definitiveAmount', DEFINITIVE, 'money', (one) => one.definitiveAmount, { total: true }],
      [
        'definitiveDifference',
        ['Difference to settle', 'Diferencia por liquidar'],
        'money',
        (one) => one.difference,
        { total: true },
      ],
    ],
  );
  if (certificates.every((one) => plain(one).value.equals(one.difference.value))) return flat;
  // Without this step, the last column is not the difference of the two before it.
  const { columns } = table(flat, certificates, [
    ['difference', ['Difference', 'Diferencia'], 'money', plain, { total: true }],
  ]);
  const note = words(
    'The difference to settle is brought to the values of the last redetermination.',
    'La diferencia por liquidar está llevada a valores de la última redeterminación.',
  );
  return { ...flat, onPage: () => [{ ...flat, note, columns: flat.columns.toSpliced(-1, 0, ...columns) }] };
}

function definitiveLinesTable(definitive: ApprovedDefinitive): Table {
  const rows = definitive
    .calculation()
    .certificates.flatMap(({ certificate, lines }) =>
      certificate.readLines().map((one) => ({ ...one, id: certificate.id, definitive: lines.get(one.item) })),
    );
  return table(
    {
      key: 'lines',
      title: words('By certificate and item', 'Detalle por certificado e ítem'),
      sheet: words('Lines', 'Detalle'),
      workbookOnly: true,
    },
    rows,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.id],
      ['item', ITEM, 'text', (one) => one.item],
      ['quantity', QUANTITY, 'number', quantityOf],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount],
      ['definitiveAmount', DEFINITIVE, 'money', (one) => one.definitive],
    ],
  );
}

/** Each item's price for each month that was redetermined (national art. 28 b). */
export function itemFactorsTable(contract: Contract, definitive: ApprovedDefinitive, workbookOnly: boolean): Table {
  const steps = settledSteps(contractBefore(contract, definitive.event));
  const rows = [...definitive.calculation().items].flatMap(([item, { factors, multipliers }]) =>
    factors.map((factor, index) => ({ item, step: steps[index], factor, multiplier: multipliers[index] as Figure })),
  );
  const priceOf = (item: string): Figure | undefined => (workbookOnly ? undefined : basePriceOf(contract, item));
  return table(
    {
      key: 'prices',
      title: words('Definitive factors and prices', 'Factores y precios definitivos'),
      sheet: words('Item factors', 'Factores'),
      workbookOnly,
      onPage: () => definitivePricesByMonth(contract, definitive),
    },
    rows,
    [
      ['item', ITEM, 'text', (one) => one.item],
      [
        'request',
        ['Replaces', 'Reemplaza a'],
        'text',
        ({ step }) => (step?.request === step?.month ? undefined : step?.request),
      ],
      ['month', ['Prices of', 'Precios de'], 'date', (one) => one.step?.month],
      ['factor', ['Factor', 'Factor'], 'factor', (one) => one.factor],
      ['multiplier', MULTIPLIER, 'factor', (one) => one.multiplier],
      ['unitPrice', BASE_PRICE, 'money', (one) => priceOf(one.item)],
      [
        'newPrice',
        ['Definitive price', 'Precio definitivo'],
        'money',
        (one) => priceOf(one.item)?.times(one.multiplier).round(2),
      ],
    ],
  );
}
