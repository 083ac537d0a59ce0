// A `routes` remote has a root injector of its own, below the shell's. Its `providedIn: 'root'`
// services live there, and so does its Material, so they and its dialogs see its context and the
// providers of its top route.
import {
  APP_INITIALIZER,
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  type InjectionToken,
  Injector,
  type Provider,
  runInInjectionContext,
  type Type,
  ɵINJECTOR_SCOPE,
  type ɵɵdefineInjectable,
  type ɵɵdefineService,
} from '@angular/core';
import { ROUTES, Routes } from '@angular/router';
import { AUTH_BACKEND } from '@lemonmart/auth';
import { ɵliftTopProviders } from '@lemonmart/ui/host';
import { isObservable, lastValueFrom } from 'rxjs';

const REMOTE_SCOPE = 'remote';

/** The three ways in which compiled code declares something to be provided in the root. */
interface Declarations {
  InjectionToken: typeof InjectionToken;
  ɵɵdefineInjectable: typeof ɵɵdefineInjectable;
  ɵɵdefineService: typeof ɵɵdefineService;
}

/**
 * `@angular/core` as a remote's bundle imports it: the shell's own, except that "root" means the
 * remote's root. Nothing else tells a remote's services from the shell's, which must stay single.
 */
export function coreForRemotes(core: object): Declarations {
  const real = core as Declarations;
  let lastToken: { name: string; factory: () => unknown } | undefined;
  const view: Declarations = {
    ...real,
    ɵɵdefineInjectable: (options) => rescoped(real.ɵɵdefineInjectable(options)),
    ɵɵdefineService(options) {
      // The `Drafts` in a remote from 0.1.0 before plug-ins would use `localStorage`. Its token is
      // told from a library's namesake by the class that is declared next.
      const isDrafts = 'readBase' in (options.token as Type<object>).prototype;
      if (isDrafts && lastToken?.name === 'DRAFT_STORAGE')
        lastToken.factory = encryptedDraftStorage;
      return rescoped(real.ɵɵdefineService(options));
    },
    InjectionToken: new Proxy(real.InjectionToken, {
      construct(Token, [name, options]: ConstructorParameters<typeof InjectionToken>, target) {
        if (options?.factory) {
          const token = (lastToken = { name, factory: options.factory });
          options = rescoped({
            providedIn: options.providedIn ?? 'root',
            factory: () => token.factory(),
          });
        }
        return Reflect.construct(Token, [name, options], target) as object;
      },
    }),
  };
  return Object.defineProperty(view, '__esModule', { value: true });
}

function encryptedDraftStorage(): () => Storage {
  const { draftStorage } = inject(AUTH_BACKEND);
  return () => draftStorage ?? localStorage;
}

function rescoped<Definition>(definition: Definition): Definition {
  const declared = definition as { providedIn?: unknown };
  if (declared.providedIn === 'root') declared.providedIn = REMOTE_SCOPE;
  return definition;
}

/** Makes a remote's root injector, which also holds its routes. */
export function createRemoteInjector(
  given: Routes,
  context: Provider[],
  shell: EnvironmentInjector,
): EnvironmentInjector {
  const { providers, routes } = ɵliftTopProviders(given);
  return createEnvironmentInjector(
    [
      { provide: ɵINJECTOR_SCOPE, useValue: REMOTE_SCOPE },
      { provide: ApplicationRef, useFactory: applicationFor, deps: [EnvironmentInjector] },
      { provide: ROUTES, useValue: routes, multi: true },
      context,
      providers,
    ],
    shell,
  );
}

/** Angular runs only the application's own initializers. */
export async function runInitializers(injector: EnvironmentInjector): Promise<void> {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- provideAppInitializer() fills it
  const initializers = injector.get(APP_INITIALIZER, [], { self: true });
  await Promise.all(
    initializers.map(async (initializer) => {
      const result = runInInjectionContext(injector.get(Injector), initializer);
      await (isObservable(result) ? lastValueFrom(result, { defaultValue: null }) : result);
    }),
  );
}

/** Libraries create components with `ApplicationRef.injector`, which must be the remote's root. */
function applicationFor(injector: EnvironmentInjector): ApplicationRef {
  return new Proxy(injector.get(ApplicationRef, undefined, { skipSelf: true }), {
    get(application, key) {
      if (key === 'injector') return injector;
      // Or else the end of the remote's injector would end the shell.
      if (key === 'ngOnDestroy') return undefined;
      const value: unknown = Reflect.get(application, key);
      return typeof value === 'function' ? (value.bind(application) as unknown) : value;
    },
  });
}
