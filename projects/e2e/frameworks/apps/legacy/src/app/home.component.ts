import { animate, state, style, transition, trigger } from '@angular/animations';
import { Component, inject, VERSION } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { AuthService } from '@lemonmart/auth';
import { Store } from '@ngrx/store';
import { opened } from './profile.store';

@Component({
  selector: 'app-question',
  standalone: false,
  template: `
    <h2 mat-dialog-title>Archive it, {{ auth.user()?.name }}?</h2>
    <mat-dialog-actions><button mat-button mat-dialog-close="yes">Yes</button></mat-dialog-actions>
  `,
})
export class QuestionComponent {
  readonly auth = inject(AuthService);
}

@Component({
  selector: 'app-home',
  standalone: false,
  template: `
    <h1>Legacy on Angular {{ angular }}</h1>
    <p>The effect loaded {{ email | async }}</p>
    <p *lmIfRole="'manager'">For managers</p>
    <p>The timer {{ timer }}</p>
    <p @fade (@fade.done)="faded = true">The animation {{ faded ? 'ended' : 'runs' }}</p>
    <p><img src="assets/dot.svg" alt="From the assets folder" /></p>
    <button mat-flat-button (click)="ask()">Archive</button> {{ answer }}
  `,
  animations: [
    trigger('fade', [state('void', style({ opacity: 0 })), transition(':enter', animate(50))]),
  ],
})
export class HomeComponent {
  private readonly dialog = inject(MatDialog);
  private readonly store = inject<Store<{ email: string }>>(Store);
  readonly angular = VERSION.major;
  readonly email = this.store.select('email');
  timer = 'runs';
  faded = false;
  answer = '';

  constructor() {
    this.store.dispatch(opened());
    setTimeout(() => (this.timer = 'rang'), 300);
  }

  ask() {
    const closed = this.dialog.open(QuestionComponent).afterClosed();
    closed.subscribe((answer) => (this.answer = `Answered ${answer}`));
  }
}
