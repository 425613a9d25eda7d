import { type Contract, type GuaranteeAccount, guaranteeAccounts, type GuaranteeKind } from '@redet/contracts';
import { type Day, daysBetween, Decimal, inPesos, pesos, type Recorded, type Words, words } from '@redet/core';
import type { AuditContext, Rule } from '../context';
import { type Finding, finding, sentences } from '../finding';

/** A run of days on which a guarantee was short. */
interface Spell {
  from: Day;
  /** The day it ended, by being made good or by being needed no more. */
  until?: Day;
  madeGood: boolean;
  largest: Decimal;
  events: Recorded[];
}

const NAMES: Record<GuaranteeKind, Words> = {
  PERFORMANCE: words('The performance guarantee', 'La garantía de cumplimiento'),
  RETENTION: words('The retention guarantee', 'La garantía de fondo de reparo'),
  ADVANCE: words('The advance guarantee', 'La garantía de anticipo'),
};

/** No text gives a term to enlarge a guarantee, so the office sets its own. */
export function graceDaysOf({ settings }: Contract): number {
  return settings.guaranteeGraceDays ?? 7;
}

/** SOFSE 3.9, national art. 25. Only one that was never made good is an error. */
export const guaranteeFindings: Rule = (context) => {
  const { contract } = context;
  const days = endsOfDays(context);
  const isInTime = ({ from, until, madeGood }: Spell): boolean =>
    (madeGood || until === undefined) && daysBetween(from, until ?? contract.asOf) <= graceDaysOf(contract);
  return (days.at(-1)?.accounts ?? []).flatMap((guarantee) =>
    spellsOf(guarantee.id, days)
      .filter((spell) => graceDaysOf(contract) === 0 || !isInTime(spell))
      .map((spell) => findingOf(contract, guarantee, spell)),
  );
};

interface EndOfDay {
  state: Contract;
  events: Recorded[];
  accounts: ReturnType<typeof guaranteeAccounts>;
}

/** From the signature or, in a taken-over contract, from the opening balance: earlier guarantees are not on record. */
function endsOfDays({ acts, contract }: AuditContext): EndOfDay[] {
  const start = contract.certificates.find(({ type }) => type === 'BalanceOpened') ?? contract.signature;
  if (!start || (contract.guarantees.length === 0 && (contract.offer.data.entry.guaranteeRate ?? '0') === '0'))
    return [];
  const days = new Map<Day, Omit<EndOfDay, 'accounts'>>();
  for (const { event, after } of acts) {
    if (event.on >= start.on)
      days.set(event.on, { state: after, events: [...(days.get(event.on)?.events ?? []), event] });
  }
  return [...days.values()].map((day) => ({ accounts: guaranteeAccounts(day.state), ...day }));
}

function spellsOf(id: string, days: readonly EndOfDay[]): Spell[] {
  const spells: Spell[] = [];
  let open: Spell | undefined;
  let previous = new Decimal(0);
  for (const { state, events, accounts } of days) {
    const account = accounts.find((one) => one.id === id);
    const shortfall = account?.shortfall.value ?? new Decimal(0);
    // Guarantees are given back once the works are accepted.
    const isOver =
      state.closing !== undefined || (state.completion !== undefined && account?.posted.value.isZero() === true);
    if (shortfall.gt(0) && !isOver) {
      if (!open) spells.push((open = { from: state.asOf, madeGood: false, largest: shortfall, events: [] }));
      open.largest = Decimal.max(open.largest, shortfall);
      if (!shortfall.equals(previous)) open.events.push(...events);
    } else if (open) {
      Object.assign(open, { until: state.asOf, madeGood: shortfall.isZero() }).events.push(...events);
      open = undefined;
    }
    previous = shortfall;
  }
  return spells;
}

function findingOf(
  contract: Contract,
  { kind, withholding }: GuaranteeAccount,
  { from, until, madeGood, largest, events }: Spell,
): Finding {
  const days = daysBetween(from, until ?? contract.asOf);
  const name = withholding
    ? words(`The guarantee in place of ${withholding}`, `La garantía que sustituye a ${withholding}`)
    : NAMES[kind];
  const amount = pesos(largest);
  const [en, es] = days === 1 ? ['1 day', '1 día'] : [`${days} days`, `${days} días`];
  const neverPosted = contract.guarantees.length === 0;
  const outlastedWorks =
    !madeGood &&
    (contract.closing !== undefined || (contract.completion !== undefined && from <= contract.completion.on));
  const message = sentences(
    until === undefined
      ? words(
          `${name.en} has been short since ${from} (${en}), by up to ${inPesos(amount).en}.`,
          `${name.es} es insuficiente desde el ${from} (${es}), en hasta ${inPesos(amount).es}.`,
        )
      : words(
          `${name.en} was short from ${from} to ${until} (${en}), by up to ${inPesos(amount).en}.`,
          `${name.es} fue insuficiente del ${from} al ${until} (${es}), en hasta ${inPesos(amount).es}.`,
        ),
    neverPosted && words('No guarantee is recorded at all.', 'No hay ninguna garantía registrada.'),
    outlastedWorks && !neverPosted && words('It was never made good.', 'Nunca se completó.'),
  );
  const severity = outlastedWorks && !neverPosted ? 'ERROR' : 'WARNING';
  return finding('GUARANTEE_SHORT', severity, message, events, {
    on: from,
    days,
    effect: amount,
    article: contract.articles.guarantee,
  });
}
