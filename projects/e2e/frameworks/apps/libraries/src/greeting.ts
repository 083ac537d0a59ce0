import { inject, Injectable } from '@angular/core';
import { REMOTE_CONTEXT } from '@lemonmart/ui/host';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { createAction, createReducer, on, props } from '@ngrx/store';
import { map } from 'rxjs';

export const asked = createAction('Asked');
const answered = createAction('Answered', props<{ text: string }>());

export const answer = createReducer(
  'Nobody has answered',
  on(answered, (_, { text }) => text),
);

@Injectable()
export class GreetingEffects {
  readonly #remote = inject(REMOTE_CONTEXT);
  readonly #actions = inject(Actions);
  readonly answer = createEffect(() =>
    this.#actions.pipe(
      ofType(asked),
      map(() => answered({ text: `An effect of ${this.#remote.name} answered` })),
    ),
  );
}
