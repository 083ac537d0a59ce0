import { expect, mainMenu, startSignedIn } from '../support/public-api.ts';
import { expectAppAt, test } from './frames-test.ts';

test("a framed app's calls to the APIs that it is granted carry the token @both-modes", async ({
  page,
  apis,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 422/);
  await startSignedIn(page, 'clerk', '/desk');
  const frame = await expectAppAt(page, '/');

  await test.step('fetch, at its own path and at the whole address', async () => {
    const answers = await frame.evaluate(async (notes) => {
      const form = new FormData();
      form.append('file', new File(['lemons'], 'list.txt'));
      const stale = { authorization: 'Bearer null', 'content-type': 'application/json' };
      const responses = [
        await fetch('/api/items?q=a%20b'),
        await fetch(new Request('api/items', { method: 'PUT', headers: stale, body: '"ü"' })),
        await fetch(`${notes}/notes/1?status=422`, { method: 'POST', body: form }),
        await fetch(`${notes}/notes/moved?to=/notes/2`),
        await fetch('/api/nothing', { method: 'DELETE' }),
      ];
      return Promise.all(
        responses.map(async (response) => ({
          status: response.status,
          total: response.headers.get('x-total'),
          ...(await response.json().catch(() => ({}))),
        })),
      );
    }, apis.notes.url);
    expect(answers).toMatchObject([
      { status: 200, total: '7', user: 'clerk', method: 'GET', url: '/v1/items?q=a%20b' },
      { user: 'clerk', method: 'PUT', type: 'application/json', text: '"ü"' },
      { status: 422, user: 'clerk', text: expect.stringContaining('filename="list.txt"') },
      { status: 200, user: 'clerk', url: '/notes/2' },
      { status: 204 },
    ]);
  });

  await test.step("XMLHttpRequest has the events and answers of the browser's own", async () => {
    const [relayed, own] = await frame.evaluate((notes) => {
      const run = (url: string, body?: Blob, abort = false) =>
        new Promise((resolve) => {
          const [xhr, events] = [new XMLHttpRequest(), [] as string[]];
          for (const [name, target] of Object.entries({ xhr, upload: xhr.upload }))
            for (const type of ['readystatechange', 'loadstart', 'progress', 'load', 'abort'])
              target.addEventListener(type, () => events.push(`${name} ${type} ${xhr.readyState}`));
          xhr.onloadend = () =>
            resolve({
              events: [...new Set(events)],
              answer: [xhr.status, xhr.getResponseHeader('x-total'), xhr.response?.bytes],
              user: xhr.response?.user,
            });
          xhr.open(body ? 'POST' : 'GET', url);
          xhr.responseType = 'json';
          xhr.send(body);
          if (abort) xhr.abort();
        });
      const file = new Blob([new Uint8Array(3_000_000)]);
      const runAll = (url: string) => Promise.all([run(url), run(url, file), run(url, file, true)]);
      return Promise.all([runAll(`${notes}/notes/1`), runAll(`${notes}/not-an-api`)]);
    }, apis.notes.url);
    const withoutUser = (runs: unknown[]) => runs.map((run) => ({ ...run!, user: undefined }));
    expect(withoutUser(relayed)).toEqual(withoutUser(own));
    expect([relayed[1], own[1]]).toMatchObject([
      { user: 'clerk', answer: [200, '7', 3_000_000] },
      { user: 'nobody' },
    ]);
  });

  await test.step('WebSocket', async () => {
    const heard = await frame.evaluate(
      () =>
        new Promise((resolve) => {
          const [socket, heard] = [
            new WebSocket(`${origin.replace('http', 'ws')}/api/live`, 'v2'),
            [] as unknown[],
          ];
          socket.binaryType = 'arraybuffer';
          socket.onopen = () =>
            [new Uint8Array([0, 1, 2]).subarray(1), 'bye'].map((data) => socket.send(data));
          socket.onmessage = ({ data }) =>
            heard.push(data.byteLength ? [...new Uint8Array(data)] : data);
          socket.onclose = ({ code, reason }) => resolve([...heard, socket.protocol, code, reason]);
        }),
    );
    expect(heard).toEqual(['Hello, clerk', [1, 2], 'v2', 4001, 'As asked']);
  });

  await test.step('a stream arrives as it is sent, and ends with an abort or with the app', async () => {
    const greeted = await frame.evaluate(async () => {
      const stop = new AbortController();
      const reader = (await fetch('/api/events', { signal: stop.signal })).body!.getReader();
      await reader.read();
      stop.abort();
      const source = new EventSource('/api/events');
      return Promise.all([
        reader.read().catch(({ name }) => name),
        new Promise((resolve) => source.addEventListener('greeting', ({ data }) => resolve(data))),
      ]);
    });
    expect(greeted).toEqual(['AbortError', 'clerk']);
    await expect.poll(() => apis.orders.streams.size).toBe(1);
    await mainMenu(page).getByRole('link', { name: 'Status' }).click();
    await expect.poll(() => apis.orders.streams.size).toBe(0);
  });
});
