import { map, of } from 'rxjs';

of(6)
  .pipe(map((n) => n * 7))
  .subscribe((answer) => postMessage(answer));
