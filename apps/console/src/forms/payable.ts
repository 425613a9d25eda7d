// What a form proposes to pay on a certificate.
import { Decimal, isPositive, minus, sum } from '../text/numbers';

interface Unpaid {
  outstanding: string;
  hold: string | null;
}

export interface UnpaidCertificate extends Unpaid {
  adjustments: readonly Unpaid[];
}

export const lesser = (a: string, b: string): string => Decimal.min(a, b).toFixed();

/** What cannot be paid yet. Where adjustments are papers of their own, only they wait. */
export function heldOn({ hold, outstanding, adjustments }: UnpaidCertificate): string {
  if (!hold) return '0';
  if (adjustments.length === 0) return outstanding;
  return lesser(outstanding, sum(adjustments.map((one) => (one.hold ? one.outstanding : null))));
}

/** Sets what is negative, such as a corrective certificate, against the oldest, as the portfolio does. */
export function netOfCredits<One extends Unpaid>(certificates: readonly One[]): One[] {
  let credit = minus('0', sum(certificates.map(({ outstanding }) => lesser(outstanding, '0'))));
  return certificates
    .filter(({ outstanding }) => isPositive(outstanding))
    .map((one) => {
      const taken = lesser(credit, one.outstanding);
      credit = minus(credit, taken);
      return { ...one, outstanding: minus(one.outstanding, taken) };
    });
}
