import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideTestAuth } from '@lemonmart/auth/testing';
import { Renewal } from '../auth/public-api';
import { SHELL_CONFIG } from '../config/shell-config';
import { ProfilePage } from './profile-page';

function open(roles: string[], profileUrl?: string) {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      provideHttpClientTesting(),
      provideTestAuth({ roles, user: { name: 'Demo User', email: 'user@example.com' } }),
      { provide: Renewal, useValue: {} },
      {
        provide: SHELL_CONFIG,
        useValue: { permissions: {}, brand: { accessContact: 'the help desk' }, profileUrl },
      },
    ],
  });
  const fixture = TestBed.createComponent(ProfilePage);
  TestBed.tick();
  return {
    fixture,
    page: fixture.nativeElement as HTMLElement,
    http: TestBed.inject(HttpTestingController),
  };
}

describe('the profile page', () => {
  it("shows the token's claims, and asks no server, when the config names no profile API", () => {
    const { page, http } = open(['editor']);
    expect([...page.querySelectorAll('dd')].map((claim) => claim.textContent)).toEqual([
      'Demo User',
      'user@example.com',
      'editor',
    ]);
    expect(page.textContent).not.toContain('no role');
    http.verify();
  });

  it('tells a user without a role whom to ask, even when the profile cannot be loaded', async () => {
    const { fixture, page, http } = open([], '/api/v1/me');
    http.expectOne('/api/v1/me').error(new ProgressEvent('error'));
    await fixture.whenStable();
    expect(page.textContent).toContain('Ask the help desk for access.');
    expect(page.textContent).toContain('Retry');
  });
});
