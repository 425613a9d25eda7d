/** A value whose spelling is not in doubt, such as a JSON number or a list already read from a sheet. */
export class Exact {
  constructor(readonly value: unknown) {}
}
