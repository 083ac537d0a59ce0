import { Problem } from '../../http/public-api.ts';

/** A refusal that a form can show beside one field. */
export function fieldProblem(
  field: string,
  message: string,
  { status = 400, code = 'invalid' } = {},
): Problem {
  return new Problem(status, message, { code, errors: [{ field, message }] });
}

export function emailTaken(): Problem {
  const kind = { status: 409, code: 'email-taken' };
  return fieldProblem('email', 'Another account has this email.', kind);
}
