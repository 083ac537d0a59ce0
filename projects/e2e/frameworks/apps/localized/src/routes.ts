/// <reference types="@angular/localize" />
import { LOCALE_ID } from '@angular/core';
import { Routes } from '@angular/router';
import { Home } from './home';

export const routes: Routes = [
  {
    path: '',
    providers: [{ provide: LOCALE_ID, useValue: $localize.locale ?? 'en-US' }],
    children: [
      { path: '', pathMatch: 'full', title: $localize`:@@title:Greeting`, component: Home },
      { path: 'later', loadComponent: () => import('./later').then((m) => m.Later) },
    ],
  },
];
