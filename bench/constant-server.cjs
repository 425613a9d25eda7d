// The limit for any query: the same framework and driver, with a resolver that returns a constant.
require('reflect-metadata');
const { Module } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { GraphQLModule, Query, Resolver } = require('@nestjs/graphql');
const { MercuriusDriver } = require('@nestjs/mercurius');
const { FastifyAdapter } = require('@nestjs/platform-fastify');

class Constant {
  constant() {
    return '1';
  }
}
Query(() => String)(Constant.prototype, 'constant', Object.getOwnPropertyDescriptor(Constant.prototype, 'constant'));
Resolver()(Constant);

class App {}
Module({ imports: [GraphQLModule.forRoot({ driver: MercuriusDriver, autoSchemaFile: true })], providers: [Constant] })(
  App,
);

NestFactory.create(App, new FastifyAdapter(), { logger: false }).then(async (app) => {
  await app.listen(0, '127.0.0.1');
  console.log(await app.getUrl());
});
