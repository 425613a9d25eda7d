import { invalid, Refusal, voidings, words } from '@redet/core';
import {
  type CertifyProgress,
  idOfCertificate,
  numberOfCertificate,
  type ProgressCertified,
} from '../events/certificates';
import { periodsWithDeliveries } from '../pricing/certificate/periods';
import type { Contract } from '../state/contract';

/**
 * A month's first certificate has the month as its id, and the others `2025-03_2`, `2025-03_3`… It looks at the whole
 * stream and the event keeps the answer, so no id moves when another certificate is voided, corrected or back-dated.
 */
export function idFor({ history }: Contract, { month, number, corrects }: CertifyProgress): string {
  if (number === undefined && !corrects) return month;
  const ofMonth = history.filter(
    (event): event is ProgressCertified =>
      event.type === 'ProgressCertified' && (event as ProgressCertified).data.entry.month === month,
  );
  const corrected = ofMonth.find(({ revision }) => revision === corrects?.revision);
  if (corrected) return idOfCertificate(corrected);
  if (number === undefined) return month;
  const voided = voidings(history);
  if (!ofMonth.some((one) => idOfCertificate(one) === month && !voided.has(one.revision))) return month;
  return `${month}_${new Set(ofMonth.map(idOfCertificate)).size + 1}`;
}

/** A second certificate in a month must say that it is one, by its number. */
export function checkNames({ certificates }: Contract, { month, number }: CertifyProgress, id: string): void {
  const earlier = certificates.find((one) => {
    const its = one.data.entry.month;
    if (one.type === 'BalanceOpened') return month <= its;
    return month === its && (id === idOfCertificate(one) || (number === undefined && id !== month));
  });
  if (earlier) {
    const { type, on, revision } = earlier;
    const another = type === 'BalanceOpened' ? words('') : ANOTHER;
    throw new Refusal(
      'MONTH_ALREADY_CERTIFIED',
      words(
        `${month} was certified on ${on}, in revision ${revision}. If that entry is wrong, correct it.${another.en}`,
        `${month} ya se certificó el ${on}, en el asiento ${revision}. Si ese asiento está mal, corríjalo.${another.es}`,
      ),
      { field: 'month' },
    );
  }
  if (number === undefined) return;
  if (/^(\d{4}-\d\d([-_]\d+)?|(\d\d?[-/])?\d\d?[-/](\d\d|\d{4}))$/.test(number)) {
    throw invalid(
      'number',
      words(
        `"${number}" reads as a date, so a payment that named it could be misread. Write it as "No. ${number}".`,
        `"${number}" se lee como una fecha, y un pago que lo nombrara podría confundirse. Escríbalo como "N° ${number}".`,
      ),
    );
  }
  const namesake = certificates.find((one) => numberOfCertificate(one) === number);
  if (!namesake) return;
  const [its, { revision }] = [namesake.data.entry.month, namesake];
  throw new Refusal(
    its === month ? 'MONTH_ALREADY_CERTIFIED' : 'ALREADY_RECORDED',
    words(
      `Certificate number ${number} is that of ${its}, in revision ${revision}. Give this one another number, or correct that entry.`,
      `El certificado número ${number} es el de ${its}, en el asiento ${revision}. Use otro número o corrija ese asiento.`,
    ),
    { field: 'number' },
  );
}

const ANOTHER = words(
  ' To add another certificate to the month, give it its `number`.',
  ' Para sumar otro certificado al mes, indique su número.',
);

export function requireCertificate(contract: Contract, name: string, field: string): void {
  const { certificates } = contract;
  if (certificates.findLast((one) => idOfCertificate(one) === name || numberOfCertificate(one) === name)) return;
  const periods = periodsWithDeliveries(contract).map((period) => period.id);
  if (periods.includes(name)) return;
  const names = certificates.map((one) => {
    const number = numberOfCertificate(one);
    return idOfCertificate(one) + (number === undefined ? '' : ` (${number})`);
  });
  const known = [...names, ...periods].slice(-6).join(', ') || '—';
  throw new Refusal(
    'UNKNOWN_CERTIFICATE',
    words(
      `There is no certificate ${name} on ${contract.asOf}. The latest are: ${known}.`,
      `No existe el certificado ${name} al ${contract.asOf}. Los últimos son: ${known}.`,
    ),
    { field },
  );
}
