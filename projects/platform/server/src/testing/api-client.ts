export interface ApiResponse {
  status: number;
  /** Parsed when it is JSON, else text. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  body: any;
  headers: Headers;
}

export type ApiClient = ReturnType<typeof apiClient>;

/** Paths are below `/api/v1`. A string, bytes or a form is sent as it is, and the rest as JSON. */
export function apiClient(
  url: string,
  token: () => Promise<string | undefined>,
  usual: Record<string, string> = {},
) {
  const send =
    (method: string) =>
    async (
      path: string,
      body?: unknown,
      headers?: Record<string, string>,
    ): Promise<ApiResponse> => {
      const bearer = await token();
      const raw =
        body === undefined ||
        typeof body === 'string' ||
        [Uint8Array, Blob, FormData].some((kind) => body instanceof kind);
      const response = await fetch(`${url}/api/v1${path}`, {
        method,
        body: raw ? (body as RequestInit['body']) : JSON.stringify(body),
        headers: {
          ...(bearer !== undefined && { authorization: `Bearer ${bearer}` }),
          ...(!raw && { 'content-type': 'application/json' }),
          ...usual,
          ...headers,
        },
      });
      const text = await response.text();
      const json = text !== '' && response.headers.get('content-type')?.includes('json');
      const { status } = response;
      return { status, body: json ? JSON.parse(text) : text, headers: response.headers };
    };
  return {
    get: (path: string, headers?: Record<string, string>) => send('GET')(path, undefined, headers),
    post: send('POST'),
    put: send('PUT'),
    patch: send('PATCH'),
    delete: send('DELETE'),
    token,
  };
}
