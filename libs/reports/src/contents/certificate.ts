import {
  adjustmentUndone,
  approvedDefinitives,
  type ApprovedRedetermination,
  approvedRedeterminations,
  baseAmount,
  basePriceOf,
  type CertificateAccount,
  certificateAccounts,
  certificateIdOf,
  type Contract,
  paymentHold,
  periodPrices,
  underRulesOf,
} from '@redet/contracts';
import {
  CERTIFICATE_LABELS,
  type Figure,
  isDay,
  Refusal,
  sum,
  tenDecimals,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { headline, ifAny, line, type List, list, prose, type Report, result, type Table, table } from '../document';
import type { ReportSubject } from '../kinds';
import { EN, ES, said } from '../notation';
import { publicationsBehind } from '../working';
import { adjustmentsApart, type Apart, differenceLinesOn, WITH_ADJUSTMENTS } from './adjustments-apart';
import { AS_ISSUED, contractWith } from './as-issued';
import { netsACorrection, unlessZero, withholdingLinesOf } from './balance';
import { adjustedHeading, BASE, DEFINITIVE, ITEM, quantityOf, slicesTable, taxesTable } from './certificate-tables';
import { itemFactorsTable } from './definitive';
import { differencesOn } from './differences';
import { componentsOf, formulaTable, indicesTable, levelsOfDefinitive, levelsOfStep } from './indices';
import {
  BASE_ABOVE,
  BASE_PRICE,
  budgetTable,
  DESCRIPTION,
  sectionsTable,
  type SharedLine,
  sharedLines,
  totalAbove,
  UNIT,
} from './item-tables';
import { type Measured, measuredItems, measurementTable, progressBy, toDateTable } from './measurement';
import { movementTables, redeterminationsTable } from './movement-tables';
import { indicesOfPeriods, periodReasoning, periodsTable } from './periods';
import { amountInWords, cited, periodOf } from './phrases';
import { AUTHORITY, basisOf, contractFacts, INSPECTOR, signaturesOn, SUMMARY, UNCHECKED } from './record';
import { forPaper } from './series-names';

/** One certificate, from its base amount to what is left to pay (national art. 23). */
export function adjustedCertificate(subject: ReportSubject): Report['parts'] {
  const { contract } = subject;
  const account = accountNamed(contract, subject.certificate);
  const { id } = account;
  const apart = subject.issued ? adjustmentsApart(contract, account) : undefined;
  const { netPayable, outstanding } = apart?.rest ?? account;
  const periods = periodPrices(contract).filter((period) => period.id === id);
  const lines = sharedLines(contract, account);
  const items = measuredItems(
    contract,
    account,
    lines.map((one) => one.line),
  );
  const definitives = account.definitiveAmount ? approvedDefinitives(contract).slice(-1) : [];
  const all = approvedRedeterminations(contract);
  const used = all.filter(({ request }) =>
    [...account.slices, ...(account.papers ?? [])].some((one) => one.request === request),
  );
  const steps = all.slice(0, all.findLastIndex((one) => used.includes(one)) + 1);
  const number = numberOf(contract, account);
  const isOfDeliveries = isDay(id);
  const hold = outstanding.value.gt(0) && paymentHold(contract, account);

  return [
    {
      title: said((n, t) => {
        const period = isOfDeliveries
          ? `${n.date(account.from)} ${t('to', 'al')} ${n.date(account.to)}`
          : periodOf(id, n);
        return `${t('Certificate', 'Certificado')}${number ? ` ${t('No.', 'N.º')} ${number}` : ''}: ${period}${subject.issued ? t(', as issued', ', como se emitió') : ''}`;
      }),
      sheet: SUMMARY,
      blocks: [
        contractFacts(contract, [
          line(
            'modifiedAmount',
            ['With modifications', 'Con modificaciones'],
            'money',
            contract.modifications.length > 0 ? baseAmount(contract) : undefined,
          ),
          { ...line('certificate', ['Certificate', 'Certificado'], 'date', id), offPage: true },
          { ...line('number', ['Number', 'Número'], 'text', account.number), offPage: true },
          line('from', ['Work done from', 'Trabajos desde el'], 'date', account.from),
          line('to', ['Work done up to', 'Trabajos hasta el'], 'date', account.to),
          line(
            'on',
            isOfDeliveries ? ['Last delivery', 'Última entrega'] : ['Day of issue', 'Fecha de emisión'],
            'date',
            account.on,
          ),
          line('progress', ['Progress to date', 'Avance acumulado'], 'percent', progressBy(contract, account)),
        ]),
        payableAccount(contract, account, apart),
        headline(
          'netPayable',
          said(
            (n, t) =>
              `${t('Net payable on this certificate', 'Neto a pagar por este certificado')}: ${n.money(netPayable)}.`,
          ),
        ),
        amountInWords(contract, netPayable),
        prose('reasoning', undefined, [
          ...periods.flatMap((period) => periodReasoning(contract, period)),
          used.length > 0 && approvalsApplied(used),
        ]),
        prose('caveats', undefined, [
          hold && forPaper(contract, hold),
          apart ? apart.remark : differencesIncluded(contract, account),
          ...remarksOn(account),
          used.some((one) => !one.optional('computedFactor')) && UNCHECKED,
          subject.issued
            ? AS_ISSUED
            : periods.length === 0 &&
              words(
                `It takes the prices approved by ${EN.date(contract.asOf)}. A later approval may reprice it.`,
                `Lleva los precios aprobados al ${ES.date(contract.asOf)}. Una aprobación posterior puede modificarlos.`,
              ),
        ]),
        signaturesOn(subject, 'CERTIFICATES', [INSPECTOR, AUTHORITY], true),
      ],
    },
    {
      title: words('Measurement sheet', 'Foja de medición'),
      sheet: words('Measurement sheet', 'Foja'),
      layout: 'landscape',
      blocks: [
        measurementTable(contract, account, items),
        { ...toDateTable(contract, account), ...(apart && { note: WITH_ADJUSTMENTS }) },
        signaturesOn(subject, 'CERTIFICATES', [INSPECTOR, AUTHORITY], true),
      ],
    },
    {
      title: words('Annex: prices and sources', 'Anexo: precios y fuentes'),
      sheet: words('Sources', 'Fuentes'),
      blocks: [
        linesTable(contract, account, lines, items),
        sectionsTable(
          contract,
          lines.map((one) => one.line),
        ),
        slicesTable([account]),
        ...(apart ? [] : [differencesOn(contract, id)]),
        taxesTable([account]),
        periodsTable(contract, periods),
        indicesTable(contract, [
          ...steps.flatMap((step) => levelsOfStep(contract, step)),
          ...definitives.flatMap((one) => levelsOfDefinitive(contract, one)),
          ...indicesOfPeriods(periods),
        ]),
        ...basisOf(underRulesOf(contract, account.month)),
        ...(steps.length > 0
          ? [
              {
                ...redeterminationsTable(contract, true),
                rows: redeterminationsTable(contract).rows.slice(0, steps.length),
              },
            ]
          : []),
        formulaTable(
          steps.flatMap((step) => componentsOf(contract, step)),
          true,
        ),
        ...definitives.map((one) => itemFactorsTable(contract, one, true)),
        budgetTable(contract),
        ...movementTables(contract).flatMap((one) => (one.key === 'advances' ? [{ ...one, workbookOnly: true }] : [])),
      ],
    },
  ];
}

export function certificateAsIssued(subject: ReportSubject): ReportSubject {
  const { id, issued } = accountNamed(subject.contract, subject.certificate);
  const then = contractWith(subject.contract, issued);
  // A payment period has no price until its index is out.
  const indices = publicationsBehind(
    indicesOfPeriods(periodPrices(subject.contract).filter((period) => period.id === id)),
  );
  const asOf = indices.reduce((day, { origin }) => (origin.publishedOn > day ? origin.publishedOn : day), then.asOf);
  return { ...subject, certificate: id, contract: { ...then, asOf } };
}

/** The office's own number or, where it numbers none and the ledger has them all, its place. */
function numberOf(contract: Contract, { id, number }: CertificateAccount): string | undefined {
  const all = certificateAccounts(contract);
  const isCounted = all.every((one) => one.number === undefined && !one.isOpeningBalance);
  return isCounted ? String(all.findIndex((one) => one.id === id) + 1) : number;
}

function approvalsApplied(steps: readonly ApprovedRedetermination[]): Words {
  return said((n, t) => {
    const each = steps.map(({ request, month, factor, approval }) => {
      const { entry } = approval.event.data;
      const [named, when] = [request + cited('act' in entry ? entry.act : undefined), n.month(month)];
      return t(
        `${named}, at a factor of ${n.factor(factor)} for ${when}`,
        `${named}, con un factor de ${n.factor(factor)} para ${when}`,
      );
    });
    return `${t('The adjustment comes of', 'La actualización surge de')} ${n.list(each, '; ')}.`;
  });
}

function differencesIncluded(contract: Contract, account: CertificateAccount): Words | false {
  const papers = differenceLinesOn(contract, account.id);
  return (
    papers.length > 0 &&
    said((n, t) => {
      const apart = sum(papers.map(({ netPayable }) => netPayable));
      const [numbers, own] = [n.list(papers.map(({ number }) => number)), n.money(account.netPayable.minus(apart))];
      return t(
        `Of that, ${n.money(apart)} is on certificates of differences (No. ${numbers}), and ${own} on this one alone.`,
        `De ese neto, ${n.money(apart)} figuran en certificados de diferencias (N.º ${numbers}), y ${own} solo en este.`,
      );
    })
  );
}

function remarksOn(account: CertificateAccount): (Words | false | undefined)[] {
  const givenBack = adjustmentUndone(account);
  return [
    account.isOpeningBalance &&
      words(
        'It is an opening balance: it stands for all the progress up to its month.',
        'Es un saldo inicial: reúne todo el avance hasta su mes.',
      ),
    account.undone.length > 0 &&
      words(
        'It takes back work that was certified before, at the prices that it had.',
        'Descuenta trabajos certificados antes, a los precios que tenían.',
      ),
    givenBack &&
      !givenBack.value.isZero() &&
      said((n, t) =>
        t(
          `With it go ${n.money(givenBack.value.abs())} of adjustments already approved, on this certificate and on none of differences.`,
          `Con ellos descuenta ${n.money(givenBack.value.abs())} de ajustes ya aprobados, en este certificado y no en uno de diferencias.`,
        ),
      ),
    Boolean(account.papers?.some(({ isLate }) => isLate)) &&
      words(
        'The work was behind its plan, so it keeps the last factor applied.',
        'Los trabajos estaban atrasados, por lo que conserva el último factor aplicado.',
      ),
  ];
}

function accountNamed(contract: Contract, id: string | undefined): CertificateAccount {
  const accounts = certificateAccounts(contract);
  const account = id === undefined ? accounts.at(-1) : accounts.find((one) => one.id === certificateIdOf(contract, id));
  if (account) return account;
  const waiting = periodPrices(contract).find((period) => period.pending && period.id === (id ?? period.id));
  if (waiting) {
    throw new Refusal(
      'INDEX_MISSING',
      words(
        `The period from ${waiting.id} still waits for its index.`,
        `El período del ${waiting.id} todavía espera su índice.`,
      ),
      { field: 'certificate' },
    );
  }
  const [named, known] = [id === undefined ? '' : ` "${id}"`, accounts.map((one) => one.id).join(', ') || '—'];
  throw new Refusal(
    'UNKNOWN_CERTIFICATE',
    words(
      `There is no certificate${named} on ${contract.asOf}. The certificates are: ${known}.`,
      `No hay certificado${named} al ${contract.asOf}. Los certificados son: ${known}.`,
    ),
    { field: 'certificate' },
  );
}

function payableAccount(contract: Contract, account: CertificateAccount, apart?: Apart): List {
  const { articles } = contract;
  const { balanceDeducted } = account;
  const { netPayable, netted, outstanding } = apart?.rest ?? account;
  return list('account', 'payable', words('Amount to pay', 'Liquidación'), [
    line('baseAmount', ['Work at base prices', 'Trabajos a precios básicos'], 'money', account.baseAmount),
    line(
      'adjustment',
      ['Price adjustment', 'Actualización de precios'],
      'money',
      account.adjustment,
      articles.appliedShare ?? articles.appliesFrom,
    ),
    line(
      'topUp',
      ['Of which, top-up of the advance', 'De ella, complemento del anticipo'],
      'money',
      account.topUp,
      articles.advance,
    ),
    result('adjustedAmount', ['Work at adjusted prices', 'Trabajos a precios actualizados'], account.adjustedAmount),
    ifAny(line('taxAdjustment', CERTIFICATE_LABELS.taxAdjustment, 'money', account.taxAdjustment, articles.taxes)),
    line(
      'advanceRepayment',
      ['Less: advance repaid', 'Menos: descuento de anticipo'],
      'money',
      account.advanceRepayment,
      articles.advance,
    ),
    ...withholdingLinesOf(account),
    line('fines', ['Less: fines', 'Menos: multas'], 'money', account.fines, articles.fines),
    line(
      'balanceDeducted',
      ['Less: balance for the State', 'Menos: saldo a favor del comitente'],
      'money',
      balanceDeducted.value.isZero() ? undefined : balanceDeducted,
      articles.refund,
    ),
    line(
      'apart',
      ['Less: net adjustment, certified apart', 'Menos: ajuste neto, que se certifica aparte'],
      'money',
      apart?.amount,
    ),
    result('netPayable', CERTIFICATE_LABELS.netPayable, netPayable),
    line('paid', ['Less: paid', 'Menos: pagado'], 'money', account.paid),
    line(
      'netted',
      netsACorrection(contract)
        ? ['Less: netted with other certificates', 'Menos: compensado con otros certificados']
        : ['Less: overpayment netted', 'Menos: pago en exceso compensado'],
      'money',
      unlessZero(netted),
    ),
    result('outstanding', ['Outstanding', 'Saldo'], outstanding),
    line(
      'recognisedAdjustment',
      ['For reference: adjustment recognised', 'Como referencia: actualización reconocida'],
      'money',
      account.recognisedAdjustment,
    ),
    line(
      'definitiveDifference',
      [
        'For reference: definitive difference, settled apart',
        'Como referencia: diferencia definitiva, que se liquida aparte',
      ],
      'money',
      account.definitiveDifference,
      articles.definitive,
    ),
  ]);
}

/** For programs and workbooks. A page has the measurement sheet. */
function linesTable(
  contract: Contract,
  account: CertificateAccount,
  lines: readonly SharedLine[],
  items: readonly Measured[],
): Table {
  const earlier = new Map(items.map(({ definition, quantity }) => [definition.id, quantity.previous.value]));
  const before = (item: string): string => tenDecimals(earlier.get(item) ?? ZERO.value);
  const shares = (above: Figure): Figure | undefined => (contract.settings.pricing === 'BY_PERIOD' ? undefined : above);
  return table(
    {
      key: 'lines',
      title: words('Quantities and amounts', 'Cantidades e importes'),
      sheet: words('Lines', 'Detalle'),
      offPage: true,
    },
    lines,
    [
      ['item', ITEM, 'text', ({ line }) => line.item],
      ['description', DESCRIPTION, 'text', ({ line }) => line.description],
      ['unit', UNIT, 'text', ({ line }) => line.unit],
      ['previousQuantity', ['Previous quantity', 'Cantidad anterior'], 'number', ({ line }) => before(line.item)],
      ['quantity', ['This certificate', 'Cantidad presente'], 'number', ({ line }) => quantityOf(line)],
      [
        'cumulativeQuantity',
        ['To date', 'Cantidad acumulada'],
        'number',
        ({ line }) => quantityOf(line).plus(before(line.item)),
      ],
      ['unitPrice', BASE_PRICE, 'money', ({ line }) => basePriceOf(contract, line.item)],
      ['baseAmount', BASE, 'money', ({ line }) => line.baseAmount, { total: account.baseAmount }],
      ['adjustedAmount', adjustedHeading(contract), 'money', ({ line }) => line.adjustedAmount, { total: true }],
      [
        'definitiveAmount',
        DEFINITIVE,
        'money',
        ({ line }) => line.definitiveAmount,
        { total: account.definitiveAmount },
      ],
      [
        'baseAbove',
        BASE_ABOVE,
        'money',
        (one) => shares(one.baseAbove),
        { workbookOnly: true, standsFor: ({ line }) => totalAbove(line.adjustedAmount) },
      ],
    ],
  );
}
