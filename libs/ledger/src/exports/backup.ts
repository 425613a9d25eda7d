import { Inject } from '@nestjs/common';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal, words } from '@redet/core';
import type { EventStore } from '@redet/event-store';
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Inspector } from '../audit/inspector';
import { Clock } from '../log/clock';
import { EVENT_STORE, LEDGER_OPTIONS, type LedgerOptions } from '../log/options';
import { type Backup, noteBackup } from './backup-record';
import { exportOf } from './export';
import { type ExportVerification, verifyExport } from './verify-export';

export const BACKUPS_KEPT = 7;

export interface BackupOptions {
  /** `backups` in the data folder if left out. */
  folder?: string;
  keep?: number;
}

export interface BackupMade extends Backup {
  file: string;
  streams: number;
  /** The older backups that were removed. */
  removed: string[];
}

/** Exports the whole ledger, verifies the file as it lies on disk, and only then removes the oldest backups. */
export class BackUpLedger extends Command<BackupMade> {
  constructor(readonly options: BackupOptions = {}) {
    super();
  }
}

const OWNER_ONLY = 0o600;
/** A file that a killed backup left half-written is removed once no backup can still be writing it. */
const ABANDONED_MS = 86_400_000;

@CommandHandler(BackUpLedger)
export class BackUpLedgerHandler implements ICommandHandler<BackUpLedger> {
  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    @Inject(LEDGER_OPTIONS) private readonly location: LedgerOptions,
    private readonly inspector: Inspector,
    private readonly clock: Clock,
  ) {}

  async execute({ options }: BackUpLedger): Promise<BackupMade> {
    const { folder = join(this.location.data, 'backups'), keep = BACKUPS_KEPT } = options;
    try {
      const made = await this.backUp(folder, keep);
      const { madeAt, name, events, digest } = made;
      await noteBackup(this.location, { lastBackup: { madeAt, name, events, digest } });
      return made;
    } catch (error) {
      const refusal = error instanceof Refusal ? error : unwritable(folder, error);
      const backupFailure = { triedAt: this.clock.now(), code: refusal.code, message: refusal.words };
      await noteBackup(this.location, { backupFailure });
      throw refusal;
    }
  }

  private async backUp(folder: string, keep: number): Promise<BackupMade> {
    const madeAt = this.clock.now();
    const { text, ...summary } = await exportOf(this.store, this.inspector, { withTokens: true });
    const prefix = `redet-${await this.ledgerTag()}-`;
    const name = `${prefix}${madeAt.replace(/[-:.]/g, '')}.jsonl`;
    const [partial, file] = [join(folder, `${prefix}${randomUUID()}.partial`), join(folder, name)];
    await mkdir(folder, { recursive: true });
    try {
      await writeFile(partial, text, { flag: 'wx', mode: OWNER_ONLY, flush: true });
      const verification = await verifyExport(partial);
      if (!verification.intact) {
        // It may be the only copy of a ledger that has a fault, so it is kept, but never in a sound one's place.
        const kept = join(folder, `${prefix}unverified.jsonl`);
        await rename(partial, kept);
        throw unverified(kept, verification);
      }
      await rename(partial, file);
    } finally {
      await rm(partial, { force: true });
    }
    await flushFolder(folder);
    return { ...summary, madeAt, name, file, removed: await prune(folder, prefix, name, keep) };
  }

  /** From the first event, so that another ledger, or an emptied one, never pushes this one's backups out of a folder. */
  private async ledgerTag(): Promise<string> {
    for await (const { events } of this.store.readAll()) return events[0]?.hash.slice(0, 8) ?? 'empty';
    return 'empty';
  }
}

/** The new name must be on disk before an old file goes. Windows and some shares cannot flush a folder. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** The one just made always stays, whatever a wrong clock called the others. */
async function prune(folder: string, prefix: string, latest: string, keep: number): Promise<string[]> {
  const ours = (await readdir(folder)).filter((name) => name.startsWith(prefix) && name !== latest);
  const backups = ours.filter((name) => /^\d{8}T\d{9}Z\.jsonl$/.test(name.slice(prefix.length)));
  const old = backups
    .sort()
    .reverse()
    .slice(keep - 1);
  const removed: string[] = [];
  for (const name of [...old, ...ours.filter((one) => one.endsWith('.partial'))]) {
    const path = join(folder, name);
    try {
      if (!old.includes(name) && Date.now() - (await stat(path)).mtimeMs < ABANDONED_MS) continue;
      await rm(path);
      removed.push(name);
    } catch {
      // Someone has it open, or removed it first. The new backup is none the worse.
    }
  }
  return removed;
}

function unverified(file: string, { breaks, discrepancies }: ExportVerification): Refusal {
  const [first] = [...breaks, ...discrepancies];
  return new Refusal(
    'BACKUP_UNVERIFIED',
    words(
      `The copy does not verify, at revision ${first?.revision} of ${first?.stream}. ${first?.message.en} It was kept apart, and no earlier backup was removed. Run \`redet audit\`.`,
      `La copia no pasa la verificación, en el asiento ${first?.revision} de ${first?.stream}. ${first?.message.es} Se guardó aparte y no se borró ninguna anterior. Ejecute \`redet audit\`.`,
    ),
    { file },
  );
}

function unwritable(file: string, error: unknown): Refusal {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  const why = words(
    `No backup was made: its folder is full, missing or not writable (${code}).`,
    `No se hizo la copia de seguridad: su carpeta está llena, no está o no admite escritura (${code}).`,
  );
  return new Refusal('UNWRITABLE_FILE', why, { file });
}
