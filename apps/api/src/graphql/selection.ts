import { fieldsOf, type ShapeClass } from '@redet/core';
import { type GraphQLResolveInfo, Kind } from 'graphql';

/** Whether a query names nothing but a shape's fields, outright. With a fragment the answer is no. */
export function selectsOnly(shape: ShapeClass, { fieldNodes }: GraphQLResolveInfo): boolean {
  const declared = (name: string): boolean =>
    name === '__typename' || fieldsOf(shape).some((field) => field.name === name);
  return fieldNodes.every(({ selectionSet }) =>
    selectionSet?.selections.every((one) => one.kind === Kind.FIELD && declared(one.name.value)),
  );
}
