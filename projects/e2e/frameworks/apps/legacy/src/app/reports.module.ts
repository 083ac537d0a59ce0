import { HttpClient, HttpClientModule } from '@angular/common/http';
import { Component, inject, NgModule } from '@angular/core';
import { ActivatedRoute, RouterModule } from '@angular/router';
import { unsavedChangesGuard } from '@lemonmart/auth';

@Component({
  selector: 'app-reports',
  standalone: false,
  template: `
    <h1>Figures of {{ year }} for {{ email }}</h1>
    <label>Text <input #field (input)="text = field.value" /></label>
  `,
})
export class ReportsComponent {
  readonly year = inject(ActivatedRoute).snapshot.queryParams['year'];
  email = '';
  text = '';

  constructor() {
    inject(HttpClient)
      .get<{ email: string }>('/api/v1/me')
      .subscribe(({ email }) => (this.email = email));
  }

  hasUnsavedChanges() {
    return this.text !== '';
  }
}

const route = { path: '', title: 'Figures', component: ReportsComponent };

@NgModule({
  declarations: [ReportsComponent],
  // A second HttpClientModule, as lazy modules of this age often have.
  imports: [
    HttpClientModule,
    RouterModule.forChild([{ ...route, canDeactivate: [unsavedChangesGuard] }]),
  ],
})
export class ReportsModule {}
