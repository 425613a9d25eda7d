import {
  type Contract,
  contractorOf,
  type DescribeOffice,
  officeOn,
  originalAmount,
  regimeOf,
  type SignedPaper,
  type Signer,
  statusOf,
} from '@redet/contracts';
import { CONTRACT_STATUS_LABELS, type Words, words } from '@redet/core';
import { type Block, coded, type Line, line, type List, list, type Signatures, table } from '../document';
import type { ReportKind, ReportSubject } from '../kinds';
import { readingsTable, roundingProse } from './readings';

// What every report says of its contract and of the ledger behind it.

export const DATE = ['Date', 'Fecha'] as const;
export const ARTICLE = ['Article', 'Norma'] as const;
export const AMOUNT = ['Amount', 'Importe'] as const;
export const ACT = ['Act', 'Acto'] as const;
export const SUMMARY: Words = words('Summary', 'Resumen');

export function contractFacts(contract: Contract, more: readonly Line[] = []): List {
  const { entry, figures } = contract.offer.data;
  const { regime, regimeTitle } = regimeOf(contract);
  const status = coded(statusOf(contract), CONTRACT_STATUS_LABELS);
  return list('facts', 'facts', undefined, [
    line('contract', ['Contract', 'Contrato'], 'text', contract.id),
    line('title', ['Subject', 'Objeto'], 'text', entry.title),
    line('reference', ['File', 'Expediente'], 'text', entry.reference),
    line('authority', ['Authority', 'Comitente'], 'text', entry.authority),
    line('contractor', ['Contractor', 'Contratista'], 'text', contractorOf(contract)),
    line('cuit', ['CUIT', 'CUIT'], 'text', contract.cuit),
    line('budgetLine', ['Budget line', 'Partida presupuestaria'], 'text', contract.budgetLine),
    line('regime', ['Regime', 'Régimen'], 'text', { code: regime, words: words(regimeTitle) }),
    line('offeredOn', ['Day of the offer', 'Fecha de la oferta'], 'date', contract.offer.on),
    line(
      'baseMonth',
      ['Base month', 'Mes base'],
      'date',
      contract.settings.pricing === 'BY_PERIOD' ? undefined : figures.baseMonth,
    ),
    line('originalAmount', ['Original amount', 'Monto original'], 'money', originalAmount(contract)),
    line('status', ['Status', 'Estado del contrato'], 'text', status),
    ...more,
  ]);
}

export const CONTRACTOR: Words = words('For the contractor', 'Por el contratista');
export const AUTHORITY: Words = words('For the authority', 'Por el comitente');

export const INSPECTOR: Words = words('Inspector', 'Inspección');
export const PREPARER: Words = words('Prepared by', 'Confeccionó');

export const UNCHECKED: Words = words(
  'Its prices rest on a factor that was stated on paper and not checked against the indices.',
  'Sus precios se apoyan en un factor declarado en el papel, que no se controló con los índices.',
);

export function signatures(...posts: Words[]): Signatures {
  return { type: 'signatures', signers: posts.map((post) => ({ post })) };
}

export function officeOf({
  office = [],
  contract,
}: Pick<ReportSubject, 'office' | 'contract'>): DescribeOffice | undefined {
  return officeOn(office, contract.asOf, contract.offer.data.entry.authority);
}

export function letterheadOf(subject: Pick<ReportSubject, 'office' | 'contract'>): string[] {
  const { authority } = subject.contract.offer.data.entry;
  return officeOf(subject)?.letterhead ?? (authority === undefined ? [] : [authority]);
}

export function signersOf(office: DescribeOffice | undefined, paper: SignedPaper): Signer[] {
  return office?.signers?.filter(({ signs = paper }) => signs === paper) ?? [];
}

/** The office's signers of a paper or, if it has recorded none, the `usual` posts. */
export function signaturesOn(
  subject: Pick<ReportSubject, 'office' | 'contract'>,
  paper: SignedPaper,
  usual: Words[],
  withContractor: boolean,
): Signatures {
  const own = signersOf(officeOf(subject), paper).map(({ post, name }) => ({ post: words(post), name }));
  const signers = own.length > 0 ? own : signatures(...usual).signers;
  return { type: 'signatures', signers: withContractor ? [{ post: CONTRACTOR }, ...signers] : signers };
}

/** The rules that applied: how they round, and how they read what the regulation leaves open. */
export function basisOf(contract: Contract): Block[] {
  return [roundingProse(contract), readingsTable(contract)];
}

/** The one place where a paper speaks to the machine: how to ask for it again, and the hashes that tie it to the ledger. */
export function verification(
  { contract, heads, knownAt, request, certificate, issued }: ReportSubject,
  kind: ReportKind,
): Block[] {
  const asked = { kind, request, certificate, 'as-of': contract.asOf, 'known-at': knownAt };
  const flags = Object.entries(asked).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag} ${/^[\w.:/-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`,
  );
  const command = ['redet report', contract.id, ...flags, ...(issued ? ['--issued'] : [])].join(' ');
  const hashes = table(
    {
      key: 'heads',
      isClosing: true,
      title: words('To verify this paper', 'Para verificar este documento'),
      sheet: words('Hashes', 'Huellas'),
      note: words(
        `Each SHA-256 hash seals its stream up to that revision. With it, “redet verify” proves that nothing was changed or cut off since. To draw the paper again:\n${command}`,
        `Cada huella SHA-256 sella su registro hasta ese asiento. Con ella, «redet verify» prueba que desde entonces nada se alteró ni se quitó. Para emitirlo de nuevo:\n${command}`,
      ),
    },
    heads,
    [
      ['stream', ['Stream', 'Registro'], 'text', (one) => one.stream],
      ['revision', ['Revision', 'Asiento'], 'integer', (one) => one.revision],
      ['hash', ['Hash', 'Huella'], 'code', (one) => one.hash],
    ],
  );
  return [hashes];
}
