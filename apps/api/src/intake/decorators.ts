import { Args, Mutation } from '@nestjs/graphql';
import type { ShapeClass } from '@redet/core';
import { check } from '@redet/validation';
import { inputType, objectType } from '../graphql/types';

/** Declares a parameter as the checked `input` that names an uploaded file. */
export function InputOf(shape: ShapeClass): ParameterDecorator {
  const type = inputType(shape);
  return Args(
    'input',
    { type: () => type, description: 'The file.' },
    { transform: (given: unknown) => check(shape, given) },
  );
}

/** Declares a resolver's method as a mutation that answers with a shape. */
export function MutationOf(shape: ShapeClass, description: string): MethodDecorator {
  const type = objectType(shape);
  return Mutation(() => type, { description });
}
