import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { provideAuthLog, roleGuard } from '@lemonmart/auth';
import { provideTestAuth } from '@lemonmart/auth/testing';

describe('provideAuthLog', () => {
  it('is told why a guard refused', async () => {
    const lines: string[] = [];
    TestBed.configureTestingModule({
      providers: [
        provideRouter([]),
        provideTestAuth({ roles: ['author'] }),
        provideAuthLog((line) => lines.push(line)),
      ],
    });
    await TestBed.runInInjectionContext(roleGuard('admin'));
    expect(lines).toEqual(['A guard refused a user whose roles are: author.']);
  });
});
