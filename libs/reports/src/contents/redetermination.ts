import {
  type ApprovedRedetermination,
  approvedRedeterminations,
  contractAmount,
  differenceCertificates,
} from '@redet/contracts';
import { STANDING_FACTOR_NOTE, words, ZERO } from '@redet/core';
import { headline, prose, type Report } from '../document';
import type { ReportSubject } from '../kinds';
import { said } from '../notation';
import { backgroundProse } from './background';
import { calculationAccount } from './calculation';
import { definitiveReport } from './definitive';
import { changeClause, effectAccount, movesStandingFactor, wholeChange } from './effect';
import { factorChart } from './factor-chart';
import { provisosOf, reasoningOf } from './grounds';
import { componentsOf, formulaTable, indicesTable, levelsOfStep } from './indices';
import { budgetTable } from './item-tables';
import { lettersOf } from './letters';
import { monthlyTable, newPricesTable } from './new-prices';
import { asSentence } from './phrases';
import { deductionsFrom } from './recitals';
import { AUTHORITY, basisOf, contractFacts, PREPARER, signaturesOn, SUMMARY } from './record';
import { kindOfApproval, paperworkTables, requestFacts, standingOf, verdictOn } from './request';
import { adjustsCertificates, requestCase } from './request-case';

/** The report that an approval rests on (SOFSE 3.3, municipal art. 14, national art. 28). */
export function redeterminationReport(subject: ReportSubject): Report['parts'] {
  const matter = requestCase(subject.contract, subject.request);
  const { request, before, after, rules } = matter;
  if (request.filed.data.entry.month === undefined) return definitiveReport(subject, matter);

  const steps = approvedRedeterminations(after);
  const step = steps.at(-1) as ApprovedRedetermination;
  const name = kindOfApproval(rules);
  const { month, appliesFrom, factor, increase, variation } = step;
  const change = wholeChange(matter).value;
  const isOnCertificates = adjustsCertificates(rules, step);
  const outcome = said((n, t) => {
    const when = step.isOwnPaper
      ? t(`for ${n.month(month)}`, `para ${n.month(month)}`)
      : t(`from ${n.date(appliesFrom)}`, `desde el ${n.date(appliesFrom)}`);
    if (isOnCertificates) {
      const approved = n.money(increase.minus(step.advancePart ?? ZERO));
      return t(
        `The factor is ${n.factor(factor)} ${when}, and that month’s adjustment is ${approved}.`,
        `El factor es ${n.factor(factor)} ${when}, y el ajuste de ese mes es de ${approved}.`,
      );
    }
    const moves = change.lt(0) ? t('falls by', 'disminuye en') : t('rises by', 'aumenta en');
    return `${t('The factor is', 'El factor es')} ${n.factor(factor)} ${when}, ${t('and the contract', 'y el contrato')} ${moves} ${n.money(change.abs())}.`;
  });
  const paper = differenceCertificates(after).find((one) => one.request === request.id);
  const grounds = [
    reasoningOf(matter, step),
    provisosOf(matter, step),
    [changeClause(matter, increase), ...deductionsFrom(paper)],
  ]
    .filter((clauses) => clauses.length > 0)
    .map((clauses) => said((n) => clauses.map((clause) => asSentence(clause)[n.language]).join(' ')));
  const asks = said((n, t) => {
    const what = t(`the ${name.en} for ${n.month(month)}`, `la ${name.es} correspondiente a ${n.month(month)}`);
    if (isOnCertificates) return `${what}. ${outcome[n.language]}`;
    const [reached, amount] = [n.percent(variation), n.money(contractAmount(after))];
    return t(
      `${what}, when the variation reached ${reached}. ${outcome.en} Its new amount is ${amount}.`,
      `${what}, mes en que la variación alcanzó el ${reached}. ${outcome.es} Su nuevo monto es de ${amount}.`,
    );
  });

  return [
    {
      title: words(`Report on ${name.en} ${request.id}`, `Informe de ${name.es} ${request.id}`),
      sheet: SUMMARY,
      blocks: [
        contractFacts(subject.contract, requestFacts(matter)),
        headline('outcome', outcome),
        prose('standing', undefined, standingOf(matter)),
        prose('analysis', words('Grounds and causes', 'Fundamentos y causas'), [
          ...grounds,
          movesStandingFactor(matter, step) && STANDING_FACTOR_NOTE,
        ]),
        ...backgroundProse(before),
        formulaTable(componentsOf(after, step)),
        ...factorChart(after, month),
        calculationAccount(matter, step),
        effectAccount(matter, increase),
        ...paperworkTables(matter),
        prose('conclusion', words('Conclusion', 'Conclusión'), [verdictOn(matter), outcome]),
        signaturesOn(subject, 'REPORTS', [PREPARER, words('Reviewed by', 'Revisó'), AUTHORITY], false),
      ],
    },
    {
      title: words('Annex: amounts, prices and sources', 'Anexo: montos, precios y fuentes'),
      sheet: words('Annex', 'Anexo'),
      blocks: [
        monthlyTable(matter),
        newPricesTable(matter, step),
        // The previous factors enter this one's increase, so their publications do too.
        indicesTable(
          after,
          steps.flatMap((one) => levelsOfStep(after, one)),
        ),
        ...basisOf(rules),
        budgetTable(before),
      ],
    },
    ...lettersOf(subject, matter, asks),
  ];
}
