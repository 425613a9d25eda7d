// Questions over HTTP, on loopback, to a server in a process of its own.
import { Agent, request } from 'node:http';
import { day, seeded } from './histories.mjs';
import {
  contractId,
  duration,
  here,
  median,
  millisecondsOf,
  MONTHS,
  percentile,
  perSecond,
  portfolio,
  result,
  scan,
  serving,
  startOf,
  withServer,
} from './support.mjs';

const CLIENTS = 8;
const KEY_AMOUNTS =
  'query ($contract: String!, $asOf: Date) { statement(contract: $contract, asOf: $asOf) { baseAmount contractAmount fineBase guaranteeRequired } }';
const agent = new Agent({ keepAlive: true });

function post(url, body) {
  return new Promise((resolve, reject) => {
    const sent = request(
      `${url}/graphql`,
      { method: 'POST', agent, headers: { 'content-type': 'application/json' } },
      (reply) => {
        let text = '';
        reply.on('data', (chunk) => (text += chunk));
        reply.on('end', () =>
          text.startsWith('{"data":') && !text.includes('"errors"') ? resolve(text) : reject(new Error(text)),
        );
      },
    );
    sent.on('error', reject).end(JSON.stringify(body));
  });
}

function keyAmountsAmong(contracts) {
  const random = seeded(7);
  return () => {
    const index = random(contracts);
    return {
      query: KEY_AMOUNTS,
      variables: { contract: contractId(index), asOf: day(startOf(index) + 1 + random(MONTHS + 2), 1 + random(28)) },
    };
  };
}

/** Three seconds of warming up, then the medians of five spells of two. */
async function underLoad(url, nextBody) {
  const spell = async (ms) => {
    const [latencies, until] = [[], performance.now() + ms];
    const client = async () => {
      while (performance.now() < until) latencies.push(await millisecondsOf(() => post(url, nextBody())));
    };
    const took = await millisecondsOf(() => Promise.all(Array.from({ length: CLIENTS }, client)));
    return { rate: latencies.length / (took / 1_000), p99: percentile(latencies, 0.99) };
  };
  await spell(3_000);
  const spells = [];
  for (let count = 0; count < 5; count++) spells.push(await spell(2_000));
  return { rate: median(spells.map(({ rate }) => rate)), p99: median(spells.map(({ p99 }) => p99)) };
}

export async function queries({ work, contracts }) {
  const among = async (count) =>
    withServer(serving(await portfolio(work, count)), (url) => underLoad(url, keyAmountsAmong(count)));
  const [small, large] = [await among(contracts / 10), await among(contracts)];
  const constant = await withServer([here('constant-server.cjs')], (url) =>
    underLoad(url, () => ({ query: '{ constant }' })),
  );
  return [
    result(
      'key amounts at a past date',
      perSecond(large.rate),
      `constant ${perSecond(constant.rate)}`,
      large.rate / constant.rate,
      { atLeast: 0.15 },
    ),
    result(
      `their p99 at ${contracts} contracts`,
      duration(large.p99),
      `${duration(small.p99)} at ${contracts / 10}`,
      large.p99 / small.p99,
      { atMost: 1.5 },
    ),
  ];
}

/** Times a long query, while another client asks for key amounts and notes its longest wait. */
async function longQuery(work, contracts, query) {
  return withServer(serving(await portfolio(work, contracts)), async (url) => {
    const next = keyAmountsAmong(contracts);
    await post(url, next());
    let [running, longestWait] = [true, 0];
    const meanwhile = (async () => {
      while (running) {
        longestWait = Math.max(longestWait, await millisecondsOf(() => post(url, next())));
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    })();
    const took = await millisecondsOf(() => post(url, { query })).finally(() => (running = false));
    await meanwhile;
    return { took, longestWait };
  });
}

const WHOLE_PORTFOLIO = [
  ['watch list', '{ watchList(asOf: "2023-01-20") { totalCount } }', 0.5],
  ['totals', '{ portfolioTotals { contracted certified paid owed owedOver90 } }', 0.5],
  [
    'totals by contractor at a past date',
    '{ portfolioLines(by: CONTRACTOR, asOf: "2023-01-20") { nodes { owed } } }',
    0.5,
  ],
  ['audit', '{ audit { totalCount } }', 15],
];

export async function wholePortfolio({ work, contracts }) {
  const data = await portfolio(work, contracts);
  const scanning = () => millisecondsOf(() => scan(data));
  const rows = [];
  for (const [name, query, atMost] of WHOLE_PORTFOLIO) {
    const small = await longQuery(work, contracts / 10, query);
    // The machine's speed drifts, so each query is set against the quicker of the scans on either side of it.
    const [before, { took, longestWait }, after] = [
      await scanning(),
      await longQuery(work, contracts, query),
      await scanning(),
    ];
    const bare = Math.min(before, after);
    rows.push(
      result(`${name} of ${contracts} contracts`, duration(took), `bare scan ${duration(bare)}`, took / bare, {
        atMost,
      }),
      result('the same, against a tenth of them', duration(took), duration(small.took), took / small.took, {
        atMost: 12,
      }),
      result('longest wait of another request', duration(longestWait), duration(took), longestWait / took),
    );
  }
  return rows;
}
