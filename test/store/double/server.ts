import { GossipService } from '@eventstore/db-client/generated/gossip_grpc_pb';
import { ClusterInfo, EndPoint, MemberInfo } from '@eventstore/db-client/generated/gossip_pb';
import { ServerFeaturesService } from '@eventstore/db-client/generated/serverfeatures_grpc_pb';
import { SupportedMethod, SupportedMethods } from '@eventstore/db-client/generated/serverfeatures_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import {
  type AppendReq,
  DeleteResp,
  type ReadReq,
  type ReadResp,
  TombstoneResp,
} from '@eventstore/db-client/generated/streams_pb';
import { type Metadata, Server, ServerCredentials, type ServerWritableStream, status } from '@grpc/grpc-js';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { closedAtEnd } from '../../support/folders';
import { Database, type DbRecord } from './database';
import * as wire from './messages';

type ReadCall = ServerWritableStream<ReadReq, ReadResp>;

export type AppendFault = 'refuse' | 'time out' | 'silence' | 'commit, then fail' | 'commit, then silence';
export type ReadFault = 'refuse' | 'silence' | 'cut';
export type Drop = 'error' | 'ok' | 'silence';

export interface DoubleOptions {
  /** 1 MiB up to version 25.0. */
  maxAppendBytes?: number;
  tls?: { key: Buffer; cert: Buffer; user: string; password: string };
  /** The nodes that share one database. */
  cluster?: { database: Database; nodes: Double[]; leader: number };
}

/** A stand-in for one EventStoreDB node, on a loopback port, which the real client talks to. */
export class Double {
  readonly database: Database;
  port = 0;
  /** Each call takes the next fault, if there is one. `read` leaves reads of metadata alone. */
  readonly faults = { append: [] as AppendFault[], read: [] as ReadFault[], subscribe: [] as 'silence'[] };
  /** While it is set, every call fails as on a node that is not ready. */
  down = false;
  /** Runs before each append is looked at. */
  beforeAppend?: (stream: string) => Promise<unknown> | void;
  readonly seen = {
    appends: [] as { stream: string; ids: string[] }[],
    batchAppends: 0,
    recordsOfAll: 0,
    /** The data of the records that reads and subscriptions have sent. */
    bytesSent: 0,
    filters: [] as string[][],
  };
  /** Reads and subscriptions that neither side has ended. */
  readonly openReads = new Set<ReadCall>();
  private readonly subscriptions = new Map<ReadCall, () => void>();
  private server?: Server;

  private constructor(private readonly options: DoubleOptions) {
    this.database = options.cluster?.database ?? new Database();
  }

  static async start(options: DoubleOptions = {}) {
    const double = new Double(options);
    await double.listen();
    closedAtEnd(async () => double.stop());
    return double;
  }

  static async startCluster() {
    const cluster = { database: new Database(), nodes: [] as Double[], leader: 0 };
    while (cluster.nodes.length < 3) cluster.nodes.push(await Double.start({ cluster }));
    return cluster;
  }

  get address() {
    return `esdb://127.0.0.1:${this.port}?tls=${Boolean(this.options.tls)}`;
  }

  get subscribers() {
    return this.subscriptions.size;
  }

  dropSubscriptions(how: Drop) {
    for (const [call, leave] of this.subscriptions) {
      leave();
      if (how === 'ok') call.end();
      if (how === 'error') call.emit('error', wire.failure(status.UNAVAILABLE, 'Connection dropped'));
    }
  }

  /** Cuts every connection and listens again on the same port, with the same data. */
  async restart() {
    this.stop();
    await this.listen();
  }

  private stop() {
    this.dropSubscriptions('silence');
    this.server?.forceShutdown();
  }

