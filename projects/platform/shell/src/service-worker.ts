// Built apart from the app, into service-worker.js. It only reads the copy; the page writes it.
import { OfflineCopy } from './app/offline/offline-copy';
import { OfflineResponder } from './app/offline/offline-responder';

// TypeScript's own types for workers cannot be loaded beside those of the DOM.
interface WorkerEvent {
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  oninstall(event: WorkerEvent): void;
  onactivate(event: WorkerEvent): void;
  onmessage(event: WorkerEvent & { data: unknown }): void;
  onfetch(
    event: WorkerEvent & { request: Request; respondWith(answer: Promise<Response>): void },
  ): void;
};

const copy = new OfflineCopy(self.registration.scope);
const responder = new OfflineResponder(copy);

// A worker that waited for its tabs to close could not be replaced on a device that is always on.
self.oninstall = (event) => event.waitUntil(self.skipWaiting());
self.onactivate = (event) => event.waitUntil(self.clients.claim());

self.onmessage = (event) => {
  // The page that signs out is about to go, and could not finish this itself.
  const change = event.data === 'signed-out' ? copy.exclusive(() => copy.signOut()) : undefined;
  event.waitUntil(Promise.resolve(change).then(() => responder.readIndex()));
};

self.onfetch = (event) => {
  const answer = responder.respond(event.request);
  if (!answer) return;
  event.respondWith(answer);
  if (event.request.mode === 'navigate')
    event.waitUntil(answer.then(leaveIfOrphaned).catch(() => undefined));
};

/** A shell from before this worker, put back on the host, would never update or remove the copy. */
async function leaveIfOrphaned(): Promise<void> {
  if (!responder.shellHasChanged) return;
  const { ok, status, headers } = await fetch(location.href, { cache: 'no-store' });
  if (status !== 404 && !(ok && headers.get('content-type')?.includes('html'))) return;
  await copy.exclusive(() => copy.remove());
  await self.registration.unregister();
}
