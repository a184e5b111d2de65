export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function median(values) {
  return quantile(values, 0.5);
}

export async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Runs the measures in turn, `runs` times over, so that a slow spell of the machine hits all alike. Gives each median. */
export async function medians(runs, ...measures) {
  const results = measures.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  }
  return results.map(median);
}

export function report(what, figure) {
  console.log(`${what.padEnd(64)} ${figure}`);
}
