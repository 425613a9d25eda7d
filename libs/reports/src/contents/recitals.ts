import {
  type ApprovedRedetermination,
  baseAmount,
  type Contract,
  type Differences,
  doneBy,
  dueBy,
  guaranteeAccounts,
  needsWaiver,
  originalAmount,
  redeterminationsOf,
  RETENTION_NAME,
} from '@redet/contracts';
import { addMonths, type Figure, inOrderOfEffect, type Month, monthOf, type Words, words } from '@redet/core';
import { readingsIn } from '@redet/indices';
import { said } from '../notation';
import { backgroundOf } from './background';
import { blank, cited, periodOf } from './phrases';
import { lastDayOfRequest } from './request';
import type { RequestCase } from './request-case';
import { forPaper } from './series-names';

// The grounds of an approving act, each a clause to follow “Que”. None says what the ledger does not know.

export function seen({ before, request }: RequestCase, name: Words): Words {
  const { reference, title } = before.offer.data.entry;
  return said((_n, t) => {
    const file = reference ?? blank(t('file number', 'número de expediente'));
    return t(
      `HAVING SEEN file ${file}, on request ${request.id} for the ${name.en} of the contract “${title}”; and`,
      `VISTO el expediente ${file}, por el que tramita la solicitud ${request.id} de ${name.es} de la contratación «${title}»; y`,
    );
  });
}

/** The contract, its regime, what befell it, and the request. */
export function recitalsBefore(matter: RequestCase): Words[] {
  const { before, rules } = matter;
  const { entry, figures } = before.offer.data;
  const award = said((n, t) => {
    const [act, contractor] = [
      before.signature?.data.entry.act ?? blank(t('award', 'acto de adjudicación')),
      entry.contractor ?? blank(t('contractor', 'contratista')),
    ];
    const [amount, signed] = [
      n.money(originalAmount(before)),
      before.signature ? n.day(before.signature.on) : blank(t('date', 'fecha')),
    ];
    return t(
      `by ${act} the contract was awarded to ${contractor} for ${amount}, at the prices of ${n.month(figures.baseMonth)}, and it was signed on ${signed}`,
      `por ${act} se adjudicó la contratación a ${contractor} en ${amount}, a precios de ${n.month(figures.baseMonth)}, y el contrato se firmó el ${signed}`,
    );
  });
  const regime = words(
    `the contract came under the regime “${figures.regimeTitle}”`,
    `la contratación quedó sujeta al régimen «${figures.regimeTitle}»`,
  );
  const last = redeterminationsOf(before).at(-1);
  const earlier =
    last &&
    said((n, t) => {
      const [month, factor, act] = [
        n.month(last.month as Month),
        n.factor(last.factor),
        cited(last.act as string | undefined),
      ];
      return t(
        `the last approval was for ${month}, at a factor of ${factor}${act}`,
        `la última aprobación correspondió a ${month}, con un factor de ${factor}${act}`,
      );
    });
  return [award, regime, ...backgroundOf(before), ...(earlier ? [earlier] : []), filing(matter, rules)];
}

function filing(matter: RequestCase, { articles }: Contract): Words {
  const { on, startedBy } = matter.request.filed.data.entry;
  const lastDay = lastDayOfRequest(matter);
  const published = readingsIn(
    matter.after.approvals.length > matter.before.approvals.length ? matter.after.approvals.at(-1)?.figures.levels : [],
  )
    .filter(({ assumed }) => !assumed)
    .map(({ publishedOn }) => publishedOn)
    .sort()
    .at(-1);
  return said((n, t) => {
    if (startedBy === 'AUTHORITY')
      return t(
        `the authority started the procedure on ${n.day(on)}`,
        `el comitente inició el trámite de oficio el ${n.day(on)}`,
      );
    const after = published
      ? t(
          `, and the last index that it uses came out on ${n.day(published)}`,
          `, y el último índice que utiliza se publicó el ${n.day(published)}`,
        )
      : '';
    const term =
      lastDay === undefined
        ? ''
        : on <= lastDay
          ? t(', within the term that ran to', ', dentro del plazo que vencía el')
          : t(', after the term that ran to', ', fuera del plazo que vencía el');
    return `${t('the contractor filed the request on', 'el contratista presentó la solicitud el')} ${n.day(on)}${lastDay ? `${term} ${n.day(lastDay)}${cited(articles.deadline)}` : ''}${after}`;
  });
}

