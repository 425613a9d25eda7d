import type { Contract } from './contract';

// Pricing is pure, so a result holds for as long as its arguments, and the fields of the contract that it read, are the
// very same objects. Those fields are noted as they are read: a list of them kept by hand would go stale unseen.

type Field = keyof Contract;

interface Result {
  value: unknown;
  inputs: readonly unknown[];
  /** The fields that it read, and the state that it read them from. */
  fields: Field[];
  state: Contract;
}

/** Each function that is kept has its number, which is its place in the lists of `Contract.worked`. */
let functions = 0;

/**
 * Keeps the last result of `work` for each subject, so that a certificate is priced again only when its own inputs
 * change, and one fact is one step of an explanation. What `work` leaves for later, such as a figure's working, must
 * rest on the past alone.
 */
export function kept<Subject extends object, Inputs extends unknown[], T>(
  work: (contract: Contract, subject: Subject, ...inputs: Inputs) => T,
): (contract: Contract, subject: Subject, ...inputs: Inputs) => T {
  const place = functions++;
  return (contract, subject, ...inputs) => {
    const watcher = watcherOf(contract);
    const state = watcher?.state ?? contract;
    const results = (state.worked.bySubject[place] ??= new WeakMap()) as WeakMap<object, Result>;
    let result = results.get(subject);
    if (!result || !holds(result, state, inputs)) {
      results.set(subject, (result = run(state, inputs, (watched) => work(watched, subject, ...inputs))));
    }
    watcher?.dependOn(result);
    return result.value as T;
  };
}

/** The same for what is worked out from the whole contract. One state always gets the same result. */
export function perState<T>(work: (contract: Contract) => T): (contract: Contract) => T {
  const place = functions++;
  return (contract) => {
    const watcher = watcherOf(contract);
    const state = watcher?.state ?? contract;
    const [results, latest] = [resultsOf(state), state.worked.latest as Result[]];
    let result = results[place];
    if (!result) {
      const last = latest[place];
      result = last && holds(last, state, NO_INPUTS) ? last : run(state, NO_INPUTS, work);
      results[place] = latest[place] = result;
    }
    watcher?.dependOn(result);
    return result.value as T;
  };
}

export function nothingWorked(): Contract['worked'] {
  return { bySubject: new Array(functions), byState: new WeakMap(), latest: new Array(functions) };
}

const NO_INPUTS: readonly unknown[] = [];

function resultsOf(state: Contract): Result[] {
  let results = state.worked.byState.get(state);
  if (!results) state.worked.byState.set(state, (results = new Array(functions)));
  return results as Result[];
}

function holds(result: Result, state: Contract, inputs: readonly unknown[]): boolean {
  if (result.inputs.length !== inputs.length) return false;
  for (let place = 0; place < inputs.length; place++) if (inputs[place] !== result.inputs[place]) return false;
  if (result.state !== state) for (const field of result.fields) if (state[field] !== result.state[field]) return false;
  result.state = state;
  return true;
}

const WATCHER = Symbol('watcher');

class Watcher implements ProxyHandler<Contract> {
  readonly fields: Field[] = [];
  isDone = false;

  constructor(readonly state: Contract) {}

  get(state: Contract, field: Field | typeof WATCHER): unknown {
    if (field === WATCHER) return this;
    this.note(field);
    return state[field];
  }

  /** Whoever uses a result depends on the fields that it read. */
  dependOn({ fields }: Result): void {
    for (const field of fields) this.note(field);
  }

  private note(field: Field): void {
    if (!this.isDone && !this.fields.includes(field)) this.fields.push(field);
  }
}

function watcherOf(contract: Contract): Watcher | undefined {
  return (contract as { [WATCHER]?: Watcher })[WATCHER];
}

function run(state: Contract, inputs: readonly unknown[], work: (watched: Contract) => unknown): Result {
  const watcher = new Watcher(state);
  const value = work(new Proxy(state, watcher));
  watcher.isDone = true;
  return { value, inputs, fields: watcher.fields, state };
}
