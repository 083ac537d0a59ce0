/**
 * Clears all that a script can reach, for hosts and browsers without `Clear-Site-Data`.
 * @returns Whether all is gone. What the browser lacks or denies to a frame held nothing.
 */
export async function clearStorage(): Promise<boolean> {
  const outcomes = await Promise.all([
    clearEach(
      () => [localStorage, sessionStorage],
      (area) => area.clear(),
    ),
    clearEach(() => document.cookie.split('; '), deleteCookie),
    clearEach(() => indexedDB.databases(), deleteDatabase),
    clearEach(
      () => caches.keys(),
      (name) => caches.delete(name),
    ),
    clearEach(
      () => navigator.serviceWorker.getRegistrations(),
      (worker) => worker.unregister(),
    ),
    clearEach(
      async () => [await navigator.storage.getDirectory()],
      async (root) => {
        for await (const name of root.keys()) await root.removeEntry(name, { recursive: true });
      },
    ),
  ]);
  return outcomes.every(Boolean);
}

async function clearEach<T>(
  list: () => readonly T[] | Promise<readonly T[]>,
  clear: (item: T) => unknown,
): Promise<boolean> {
  const items = await (async () => list())().catch(() => []);
  const results = await Promise.allSettled(items.map(async (item) => clear(item)));
  return results.every(({ status }) => status === 'fulfilled');
}

function deleteCookie(cookie: string): void {
  const expired = `${cookie.replace(/=.*/, '')}=; Path=/; Max-Age=0`;
  for (const flags of ['', '; Secure; SameSite=None', '; Secure; SameSite=None; Partitioned']) {
    document.cookie = expired + flags;
  }
}

function deleteDatabase({ name = '' }: IDBDatabaseInfo): Promise<unknown> {
  return new Promise((onsuccess, onerror) => {
    Object.assign(indexedDB.deleteDatabase(name), { onsuccess, onerror });
  });
}
