interface HostRule {
  hostname: string;
  /** Any port, if absent. */
  port: number | undefined;
}

const MAX_URL_CHARACTERS = 2048;

/** Reads `host`, `host:port` or `[v6]:port`, with the host in the form that URLs give it. */
export function parseHostRule(text: string): HostRule | undefined {
  const match = /^([^\s/:@?#*\\]+|\[[0-9a-fA-F:.]+\])(?::(\d+))?$/.exec(text);
  if (!match || !URL.canParse(`http://${text}`)) return undefined;
  return { hostname: new URL(`http://${text}`).hostname, port: match[2] === undefined ? undefined : Number(match[2]) };
}

/** Which URLs may be called back: those on a host that the operator has listed by its exact name or address. */
export class CallbackPolicy {
  private readonly rules: HostRule[];

  constructor(hosts: readonly string[]) {
    this.rules = hosts.flatMap((host) => parseHostRule(host) ?? []);
  }

  get isEnabled(): boolean {
    return this.rules.length > 0;
  }

  /** Why the URL is refused, if it is. This looks nothing up and sends nothing. */
  objection(text: string): string | undefined {
    if (!this.isEnabled) return 'is not allowed: callbacks are off until the operator sets CALLBACK_HOSTS';
    if (text.length > MAX_URL_CHARACTERS) return `is longer than ${MAX_URL_CHARACTERS} characters`;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== 'http:' && url?.protocol !== 'https:') return 'must be an http or https URL';
    if (url.username || url.password) return 'must not hold a user name or password';
    const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
    const isListed = this.rules.some((rule) => rule.hostname === url.hostname && (rule.port ?? port) === port);
    return isListed ? undefined : 'is on a host that the operator has not listed in CALLBACK_HOSTS';
  }
}
