import {
  type ApprovedDefinitive,
  approvedDefinitives,
  approvedRedeterminations,
  certificateAccounts,
  type Contract,
  differenceCertificates,
  type DifferenceLine,
  type Differences,
  paymentHold,
  pricedCertificates,
  requestIn,
  underRulesOf,
} from '@redet/contracts';
import { CERTIFICATE_LABELS, type Figure, inOrderOfEffect, Refusal, sum, words, ZERO } from '@redet/core';
import {
  type ColumnSpec,
  headline,
  line,
  type List,
  list,
  prose,
  type Report,
  result,
  type Table,
  table,
} from '../document';
import type { ReportSubject } from '../kinds';
import { said } from '../notation';
import { adjustmentsReplaced, differenceLinesOn } from './adjustments-apart';
import { AS_ISSUED, contractWith } from './as-issued';
import { ADVANCE_DIFFERENCE, unlessZero, withholdingLinesOf } from './balance';
import { BASE, CERTIFICATE } from './certificate-tables';
import { differencesTable } from './definitive';
import { componentsOf, formulaTable, indicesTable, levelsOfDefinitive, levelsOfStep } from './indices';
import { budgetTable } from './item-tables';
import { amountInWords } from './phrases';
import { AUTHORITY, basisOf, contractFacts, DATE, INSPECTOR, signaturesOn, SUMMARY, UNCHECKED } from './record';
import { forPaper } from './series-names';

/** More certificates than this would push the signatures off the page that has the amount. */
const MOST_ON_COVER = 6;

/** What an approval adds to months already certified, as a paper to sign and pay. */
export function differenceCertificate(subject: ReportSubject): Report['parts'] {
  const { contract } = subject;
  const paper = paperAsked(subject);
  const { number, request, approval, netPayable, outstanding, lines } = paper;
  const step = approvedRedeterminations(contract).find((one) => one.approval.event.revision === approval.revision);
  const definitive = approvedDefinitives(contract).find(({ event }) => event.revision === approval.revision);
  const steps = approvedRedeterminations(contract).filter((one) => inOrderOfEffect(one.approval.event, approval) <= 0);
  const held = certificateAccounts(contract).find(({ id }) => lines.some((one) => one.id === id));
  const hold = held && outstanding.value.gt(0) && paymentHold(contract, held);
  const reached = definitive ? differencesTable(definitive) : differenceLinesTable(lines);
  const isOnCover = reached.rows.length <= MOST_ON_COVER;
  return [
    {
      title: words(`Certificate of differences No. ${number}`, `Certificado de diferencias N.º ${number}`),
      sheet: SUMMARY,
      blocks: [
        contractFacts(contract, [
          line('number', ['Number', 'Número'], 'text', number),
          line('on', ['Day of issue', 'Fecha de emisión'], 'date', paper.on),
          line('request', ['Request', 'Solicitud'], 'text', request),
          line('act', ['Approved by', 'Aprobada por'], 'text', approval.data.entry.act),
          line('month', ['Prices of', 'Precios de'], 'date', step?.month),
          line(
            'factor',
            ['Factor applied', 'Factor aplicado'],
            'factor',
            factorsOn(contract, paper)[0] ?? step?.applied,
          ),
          line(
            'multiplier',
            ['Multiplier', 'Multiplicador'],
            'factor',
            step?.isOwnPaper || step?.multiplier.value.equals(step.applied.value) ? undefined : step?.multiplier,
          ),
        ]),
        ...(isOnCover ? [reached] : []),
        payableOn(contract, paper, definitive),
        headline(
          'netPayable',
          said(
            (n, t) =>
              `${t('Net payable on this certificate', 'Neto a pagar por este certificado')}: ${n.money(netPayable)}.`,
          ),
        ),
        amountInWords(contract, netPayable),
        prose('caveats', undefined, [
          hold && forPaper(contract, hold),
          step?.optional('computedFactor') === undefined && step && UNCHECKED,
          ...adjustmentsReplaced(contract, paper),
          subject.issued && AS_ISSUED,
          !definitive &&
            words(
              'Each of these certificates, if printed again at today’s prices, includes its difference. It is paid only once.',
              'Cada uno de estos certificados, si se reimprime a los precios de hoy, incluye su diferencia, que se paga una sola vez.',
            ),
        ]),
        signaturesOn(subject, 'CERTIFICATES', [INSPECTOR, AUTHORITY], true),
      ],
    },
    {
      title: isOnCover
        ? words('Annex: sources', 'Anexo: fuentes')
        : words('Annex: certificates and sources', 'Anexo: certificados y fuentes'),
      sheet: words('Sources', 'Fuentes'),
      blocks: [
        ...(isOnCover ? [] : [reached]),
        indicesTable(contract, [
          ...steps.flatMap((one) => levelsOfStep(contract, one)),
          ...(definitive ? levelsOfDefinitive(contract, definitive) : []),
        ]),
        ...basisOf(step ? underRulesOf(contract, step.month) : contract),
        formulaTable(
          steps.flatMap((one) => componentsOf(contract, one)),
          true,
        ),
        budgetTable(contract),
      ],
    },
  ];
}

/** Late work takes another factor than its approval's. */
function factorsOn(contract: Contract, { request }: Differences): Figure[] {
  return pricedCertificates(contract).flatMap(({ papers = [] }) =>
    papers.filter((one) => one.request === request).map(({ applied }) => applied),
  );
}

export function differencesAsIssued(subject: ReportSubject): ReportSubject {
  const { issued, request } = paperAsked(subject);
  return { ...subject, request, contract: contractWith(subject.contract, issued) };
}

