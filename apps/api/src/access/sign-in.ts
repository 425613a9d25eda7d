import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { Refusal, words } from '@redet/core';
import { type Caller, Clock, LEDGER_OPTIONS } from '@redet/ledger';
import { type ApiOptions, DEFAULT_HOST, isLoopback } from '../settings';
import type { OidcVerifier } from './oidc';
import { ANONYMOUS, SINGLE_USER, tokenExpired, tokenInvalid, tokenRevoked } from './rules';
import { TOKEN_PREFIX, Tokens } from './tokens';

/** Turns credentials into a caller. */
@Injectable()
export class SignIn implements OnModuleInit {
  private readonly onLoopback: boolean;
  private verifyOidc?: OidcVerifier;

  constructor(
    @Inject(LEDGER_OPTIONS) private readonly options: ApiOptions,
    private readonly tokens: Tokens,
    private readonly clock: Clock,
  ) {
    this.onLoopback = isLoopback(options.host ?? DEFAULT_HOST);
  }

  async onModuleInit(): Promise<void> {
    if (this.options.oidc) this.verifyOidc = (await import('./oidc')).oidcVerifier(this.options.oidc);
  }

  /** False for a single-user server. It turns true with the first token, and never back. */
  get required(): boolean {
    return !this.onLoopback || this.options.oidc !== undefined || this.tokens.everIssued;
  }

  /** The same, counting a token that another process has only just issued. */
  async requiredNow(): Promise<boolean> {
    if (!this.required) await this.refreshTokens();
    return this.required;
  }

  /** Refuses to serve a network that nobody could sign in from. */
  async checkAtStart(): Promise<void> {
    const tokens = await this.tokens.list();
    if (this.onLoopback || this.options.oidc || tokens.some(({ status }) => status === 'active')) return;
    throw new Refusal(
      'SIGN_IN_REQUIRED',
      words(
        `Other machines can reach ${this.options.host}, so redet will not serve there without sign-in. Run \`redet token create NAME --role admin\` first, or set the --oidc options.`,
      ),
    );
  }

  /** Asks the store each time, so that a token works, or stops working, on every node as soon as the log has it. */
  async identify(authorization: string | undefined): Promise<Caller> {
    if (!(await this.requiredNow())) return SINGLE_USER;
    if (!authorization) return ANONYMOUS;
    const secret = /^Bearer +(\S+) *$/i.exec(authorization)?.[1];
    if (secret?.startsWith(TOKEN_PREFIX)) return this.holderOf(secret);
    if (secret && this.verifyOidc) return this.verifyOidc(secret, this.clock.now());
    throw tokenInvalid();
  }

  /** The caller may be a stranger, and the store's own refusal may say where the store is. The log gets it as the cause. */
  private refreshTokens(): Promise<void> {
    return this.tokens.refresh().catch((cause: unknown) => {
      if (!(cause instanceof Refusal)) throw cause;
      const why = words(
        'The server cannot read its ledger, so it cannot check credentials. Its log has the details.',
        'El servidor no puede leer su libro, así que no puede verificar credenciales. Su registro tiene el detalle.',
      );
      throw Object.assign(new Refusal(cause.code, why), { cause });
    });
  }

  private async holderOf(secret: string): Promise<Caller> {
    await this.refreshTokens();
    const token = this.tokens.find(secret);
    if (!token) throw tokenInvalid();
    if (token.status === 'active') return { actor: token.name, role: token.role };
    throw token.status === 'expired' ? tokenExpired() : tokenRevoked();
  }
}
