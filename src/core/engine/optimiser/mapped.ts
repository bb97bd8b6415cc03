/**
 * `items.map(change)`. V8's own gives another kind of array once its caller has been optimised, and all optimised code
 * that meets such an array is then thrown away.
 */
export function mapped<Item, Changed>(items: readonly Item[], change: (item: Item) => Changed): Changed[] {
  const changed: Changed[] = [];
  for (const item of items) changed.push(change(item));
  return changed;
}
