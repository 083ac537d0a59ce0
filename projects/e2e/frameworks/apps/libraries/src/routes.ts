import { provideAnimations } from '@angular/platform-browser/animations';
import { provideAnimationsAsync } from '@angular/platform-browser/animations/async';
import { Routes } from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import { provideStore } from '@ngrx/store';
import Aura from '@primeuix/themes/aura';
import { providePrimeNG } from 'primeng/config';
import { answer, GreetingEffects } from './greeting';
import { Home } from './home';

/** One build serves the refusals too: the address chooses. */
const ANIMATIONS = { '?sync': provideAnimations, '?async': provideAnimationsAsync };
const animations = ANIMATIONS[location.search as keyof typeof ANIMATIONS]?.() ?? [];

export const routes: Routes = [
  {
    path: '',
    // No library is told of the nonce.
    providers: [
      providePrimeNG({ theme: { preset: Aura } }),
      provideStore({ answer }),
      provideEffects(GreetingEffects),
      animations,
    ],
    children: [
      { path: '', component: Home },
      { path: 'animated', component: Home, providers: [provideAnimations()] },
    ],
  },
];
