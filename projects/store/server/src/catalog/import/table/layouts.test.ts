import assert from 'node:assert/strict';
import { it } from 'node:test';
import { testStore } from '../../testing/test-store.ts';

const lines = (...rows) => rows.join('\n');

it('reads Shopify: variants, pictures, statuses and products with no SKU', async (t) => {
  const store = await testStore(t);
  const file = lines(
    'Handle,Title,Product Category,Type,Option1 Value,Option2 Value,Variant SKU,Variant Inventory Qty,Variant Price,Variant Compare At Price,Variant Barcode,Image Src,Cost per item,Status',
    "mitt,Oven mitt,Uncategorized,Linen,S,Red,M-S,4,9.00,12.00,'036000291452,a.jpg,4.10,active",
    'mitt,,,,,,,,,,,b.jpg,,',
    'whisk,Whisk,,,Default Title,,,2,5.50,,,,,archived',
    'mitt,,,,L,Red,,6,11.00,,,,,',
  );
  assert.deepEqual(await store.previewOf(file), [
    'M-S Oven mitt - S / Red: Price: $9.00, Cost: $4.10, Stock: 4, Barcode: 036000291452, Category: Linen',
    'whisk Whisk: Price: $5.50, Stock: 2, Archived: yes',
    'mitt-L-Red Oven mitt - L / Red: Price: $11.00, Stock: 6, Category: Linen',
  ]);
  assert.match(await store.notesOf(file), /Picture rows are skipped: row 3/);
  const newer = 'Title,URL handle,SKU,Option1 value,Price,Inventory quantity\nMug,mug,G-1,Blue,7,3';
  assert.deepEqual(await store.previewOf(newer), ['G-1 Mug - Blue: Price: $7.00, Stock: 3']);
});

it('reads WooCommerce, wherever the parent of a variation is', async (t) => {
  const store = await testStore(t);
  const file = lines(
    'ID,Type,SKU,Name,In stock?,Stock,Sale price,Regular price,Categories,Parent,Attribute 1 value(s)',
    '11,variation,,Jar,1,parent,,4,,id:10,1 l',
    '10,variable,,Jar,1,9,,,"Pots\\, pans, Sale",,"1 l, 2 l"',
    '12,"simple, virtual",LID,Lid,1,,1,2,Pots > Parts,,Steel',
    '13,variation,J-2,Jar - 2 l,0,0,,6,,id:10,2 l',
    '14,grouped,SET,Jar set,1,,,,,,',
  );
  assert.deepEqual(await store.previewOf(file), [
    'ID-11 Jar - 1 l: Price: $4.00, Category: Pots, pans',
    'LID Lid: Price: $2.00, Category: Pots > Parts',
    'J-2 Jar - 2 l: Price: $6.00, Category: Pots, pans',
  ]);
  assert.match(await store.notesOf(file), /Parent rows are skipped: row 3 \(Jar\), row 6/);
});

it('reads Square, where a new quantity comes before the current one', async (t) => {
  const store = await testStore(t);
  const file = lines(
    'Token,Item Name,Variation Name,Unit and Precision,SKU,Categories,Price,Archived,Current Quantity Pier,New Quantity Pier,Stock Alert Count Pier',
    'TK1,Cocoa,Regular,,C-1,"Drinks, Hot",3.10,N,7,,2',
    'TK2,Cocoa,Large,,,Drinks,3.90,Y,7,9,',
    'TK3,Olives,Regular,Kilogram (1.000),O-1,,14,N,2,,',
    'TK4,Tip,Regular,,T-1,,variable,N,,,',
  );
  assert.deepEqual(await store.previewOf(file), [
    'C-1 Cocoa: Price: $3.10, Stock: 7, Category: Drinks, Reorder level: 2',
    'TK2 Cocoa - Large: Price: $3.90, Stock: 9, Category: Drinks, Archived: yes',
    'O-1 Olives: Price: $14.00, Stock: 2.000 kg, Sold by: weight',
  ]);
  assert.match(await store.notesOf(file), /no fixed price are skipped: row 5 \(Tip\)/);
});

it('reads Loyverse, whose quantities have three decimals', async (t) => {
  const store = await testStore(t);
  const file = lines(
    'Handle,SKU,Name,Category,Sold by weight,Option 1 value,SKU of included item,Price [Pier],In stock [Pier],Low stock [Pier]',
    'figs,1,Figs,Fruit,Y,Green,,8,1.250,',
    'figs,2,,,,Black,,9,,',
    'box,3,Gift box,,N,,1,20,4.000,2.000',
    ',,,,,,2,,,',
  );
  assert.deepEqual(await store.previewOf(file), [
    '1 Figs - Green: Price: $8.00, Stock: 1.250 kg, Category: Fruit, Sold by: weight',
    '2 Figs - Black: Price: $9.00, Category: Fruit, Sold by: weight',
    '3 Gift box: Price: $20.00, Stock: 4, Reorder level: 2',
  ]);
});

it('reads Vend, and leaves the choice of an outlet to the user', async (t) => {
  const store = await testStore(t);
  const file = lines(
    'handle,sku,composite_sku,name,type,variant_option_one_value,supply_price,retail_price,active,inventory_Pier,inventory_Mall',
    'cup,10,,Cup,Pottery,Tall,1.23500,4,0,5,8',
    'cup,10,11,,,,,,,,',
    'vend-discount,vend-discount,,Discount,,,0,0,1,,',
  );
  const cup = '10 Cup - Tall: Price: $4.00, Cost: $1.24';
  assert.deepEqual(await store.previewOf(file), [`${cup}, Category: Pottery, Archived: yes`]);
  assert.match(
    await store.notesOf(file),
    /"inventory_Pier" and "inventory_Mall" could both be the stock.*Costs are rounded/s,
  );
  assert.deepEqual(await store.previewOf(file, { column: 'inventory_Mall=stock' }), [
    `${cup}, Stock: 8, Category: Pottery, Archived: yes`,
  ]);
});

it('reads Odoo by its labels and by the names of its fields', async (t) => {
  const store = await testStore(t);
  for (const header of [
    'Internal Reference,Name,Sales Price,Cost,Quantity On Hand,Unit of Measure,Forecasted Quantity',
    'default_code,name,list_price,standard_price,qty_available,uom_id,virtual_available',
  ]) {
    assert.deepEqual(await store.previewOf(lines(header, 'R-1,Rice,2.5,1.0,30.0,kg,45.0')), [
      'R-1 Rice: Price: $2.50, Cost: $1.00, Stock: 30.000 kg, Sold by: weight',
    ]);
  }
});
