import { inject, Injector, runInInjectionContext, signal } from '@angular/core';
import {
  frameAddressOf,
  type FrameMessage,
  portalPathOf,
  type UserRequest,
} from '#contracts/frames';
import { BrowserPage } from '../../../auth/public-api';
import { SHELL_CONFIG } from '../../../config/shell-config';
import { ApiGrants } from './api-grants';
import type { FrameChannel } from './frame-channel';
import { serveFrame, textOf } from './frame-services';
import { FrameSlot } from './frame-slot';
import type { FrameTarget } from './frame-target';

const ANSWER_MS = 2000;
/** The bridge itself waits a second for the app to react. */
const MOVE_MS = 5000;

/** Where a framed app is, as the shell's history keeps it. */
export interface FrameEntry {
  /** What follows the base path, exactly as the app wrote it. */
  readonly path: string;
  readonly state?: unknown;
  /** The document that made the entry. */
  readonly document?: string | undefined;
}

/** What an app can reach only while it is on screen. */
export interface FrameView {
  /** The app has gone somewhere by itself. */
  write(entry: FrameEntry, replace: boolean): void;
  /** The app wants the user to go somewhere that may not be its own. */
  request(request: UserRequest, event: MessageEvent): void;
}

/**
 * A running framed app. It outlives its documents and, if it is kept alive, its outlet. Make it in
 * an injection context.
 */
export class FramedApp {
  readonly #injector = inject(Injector);
  readonly #grants: ApiGrants;
  readonly #slot: FrameSlot;
  readonly #claimed: Promise<unknown>;
  #view?: FrameView;
  #entry?: FrameEntry;
  #moves = 0;
  #clearTab = false;

  isClosed = false;
  readonly title = signal('');
  readonly failure = signal<string | undefined>(undefined);

  /** @param claimed Resolves once its storage is this user's, to whether the tab's may not be. */
  constructor(
    readonly target: FrameTarget,
    container: HTMLElement,
    claimed: Promise<boolean>,
  ) {
    const { remote, home } = target;
    const { baseUrl } = inject(BrowserPage);
    this.#grants = new ApiGrants(inject(SHELL_CONFIG), remote.manifest.name, home.origin, baseUrl);
    this.#slot = new FrameSlot(target, container);
    this.#claimed = claimed.then(
      (clearTab) => (this.#clearTab = clearTab),
      (error: unknown) => this.#fail(error),
    );
  }

  /** Puts it on screen, or out of sight. */
  setView(view: FrameView | undefined): void {
    this.#view = view;
    this.#slot.setVisible(view !== undefined);
  }

  /** Brings the app to an entry of the shell's history, unless it is there. */
  async show(entry: FrameEntry, isTraversal: boolean): Promise<void> {
    const before = this.#entry;
    this.#slot.focus();
    if (before?.path === entry.path && !isTraversal) {
      this.#record(before, true);
      return;
    }
    this.#entry = entry;
    this.#slot.cancel();
    await this.#claimed;
    if (this.#entry !== entry) return;

    const { channel } = this.#slot;
    const moves = ++this.#moves;
    const { href } = frameAddressOf(entry.path, this.target.home);
    const [state, isOwn] = [entry.state ?? null, entry.document === channel?.id];
    const hasFollowed = await channel?.ask({ type: 'move', href, state, isOwn }, MOVE_MS);
    if (moves !== this.#moves || channel?.signal.aborted) return;
    if (hasFollowed) this.#record({ ...this.#entry, document: channel?.id }, true);
    else if (before && !(await this.mayClose())) this.#record(before, true);
    else this.#load(entry, { replace: true, mayBeFile: false });
  }

  async isUnsaved(): Promise<boolean> {
    return (await this.#slot.channel?.ask({ type: 'is-unsaved' }, ANSWER_MS)) ?? false;
  }

  /** Asks the user, if the app's `beforeunload` objects. */
  async mayClose(): Promise<boolean> {
    const what = this.#view ? 'Leave this page' : `Close ${this.target.remote.manifest.title}`;
    return !(await this.isUnsaved()) || confirm(`${what} and lose your changes?`);
  }

  /** @returns Whether it could be asked to. */
  print(): boolean {
    this.#slot.channel?.send({ type: 'print' });
    return this.#slot.channel !== undefined;
  }

  close(): void {
    this.isClosed = true;
    this.#slot.close();
  }

  #load(entry: FrameEntry, { replace, mayBeFile }: { replace: boolean; mayBeFile: boolean }): void {
    if (this.isClosed) return;
    const { home } = this.target;
    const settings = {
      portal: location.origin,
      relayed: this.#grants.relayed,
      state: asJson(entry.state),
      clearTab: this.#clearTab,
    };
    let isFirst = true;
    this.#slot.load(frameAddressOf(entry.path, home), settings, {
      mayBeFile,
      failed: (error) => this.#fail(error),
      arrived: (connection) => {
        const path = connection ? ownPathOf(connection.hello.href, home) : entry.path;
        const state = isFirst ? entry.state : null;
        // A later document of the same frame has made its own entry, if it needed one.
        this.#record({ path, state, document: connection?.channel.id }, replace || !isFirst);
        isFirst = false;
        this.title.set('');
        if (connection) this.#connect(connection.channel);
      },
    });
  }

  #connect(channel: FrameChannel): void {
    [this.#moves, this.#clearTab] = [0, false];
    runInInjectionContext(this.#injector, () =>
      serveFrame(channel, this.target, this.#grants, () => this.#view !== undefined),
    );
    channel.listen((event) => this.#receive(event, channel.id));
  }

  #receive(event: MessageEvent<FrameMessage>, document: string): void {
    const { data } = event;
    const { home, remote } = this.target;
    switch (data.type) {
      case 'address':
        if (data.moves !== this.#moves) break;
        this.#record(
          { path: ownPathOf(data.href, home), state: data.state, document },
          data.replace,
        );
        break;
      case 'open':
        if (new URL(data.href).origin !== home.origin) this.#view?.request(data, event);
        else void this.#open(ownPathOf(data.href, home), data.replace);
        break;
      case 'traverse':
      case 'sign-in':
      case 'sign-out':
        this.#view?.request(data, event);
        break;
      case 'title':
        this.title.set(textOf(data.title, 200));
        break;
      case 'height':
        this.#slot.iframe?.style.setProperty('--lm-content-height', `${data.pixels}px`);
        break;
      case 'error':
        if (data.isBlank) this.#fail(new Error(textOf(data.message, 500)));
        else remote.recordError(new Error(textOf(data.message, 500)));
    }
  }

  /** One of the app's own pages. It enters the history only once it has arrived. */
  async #open(path: string, replace: boolean): Promise<void> {
    const mayLoad = this.#view ? await this.mayClose() : !(await this.isUnsaved());
    if (mayLoad) this.#load({ path }, { replace, mayBeFile: true });
  }

  #record(entry: FrameEntry, replace: boolean): void {
    this.#entry = entry;
    this.#view?.write(entry, replace);
  }

  #fail(error: unknown): void {
    if (this.isClosed) return;
    this.close();
    this.title.set('');
    this.failure.set(this.target.remote.recordFailure(error));
  }
}

/** Only a web address has a path that is free of `..`. */
function ownPathOf(href: string, home: URL): string {
  const url = new URL(href);
  if (url.protocol === home.protocol && url.host === home.host) return portalPathOf(url, home);
  throw new Error(`${href} is not the app's own address.`);
}

/** A frame's name holds only text. */
function asJson(state: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(state));
  } catch {
    return undefined;
  }
}
