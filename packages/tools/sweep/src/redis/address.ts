import { InputError } from '@wattloom/kernel';

const DEFAULT_PORT = 6379;

export interface Address {
  /** What may be printed: no user and no password. */
  readonly shown: string;
  readonly options: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: object;
  };
}

/** A fault never quotes the URL, since in a malformed one any part may belong to the password. */
export function parseAddress(text: string): Address {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    const isPlain = /^(\/\d*)?$/.test(pathname) && search === '' && hash === '';
    if (!/^rediss?:$/.test(protocol) || hostname === '' || !isPlain) throw new Error();
    const options = {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || DEFAULT_PORT),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.WATTLOOM_REDIS_PASSWORD || undefined,
      tls: protocol === 'rediss:' ? {} : undefined,
    };
    return { shown: `${hostname}:${options.port}`, options };
  } catch {
    throw new InputError(
      'the address of Redis must be redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. In a password, write / ? # and % as %2F %3F %23 and %25.',
    );
  }
}
