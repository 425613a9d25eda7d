// Rows for the guarantees and the payments, worked out as if the rest of the month had been recorded.
import { ask, Refusal } from '../../api/client';
import { wholeList } from '../../api/hooks';
import type { Draft } from '../../forms/field';
import { heldOn, lesser, netOfCredits } from '../../forms/payable';
import { type ListOutcome, reviewEntries } from '../../forms/tables/entry-list';
import { day, period } from '../../text/dates';
import { amount, isPositive, minus, pesos, sum } from '../../text/numbers';
import { entriesOf, rowsIn } from './listed';

export interface Due {
  rows: Draft[];
  waiting: { message: string }[];
}

async function statementsAfter(input: Draft): Promise<ListOutcome['statements']> {
  const listed = entriesOf(input);
  if (listed.length === 0) return [];
  const {
    refusals: [refusal],
    statements,
  } = await reviewEntries(listed);
  if (refusal) throw new Refusal(`${String(listed[refusal.index]?.input.contract)}: ${refusal.message}`, {});
  return statements;
}

const isAmong = (some: readonly { contract?: unknown }[], contract: string): boolean =>
  some.some((one) => one.contract === contract);

export async function guaranteesDue(input: Draft): Promise<Due> {
  // A payment may be waiting for the very guarantee.
  const statements = await statementsAfter({ ...input, payments: [] });
  const short = statements.filter(
    (one) => one.status === 'SIGNED' && isPositive(minus(one.guaranteeRequired, one.guaranteePosted)),
  );
  const others = await inTurns(
    (await wholeList('GuaranteesShort', {})).filter(
      ({ contract, guarantee }) => guarantee === 'PERFORMANCE' && !isAmong(statements, contract),
    ),
    async ({ contract }) => ({ contract, ...(await ask('GuaranteeRequired', { contract })).statement }),
  );
  const rows = [...short, ...others]
    .filter(({ contract }) => !isAmong(rowsIn(input, 'guarantees'), contract))
    .map(({ contract, guaranteeRequired }) => ({ contract, amount: amount(guaranteeRequired) }));
  return { rows, waiting: [] };
}

/** Only what can be paid on the entries' day. What has to wait is told, with the reason. */
export async function paymentsDue(input: Draft): Promise<Due> {
  const reviewed = await statementsAfter(input);
  const asOf = String(input.on);
  const debts = (await wholeList('PortfolioDebts', {})).filter(
    ({ certificate, since }) => certificate && since <= asOf,
  );
  const others = await inTurns(
    [...new Set(debts.map(({ contract }) => contract))].filter((contract) => !isAmong(reviewed, contract)),
    async (contract) => {
      const parts = debts.filter((one) => one.contract === contract);
      // What was owed on that day and still is, net of whatever the contractor owes.
      const owedOn = (id: string): string => sum(parts.map((one) => (one.certificate === id ? one.amount : null)));
      const { certificates } = (await ask('Payables', { contract, asOf })).statement;
      return {
        contract,
        certificates: certificates.map((one) => ({ ...one, outstanding: lesser(one.outstanding, owedOn(one.id)) })),
      };
    },
  );
  // Works that have ended and are settled may still show certificates that a payment on the whole covered.
  const unsettled = reviewed
    .filter(({ status, settlement }) => status === 'SIGNED' || isPositive(settlement.balance))
    .map(({ contract, certificates }) => ({ contract, certificates: netOfCredits(certificates) }));
  const owed = [...unsettled, ...others]
    .flatMap(({ contract, certificates }) => certificates.map((one) => ({ contract, ...one })))
    .filter(({ on, outstanding }) => on <= asOf && isPositive(outstanding))
    .sort((a, b) => a.contract.localeCompare(b.contract) || a.id.localeCompare(b.id));
  return {
    rows: owed.flatMap(({ contract, id, ...one }) => {
      const free = minus(one.outstanding, heldOn(one));
      return isPositive(free) ? { contract, certificate: id.includes('_') ? id : day(id), amount: amount(free) } : [];
    }),
    waiting: owed.flatMap(({ contract, id, ...one }) =>
      one.hold && isPositive(heldOn(one))
        ? { message: `${contract}, ${period(id)}, ${pesos(heldOn(one))}: ${one.hold}` }
        : [],
    ),
  };
}

/** A browser fails if it is asked for thousands of things at once. */
async function inTurns<Item, Answer>(
  items: readonly Item[],
  answer: (item: Item) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let first = 0; first < items.length; first += 6)
    answers.push(...(await Promise.all(items.slice(first, first + 6).map(answer))));
  return answers;
}
