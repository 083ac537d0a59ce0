// For a framed app that wants more of the portal than its address and its APIs. It only ever grows.

/** The portal, as a framed app sees it. */
export interface Portal<Events = Record<string, unknown>> {
  readonly remote: { readonly name: string; readonly version: string };
  /** The app's own part of the config's `remoteSettings`. */
  readonly settings: Record<string, unknown>;
  readonly auth: PortalAuth;
  /** Only the events that the config's `frames` grants to this app pass. */
  readonly events: PortalEvents<Events>;
  toast(message: string, options?: { readonly kind?: 'info' | 'error' }): void;
  /** Opens an address of the portal, such as `/orders/12`. Call it when the user has just acted. */
  navigate(url: string): void;
}

export interface PortalAuth {
  /** The same object until something in it changes. */
  state(): AuthState;
  onChange(listener: (state: AuthState) => void): Unsubscribe;
  /** For a public app. Call it when the user has just acted. */
  signIn(): void;
  /** Signs out of the whole portal. Call it when the user has just acted. */
  signOut(): void;
}

export interface AuthState {
  /** While `expired`, the user stays as they were and is being asked to sign in again. */
  readonly status: 'restoring' | 'signed-out' | 'signed-in' | 'expired';
  readonly user: {
    readonly id: string;
    readonly name: string;
    readonly email?: string | undefined;
    readonly picture?: string | undefined;
  } | null;
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
}

export interface PortalEvents<Events> {
  emit<Name extends keyof Events & string>(name: Name, data: Events[Name]): void;
  on<Name extends keyof Events & string>(
    name: Name,
    listener: (data: Events[Name]) => void,
  ): Unsubscribe;
}

export type Unsubscribe = () => void;

/** Resolves to the portal, or to `undefined` where the app runs alone. */
export function connect<Events = Record<string, unknown>>(): Promise<Portal<Events> | undefined> {
  return Promise.resolve((globalThis as { lemonmart?: Promise<Portal<Events>> }).lemonmart);
}
