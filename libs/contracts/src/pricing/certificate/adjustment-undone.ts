import { type Figure, sum, words } from '@redet/core';
import type { PricedCertificate } from './certificates';

/** Decreto 290/2021: undone work gives back what its papers approved, in the corrective certificate and on no paper. */
export function adjustmentUndone({ id, papers, slices, undone, undoneTopUp }: PricedCertificate): Figure | undefined {
  if (!papers || undone.length === 0) return undefined;
  const all = sum(slices.flatMap((one) => (one.undoes ? one.adjustedAmount.minus(one.baseAmount) : [])));
  return (undoneTopUp ? all.minus(undoneTopUp) : all).as(
    words(`Adjustment of the work undone, certificate ${id}`, `Ajuste de los trabajos descontados, certificado ${id}`),
  );
}