export function progressAgainstPlan(
  { before }: RequestCase,
  { isOwnPaper, month: own, appliesFrom }: ApprovedRedetermination,
): Words {
  const month = isOwnPaper ? own : addMonths(monthOf(appliesFrom), -1);
  // A later modification must not lower the shares of that month, unless the plan or the work already counted on it.
  const plan = before.plans.at(-1);
  const then = baseAmount(
    before,
    (one) => monthOf(one.on) <= month || (plan !== undefined && inOrderOfEffect(one, plan) < 0),
  ).value;
  const whole = doneBy(before, month).value.gt(then) ? baseAmount(before).value : then;
  return said((n, t) => {
    const share = ({ value }: Figure): string =>
      n.percent(whole.isZero() ? whole : value.div(whole).toDecimalPlaces(4));
    const [done, due] = [
      share(doneBy(before, month)),
      before.plans.length > 0 ? share(dueBy(before, month)) : blank(t('planned progress', 'avance previsto')),
    ];
    return t(
      `by the end of ${n.month(month)} the progress certified was ${done}, against a planned ${due}`,
      `al cierre de ${n.month(month)} el avance certificado era del ${done}, frente a un previsto del ${due}`,
    );
  });
}

export function deductionsFrom(paper: Differences | undefined): Words[] {
  if (!paper) return [];
  const { amount, taxAdjustment, advanceRepayment, withholdings, netPayable, isDefinitive } = paper;
  return [
    said((n, t) => {
      const parts = [
        [t('plus tax changes', 'más las variaciones tributarias'), taxAdjustment] as const,
        [t('less the advance’s part', 'menos la parte del anticipo'), advanceRepayment] as const,
        ...withholdings.map(
          ({ name, amount: held }) =>
            [t(`less what is withheld as “${name}”`, `menos la retención por «${name}»`), held] as const,
        ),
      ].flatMap(([name, figure]) => (figure.value.isZero() ? [] : `${name} (${n.money(figure)})`));
      const months = n.list(paper.lines.map(({ id }) => periodOf(id, n)));
      const what = isDefinitive
        ? t(`the balance to certify is ${n.money(amount)}`, `el saldo por certificar es de ${n.money(amount)}`)
        : t(
            `${n.money(amount)} falls on the work already certified for ${months}`,
            `corresponden ${n.money(amount)} a los trabajos ya certificados de ${months}`,
          );
      return parts.length === 0
        ? what
        : `${what}, ${t('which,', 'importe que,')} ${n.list(parts)}, ${t('leaves a net', 'deja un neto de')} ${n.money(netPayable)}`;
    }),
  ];
}

/** The bonds, the waiver, the rules not met, and the opinions. */
export function recitalsAfter({ before, rules, request, breaches }: RequestCase): Words[] {
  const bonds = guaranteeAccounts(before)
    .filter(({ kind, posted }) => kind === 'RETENTION' && posted.value.gt(0))
    .map(({ withholding = RETENTION_NAME, posted }) =>
      said((n, t) =>
        t(
          `a guarantee of ${n.money(posted)} stands in for the withholding “${withholding}”`,
          `una garantía de ${n.money(posted)} sustituye la retención por «${withholding}»`,
        ),
      ),
    );
  const article = cited(rules.articles.waiver);
  const waiver = said((n, t) => {
    const day = request.waiver
      ? n.day(request.waiver.on)
      : blank(t('date; the waiver is not on record', 'fecha; la renuncia no consta'));
    return t(
      `on ${day} the contractor waived every further claim${article}`,
      `el ${day} el contratista renunció a todo otro reclamo${article}`,
    );
  });
  const hasWaiver =
    request.waiver !== undefined || (needsWaiver(before, request) && rules.settings.waiver !== 'BEFORE_PAYMENT');
  const reason = (request.decision?.data.entry.override ?? request.filed.data.entry.override)?.reason;
  const exceptions = breaches.map(({ message, article: broken }) =>
    said((n, t) => {
      const [rule, why] = [
        forPaper(before, message)[n.language],
        reason ?? blank(t('grounds for the exception', 'fundamento de la excepción')),
      ];
      return t(
        `the following was observed: “${rule}”${cited(broken)}; it is approved all the same on these grounds: ${why}`,
        `se observó lo siguiente: «${rule}»${cited(broken)}; y se aprueba igualmente por este motivo: ${why}`,
      );
    }),
  );
  const opinions = said((_n, t) =>
    t(
      `the technical report is at ${blank('page')}, the accounting opinion at ${blank('page')}, and the legal opinion at ${blank('page')}`,
      `obran el informe técnico a fojas ${blank('foja')}, la intervención contable a fojas ${blank('foja')} y el dictamen jurídico a fojas ${blank('foja')}`,
    ),
  );
  return [...bonds, ...(hasWaiver ? [waiver] : []), ...exceptions, opinions];
}
