import { type Language, Refusal, words } from '@redet/core';
import { type ExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql';

/** Anything thrown, as something safe to tell a client. What is not a refusal is a bug, and goes to `report`. */
export function asRefusal(error: unknown, report: (error: unknown) => void): Refusal {
  if (error instanceof Refusal) return error;
  const { statusCode = 500, message = '' } = error as { statusCode?: number; message?: string };
  if (statusCode === 413)
    return new Refusal('LIMIT_EXCEEDED', words('The request is too large.', 'El pedido es demasiado grande.'));
  if (statusCode < 500) return new Refusal('INVALID_INPUT', words(message));
  report(error);
  return new Refusal(
    'INTERNAL_ERROR',
    words(
      'Something went wrong in the server. Its log has the details.',
      'Falló algo en el servidor. Su registro tiene el detalle.',
    ),
  );
}

/** A reply's errors, each with a stable code and never a stack trace. */
export function formatErrors(
  { errors = [] }: ExecutionResult,
  language: Language,
  report: (error: unknown) => void,
): GraphQLFormattedError[] {
  // Mercurius wraps a query's syntax and validation errors in one of its own.
  const unwrapped = errors.flatMap(
    (error) => (error.originalError as { errors?: GraphQLError[] } | undefined)?.errors ?? [error],
  );
  return unwrapped.map((error) => {
    const { locations, path } = error;
    const cause = rootCause(error);
    // With no path it failed before any resolver ran, and GraphQL's own message says where in the query.
    if (!path && (cause instanceof GraphQLError || cause !== error.originalError || locations)) {
      return {
        message: error.message,
        locations,
        extensions: { code: cause instanceof Refusal ? cause.code : 'INVALID_INPUT' },
      };
    }
    const refusal = asRefusal(cause, report);
    return { message: refusal.words[language], locations, path, extensions: { code: refusal.code, ...refusal.where } };
  });
}

function rootCause(error: Error): Error {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}
