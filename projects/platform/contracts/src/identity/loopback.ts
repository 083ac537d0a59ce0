export const LOOPBACK_HOST = /^(localhost|\[::1\]|127(\.\d+){3})$/;

/** Whether an http(s) URL names this machine. */
export function isLoopback(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return /^https?:$/.test(protocol) && LOOPBACK_HOST.test(hostname);
}