function paperAsked({ contract, request }: ReportSubject): Differences {
  if (request !== undefined) requestIn(contract, request);
  const papers = differenceCertificates(contract);
  const paper = papers.findLast((one) => one.request === (request ?? one.request));
  if (paper) return paper;
  const known = papers.map((one) => one.request).join(', ') || '—';
  const what =
    request === undefined
      ? words('No approval adds anything', 'Ninguna aprobación agrega nada')
      : words(`${request} is not approved, or adds nothing`, `${request} no está aprobada, o no agrega nada`);
  throw new Refusal(
    'NO_DIFFERENCES',
    words(
      `${what.en} to months already certified. The requests with differences are: ${known}.`,
      `${what.es} a meses ya certificados. Las solicitudes con diferencias son: ${known}.`,
    ),
    { field: 'request' },
  );
}

export function differenceLinesTable(lines: readonly DifferenceLine[]): Table {
  const totalled = { total: true } as const;
  return table(
    {
      key: 'certificates',
      title: words('Certificates repriced', 'Certificados alcanzados'),
      sheet: words('Certificates', 'Certificados'),
    },
    lines,
    [
      ['certificate', CERTIFICATE, 'date', (one) => one.certificate],
      ['number', ['No.', 'N.º'], 'text', (one) => one.number],
      ['baseAmount', BASE, 'money', (one) => one.baseAmount, totalled],
      [
        'previousAmount',
        ['At previous prices', 'A precios anteriores'],
        'money',
        (one) => one.previousAmount,
        totalled,
      ],
      ['newAmount', ['At new prices', 'A precios nuevos'], 'money', (one) => one.newAmount, totalled],
      ['difference', ['Difference', 'Diferencia'], 'money', (one) => one.amount, totalled],
      ['netPayable', CERTIFICATE_LABELS.netPayable, 'money', (one) => one.netPayable, totalled],
    ],
  );
}

function payableOn({ articles }: Contract, paper: Differences, definitive?: ApprovedDefinitive): List {
  const { certificates, advanceDifference } = definitive?.calculation() ?? {};
  const differences = certificates && sum(certificates.map(({ difference }) => difference));
  const listed = differences?.plus(advanceDifference ?? ZERO);
  return list('account', 'payable', words('Amount to pay', 'Liquidación'), [
    line(
      'differences',
      ['The certificates’ differences', 'Diferencias de los certificados'],
      'money',
      advanceDifference || !differences?.value.equals(paper.amount.value) ? differences : undefined,
    ),
    line('advanceDifference', ADVANCE_DIFFERENCE, 'money', advanceDifference),
    line(
      'settled',
      ['Less: settled before, or not approved by the act', 'Menos: ya liquidado, o no aprobado por el acto'],
      'money',
      listed && unlessZero(listed.minus(paper.amount)),
    ),
    result(
      'amount',
      ['Difference of prices', 'Diferencia de precios'],
      paper.amount,
      definitive ? articles.definitive : articles.appliesFrom,
    ),
    line('taxAdjustment', CERTIFICATE_LABELS.taxAdjustment, 'money', unlessZero(paper.taxAdjustment), articles.taxes),
    line(
      'advanceRepayment',
      ['Less: the advance’s part', 'Menos: parte del anticipo'],
      'money',
      unlessZero(paper.advanceRepayment),
      articles.advance,
    ),
    ...withholdingLinesOf(paper),
    result('netPayable', CERTIFICATE_LABELS.netPayable, paper.netPayable),
    line('paid', ['Less: paid or netted', 'Menos: pagado o compensado'], 'money', paper.paid),
    result('outstanding', ['Outstanding', 'Saldo'], paper.outstanding),
  ]);
}

const PAPER_COLUMNS: ColumnSpec<Omit<Differences, 'approval' | 'issued' | 'isDefinitive' | 'lines' | 'paid'>>[] = [
  ['number', ['No.', 'N.º'], 'text', (one) => one.number],
  ['request', ['Request', 'Solicitud'], 'text', (one) => one.request],
  ['on', DATE, 'date', (one) => one.on],
  ['difference', ['Difference', 'Diferencia'], 'money', (one) => one.amount, { total: true }],
  [
    'advanceRepayment',
    ['Advance’s part', 'Parte del anticipo'],
    'money',
    (one) => one.advanceRepayment,
    { total: true },
  ],
  ['retention', ['Withholdings', 'Retenciones'], 'money', (one) => one.retention, { total: true }],
  ['netPayable', CERTIFICATE_LABELS.netPayable, 'money', (one) => one.netPayable, { total: true }],
  ['outstanding', ['Outstanding', 'Saldo'], 'money', (one) => one.outstanding, { total: true }],
];

/** The parts of one certificate that are on papers of their own. */
export function differencesOn(contract: Contract, id: string): Table {
  const rows = differenceLinesOn(contract, id);
  const title = words('Certificates of differences included in it', 'Certificados de diferencias que incluye');
  return table({ key: 'differences', title, sheet: words('Differences', 'Diferencias') }, rows, PAPER_COLUMNS);
}

export function differenceCertificatesTable(contract: Contract): Table {
  const about = {
    key: 'differences',
    title: words('Certificates of differences', 'Certificados de diferencias'),
    sheet: words('Differences', 'Diferencias'),
    note: words(
      'The certificates above, or the definitive balance, already include them.',
      'Ya están incluidos en los certificados anteriores o en el saldo definitivo.',
    ),
  };
  return table(about, differenceCertificates(contract), PAPER_COLUMNS);
}
