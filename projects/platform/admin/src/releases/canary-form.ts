import {
  afterRenderEffect,
  Component,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormField, FormRoot, max, min, validate } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { FieldError, Notice, submittableForm } from '@lemonmart/ui';
import type { Audience, RemoteStatus } from '#contracts/registry';

interface Fields {
  percent: number | null;
  roles: string;
  users: string;
}

/** Asks who gets a version as a canary. */
@Component({
  selector: 'lm-canary-form',
  imports: [FieldError, FormField, FormRoot, MatButton, MatInputModule, Notice],
  templateUrl: './canary-form.html',
  styleUrls: ['../../../ui/styles/panel.css', './releases.css'],
})
export class CanaryForm {
  readonly version = input.required<string>();
  /** The canary that is running, whose audience the form starts from. */
  readonly running = input.required<RemoteStatus['canary']>();
  readonly save = input.required<(audience: Audience) => Promise<void>>();
  readonly cancelled = output();

  // What is typed must outlast a refresh of the page's data.
  readonly #fields = linkedSignal<RemoteStatus['canary'], Fields>({
    source: this.running,
    computation: (running, previous) =>
      previous?.value ?? toFields(running?.audience ?? { percent: 10 }),
  });

  protected readonly failure = signal('');
  protected readonly form = submittableForm(
    this.#fields,
    (path) => {
      min(path.percent, 0);
      max(path.percent, 100);
      validate(path.percent, ({ valueOf }) =>
        Object.keys(toAudience(valueOf(path))).length === 0
          ? { kind: 'nobody', message: 'Give a percentage, a role or a user.' }
          : undefined,
      );
    },
    { send: (fields) => this.save()(toAudience(fields)), failure: this.failure },
  );

  constructor() {
    // The button that opens the form may be far down the table.
    afterRenderEffect(() => {
      this.version();
      untracked(() => this.form.percent().focusBoundControl());
    });
  }
}

function toFields({ percent, roles = [], users = [] }: Audience): Fields {
  return { percent: percent ?? null, roles: roles.join('\n'), users: users.join('\n') };
}

function toAudience({ percent, ...lists }: Fields): Audience {
  const [roles, users] = [linesOf(lists.roles), linesOf(lists.users)];
  return {
    ...(percent !== null && { percent }),
    ...(roles.length > 0 && { roles }),
    ...(users.length > 0 && { users }),
  };
}

// Not commas: a role that comes from a directory may hold some.
function linesOf(text: string): string[] {
  return [...new Set(text.split('\n').map((line) => line.trim()))].filter(Boolean);
}