  private async listen() {
    const server = (this.server = new Server({ 'grpc.max_receive_message_length': -1 }));
    const removing = (remove: (stream: string) => void, reply: object) => (call: any, done: any) => {
      remove(wire.nameIn(call.request.getOptions().getStreamIdentifier()));
      done(null, reply);
    };
    server.addService(StreamsService as any, {
      read: (call: ReadCall) => this.read(call),
      append: (call: any, done: any) => {
        const messages: AppendReq[] = [];
        call.on('data', (message: AppendReq) => messages.push(message));
        call.on('end', async () => {
          // A connection that is cut also ends the request here, and is reported as cancelled only afterwards.
          await nextTurn();
          if (!call.cancelled)
            await this.append(call.metadata, messages).then((reply) => reply && done(null, reply), done);
        });
      },
      // Advertised, as by a real server, so that an adapter that let the client choose it would be caught.
      batchAppend: (call: any) => {
        this.seen.batchAppends++;
        call.emit('error', wire.failure(status.UNIMPLEMENTED, 'redet must not use BatchAppend'));
      },
      delete: removing((stream) => this.database.softDelete(stream), new DeleteResp()),
      tombstone: removing((stream) => this.database.tombstone(stream), new TombstoneResp()),
    });
    const batching = new SupportedMethod()
      .setServiceName('event_store.client.streams.streams')
      .setMethodName('batchappend');
    server.addService(ServerFeaturesService as any, {
      getSupportedMethods: (_: unknown, done: any) => done(null, new SupportedMethods().setMethodsList([batching])),
    });
    server.addService(GossipService as any, {
      read: (_: unknown, done: any) => (this.down ? done(notReady()) : done(null, this.gossip())),
    });
    const { tls } = this.options;
    const credentials = tls
      ? ServerCredentials.createSsl(null, [{ private_key: tls.key, cert_chain: tls.cert }])
      : ServerCredentials.createInsecure();
    this.port = await new Promise((resolve, reject) =>
      server.bindAsync(`127.0.0.1:${this.port}`, credentials, (error, port) => (error ? reject(error) : resolve(port))),
    );
  }

  private gossip() {
    const { nodes, leader } = this.options.cluster ?? { nodes: [this], leader: 0 };
    const members = nodes.map(({ port, down }, index) =>
      new MemberInfo()
        .setIsAlive(!down)
        .setState(index === leader ? MemberInfo.VNodeState.LEADER : MemberInfo.VNodeState.FOLLOWER)
        .setHttpEndPoint(new EndPoint().setAddress('127.0.0.1').setPort(port)),
    );
    return new ClusterInfo().setMembersList(members);
  }

  /** Throws what any call may fail with. */
  private admit(metadata: Metadata, stream?: string) {
    const { tls, cluster } = this.options;
    if (this.down) throw notReady();
    if (
      tls &&
      metadata.get('authorization')[0] !== `Basic ${Buffer.from(`${tls.user}:${tls.password}`).toString('base64')}`
    )
      throw wire.failure(status.PERMISSION_DENIED, 'Access Denied', { exception: 'access-denied' });
    const leader = cluster?.nodes[cluster.leader];
    if (leader && leader !== this && metadata.get('requires-leader')[0] === 'true') {
      const where = { 'leader-endpoint-host': '127.0.0.1', 'leader-endpoint-port': String(leader.port) };
      throw wire.failure(status.NOT_FOUND, 'Leader info available', { exception: 'not-leader', ...where });
    }
    if (stream !== undefined && this.database.isTombstoned(stream))
      throw wire.failure(status.FAILED_PRECONDITION, 'Deleted', { exception: 'stream-deleted', 'stream-name': stream });
  }

  /** The reply, or undefined for none. */
  private async append(metadata: Metadata, [first, ...rest]: AppendReq[]) {
    const options = first!.getOptions()!;
    const [stream, expected] = [wire.nameIn(options.getStreamIdentifier()), wire.expectationIn(options)];
    const events = rest.map((message) => wire.proposedIn(message.getProposedMessage()!));
    this.admit(metadata, stream);
    this.seen.appends.push({ stream, ids: events.map(({ id }) => id) });
    await this.beforeAppend?.(stream);

    const { maxAppendBytes = 256 * 1024 * 1024 } = this.options;
    const bytes = events.reduce((sum, one) => sum + one.data.length + one.metadata.length + 2 * one.type.length, 0);
    if (bytes > maxAppendBytes) {
      const trailers = { exception: 'maximum-append-size-exceeded', 'maximum-append-size': String(maxAppendBytes) };
      throw wire.failure(status.INVALID_ARGUMENT, 'Too large', trailers);
    }
    const fault = this.faults.append.shift();
    if (fault === 'refuse') throw notReady();
    if (fault === 'time out') throw wire.failure(status.ABORTED, 'Operation timed out');
    if (fault === 'silence') return undefined;
    const outcome = this.database.append(stream, expected, events);
    if (fault === 'commit, then fail') throw wire.failure(status.UNAVAILABLE, 'Connection dropped');
    return fault === 'commit, then silence' ? undefined : wire.appendReply(outcome, expected);
  }

