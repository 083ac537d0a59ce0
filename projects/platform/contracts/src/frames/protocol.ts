// What the shell and the bridge say to each other. A page always gets the bridge of the portal's
// present release, and an open tab may have the shell of an earlier one, so messages only ever grow.

/** The frame's `name`, as JSON: all that the bridge must know before the app's first script. */
export interface FrameSettings {
  /** The portal's origin. */
  readonly portal: string;
  /** The addresses whose calls the bridge hands to the shell. */
  readonly relayed: readonly string[];
  /** The `history.state` that the app starts with. */
  readonly state?: unknown;
  /** This tab's `sessionStorage` is an earlier user's. */
  readonly clearTab?: boolean;
  /** The frame is there to be cleared, so the app must not start. */
  readonly halt?: boolean;
}

/** Posted to the shell's window by each new document, with the port that all else goes through. */
export interface Hello {
  readonly lemonmart: 'hello';
  readonly href: string;
  readonly version: string | undefined;
}

export type HeaderList = [name: string, value: string][];

/** Comes with a port, which carries {@link CallMessage}s back, and `pull` or `abort` forth. */
export interface CallRequest {
  readonly type: 'call';
  readonly url: string;
  readonly method: string;
  readonly headers: HeaderList;
  /** A form goes as its entries, as WebKit cannot make a blob of one. */
  readonly body: Blob | [name: string, value: string | Blob][] | null;
  readonly cache: 'default' | 'force-cache' | 'no-cache' | 'no-store' | 'only-if-cached' | 'reload';
  readonly wantsProgress: boolean;
}

export type CallMessage =
  | { readonly type: 'progress'; readonly loaded: number; readonly total: number }
  | {
      readonly type: 'head';
      readonly status: number;
      readonly statusText: string;
      readonly headers: HeaderList;
    }
  | { readonly type: 'chunk'; readonly bytes: Uint8Array | undefined }
  | { readonly type: 'error'; readonly message: string };

/** Comes with a port, which carries {@link SocketMessage}s both ways. */
export interface SocketRequest {
  readonly type: 'socket';
  readonly url: string;
  readonly protocols: string[];
}

export type SocketMessage =
  | { readonly type: 'open'; readonly protocol: string; readonly extensions: string }
  | { readonly type: 'message'; readonly data: string | ArrayBuffer | Blob }
  | { readonly type: 'error' }
  | {
      readonly type: 'close';
      readonly code: number | undefined;
      readonly reason: string | undefined;
      readonly wasClean?: boolean;
    };

/** What would take the user out of the app. The shell does it only if the user has just acted. */
export type UserRequest = { readonly isAsked?: boolean } & (
  | { readonly type: 'open'; readonly href: string; readonly replace: boolean }
  | { readonly type: 'traverse'; readonly delta: number }
  | { readonly type: 'sign-in' | 'sign-out' }
);

/** From the bridge. The app can send these too, so the shell trusts none of them. */
export type FrameMessage =
  | CallRequest
  | SocketRequest
  | UserRequest
  | {
      readonly type: 'address';
      readonly href: string;
      readonly state: unknown;
      readonly replace: boolean;
      /** How many `move`s it has had. An address from before the latest is out of date. */
      readonly moves: number;
    }
  | { readonly type: 'title'; readonly title: string }
  | { readonly type: 'height'; readonly pixels: number }
  | { readonly type: 'active' | 'gone' }
  | { readonly type: 'error'; readonly message: string; readonly isBlank: boolean }
  | { readonly type: 'toast'; readonly message: string; readonly kind?: 'info' | 'error' }
  | { readonly type: 'event'; readonly name: string; readonly data: unknown };

/** Comes with a port, for an answer of true or false. */
export type Question =
  | {
      /** Answered with whether the app has followed. */
      readonly type: 'move';
      readonly href: string;
      readonly state: unknown;
      /** This document made the entry, so it knows how to show it. */
      readonly isOwn: boolean;
    }
  | { readonly type: 'is-unsaved' }
  | { readonly type: 'clear' };

export interface Welcome {
  readonly type: 'welcome';
  /** The portal's base URL, with its last slash. */
  readonly portalUrl: string;
  readonly remote: { readonly name: string; readonly version: string };
  readonly settings: Record<string, unknown>;
  readonly auth: unknown;
  readonly hears: readonly string[];
  readonly emits: readonly string[];
}

export type ShellMessage =
  | Question
  | Welcome
  | { readonly type: 'auth'; readonly auth: unknown }
  | { readonly type: 'event'; readonly name: string; readonly data: unknown }
  | { readonly type: 'print' };
