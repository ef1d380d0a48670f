/** What a new script starts as. */
export const EXAMPLE = `// Hill climbing. Yield an order, and get its cost.
export default function* search({ pieces, random, gauge }) {
  const anyPlace = () => Math.floor(random() * pieces.length);
  let order = pieces.map((_, index) => index);
  let cost = yield order;
  while (true) {
    const [a, b] = [anyPlace(), anyPlace()];
    const swapped = order.with(a, order[b]).with(b, order[a]);
    const newCost = yield swapped;
    if (newCost <= cost) [order, cost] = [swapped, newCost];
    gauge("Current cost", cost);
  }
}
`;
