import { Body, Controller, Get, HttpCode, Post, Query, Res } from '@nestjs/common';
import { Field, invalid, Refusal, Shape, words } from '@redet/core';
import { check } from '@redet/validation';
import type { FastifyReply } from 'fastify';
import { contextOf, languageOf } from '../graphql/context';
import { AccessLog } from './access-log';
import { OidcRedirect } from './oidc/redirect';
import { PasswordSignIn } from './password-sign-in';
import { Needs, Public } from './markers';
import { Sessions } from './sessions';
import { Users } from './users';

/** Longer than this, the console's address would not fit in a cookie. */
const LONGEST_SCREEN = 1_000;

@Shape('A user’s credentials.')
class Credentials {
  @Field('text', 'The user’s name.') name!: string;
  @Field('text', 'Their password.') password!: string;
}

@Shape('A change of one’s own password.')
class PasswordChange {
  @Field('text', 'The password until now.') current!: string;
  @Field('text', 'The new one.') password!: string;
}

/** The ways to sign in besides a token, and why the last visit to the provider failed. */
interface Ways {
  password: boolean;
  provider: boolean;
  problem?: string;
}

/** How a browser gets its session cookie, and gives it up. */
@Controller()
export class SignInController {
  constructor(
    private readonly log: AccessLog,
    private readonly users: Users,
    private readonly passwords: PasswordSignIn,
    private readonly sessions: Sessions,
    private readonly redirect: OidcRedirect,
  ) {}

  @Public()
  @Get('sign-in')
  async ways(@Res({ passthrough: true }) reply: FastifyReply): Promise<Ways> {
    await this.log.refreshForStranger();
    const problem = this.redirect.takeProblem(reply)?.[languageOf(reply.request)];
    return { password: this.log.users.size > 0, provider: this.redirect.isOffered, problem };
  }

  @Public()
  @Post('sign-in')
  @HttpCode(204)
  async signIn(@Body() body: unknown, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const { name, password } = check(Credentials, body ?? {});
    const user = await this.passwords.userWith(name, password, reply.request.ip);
    if (user) return this.sessions.startForUser(reply, user);
    throw new Refusal(
      'UNAUTHENTICATED',
      words('The name or the password is wrong.', 'El usuario o la contraseña no son correctos.'),
    );
  }

  /** It ends the user's other sessions, and starts this one anew. */
  @Needs('auditor')
  @Post('sign-in/password')
  @HttpCode(204)
  async changePassword(@Body() body: unknown, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const { actor: name, method } = contextOf(reply.request).caller;
    if (method !== 'PASSWORD')
      throw new Refusal('FORBIDDEN', words('You did not sign in with a password.', 'Usted no ingresó con contraseña.'));
    const { current, password } = check(PasswordChange, body ?? {});
    if (!(await this.passwords.userWith(name, current, reply.request.ip)))
      throw invalid('current', words('The current password is wrong.', 'La contraseña actual no es correcta.'));
    await this.users.change({ name, password }, name);
    this.sessions.startForUser(reply, this.log.userNamed(name));
  }

  /** `next` is where the provider ends its own session. */
  @Needs('auditor')
  @Post('sign-out')
  @HttpCode(200)
  async signOut(@Res({ passthrough: true }) reply: FastifyReply): Promise<{ next?: string }> {
    await this.sessions.end(reply);
    const fromProvider = contextOf(reply.request).caller.method === 'PROVIDER' && this.redirect.isOffered;
    return { next: fromProvider ? await this.redirect.signOutAddress() : undefined };
  }

  @Public()
  @Get('sign-in/oidc')
  toProvider(@Query('screen') screen: unknown, @Res() reply: FastifyReply): Promise<void> {
    return this.redirect.leave(reply, typeof screen === 'string' && screen.length <= LONGEST_SCREEN ? screen : '');
  }

  @Public()
  @Get('sign-in/oidc/callback')
  fromProvider(@Res() reply: FastifyReply): Promise<void> {
    return this.redirect.comeBack(reply);
  }
}
