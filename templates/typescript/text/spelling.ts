/** How many characters must change to turn one word into the other. */
function distance(from: string, to: string): number {
  let above = [...Array(to.length + 1).keys()];
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replacing = above[j]! + Number(from[i] !== to[j]);
      row.push(Math.min(replacing, above[j + 1]! + 1, row[j]! + 1));
    }
    above = row;
  }
  return above[to.length]!;
}

export function closest(name: string, others: string[]): string | undefined {
  const near = others.filter((other) => distance(name, other) <= Math.min(2, name.length / 2));
  return near.sort((a, b) => distance(name, a) - distance(name, b))[0];
}
