import {
  type ApprovedDefinitive,
  approvedDefinitives,
  type ApprovedRedetermination,
  approvedRedeterminations,
  contractAmount,
  contractorOf,
  differenceCertificates,
  type Differences,
  guaranteePosted,
  guaranteeRequired,
  type Signer,
} from '@redet/contracts';
import { invalid, STANDING_FACTOR_NOTE, sum, type Words, words } from '@redet/core';
import { roundsAt } from '@redet/regimes';
import { type Block, prose, type Report } from '../document';
import type { ReportSubject } from '../kinds';
import { type Choose, said } from '../notation';
import { adjustmentsReplaced } from './adjustments-apart';
import { calculationAccount } from './calculation';
import { balanceAccount, definitiveGrounds, differencesTable, itemFactorsTable, requestsCovered } from './definitive';
import { differenceLinesTable } from './differences';
import { changeClause, effectAccount, topUpOwed, wholeChange } from './effect';
import { provisosOf, reasoningOf } from './grounds';
import { componentsOf, formulaTable, indicesTable, levelsOfDefinitive, levelsOfStep } from './indices';
import { budgetTable } from './item-tables';
import { newPricesTable } from './new-prices';
import { blank, cited, inFull, placeAndDate } from './phrases';
import { deductionsFrom, progressAgainstPlan, recitalsAfter, recitalsBefore, seen } from './recitals';
import { AUTHORITY, officeOf, signaturesOn, signersOf } from './record';
import { kindOfApproval } from './request';
import { adjustsCertificates, type RequestCase, requestCase } from './request-case';

/** A draft of the act that approves a request: what was seen, why, and what is decided. */
export function approvingAct(subject: ReportSubject): Report['parts'] {
  const matter = requestCase(subject.contract, subject.request);
  const { request, after } = matter;
  if (request.status === 'REJECTED') {
    throw invalid(
      'request',
      words(
        `${request.id} was rejected, so no act approves it.`,
        `${request.id} fue rechazada, por lo que ningún acto la aprueba.`,
      ),
    );
  }
  const office = officeOf({ ...subject, contract: after });
  const [issuer, ...others] = signersOf(office, 'ACTS');
  const { actName, place } = office ?? {};
  const decided = request.filed.data.entry.month === undefined ? definitiveDecision(matter) : decisionOfMonth(matter);
  const articles = [...decided.articles, ...closingArticles(matter, others)];
  const { on, data } = request.decision ?? {};
  const decides = /^decreto/i.test(actName ?? '')
    ? 'DECRETA'
    : /^disposici/i.test(actName ?? '')
      ? 'DISPONE'
      : 'RESUELVE';
  return [
    {
      title: said((_n, t) =>
        t(
          `Draft act on request ${request.id}`,
          `Proyecto de ${actName?.toLowerCase() ?? 'acto'}: solicitud ${request.id}`,
        ),
      ),
      sheet: words('Act', 'Acto'),
      layout: 'letter',
      blocks: [
        prose('heading', undefined, [
          said(
            (n, t) =>
              `${data?.entry.act ?? `${actName ?? t('Act', 'Acto')} ${t('No.', 'N.º')} ${blank(t('number', 'número'))}`}\n${placeAndDate(place, on)[n.language]}`,
          ),
          seen(matter, decided.name),
        ]),
        prose('recitals', undefined, [
          words('WHEREAS:', 'CONSIDERANDO:'),
          ...[...recitalsBefore(matter), ...decided.recitals, ...recitalsAfter(matter)].map(({ en, es }) =>
            words(`That ${en};`, `Que ${es};`),
          ),
          said(
            (_n, t) =>
              `${t('Therefore, within its powers,', 'Por ello, en uso de sus atribuciones,')}\n${issuer?.post.toUpperCase() ?? blank(t('who issues it', 'autoridad que lo dicta'))}\n${t('RESOLVES', decides)}:`,
          ),
        ]),
        prose('articles', undefined, articles.map(numbered)),
        signaturesOn({ ...subject, contract: after }, 'ACTS', [AUTHORITY], false),
      ],
    },
    {
      title: words('Annex', 'Anexo'),
      sheet: words('Annex', 'Anexo'),
      hasLetterhead: true,
      blocks: [...decided.annex, budgetTable(matter.before)],
    },
  ];
}

