import { fromEvent, map } from 'rxjs';

fromEvent<MessageEvent<number>>(self, 'message')
  .pipe(map(({ data }) => data * 7))
  .subscribe((answer) => postMessage(answer));
