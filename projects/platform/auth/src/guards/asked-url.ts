import type { Router } from '@angular/router';

/** The URL that the navigation in progress is for, as the address bar will show it. */
export function askedUrl(router: Router): string {
  const navigation = router.currentNavigation();
  const url = navigation?.extras.browserUrl ?? navigation?.extractedUrl ?? router.url;
  return typeof url === 'string' ? url : router.serializeUrl(url);
}