function numbered({ en, es }: Words, index: number): Words {
  return words(`ARTICLE ${index + 1}. ${en}`, `ARTÍCULO ${index + 1}.º ${es}`);
}

interface Decision {
  /** What is approved, after its article: “the provisional adjustment”. */
  name: Words;
  recitals: Words[];
  articles: Words[];
  annex: Block[];
}

function decisionOfMonth(matter: RequestCase): Decision {
  const { rules, after, request } = matter;
  const steps = approvedRedeterminations(after);
  const step = steps.at(-1) as ApprovedRedetermination;
  const { month, increase, advancePart, factor, appliesFrom } = step;
  const approved = advancePart ? increase.minus(advancePart) : increase;
  const kind = kindOfApproval(rules);
  const name = said((n, t) => t(`${kind.en} for ${n.month(month)}`, `${kind.es} correspondiente a ${n.month(month)}`));
  const paper = differenceCertificates(after).find((one) => one.request === request.id);
  const isOnCertificates = adjustsCertificates(rules, step);
  // An act that adjusts one month's certificate sets no new amount for the contract.
  const ofWhole = <T>(parts: T[]): T[] => (isOnCertificates ? [] : parts);
  const approval = said((n, t) => {
    const reach = isOnCertificates
      ? t('on that month’s work', 'sobre los trabajos de ese mes')
      : t(
          `on the work left to do from ${n.day(appliesFrom)}`,
          `sobre los trabajos faltantes de ejecutar al ${n.day(appliesFrom)}`,
        );
    return t(
      `The ${name.en} of ${worksOf(matter, t)} is approved, at a factor of ${n.factor(factor)}, with ${approved.value.lt(0) ? 'a decrease' : 'an increase'} of ${inFull(after, approved, n)} before withholdings, ${reach}, as the Annex sets out.`,
      `Apruébase la ${name.es} de ${worksOf(matter, t)}, con un factor de ${n.factor(factor)} y ${approved.value.lt(0) ? 'una disminución' : 'un incremento'} de ${inFull(after, approved, n)} antes de retenciones, ${reach}, según el Anexo que integra este acto.`,
    );
  });
  const onAccount = said((_n, t) =>
    t(
      'These amounts are on account of the definitive redetermination.',
      'Los importes que se reconocen son a cuenta de la redeterminación definitiva.',
    ),
  );
  return {
    name,
    recitals: [
      progressAgainstPlan(matter, step),
      ...reasoningOf(matter, step),
      ...provisosOf(matter, step),
      ...ofWhole([changeClause(matter, increase)]),
      ...deductionsFrom(paper),
    ],
    articles: [
      approval,
      ...ofWhole([newAmountArticle(matter)]),
      ...topUpArticle(matter),
      ...paymentArticle(matter, paper),
      ...(paper ? adjustmentsReplaced(after, paper) : []),
      ...(rules.settings.approvalKind === 'PROVISIONAL' ? [onAccount] : []),
    ],
    annex: [
      formulaTable(componentsOf(after, step)),
      calculationAccount(matter, step),
      ...ofWhole<Block>([
        effectAccount(matter, increase),
        prose('standing', undefined, [step.isOwnPaper && STANDING_FACTOR_NOTE]),
      ]),
      differenceLinesTable(paper?.lines ?? []),
      // Unit prices that are only for reference stay in the report.
      { ...newPricesTable(matter, step), offPage: step.isOwnPaper || !roundsAt(rules.settings, 'UNIT_PRICE') },
      {
        ...indicesTable(
          after,
          steps.filter((one) => one === step || !step.isOwnPaper).flatMap((one) => levelsOfStep(after, one)),
        ),
        onPage: () => [indicesTable(after, levelsOfStep(after, step))],
      },
    ],
  };
}

