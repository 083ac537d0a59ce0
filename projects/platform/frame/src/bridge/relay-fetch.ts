import { EventSource as FetchingEventSource } from 'eventsource';
import { VERSION_KEY } from '#contracts/frames';
import type { Relay } from './relay';

/** `fetch`, and what can be made of it: `EventSource` and `sendBeacon`. */
export function relayFetch(relay: Relay): void {
  const native = fetch;
  window.fetch = async (input, init) => {
    const url = URL.parse(input instanceof Request ? input.url : input, document.baseURI);
    const version = relay.versionFor(url);
    if (relay.takes(url)) return relay.call(new Request(input, init), { body: init?.body });
    if (!version) return native(input, init);
    const request = new Request(input, init);
    request.headers.set(VERSION_KEY, version);
    return native(request);
  };

  const call = (url: string | URL, init: RequestInit): Promise<Response> =>
    relay.call(new Request(url, init), { body: init.body });
  const isRelayed = (url: string | URL): boolean => relay.takes(URL.parse(url, document.baseURI));

  window.EventSource = new Proxy(EventSource, {
    construct: (own, [url, init]: [string | URL, EventSourceInit?], subclass) =>
      isRelayed(url)
        ? new FetchingEventSource(url, {
            ...init,
            fetch: call,
          })
        : (Reflect.construct(own, [url, init], subclass) as EventSource),
  });

  const sendBeacon = navigator.sendBeacon.bind(navigator);
  navigator.sendBeacon = (url, body) => {
    if (!isRelayed(url)) return sendBeacon(url, body);
    call(url, { method: 'POST', body }).then((response) => response.body?.cancel(), console.warn);
    return true;
  };
}
