import { Refusal, words } from '@redet/core';
import { LEDGER_FILE } from '@redet/event-store';
import { type Caller, type Ledger, type LedgerOptions, openLedger } from '@redet/ledger';
import { type Command, Option } from 'commander';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';

export interface LedgerFlags {
  data: string;
}

export interface WriteFlags extends LedgerFlags {
  actor?: string;
}

/** Adds the flags that say which ledger. */
export function onLedger(command: Command): Command {
  return command.addOption(new Option('--data <dir>', 'the ledger’s folder').env('REDET_DATA').default('redet-data'));
}

/** Adds those, and the flag that says who is writing. */
export function writingToLedger(command: Command): Command {
  return onLedger(command).addOption(
    new Option('--actor <name>', 'who is recording (default: the system’s user name)').env('REDET_ACTOR'),
  );
}

export function ledgerOptions({ data }: LedgerFlags): LedgerOptions {
  return { data };
}

/** Whoever can open the ledger's file can do anything to it, so the command line has every role. */
export function callerOf({ actor }: Pick<WriteFlags, 'actor'>): Caller {
  return { actor: actor?.trim().slice(0, 200) || systemUser(), role: 'admin' };
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'local';
  }
}

/** Runs `work` on the ledger, which is made if there is none. */
export async function withLedger<T>(flags: LedgerFlags, work: (ledger: Ledger) => Promise<T>): Promise<T> {
  const ledger = await openLedger(ledgerOptions(flags));
  try {
    return await work(ledger);
  } finally {
    await ledger.close();
  }
}

/** The same for commands that only read: a mistyped folder must not pass for an empty ledger. */
export async function withExistingLedger<T>(flags: LedgerFlags, work: (ledger: Ledger) => Promise<T>): Promise<T> {
  if (!existsSync(join(flags.data, LEDGER_FILE))) {
    throw new Refusal(
      'NO_LEDGER',
      words(`There is no ledger in ${flags.data}. Name its folder with --data, or start one with \`redet import\`.`),
    );
  }
  return withLedger(flags, work);
}