function definitiveDecision(matter: RequestCase): Decision {
  const { before, after, request } = matter;
  const definitive = approvedDefinitives(after).at(-1) as ApprovedDefinitive;
  const { balance } = definitive;
  const { certificates } = definitive.calculation();
  const name = words('definitive price redetermination', 'redeterminación definitiva de precios');
  const paper = differenceCertificates(after).find((one) => one.request === request.id);
  const result = (amount: string, t: Choose): string =>
    balance.value.isZero()
      ? t('no balance', 'ningún saldo')
      : balance.value.lt(0)
        ? t(`a balance of ${amount} in favour of the authority`, `un saldo de ${amount} a favor del comitente`)
        : t(`a balance of ${amount} in favour of the contractor`, `un saldo de ${amount} a favor del contratista`);
  const comparison = said((n, t) => {
    const [was, is] = [
      sum(certificates.map((one) => one.certificate.adjustedAmount)),
      sum(certificates.map((one) => one.definitiveAmount)),
    ];
    const rest = balance.value.minus(is.value.minus(was.value));
    const differences = sum(certificates.map((one) => one.difference)).value;
    const what = n.list([
      ...(differences.equals(is.value.minus(was.value))
        ? []
        : [t('bringing the differences to the last values', 'la actualización de las diferencias a últimos valores')]),
      ...(differences.equals(balance.value)
        ? []
        : [t('the other items in the Annex', 'los demás conceptos del Anexo')]),
    ]);
    const other = rest.isZero() ? '' : t(`, and with ${what} (${n.money(rest)})`, `, y con ${what} (${n.money(rest)})`);
    return t(
      `the certificates come to ${n.money(was)} at provisional prices and to ${n.money(is)} at definitive ones${other || ', and so'} there is ${result(n.money(balance.value.abs()), t)}`,
      `los certificados suman ${n.money(was)} a precios provisorios y ${n.money(is)} a precios definitivos${other || ', de lo que'} ${balance.value.isZero() ? 'no ' : ''}resulta ${result(n.money(balance.value.abs()), t)}`,
    );
  });
  const approval = said((n, t) =>
    t(
      `The ${name.en} of ${worksOf(matter, t)} is approved. It leaves ${result(inFull(after, balance, n), t)}, before withholdings, as the Annex sets out.`,
      `Apruébase la ${name.es} de ${worksOf(matter, t)}, de la que ${balance.value.isZero() ? 'no ' : ''}resulta ${result(inFull(after, balance, n), t)}, antes de retenciones, según el Anexo que integra este acto.`,
    ),
  );
  // National art. 28 g.
  const ended = said((n, t) => {
    const covered = requestsCovered(before)[n.language];
    return t(
      `The procedure of the provisional adjustments ${covered} is brought to an end.`,
      `Dase por finalizado el procedimiento de las adecuaciones provisorias ${covered}.`,
    );
  });
  const detail = words(
    `Each item’s definitive prices, their analyses and the indices used are in the report on request ${request.id}, at page ${blank('page')} of the file.`,
    `Los precios definitivos de cada ítem, sus análisis y los índices utilizados constan en el informe de la solicitud ${request.id}, a fojas ${blank('foja')}.`,
  );
  return {
    name,
    recitals: [
      ...definitiveGrounds(matter, definitive),
      comparison,
      changeClause(matter, balance),
      ...deductionsFrom(paper),
    ],
    articles: [
      approval,
      newAmountArticle(matter),
      ...paymentArticle(matter, paper),
      ...(before.approvals.length > 0 ? [ended] : []),
    ],
    annex: [
      prose('detail', undefined, [detail]),
      differencesTable(definitive),
      balanceAccount(before, definitive),
      effectAccount(matter, balance),
      { ...itemFactorsTable(before, definitive, false), offPage: true },
      { ...indicesTable(before, levelsOfDefinitive(before, definitive)), offPage: true },
    ],
  };
}

