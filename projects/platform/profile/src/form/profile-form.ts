import { HttpClient } from '@angular/common/http';
import {
  afterNextRender,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { submit } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import { AuthService } from '@lemonmart/auth';
import {
  type ApiAnswer,
  type ApiRequest,
  ConflictNotice,
  DraftNotice,
  draftOf,
  Notice,
  submittableForm,
} from '@lemonmart/ui';
import { PROFILE_LEVEL } from '@lemonmart/ui/host';
import { firstValueFrom } from 'rxjs';
import type { PlatformApi } from '#contracts/api';
import type { Person } from '#contracts/people';
import { PersonCard, type PersonDetails } from '../card/person-card';
import { AddressFields } from '../parts/address-fields';
import { PhoneList } from '../parts/phone-list';
import { AccountStep } from './account-step';
import {
  PROFILE_DRAFT_FORMAT,
  PROFILE_LABELS,
  type ProfileModel,
  toDetails,
  toEdit,
  toModel,
} from './profile-model';
import { profileRules } from './profile-rules';
import { StepList } from './step-list';

// The address is an input, and whatever serves it speaks as these routes do.
type Edit = ApiRequest<PlatformApi, 'put', '/me'>['body'];
type NewPerson = ApiRequest<PlatformApi, 'post', '/users'>['body'];
type Saved = ApiAnswer<PlatformApi, 'put', '/me'>;

const STEPS = ['Account', 'Contact', 'Review'];
const REVIEW = 2;

/** Edits a person, or adds one, in three steps. What is typed stays as a draft until it is saved. */
@Component({
  selector: 'lm-profile-form',
  imports: [
    AccountStep,
    AddressFields,
    ConflictNotice,
    DraftNotice,
    MatButton,
    Notice,
    PersonCard,
    PhoneList,
    StepList,
  ],
  providers: [{ provide: MAT_FORM_FIELD_DEFAULT_OPTIONS, useValue: { appearance: 'outline' } }],
  templateUrl: './profile-form.html',
  styleUrl: './profile-form.css',
})
export class ProfileForm {
  /** Left out for a new person. */
  readonly person = input<Person>();
  /** Where an edit is PUT, or a new person POSTed. */
  readonly url = input.required<string>();
  /** Whether the person is the user, whose details the browser may then fill in. */
  readonly own = input(false);
  readonly roles = input<readonly string[]>([]);
  /** Who can change the email and the roles, for a user who cannot. */
  readonly accessContact = input('an administrator');
  readonly saved = output<Person>();

  readonly #http = inject(HttpClient);
  readonly #auth = inject(AuthService);
  readonly #injector = inject(Injector);
  /** The newest copy that the server has sent, with a save or with a conflict. */
  readonly #latest = linkedSignal(this.person);
  readonly #mayChangeAccess = computed(
    () => this.#auth.can('users:write') && !this.managedElsewhere(),
  );

  protected readonly steps = STEPS;
  protected readonly labels = {
    ...PROFILE_LABELS,
    level: `the ${inject(PROFILE_LEVEL)?.label ?? 'level'}`,
  };
  protected readonly step = signal(0);
  protected readonly panel = viewChild.required<ElementRef<HTMLElement>>('panel');
  protected readonly failure = signal('');
  protected readonly managedElsewhere = computed(() => this.#latest()?.managedBy === 'provider');
  protected readonly draft = draftOf({
    record: () => `profile/${this.person()?.id ?? 'new'}`,
    format: PROFILE_DRAFT_FORMAT,
    saved: () => toModel(this.#latest()),
  });
  protected readonly form = submittableForm(this.draft.model, profileRules(this.#mayChangeAccess), {
    send: (model) => this.#save(model),
    failure: this.failure,
    onConflict: (current) => this.#latest.set(current as Person),
  });
  protected readonly preview = computed((): PersonDetails => ({
    ...toDetails(this.draft.model()),
    managedBy: this.#latest()?.managedBy ?? 'built-in',
  }));

  /** Whether there are changes that are not saved. */
  readonly changed = this.draft.changed;

  /** Going back is always allowed. Going on stops at the first field that needs attention. */
  protected goTo(wanted: number): void {
    if (wanted > this.step() && this.#showFirstFault(wanted)) return;
    this.#show(wanted, () => this.panel().nativeElement.focus());
  }

  protected async proceed(): Promise<void> {
    if (this.step() < REVIEW) this.goTo(this.step() + 1);
    else if (!(await submit(this.form))) this.#showFirstFault(REVIEW);
  }

  protected reset(): void {
    this.draft.discard();
    this.form().reset();
    this.failure.set('');
    this.goTo(0);
  }

  async #save(model: ProfileModel): Promise<void> {
    const request = this.person()
      ? this.#http.put<Saved>(this.url(), toEdit(model, this.#mayChangeAccess()) satisfies Edit)
      : this.#http.post<Saved>(this.url(), toDetails(model) satisfies NewPerson);
    const person = await firstValueFrom(request);
    if (this.person()) this.#latest.set(person);
    this.draft.discard();
    this.form().reset();
    this.saved.emit(person);
  }

  /** Opens the first step before `end` that has an error, and says whether there was one. */
  #showFirstFault(end: number): boolean {
    const { picture, name, email, dateOfBirth, roles, level, address, phones } = this.form;
    const steps = [
      [picture(), name(), email(), dateOfBirth(), roles(), level()],
      [address(), phones()],
    ];
    for (const [index, fields] of steps.slice(0, end).entries()) {
      const [fault] = fields.flatMap((field) => field.errorSummary());
      if (!fault) continue;
      for (const field of fields) field.markAsTouched();
      this.#show(index, () => fault.fieldTree().focusBoundControl());
      return true;
    }
    return false;
  }

  #show(step: number, focus: () => void): void {
    this.step.set(step);
    afterNextRender(focus, { injector: this.#injector });
  }
}
