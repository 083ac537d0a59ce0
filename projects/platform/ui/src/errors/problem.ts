import { HttpErrorResponse } from '@angular/common/http';

/** A refusal by the API, read from its RFC 9457 document. Extension members come along. */
export interface Problem {
  readonly [member: string]: unknown;
  /** The HTTP status, or 0 when no reply came. */
  readonly status: number;
  readonly detail: string | undefined;
  readonly code: string | undefined;
  /** What is wrong with which field. A nested field's path is joined with dots. */
  readonly errors: readonly FieldProblem[];
}

export interface FieldProblem {
  readonly field: string;
  readonly message: string;
}

/** What the server said, or undefined when the error did not come from a request. */
export function problemOf(error: unknown): Problem | undefined {
  // A resource wraps some errors in one of its own.
  const response = error instanceof Error ? error.cause : error;
  if (!(response instanceof HttpErrorResponse)) return undefined;
  const body = membersOf(response.status === 0 ? undefined : response.error);
  return {
    ...body,
    status: response.status,
    detail: textOf(body['detail']),
    code: textOf(body['code']),
    errors: Array.isArray(body['errors']) ? body['errors'].filter(isFieldProblem) : [],
  };
}

function membersOf(body: unknown): Record<string, unknown> {
  return typeof body === 'object' ? { ...body } : {};
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

function isFieldProblem(value: unknown): value is FieldProblem {
  const { field, message } = membersOf(value);
  return typeof field === 'string' && typeof message === 'string';
}
