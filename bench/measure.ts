/** Work to time. It may return something, so that the engine cannot drop it. */
export type Task = () => unknown;

/** How many turns each task gets. Those for warming up come first, and are not counted. */
interface Turns {
  readonly warmUp: number;
  readonly counted: number;
}

/** Enough for the engine to have optimized every task. */
const USUAL_TURNS: Turns = { warmUp: 12, counted: 9 };

let sink: unknown;

/** CPU time rather than the clock's, so that other processes disturb less. */
function microsecondsOf(task: Task, repeats: number): number {
  const start = process.cpuUsage();
  for (let count = 0; count < repeats; count++) sink = task() ?? sink;
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] as number;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * Runs tasks in turns, and gives the median time of each in microseconds.
 * Work that leaves much garbage needs long turns, for each to pay for its own.
 */
export function race<TName extends string>(
  tasks: Record<TName, Task>,
  turnMilliseconds = 10,
  { warmUp, counted }: Turns = USUAL_TURNS,
): Record<TName, number> {
  const runners = Object.entries<Task>(tasks).map(([name, task]) => ({
    name,
    task,
    repeats: 1,
    times: [] as number[],
  }));
  const turnLength = turnMilliseconds * 1000;
  for (let turn = 0; turn < warmUp + counted; turn++) {
    for (const runner of turn % 2 ? runners.toReversed() : runners) {
      let [time, count] = [0, 0];
      while (time < turnLength) {
        const batch = microsecondsOf(runner.task, runner.repeats);
        [time, count] = [time + batch, count + runner.repeats];
        if (batch < turnLength / 8) runner.repeats *= 2;
      }
      if (turn >= warmUp) runner.times.push(time / count);
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<
    TName,
    number
  >;
}

/** Data as it arrives in a request, with the layouts and strings that `JSON.parse` gives it. */
export function asParsed<TData>(data: TData): TData {
  return JSON.parse(JSON.stringify(data));
}

/** A task that puts every value to a validator. The call is as opaque for one as for another. */
export function onEach(validate: (value: unknown) => unknown, values: readonly unknown[]): Task {
  return () => {
    let passed = 0;
    for (let index = 0; index < values.length; index++) if (validate(values[index])) passed++;
    return passed;
  };
}
