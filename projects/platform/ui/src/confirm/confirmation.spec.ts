import { TestBed } from '@angular/core/testing';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { fireEvent, screen } from '@testing-library/dom';
import { Confirmation } from './confirmation';

describe('Confirmation', () => {
  async function ask() {
    TestBed.configureTestingModule({
      providers: [{ provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } }],
    });
    const answer = TestBed.inject(Confirmation).ask({
      title: 'Merge?',
      message: '<i>Fruit</i> goes.',
      confirm: 'Merge',
    });
    const dialog = await screen.findByRole('alertdialog', { name: 'Merge?' }, { timeout: 30_000 });
    return { answer, dialog };
  }

  it('says yes for the confirming button, and shows markup as text', async () => {
    const { answer, dialog } = await ask();
    expect(dialog.textContent).toContain('<i>Fruit</i> goes.');
    screen.getByRole('button', { name: 'Merge' }).click();
    expect(await answer).toBeTrue();
  });

  it('says no for Cancel', async () => {
    const { answer } = await ask();
    screen.getByRole('button', { name: 'Cancel' }).click();
    expect(await answer).toBeFalse();
  });

  it('says no for Escape', async () => {
    const { answer, dialog } = await ask();
    fireEvent.keyDown(dialog, { key: 'Escape', keyCode: 27 });
    expect(await answer).toBeFalse();
  });
});
