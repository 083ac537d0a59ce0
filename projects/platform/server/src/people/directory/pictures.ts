import { randomUUID } from 'node:crypto';
import { PEOPLE_LIMITS } from '#contracts/people';
import type { Database } from '../../database/public-api.ts';
import type { PersonRow } from '../tables.ts';
import { fieldProblem } from './field-problem.ts';

/** How each accepted format starts, in hex. SVG is not among them, since it can hold script. */
const SIGNATURES = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/webp': /^52494646.{8}57454250/,
};

/** An `<img>` sends no token, so the address is the secret: random, and new for each picture. */
export function pictureUrl({ pictureId }: Pick<PersonRow, 'pictureId'>): string | null {
  return pictureId === null ? null : `/api/v1/pictures/${pictureId}`;
}

/** Applies the `picture` of an edit, and resolves to the person's `pictureId` afterwards. */
export async function savePicture(
  trx: Database,
  person: PersonRow,
  picture: string | null | undefined,
): Promise<string | null> {
  if (picture === undefined || picture === pictureUrl(person)) return person.pictureId;
  await trx.deleteFrom('pictures').where('personId', '=', person.id).execute();
  if (picture === null) return null;
  const id = randomUUID();
  await trx
    .insertInto('pictures')
    .values({ id, personId: person.id, ...decode(picture) })
    .execute();
  return id;
}

function decode(dataUrl: string): { type: string; bytes: string } {
  const encoded = /^data:[\w/+.-]*;base64,([A-Za-z0-9+/]+=*)$/.exec(dataUrl)?.[1];
  const bytes = Buffer.from(encoded ?? '', 'base64');
  const start = bytes.toString('hex', 0, 12);
  const type = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  if (type === undefined) throw fieldProblem('picture', 'Choose a PNG, JPEG or WebP picture.');
  if (bytes.length > PEOPLE_LIMITS.pictureBytes) {
    const most = PEOPLE_LIMITS.pictureBytes / 1024;
    throw fieldProblem('picture', `Choose a picture of at most ${most} kB.`);
  }
  return { type, bytes: bytes.toString('base64') };
}
