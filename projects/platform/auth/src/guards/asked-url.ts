import type { Navigation, Router } from '@angular/router';

/** Angular 20.2 added the signal, and deprecated the method that earlier versions have. */
export function currentNavigation(router: Router): Navigation | null {
  const either: { currentNavigation?(): Navigation | null } = router;
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return either.currentNavigation ? either.currentNavigation() : router.getCurrentNavigation();
}

/** The URL that the navigation in progress is for, as the address bar will show it. */
export function askedUrl(router: Router): string {
  const navigation = currentNavigation(router);
  const url = navigation?.extras.browserUrl ?? navigation?.extractedUrl ?? router.url;
  return typeof url === 'string' ? url : router.serializeUrl(url);
}
