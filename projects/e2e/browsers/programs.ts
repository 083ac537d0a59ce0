import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const INSTALL = 'apt-get install firefox-esr webkit2gtk-driver xvfb xauth dbus-x11';

/** The path of a program that the suite needs. Without it the suite fails; it never skips. */
export function programNamed(name: string) {
  const folders = (process.env['PATH'] ?? '').split(delimiter);
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`${name} is not installed. On Debian, run: ${INSTALL}`);
  return path;
}
