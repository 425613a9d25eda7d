import {
  type FieldDeclaration,
  fieldsOf,
  invalid,
  isShape,
  Refusal,
  type ShapeClass,
  type Words,
  words,
} from '@redet/core';
import { registerDecorator } from 'class-validator/cjs/register-decorator';
import { Validator } from 'class-validator/cjs/validation/Validator';
import { expected, isRecord, normalise, problemWith } from './scalars';

const INPUT_LIMITS = { nesting: 10, listItems: 50_000 } as const;

const validator = new Validator();
const registered = new Map<ShapeClass, Map<string, FieldDeclaration>>();

/**
 * Checks input against its shape with class-validator, and gives it back as plain data in one spelling: trimmed, with
 * nulls left out and decimals without trailing zeros. Equal entries then hash alike, however they were written.
 */
export function check<T extends object>(shape: ShapeClass<T>, input: unknown): T {
  if (!isRecord(input)) throw invalid('', expected(input, 'a set of fields', 'un conjunto de campos'));
  return checkFields(shape, input, '', 1) as T;
}

function checkFields(shape: ShapeClass, input: Record<string, unknown>, path: string, depth: number): object {
  if (depth > INPUT_LIMITS.nesting) throw tooDeep(path.slice(0, -1));
  const fields = constraintsOf(shape);
  const clean: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(input)) {
    const field = fields.get(name);
    if (!field) throw unknownField(path, name, [...fields.keys()]);
    if (value === null || value === undefined) continue;
    const normal = Array.isArray(value) ? value.map((one) => normalise(field.type, one)) : normalise(field.type, value);
    if (normal !== '' || !field.optional) clean[name] = normal;
  }

  const instance = Object.assign(Object.create(shape.prototype as object) as object, clean);
  const [error] = validator.validateSync(instance, { stopAtFirstError: true });
  const failed = error && fields.get(error.property);
  const problem = failed && firstProblem(failed, error.value);
  if (problem) throw invalid(`${path}${failed.name}${problem.at}`, problem.why, failed.article);

  for (const { name, type, list } of fields.values()) {
    const value = clean[name];
    if (value === undefined || !isShape(type)) continue;
    const nested = (one: unknown, at: string): object =>
      checkFields(type, one as Record<string, unknown>, `${path}${name}${at}.`, depth + 1);
    clean[name] = list ? (value as unknown[]).map((one, index) => nested(one, `[${index}]`)) : nested(value, '');
  }
  return clean;
}

/** Gives class-validator one constraint for each declared field, the first time a shape is met. */
function constraintsOf(shape: ShapeClass): Map<string, FieldDeclaration> {
  let fields = registered.get(shape);
  if (fields) return fields;
  fields = new Map(fieldsOf(shape).map((field) => [field.name, field]));
  for (const field of fields.values()) {
    registerDecorator({
      name: 'fitsDeclaration',
      target: shape,
      propertyName: field.name,
      validator: { validate: (value: unknown) => firstProblem(field, value) === undefined },
    });
  }
  registered.set(shape, fields);
  return fields;
}

function firstProblem(field: FieldDeclaration, value: unknown): { at: string; why: Words } | undefined {
  const here = (why: Words | undefined): { at: string; why: Words } | undefined => why && { at: '', why };
  if (value === undefined) {
    return field.optional ? undefined : here(words(`This field is missing. ${field.description}`, 'Falta este dato.'));
  }
  if (!field.list) return here(problemWith(field, value));
  if (!Array.isArray(value)) return here(expected(value, 'a list', 'una lista'));
  const { minItems = 0, maxItems = INPUT_LIMITS.listItems } = field;
  const count = value.length;
  if (count < minItems) {
    return here(words(`Give at least ${minItems}; there are ${count}.`, `Indique al menos ${minItems}; hay ${count}.`));
  }
  if (count > maxItems) {
    return here(words(`Give at most ${maxItems}; there are ${count}.`, `Indique hasta ${maxItems}; hay ${count}.`));
  }
  for (const [index, element] of value.entries()) {
    const why = problemWith(field, element);
    if (why) return { at: `[${index}]`, why };
  }
  return undefined;
}

function unknownField(path: string, name: string, known: string[]): Refusal {
  const [shown, list] = [JSON.stringify(name.slice(0, 60)), known.join(', ')];
  return invalid(
    path + shown.slice(1, -1),
    words(
      `There is no field ${shown} here. Remove it or use one of: ${list}.`,
      `Aquí no existe el campo ${shown}. Quítelo o use uno de: ${list}.`,
    ),
  );
}

function tooDeep(field: string): Refusal {
  const levels = INPUT_LIMITS.nesting;
  const why = words(`The input is nested more than ${levels} levels deep.`, `Hay más de ${levels} niveles anidados.`);
  return new Refusal('LIMIT_EXCEEDED', why, { field });
}
