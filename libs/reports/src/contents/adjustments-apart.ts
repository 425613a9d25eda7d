import {
  type CertificateAccount,
  type Contract,
  differenceCertificates,
  type Differences,
  pricedCertificates,
} from '@redet/contracts';
import { CERTIFICATE_LABELS, type Figure, sum, type Words, words } from '@redet/core';
import { said } from '../notation';
import { contractWith } from './as-issued';
import { periodOf } from './phrases';

// Decreto 290/2021: an adjustment is a paper of its own, even if its factor was approved before the certificate.

export interface Apart {
  amount: Figure;
  /** What is left for the certificate itself. */
  rest: Pick<CertificateAccount, 'netPayable' | 'netted' | 'outstanding'>;
  remark: Words;
}

export const WITH_ADJUSTMENTS: Words = words(
  'These totals include the adjustments that are certified apart.',
  'Estos totales incluyen los ajustes que se certifican aparte.',
);

type LineOnPaper = Differences['lines'][number] & Pick<Differences, 'number' | 'request' | 'on'>;

/** The lines of certificates of differences that fall on one certificate, each with its paper's names. */
export function differenceLinesOn(contract: Contract, id: string): LineOnPaper[] {
  return differenceCertificates(contract).flatMap(({ number, request, on, lines }) =>
    lines.filter((one) => one.id === id).map((one) => ({ ...one, number, request, on })),
  );
}

/** What a certificate just issued leaves to certificates of differences, so that no peso is payable on two papers. */
export function adjustmentsApart(contract: Contract, account: CertificateAccount): Apart | undefined {
  const parts = differenceLinesOn(contract, account.id);
  if (parts.length === 0) return undefined;
  const amount = sum(parts.map((part) => part.netPayable));
  const netPayable = account.netPayable.minus(amount).as(CERTIFICATE_LABELS.netPayable);
  const outstanding = account.outstanding.minus(sum(parts.map((part) => part.outstanding)));
  // It names the request: the paper has no lasting number while another factor may replace it.
  const remark = said((n, t) => {
    const requests = n.list(parts.map(({ request }) => request));
    return t(
      `The adjustment under ${requests}, a net ${n.money(amount)}, is paid on a certificate of differences and not on this one.`,
      `El ajuste por ${requests}, de ${n.money(amount)} netos, se paga por certificado de diferencias y no por este.`,
    );
  });
  const netted = netPayable.minus(account.paid).minus(outstanding);
  return { amount, remark, rest: { netPayable, netted, outstanding } };
}

/** A month's own factor takes the place of one that stood when it was certified, whose paper may be on file. */
export function adjustmentsReplaced(contract: Contract, { lines }: Differences): Words[] {
  return pricedCertificates(contract).flatMap(({ id, issued, papers = [] }) => {
    if (papers.length === 0 || !lines.some((line) => line.id === id)) return [];
    const then = pricedCertificates(contractWith(contract, issued)).find((one) => one.id === id)?.papers ?? [];
    return then
      .filter(({ request }) => !papers.some((one) => one.request === request))
      .map(({ request }) =>
        said((n, t) =>
          t(
            `The adjustment of ${periodOf(id, n)} under ${request} no longer stands. What was paid on it counts towards the one that replaces it.`,
            `El ajuste de ${periodOf(id, n)} por ${request} queda sin efecto. Lo pagado por él se toma a cuenta del que lo reemplaza.`,
          ),
        ),
      );
  });
}
