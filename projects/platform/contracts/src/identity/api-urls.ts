/** The address of every API that gets a token. */
export function apiUrlsOf(config: {
  readonly apiUrls: readonly string[];
  readonly apis?: Readonly<Record<string, { readonly url: string }>> | undefined;
}): string[] {
  return [...config.apiUrls, ...Object.values(config.apis ?? {}).map(({ url }) => url)];
}

/** Whether a request goes to one of the APIs: the same origin, and the same path or one below it. */
export function isApiUrl(address: string, apiUrls: readonly string[], baseUrl: string): boolean {
  if (!URL.canParse(address, baseUrl)) return false;
  const url = new URL(address, baseUrl);
  // Some servers decode a path before they resolve it, and would leave the API's folder.
  if (/(\.|%2e){2}(%2f|%5c|;)/i.test(url.pathname)) return false;
  return apiUrls.some((apiUrl) => {
    const api = new URL(apiUrl, baseUrl);
    const folder = api.pathname.replace(/\/?$/, '/');
    return url.origin === api.origin && `${url.pathname}/`.startsWith(folder);
  });
}
