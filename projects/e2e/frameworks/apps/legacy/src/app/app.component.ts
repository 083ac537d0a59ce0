import { Component } from '@angular/core';

@Component({
  selector: 'app-root',
  standalone: false,
  template: `
    <a mat-button routerLink="/">Start</a>
    <a mat-button routerLink="/reports" [queryParams]="{ year: 2024 }">Yearly figures</a>
    <router-outlet />
  `,
})
export class AppComponent {}