function worksOf({ before }: RequestCase, t: Choose): string {
  const { title } = before.offer.data.entry;
  const contractor = contractorOf(before) ?? blank(t('contractor', 'contratista'));
  const cuit = before.cuit ?? blank('CUIT');
  return t(
    `the contract “${title}”, held by ${contractor}, CUIT ${cuit},`,
    `la contratación «${title}», a cargo de ${contractor}, CUIT ${cuit}`,
  );
}

/** National art. 28 c: the change, as an amount and as a percentage. */
function newAmountArticle(matter: RequestCase): Words {
  const { before, after } = matter;
  const [was, change] = [contractAmount(before).value, wholeChange(matter).value];
  return said((n, t) => {
    const amount = inFull(after, contractAmount(after), n);
    const by = n.money(change.abs()) + (was.isZero() ? '' : ` (${n.percent(change.abs().div(was))})`);
    const against = change.lt(0)
      ? t(`, which is ${by} less than before`, `, inferior al anterior en ${by}`)
      : t(`, which is ${by} more than before`, `, superior al anterior en ${by}`);
    return `${t('The contract amount is set at', 'Fíjase el nuevo monto del contrato en')} ${amount}${change.isZero() ? '' : against}.`;
  });
}

/** An approval that reaches back to the day the advance froze raises it too. */
function topUpArticle(matter: RequestCase): Words[] {
  const topUp = topUpOwed(matter);
  if (topUp.value.lte(0)) return [];
  return [
    said((n, t) => {
      const amount = inFull(matter.after, topUp, n);
      return t(
        `A top-up of the advance, of ${amount}, is authorised.`,
        `Autorízase un complemento del anticipo de ${amount}.`,
      );
    }),
  ];
}

function paymentArticle({ after }: RequestCase, paper: Differences | undefined): Words[] {
  if (!paper) return [];
  const { number, netPayable } = paper;
  return [
    said((n, t) => {
      const amount = inFull(after, netPayable, n);
      return netPayable.value.lt(0)
        ? t(
            `The contractor shall refund ${amount} on certificate of differences No. ${number}, or have it deducted from the next payments.`,
            `El contratista deberá reintegrar ${amount} por el certificado de diferencias N.º ${number}, o se le descontarán de los próximos pagos.`,
          )
        : t(
            `Payment of certificate of differences No. ${number} is authorised, for a net ${amount}.`,
            `Autorízase el pago del certificado de diferencias N.º ${number}, por un neto de ${amount}.`,
          );
    }),
  ];
}

function closingArticles({ before, after, request, rules }: RequestCase, countersigners: readonly Signer[]): Words[] {
  const [required, posted] = [guaranteeRequired(after), guaranteePosted(before, 'PERFORMANCE')];
  const lacking = required.minus(posted);
  return [
    lacking.value.gt(0) &&
      said((n, t) =>
        t(
          `Before it is paid, the contractor shall add ${inFull(after, lacking, n)} to the performance guarantee, to bring it to ${n.money(required)}${cited(rules.articles.guarantee)}.`,
          `Antes del pago, el contratista deberá ampliar la garantía de cumplimiento en ${inFull(after, lacking, n)}, hasta alcanzar ${n.money(required)}${cited(rules.articles.guarantee)}.`,
        ),
      ),
    rules.settings.waiver === 'BEFORE_PAYMENT' &&
      !request.waiver &&
      words(
        'Payment waits until the contractor signs the waiver of claims.',
        'El pago queda sujeto a que el contratista firme la renuncia a reclamos.',
      ),
    said(
      (_n, t) =>
        `${t('The amount shall be charged to budget line', 'Impútese el importe a la partida')} ${before.budgetLine ?? blank(t('budget line', 'partida presupuestaria'))}.`,
    ),
    said((n, t) => {
      const posts = n.list(countersigners.map(({ post }) => post)) || blank(t('who countersigns', 'quién refrenda'));
      return t(`This act is countersigned by ${posts}.`, `Este acto será refrendado por ${posts}.`);
    }),
    words(
      'Let it be registered, notified to the contractor, published and filed.',
      'Regístrese, notifíquese al contratista, publíquese y archívese.',
    ),
  ].filter((one): one is Words => Boolean(one));
}
