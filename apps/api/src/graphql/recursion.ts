import { defaultFieldResolver, getNamedType, type GraphQLSchema, isIntrospectionType, isObjectType } from 'graphql';
import { limitExceeded } from './limits';

/** Fields that one request may get through a type's references to itself. */
const MAX_NESTED_FIELDS = 100_000;

/**
 * A query's text cannot tell what `Step.inputs` will cost: steps are shared, so an explanation of 400 steps can be a
 * tree of millions. Such fields are counted as they are answered.
 */
export function limitRecursion(schema: GraphQLSchema): GraphQLSchema {
  const spentBy = new WeakMap<object, number>();
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    const fields = Object.values(type.getFields());
    const recursive = fields.filter((field) => getNamedType(field.type) === type);
    if (recursive.length === 0) continue;
    for (const field of fields) {
      const [resolve, descends] = [field.resolve ?? defaultFieldResolver, recursive.includes(field)];
      field.resolve = (source, args, context: object, info) => {
        // Above a field come its element's index and then the list, which says whose field it is.
        const nested = info.path.prev?.prev?.typename === type.name;
        const spent = (spentBy.get(context) ?? 0) + (nested ? 1 : 0);
        spentBy.set(context, spent);
        if (descends && spent > MAX_NESTED_FIELDS) {
          throw limitExceeded(
            `Nesting \`${field.name}\` gives more than ${MAX_NESTED_FIELDS} fields. Ask for fewer levels; an explanation’s \`steps\` has each step once.`,
            `Anidar \`${field.name}\` da más de ${MAX_NESTED_FIELDS} campos. Pida menos niveles; en una explicación, \`steps\` trae cada paso una vez.`,
          );
        }
        return resolve(source, args, context, info);
      };
    }
  }
  return schema;
}
