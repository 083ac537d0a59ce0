import { effect, inject, Injector } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import { Toasts, ɵEventBus } from '@lemonmart/ui/host';
import { BrowserPage, IdleWatch } from '../../../auth/public-api';
import { SHELL_CONFIG } from '../../../config/shell-config';
import { hostAuthState } from '../host-auth-state';
import type { ApiGrants } from './api-grants';
import type { FrameChannel } from './frame-channel';
import type { FrameTarget } from './frame-target';
import { relayCall } from './relay-call';
import { relaySocket } from './relay-socket';

const LONGEST_TOAST = 500;
/** How long an app's word counts as activity, after the last click or key that the browser saw. */
const UNPROVEN_ACTIVITY_MS = 30 * 60_000;

let lastProvenAt = Date.now();

/** Serves one document of a framed app: its API calls, its events and its toasts. Call it in an injection context. */
export function serveFrame(
  channel: FrameChannel,
  { remote }: FrameTarget,
  grants: ApiGrants,
  isOnScreen: () => boolean,
): void {
  const [injector, toasts, idle] = [inject(Injector), inject(Toasts), inject(IdleWatch)];
  const { signal } = channel;
  const { name, version, settings } = remote.context;
  const { hears = [], emits = [] } = inject(SHELL_CONFIG).frames?.[name] ?? {};
  const events = inject(ɵEventBus).channel<Record<string, unknown>>(signal);
  const auth = hostAuthState(inject(AuthService));

  let sent = auth();
  const portalUrl = inject(BrowserPage).baseUrl;
  channel.send({
    type: 'welcome',
    portalUrl,
    remote: { name, version },
    settings,
    auth: sent,
    hears,
    emits,
  });
  const watcher = effect(() => {
    if (auth() !== sent) channel.send({ type: 'auth', auth: (sent = auth()) });
  });
  signal.addEventListener('abort', () => watcher.destroy());
  for (const event of hears) {
    events.on(event, (data) => channel.send({ type: 'event', name: event, data }));
  }

  channel.listen(({ data, ports: [port] }) => {
    const context = { injector, grants, signal, failQuietly: !isOnScreen() };
    switch (data.type) {
      case 'call':
        if (port) void relayCall(data, port, context);
        break;
      case 'socket':
        if (port) void relaySocket(data, port, context);
        break;
      case 'event':
        if (emits.includes(data.name)) events.emit(data.name, data.data);
        break;
      case 'toast':
        toasts.show(textOf(data.message, LONGEST_TOAST), {
          kind: data.kind === 'error' ? 'error' : 'info',
        });
        break;
      case 'active':
        if (navigator.userActivation.isActive) lastProvenAt = Date.now();
        if (isOnScreen() && Date.now() - lastProvenAt < UNPROVEN_ACTIVITY_MS) idle.stay();
    }
  });
}

/** What a frame sends as text may be anything. */
export function textOf(value: unknown, longest: number): string {
  return String(value).slice(0, longest);
}
