import { CONTRACT_PREFIX } from '@redet/contracts';
import { parseAddress, type Position, type StoreLocation } from '@redet/event-store';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { ProjectionDatabase, ValueAltered } from './projection-database';
import { type Checkpoint, type ContractRow, SEEN_BEFORE, type StreamHead, type View, VIEWS } from './tables';

export type { Checkpoint, ContractRow, StreamHead, View };

export const PROJECTIONS_FILE = 'projections.sqlite';

export interface ViewRow<Value> {
  revision: number;
  hash: string;
  /** Undefined if the contract has to be replayed. */
  value?: Value;
}

/** One folder can serve its own SQLite ledger and ledgers in EventStoreDB, so each has a file. */
export function projectionsPath({ data, store }: StoreLocation): string {
  return join(data, store === undefined ? PROJECTIONS_FILE : `projections.${parseAddress(store).ledger}.sqlite`);
}

/** The queries on the projections' own SQLite file. Nothing in it is needed: deleting it loses nothing. */
export class ProjectionFile extends ProjectionDatabase {
  checkpoint(): Checkpoint | undefined {
    return this.read((sqlite) => sqlite.get('SELECT store, position, stream, revision, hash FROM checkpoint'));
  }

  hasApplied({ stream, revision }: StreamHead): boolean {
    const sql = 'SELECT 1 FROM streams WHERE stream = ? AND revision >= ?';
    return this.read((sqlite) => sqlite.value(sql, stream, revision) !== undefined);
  }

  heads(prefix = ''): StreamHead[] {
    const sql = 'SELECT stream, revision, hash FROM streams WHERE stream >= ? AND stream < ? ORDER BY stream';
    return this.read((sqlite) => sqlite.all(sql, prefix, `${prefix}\u{10FFFF}`));
  }

  /** The streams' ends, now and each time that the projections were emptied without being asked to. */
  headsSeen(): StreamHead[] {
    return this.read((sqlite) => sqlite.all(`SELECT * FROM ${SEEN_BEFORE} UNION SELECT * FROM streams`));
  }

  revisionOf(contract: string): number {
    return this.read(
      (sqlite) => sqlite.value<number>('SELECT revision FROM contracts WHERE contract = ?', contract) ?? 0,
    );
  }

  viewOf<Value>(contract: string, view: View): ViewRow<Value> | undefined {
    return this.read((sqlite) => {
      const sql = `SELECT revision, hash, ${view}, ${view}_checksum FROM contracts WHERE contract = ?`;
      const [row] = sqlite.arrays<[number, string, ...StoredView]>(sql, contract);
      if (!row) return undefined;
      const [revision, hash, ...stored] = row;
      const json = checked(contract, stored);
      return { revision, hash, value: json === null ? undefined : (JSON.parse(json) as Value) };
    });
  }

  /** One view of the contracts that follow an id. One that has lost its row here is still named by its stream. */
  viewsAfter(view: View, after: string, most: number): [contract: string, json: string | null][] {
    const sql = `SELECT contract, ${view}, ${view}_checksum FROM (${IDS_AFTER}) LEFT JOIN contracts USING (contract) ORDER BY contract`;
    return this.read((sqlite) =>
      sqlite
        .arrays<[string, ...StoredView]>(sql, { after, most, prefix: CONTRACT_PREFIX })
        .map(([contract, ...stored]) => [contract, checked(contract, stored)]),
    );
  }

  /**
   * Moves the checkpoint together with its rows, unless another process has moved it away from `from`. If that one
   * were rebuilding, going ahead would leave a checkpoint past events that are no longer applied.
   */
  apply(
    from: Position | undefined,
    to: Checkpoint,
    heads: Iterable<StreamHead>,
    rows: readonly ContractRow[],
  ): boolean {
    return this.write((sqlite) => {
      if (this.checkpoint()?.position !== from) return false;
      for (const head of heads) sqlite.run(MOVE_HEAD, head);
      for (const row of rows)
        sqlite.run(
          REPLACE_CONTRACT,
          row.contract,
          row.revision,
          row.hash,
          ...VIEWS.flatMap((view) => toStore(row.contract, row[view])),
        );
      sqlite.run('REPLACE INTO checkpoint VALUES (1, @store, @position, @stream, @revision, @hash)', to);
      return true;
    });
  }
}

type StoredView = [json: string | null, checksum: number | null];

function toStore(contract: string, json: string | undefined): StoredView {
  return json === undefined ? [null, null] : [json, crc32(json, crc32(contract))];
}

/** SQLite does not check what a page holds, so a changed digit would be served. Only `verify` finds a forged checksum. */
function checked(contract: string, [json, checksum]: StoredView): string | null {
  if (json !== null && toStore(contract, json)[1] !== checksum) throw new ValueAltered();
  return json;
}

const IDS_AFTER = `SELECT * FROM (SELECT contract FROM contracts WHERE contract > @after ORDER BY contract LIMIT @most)
  UNION SELECT * FROM (SELECT substr(stream, length(@prefix) + 1) FROM streams
    WHERE stream > @prefix || @after AND stream < @prefix || char(0x10FFFF) ORDER BY stream LIMIT @most)
  ORDER BY 1 LIMIT @most`;
const MOVE_HEAD = `INSERT INTO streams VALUES (@stream, @revision, @hash)
  ON CONFLICT DO UPDATE SET revision = @revision, hash = @hash WHERE revision < @revision`;
const REPLACE_CONTRACT = `REPLACE INTO contracts VALUES (?, ?, ?${', ?, ?'.repeat(VIEWS.length)})`;
