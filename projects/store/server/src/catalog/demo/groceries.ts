/** A name, a price in cents and, for what is weighed, `kg`. */
type Item = readonly [name: string, price: number, unit?: 'kg'];

export interface Aisle {
  readonly name: string;
  readonly prefix: string;
  readonly taxRateId: string;
  readonly items: readonly Item[];
}

// prettier-ignore
export const AISLES: readonly Aisle[] = [
  { name: 'Fruit', prefix: 'FRU', taxRateId: 'zero', items: [
    ['Lemon', 69], ['Bananas', 149, 'kg'], ['Gala apples', 399, 'kg'], ['Lime', 45],
    ['Navel oranges', 329, 'kg'], ['Strawberries, 450 g', 429], ['Blueberries, 170 g', 349],
    ['Seedless grapes', 599, 'kg'], ['Avocado', 139], ['Pineapple', 379], ['Pears', 419, 'kg'],
    ['Mango', 159],
  ] },
  { name: 'Vegetables', prefix: 'VEG', taxRateId: 'zero', items: [
    ['Vine tomatoes', 489, 'kg'], ['Yellow onions', 219, 'kg'], ['Russet potatoes', 199, 'kg'],
    ['Carrots, 1 kg bag', 189], ['Cucumber', 89], ['Romaine lettuce', 229], ['Broccoli', 439, 'kg'],
    ['Red bell pepper', 149], ['Garlic bulb', 75], ['Baby spinach, 140 g', 299],
    ['White mushrooms, 225 g', 249], ['Jalapeño peppers', 369, 'kg'],
  ] },
  { name: 'Dairy and eggs', prefix: 'DAI', taxRateId: 'zero', items: [
    ['Whole milk, 1 L', 230], ['Skim milk, 1 L', 215], ['Large eggs, 12', 389],
    ['Salted butter, 250 g', 349], ['Greek yogurt, 500 g', 399], ['Mild cheddar, 225 g', 369],
    ['Mozzarella, 125 g', 249], ['Heavy cream, 250 ml', 279], ['Cream cheese, 225 g', 289],
    ['Oat drink, 1 L', 329], ['Crème fraîche, 200 g', 359], ['Parmesan', 2899, 'kg'],
  ] },
  { name: 'Bakery', prefix: 'BAK', taxRateId: 'zero', items: [
    ['Sourdough loaf', 499], ['Whole wheat bread', 329], ['Baguette', 249], ['Butter croissant', 159],
    ['Plain bagels, 6', 399], ['Flour tortillas, 10', 279], ['Lemon drizzle cake', 749],
    ['Blueberry muffin', 189], ['Burger buns, 8', 299], ['Pita bread, 6', 259], ['Rye bread', 419],
    ['Cinnamon roll', 219],
  ] },
  { name: 'Meat and fish', prefix: 'MEA', taxRateId: 'zero', items: [
    ['Chicken breast', 999, 'kg'], ['Ground beef', 1249, 'kg'], ['Pork chops', 949, 'kg'],
    ['Salmon fillet', 2499, 'kg'], ['Smoked bacon, 340 g', 599], ['Pork sausages, 6', 529],
    ['Sliced ham, 200 g', 449], ['Whole chicken', 549, 'kg'], ['Cod fillet', 2199, 'kg'],
    ['Sirloin steak', 2699, 'kg'], ['Cooked shrimp, 300 g', 899], ['Sliced turkey, 200 g', 479],
  ] },
  { name: 'Pantry', prefix: 'PAN', taxRateId: 'zero', items: [
    ['Spaghetti, 500 g', 169], ['Basmati rice, 1 kg', 429], ['Olive oil, 500 ml', 899],
    ['Chopped tomatoes, 400 g', 129], ['All-purpose flour, 2 kg', 319], ['Cane sugar, 1 kg', 249],
    ['Peanut butter, 450 g', 379], ['Rolled oats, 1 kg', 399], ['Chickpeas, 400 g', 119],
    ['Wildflower honey, 340 g', 649], ['Lemon curd, 300 g', 459], ['Sea salt, 500 g', 199],
  ] },
  { name: 'Frozen', prefix: 'FRO', taxRateId: 'zero', items: [
    ['Garden peas, 750 g', 249], ['Margherita pizza', 549], ['Vanilla ice cream, 1 L', 499],
    ['Lemon sorbet, 500 ml', 449], ['Oven fries, 900 g', 379], ['Fish sticks, 18', 599],
    ['Mixed berries, 500 g', 549], ['Sweet corn, 750 g', 239], ['Vegetable dumplings, 20', 649],
    ['Waffles, 10', 319], ['Puff pastry, 490 g', 529], ['Ice cubes, 2 kg', 229],
  ] },
  { name: 'Drinks', prefix: 'DRI', taxRateId: 'standard', items: [
    ['Cloudy lemonade, 1 L', 212], ['Sparkling water, 1 L', 119], ['Still water, 1.5 L', 99],
    ['Orange juice, 1 L', 399], ['Cola, 2 L', 239], ['Ground coffee, 340 g', 849],
    ['Black tea, 40 bags', 329], ['Green tea, 20 bags', 279], ['Apple juice, 1 L', 299],
    ['Ginger ale, 1 L', 179], ['Iced tea, 500 ml', 169], ['Tonic water, 1 L', 159],
  ] },
  { name: 'Snacks', prefix: 'SNA', taxRateId: 'standard', items: [
    ['Dark chocolate, 100 g', 279], ['Milk chocolate, 100 g', 229], ['Salted chips, 200 g', 349],
    ['Tortilla chips, 300 g', 369], ['Roasted almonds, 200 g', 549], ['Pretzels, 350 g', 289],
    ['Lemon wafers, 175 g', 249], ['Oat cookies, 300 g', 319], ['Popcorn, 150 g', 259],
    ['Granola bars, 6', 379], ['Pick-and-mix sweets', 1499, 'kg'], ['Mint gum, 15 pieces', 149],
  ] },
  { name: 'Household', prefix: 'HOU', taxRateId: 'standard', items: [
    ['Lemon dish soap, 500 ml', 299], ['Paper towels, 2 rolls', 399], ['Toilet paper, 9 rolls', 799],
    ['Laundry detergent, 1.5 L', 999], ['Trash bags, 30', 549], ['Aluminum foil, 20 m', 379],
    ['Kitchen sponges, 4', 229], ['Hand soap, 250 ml', 219], ['Toothpaste, 100 ml', 329],
    ['Shampoo, 400 ml', 479], ['AA batteries, 4', 499], ['Reusable shopping bag', 100],
  ] },
];
