/** A GraphQL client over HTTP. */
export function clientOf(url: string, headers: Record<string, string> = {}) {
  const post = async (query: string, variables?: object): Promise<{ data?: any; errors?: any[] }> => {
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    };
    return (await fetch(`${url}/graphql`, request)).json() as any;
  };
  const mutate = (name: string, input: object, selection = 'revision') =>
    post(
      `mutation ($input: ${name[0]!.toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) { ${selection} } }`,
      { input },
    );
  return {
    post,
    mutate,
    /** The data of a query that must succeed. */
    async query(query: string, variables?: object) {
      const { data, errors } = await post(query, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    },
    /** Sends each entry as its mutation, and gives the first error with the entry's index. */
    async send({ contract, entries }: { contract?: string; entries: object[] }) {
      for (const [index, entry] of entries.entries()) {
        const [name, input] = Object.entries(entry)[0]!;
        const { errors } = await mutate(name, contract ? { contract, ...input } : input);
        if (errors) return { index, ...errors[0] };
      }
    },
  };
}
