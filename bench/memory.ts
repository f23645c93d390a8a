import { GCProfiler, getHeapStatistics } from 'node:v8';
import { fromValibot, toValibot } from '../src/index.ts';
import { printTable, times } from './report.ts';
import { buildTables, TABLES, type Table } from './tables.ts';

const NODES = 100_000;

function settledHeap(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc to measure memory.');
  globalThis.gc();
  return getHeapStatistics().used_heap_size;
}

/** The heap is fullest just before a collection, or at the end. Garbage counts too. */
function measure(work: () => unknown): { peak: number; kept: number; result: unknown } {
  const before = settledHeap();
  const profiler = new GCProfiler();
  profiler.start();
  const result = work();
  const atEnd = getHeapStatistics().used_heap_size;
  const sizes = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
  return { peak: Math.max(atEnd, ...sizes) - before, kept: settledHeap() - before, result };
}

const countNodes = (text: string): number => text.split('"type":').length - 1;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

function loading([shape, table]: [string, Table]): string[] {
  const tables = Math.ceil(NODES / countNodes(JSON.stringify(fromValibot(table(0)))));
  const text = JSON.stringify(fromValibot(buildTables(table, tables)));
  const floor = measure(() => [JSON.parse(text), buildTables(table, tables)]).kept;
  const { peak } = measure(() => toValibot(JSON.parse(text)));
  return [shape, `${countNodes(text)}`, megabytes(peak), megabytes(floor), times(peak / floor)];
}

/** The peak of the heap while a large document loads, over what its two results need anyway. */
export function benchMemory(): void {
  printTable(
    'Heap while loading a document (lower is better)',
    ['Tables of', 'Nodes', 'Peak', 'Parsed document and built schema', 'Ratio'],
    Object.entries(TABLES).map(loading),
  );
}
