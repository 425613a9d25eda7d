import { Controller, Get, Injectable, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { EventFeed } from '../subscriptions/event-feed';
import { Health } from './health';
import { routeOf } from './logs';

let processMetrics: Registry | undefined;

/** Node's own figures. Their collectors cannot be stopped, so they start with the first scrape, once in a process. */
function ofProcess(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

/** Every label takes its values from a fixed list, so that no client can make the series grow. */
@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Histogram({
    ...this.named('http_request_duration_seconds', 'How long requests took.'),
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
  });
  private readonly refusals = new Counter({
    ...this.named('refusals_total', 'Replies with an error, by the code of the first one.'),
    labelNames: ['code'],
  });
  private readonly events = new Counter(this.named('events_applied_total', 'Events that this node has projected.'));
  private readonly subscriptions = new Gauge(this.named('subscriptions', 'Open GraphQL subscriptions.'));
  private readonly ready = new Gauge(this.named('ready', '1 if /health/ready would answer 200.'));
  private readonly lag = new Gauge(this.named('projection_lag_seconds', 'How far the projections are behind the log.'));

  constructor(
    private readonly feed: EventFeed,
    private readonly health: Health,
  ) {}

  countRequest(request: FastifyRequest, reply: FastifyReply): void {
    const labels = { method: request.method, route: routeOf(request), status: reply.statusCode };
    this.requests.observe(labels, reply.elapsedTime / 1_000);
    if (request.refusedWith) this.refusals.inc({ code: request.refusedWith });
  }

  async text(): Promise<string> {
    const { ready, lagSeconds, eventsApplied, problem } = await this.health.status();
    this.ready.set(ready ? 1 : 0);
    this.lag.set(problem ? NaN : lagSeconds);
    this.events.reset();
    this.events.inc(eventsApplied);
    this.subscriptions.set(this.feed.size);
    return Registry.merge([this.registry, ofProcess()]).metrics();
  }

  private named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `redet_${name}`, help, registers: [this.registry] };
  }
}

@Controller('metrics')
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get()
  async scrape(@Res() reply: FastifyReply): Promise<void> {
    await reply.type(Registry.PROMETHEUS_CONTENT_TYPE).send(await this.metrics.text());
  }
}