  private read(call: ReadCall) {
    this.openReads.add(call);
    for (const end of ['cancelled', 'finish', 'error']) call.on(end, () => this.openReads.delete(call));
    const options = call.request.getOptions()!;
    const stream = options.hasStream() ? wire.nameIn(options.getStream()!.getStreamIdentifier()) : undefined;
    try {
      this.admit(call.metadata, stream);
      if (options.hasSubscription()) return this.subscribe(call, options);
      const fault = stream?.startsWith('$$') ? undefined : this.faults.read.shift();
      if (fault === 'refuse') throw notReady();
      if (fault === 'silence') return;
      const found = stream === undefined ? this.readAll(options) : this.readStream(stream, options);
      if (!found) call.write(wire.notFoundMessage(stream!));
      const sent = found?.slice(0, fault === 'cut' ? Math.ceil(found.length / 2) : undefined) ?? [];
      for (const record of sent) this.send(call, record);
      if (fault === 'cut') throw wire.failure(status.UNAVAILABLE, 'Connection dropped');
      call.end();
    } catch (error) {
      call.emit('error', error);
    }
  }

  private send(call: ReadCall, record: DbRecord) {
    this.seen.bytesSent += record.data.length;
    call.write(wire.eventMessage(record));
  }

  private readStream(stream: string, options: ReadReq.Options) {
    const from = options.getStream()!.hasRevision() ? BigInt(options.getStream()!.getRevision()) : undefined;
    const visible = this.database.visible(stream);
    const records =
      options.getReadDirection() === 0
        ? visible?.filter(({ revision }) => revision >= (from ?? 0n))
        : visible?.filter(({ revision }) => revision <= (from ?? revision)).reverse();
    return records?.slice(0, Number(options.getCount()));
  }

  /** Forwards only. A read includes the record that it starts at. */
  private readAll(options: ReadReq.Options) {
    const first = this.database.indexAt(startOf(options));
    const records = this.database.log.slice(first, first + Number(options.getCount()));
    this.seen.recordsOfAll += records.length;
    return records;
  }

  /** To `$all` only. A subscription starts after its position. */
  private subscribe(call: ReadCall, options: ReadReq.Options) {
    if (this.faults.subscribe.shift()) return;
    const prefixes = options.getFilter()?.getStreamIdentifier()?.getPrefixList() ?? [''];
    this.seen.filters.push(prefixes);
    const passes = ({ stream }: DbRecord) => prefixes.some((prefix) => stream.startsWith(prefix));
    let position = startOf(options);
    const push = () => {
      const records = this.database.log.slice(this.database.indexAt(position + 1n));
      position = records.at(-1)?.position ?? position;
      // Ahead of its events and past the last of them, as faulty servers send it: whoever saves it loses events.
      call.write(wire.checkpointMessage(position + 100_000n));
      for (const record of records.filter(passes)) this.send(call, record);
    };
    const leave = () => {
      this.database.listeners.delete(push);
      this.subscriptions.delete(call);
    };
    call.on('cancelled', leave);
    this.subscriptions.set(call, leave);
    this.database.listeners.add(push);
    call.write(wire.confirmationMessage());
    push();
    call.write(wire.caughtUpMessage());
  }
}

const notReady = () => wire.failure(status.UNAVAILABLE, 'Server Is Not Ready');
const startOf = (options: ReadReq.Options) => BigInt(options.getAll()!.getPosition()?.getCommitPosition() ?? 0);
