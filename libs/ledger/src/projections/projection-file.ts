import { Statement } from '@redet/contracts';
import { fieldsOf, isShape, type ShapeClass } from '@redet/core';
import { type Position, sha256, useWriteAheadLog } from '@redet/event-store';
import Database from 'better-sqlite3';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const PROJECTIONS_FILE = 'projections.sqlite';

/** Raise this when a statement's figures change. A change of its fields is noticed without help. */
const CALCULATION_VERSION = 1;

const TABLES = `
  DROP TABLE IF EXISTS checkpoint;
  DROP TABLE IF EXISTS streams;
  DROP TABLE IF EXISTS contracts;
  CREATE TABLE checkpoint (only INTEGER PRIMARY KEY CHECK (only = 1), position TEXT, stream TEXT, revision INTEGER, hash TEXT);
  CREATE TABLE streams (stream TEXT PRIMARY KEY, revision INTEGER NOT NULL, hash TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE contracts (contract TEXT PRIMARY KEY, revision INTEGER NOT NULL, summary TEXT, statement TEXT);`;

export interface StreamHead {
  stream: string;
  revision: number;
  hash: string;
}

/** The last event applied, and where it was. */
export interface Checkpoint extends StreamHead {
  position: Position;
}

/** A contract's present, as JSON. Both are null if it has to be replayed each time it is asked for. */
export interface ContractRow {
  contract: string;
  revision: number;
  summary: string | null;
  statement: string | null;
}

/** The projections' own SQLite file. Nothing in it is needed: deleting it loses nothing. */
export class ProjectionFile {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    const path = join(folder, PROJECTIONS_FILE);
    try {
      this.database = open(path);
    } catch (error) {
      if (!/^SQLITE_(CORRUPT|NOTADB)/.test((error as { code?: string }).code ?? '')) throw error;
      for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
      this.database = open(path);
    }
  }

  checkpoint(): Checkpoint | undefined {
    return this.sql('SELECT position, stream, revision, hash FROM checkpoint').get() as Checkpoint | undefined;
  }

  heads(prefix = ''): StreamHead[] {
    return this.sql('SELECT stream, revision, hash FROM streams WHERE stream >= ? AND stream < ? ORDER BY stream').all(
      prefix,
      `${prefix}\u{10FFFF}`,
    ) as StreamHead[];
  }

  revisionOf(contract: string): number {
    return (
      (this.sql('SELECT revision FROM contracts WHERE contract = ?').pluck().get(contract) as number | undefined) ?? 0
    );
  }

  statementOf(contract: string): string | undefined {
    return (
      (this.sql('SELECT statement FROM contracts WHERE contract = ?').pluck().get(contract) as
        string | null | undefined) ?? undefined
    );
  }

  summaries(): Pick<ContractRow, 'contract' | 'summary'>[] {
    return this.sql('SELECT contract, summary FROM contracts ORDER BY contract').all() as ContractRow[];
  }

  /** A checkpoint commits with its rows. Rows never go back, so two processes may apply the same events. */
  apply(checkpoint: Checkpoint, heads: Iterable<StreamHead>, rows: readonly ContractRow[]): void {
    const head = this.sql(`INSERT INTO streams VALUES (@stream, @revision, @hash)
      ON CONFLICT DO UPDATE SET revision = @revision, hash = @hash WHERE revision < @revision`);
    const row = this.sql(`INSERT INTO contracts VALUES (@contract, @revision, @summary, @statement)
      ON CONFLICT DO UPDATE SET revision = @revision, summary = @summary, statement = @statement WHERE revision < @revision`);
    const write = this.database.transaction(() => {
      for (const one of heads) head.run(one);
      for (const one of rows) row.run(one);
      this.sql('REPLACE INTO checkpoint VALUES (1, @position, @stream, @revision, @hash)').run(checkpoint);
    });
    write.immediate();
  }

  clear(): void {
    this.database
      .transaction(() => this.database.exec('DELETE FROM checkpoint; DELETE FROM streams; DELETE FROM contracts'))
      .immediate();
  }

  close(): void {
    this.database.close();
  }

  private sql(text: string): Database.Statement {
    let statement = this.statements.get(text);
    if (!statement) this.statements.set(text, (statement = this.database.prepare(text)));
    return statement;
  }
}

function open(path: string): Database.Database {
  const database = new Database(path, { timeout: 15_000 });
  try {
    useWriteAheadLog(database);
    database.pragma('synchronous = NORMAL');
    const version = Number.parseInt(sha256(CALCULATION_VERSION + TABLES + outline(Statement)).slice(0, 7), 16);
    const isStale = (): boolean => database.pragma('user_version', { simple: true }) !== version;
    if (isStale())
      database.transaction(() => isStale() && database.exec(`${TABLES} PRAGMA user_version = ${version}`)).immediate();
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function outline(shape: ShapeClass): string {
  return fieldsOf(shape)
    .map(({ name, type }) => (isShape(type) && type !== shape ? `${name}{${outline(type)}}` : name))
    .join();
}
