/** ln of the number of ways to spread L frames over `queues` queues of `size` places, for every L. */
function logArrangements(queues: number, size: number): Float64Array {
  const most = queues * size;
  const logs = new Float64Array(most + 1);
  // The counts are the coefficients of ((1 − x^(size+1))/(1 − x))^queues. Their recurrence is stable while they rise.
  for (let l = 0; l + 1 <= most / 2; l++) {
    const earlier = (back: number): number => (l >= back ? Math.exp(logs[l - back] - logs[l]) : 0);
    const ratio =
      l + queues + (l - size - queues * (size + 1)) * earlier(size) + (most + size + 1 - l) * earlier(size + 1);
    logs[l + 1] = logs[l] + Math.log(ratio / (l + 1));
  }
  for (let l = 0; l <= most / 2; l++) logs[most - l] = logs[l];
  return logs;
}

/** The mean numbers of queues that are not empty and not full, when all arrangements of L frames are equally likely. */
export function occupancy(queues: number, size: number): { active(l: number): number; open(l: number): number } {
  const [all, others] = [logArrangements(queues, size), logArrangements(queues - 1, size)];
  const active = (l: number): number => {
    const mean = l < others.length ? -queues * Math.expm1(others[l] - all[l]) : queues;
    return Math.max(Math.min(l, 1), Math.min(l, mean));
  };
  return { active, open: (l) => active(queues * size - l) };
}
