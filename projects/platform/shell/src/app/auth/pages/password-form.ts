import { afterNextRender, Component, input, signal } from '@angular/core';
import { form, FormField, pattern, required, submit } from '@angular/forms/signals';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatError, MatFormField, MatInput, MatLabel, MatSuffix } from '@angular/material/input';
import type { Credentials } from '../providers/identity-provider';

/** The sign-in form of the providers that take an email and a password. */
@Component({
  selector: 'lm-password-form',
  imports: [
    FormField,
    MatButton,
    MatError,
    MatFormField,
    MatIcon,
    MatIconButton,
    MatInput,
    MatLabel,
    MatSuffix,
  ],
  templateUrl: './password-form.html',
  styles: `
    form {
      display: grid;
      gap: 8px;
    }
  `,
})
export class PasswordForm {
  readonly send = input.required<(credentials: Credentials) => Promise<void>>();

  protected readonly revealed = signal(false);
  protected readonly fields = form(signal({ email: '', password: '' }), ({ email, password }) => {
    required(email, { message: 'Enter your email.' });
    // Loose on purpose: the server knows which addresses it has accounts for.
    pattern(email, /^\s*[^\s@]+@[^\s@]+\s*$/, { message: 'An email looks like name@example.com.' });
    required(password, { message: 'Enter your password.' });
  });

  constructor() {
    afterNextRender(() => this.fields.email().focusBoundControl());
  }

  protected async signIn(event: Event): Promise<void> {
    event.preventDefault();
    if (this.fields().submitting()) return;
    await submit(this.fields, async () => {
      const { email, password } = this.fields().value();
      await this.send()({ email: email.trim(), password });
      return undefined;
    });
    this.fields().errorSummary()[0]?.fieldTree().focusBoundControl();
  }
}
