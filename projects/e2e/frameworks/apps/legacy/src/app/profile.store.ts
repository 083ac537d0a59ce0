import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { createAction, createReducer, on, props } from '@ngrx/store';
import { map, switchMap } from 'rxjs';

export const opened = createAction('opened');
const loaded = createAction('loaded', props<{ email: string }>());

export const emailReducer = createReducer(
  '',
  on(loaded, (_state, { email }) => email),
);

@Injectable()
export class ProfileEffects {
  private readonly http = inject(HttpClient);
  private readonly actions = inject(Actions);

  readonly load = createEffect(() =>
    this.actions.pipe(
      ofType(opened),
      switchMap(() => this.http.get<{ email: string }>('/api/v1/me')),
      map(({ email }) => loaded({ email })),
    ),
  );
}
