import type { FastifyRequest } from 'fastify';
import { fieldProblem, PASSWORD_LENGTH } from '../../people/public-api.ts';
import { posted } from '../pages/form.ts';
import type { Field } from '../pages/form.ts';

const secret = { kind: 'secret', autocomplete: 'new-password' } as const;

export const NEW_PASSWORD_FIELDS: readonly Field[] = [
  {
    ...secret,
    name: 'password',
    label: 'New password',
    hint: `At least ${PASSWORD_LENGTH.least} characters. A few unrelated words work well.`,
  },
  { ...secret, name: 'again', label: 'Type it again' },
];

/** @throws Problem 400 unless it was typed the same twice. */
export function newPassword(request: FastifyRequest): string {
  const password = posted(request, 'password');
  if (password === posted(request, 'again')) return password;
  throw fieldProblem('password', 'The two were not the same. Type the new password in both.');
}
