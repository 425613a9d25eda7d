import { Inject } from '@nestjs/common';
import { Context, Mutation, Resolver } from '@nestjs/graphql';
import { Field, invalid, Refusal, Shape, words } from '@redet/core';
import { type Connection, LEDGER_OPTIONS, PageAt, pageOf } from '@redet/ledger';
import type { RequestContext } from '../graphql/context';
import { ArgsOf, ListOf, objectType } from '../graphql/types';
import type { ApiOptions } from '../settings';
import { nameKey } from './names';
import { Needs } from './markers';
import { rememberName } from './single-user';
import { NewUser, User, UserChange, Users } from './users';

@Shape('The name of whoever is at the machine.')
class OwnName {
  @Field('text', 'The actor of the events that they record from now on.') name!: string;
}

@Resolver()
export class UsersResolver {
  constructor(
    @Inject(LEDGER_OPTIONS) private readonly options: ApiOptions,
    private readonly all: Users,
  ) {}

  @Needs('admin')
  @ListOf(User, 'Those who sign in with a password, in order of name, now: the two times change nothing.')
  async users(@ArgsOf(PageAt) page: PageAt): Promise<Connection<User>> {
    return pageOf({ all: await this.all.list(), keyOf: ({ name }) => nameKey(name), sorted: true }, page);
  }

  @Needs('admin')
  @Mutation(() => objectType(User), { description: 'Adds a user. From then on the server asks for sign-in.' })
  createUser(@ArgsOf(NewUser) user: NewUser, @Context() { caller, signedIn }: RequestContext): Promise<User> {
    if (signedIn || user.role === 'admin') return this.all.create(user, caller.actor);
    throw invalid(
      'role',
      words(
        'The first user must be an admin, to be able to add the others.',
        'El primer usuario debe tener el rol de administración, para poder agregar a los demás.',
      ),
    );
  }

  @Needs('admin')
  @Mutation(() => objectType(User), { description: 'Changes a user’s role or password, or disables or enables them.' })
  changeUser(@ArgsOf(UserChange) change: UserChange, @Context() { caller }: RequestContext): Promise<User> {
    return this.all.change(change, caller.actor);
  }

  @Needs('admin')
  @Mutation(() => String, { description: 'Names the user of a server with no sign-in, and gives the name as kept.' })
  nameSingleUser(@ArgsOf(OwnName) { name }: OwnName, @Context() { signedIn }: RequestContext): string {
    if (!signedIn) return rememberName(this.options.data, name);
    throw new Refusal(
      'INVALID_INPUT',
      words(
        'With sign-in, the name comes from the credentials.',
        'Con identificación, el nombre surge de las credenciales.',
      ),
    );
  }
}
