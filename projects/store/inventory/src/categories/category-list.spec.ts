import { openScreen, refuse } from '../testing/open-screen';
import { DAIRY, FRUIT, pageOf } from '../testing/samples';

const UNUSED = { id: 'unused', name: 'Unused', productCount: 0, archivedCount: 0 };

describe('the categories', () => {
  it('creates one', async () => {
    const screen = await openScreen('/categories');
    await screen.click('New category');
    await screen.fill({ Name: 'Unused' });
    await screen.click('Save');
    const sent = await screen.request('POST', '/categories');
    screen.answers['/categories'] = pageOf([UNUSED]);
    sent.flush(UNUSED);

    await screen.shows('Unused 0');
    expect(sent.request.body).toEqual({ name: 'Unused' });
  });

  it('keeps the dialog open when a new name is taken', async () => {
    const screen = await openScreen('/categories');
    await screen.click('Rename Dairy');
    await screen.fill({ Name: 'Fruit' });
    await screen.click('Save');
    const errors = [{ field: 'name', message: 'There is already a category named Fruit.' }];
    refuse(await screen.request('PUT', '/categories/dairy'), 409, { errors });

    await screen.shows('already a category named Fruit');
    expect((await screen.field('Name')).value).toBe('Fruit');
  });

  it('merges one into another', async () => {
    const screen = await openScreen('/categories');
    await screen.click('Merge Dairy');
    await screen.fill({ 'Merge into': 'fruit' });
    await screen.click('Merge');
    const sent = await screen.request('POST', '/categories/dairy/merge');
    sent.flush(FRUIT);

    expect(sent.request.body).toEqual({ intoId: 'fruit' });
    await screen.until(() => screen.toasts().includes('Dairy was merged into Fruit.'));
  });

  it('offers to delete only one that no product is in', async () => {
    const retired = { ...FRUIT, productCount: 0 };
    const screen = await openScreen('/categories', {
      '/categories': pageOf([DAIRY, retired, UNUSED]),
    });
    await screen.click('Delete Unused');
    expect(document.querySelectorAll('[aria-label^="Delete "]').length).toBe(1);
    await screen.click('Delete');
    (await screen.request('DELETE', '/categories/unused')).flush(null);
    await screen.until(() => screen.toasts().includes('Unused was deleted.'));
  });
});
