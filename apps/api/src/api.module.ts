import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { MercuriusDriver, type MercuriusDriverConfig } from '@nestjs/mercurius';
import { LedgerModule, type LedgerOptions } from '@redet/ledger';
import { AUDIT } from './audit';
import { CONSOLE } from './console';
import type { Feature } from './feature';
import { contextOf, languageOf } from './graphql/context';
import { formatErrors } from './graphql/errors';
import { INTAKE } from './intake';
import { REFERENCE_VALUES } from './reference-values';
import { REPORTS } from './reports';
import { ContractResolver } from './resolvers/contracts';
import { ENTRY_RESOLVERS } from './resolvers/entries';
import { LogResolver } from './resolvers/log';
import { ReferenceDataResolver } from './resolvers/reference-data';
import { ViewerResolver } from './resolvers/viewer';
import { DocumentsController } from './routes/documents';
import { RefusalFilter } from './routes/refusals';

const LEDGER: Feature = {
  resolvers: [ContractResolver, ReferenceDataResolver, LogResolver, ViewerResolver, ...ENTRY_RESOLVERS],
  controllers: [DocumentsController],
};
const FEATURES = [LEDGER, INTAKE, AUDIT, REPORTS, REFERENCE_VALUES, CONSOLE];

@Module({})
export class ApiModule {
  static forRoot(options: LedgerOptions): DynamicModule {
    const graphql = GraphQLModule.forRoot<MercuriusDriverConfig>({
      driver: MercuriusDriver,
      autoSchemaFile: true,
      sortSchema: true,
      graphiql: false,
      context: contextOf,
      errorFormatter: (result, { reply, app }) => ({
        statusCode: result.data === undefined ? 400 : 200,
        response: {
          data: result.data,
          errors: formatErrors(result, languageOf(reply.request), (bug) => app.log.error(bug)),
        },
      }),
    });
    return {
      module: ApiModule,
      imports: [LedgerModule.forRoot(options), graphql],
      providers: [{ provide: APP_FILTER, useClass: RefusalFilter }, ...FEATURES.flatMap(({ resolvers }) => resolvers)],
      controllers: FEATURES.flatMap(({ controllers }) => controllers),
    };
  }
}
