// Reports the peak memory, in KiB, of the process that the benchmark started, and not of its children.
if (require('node:worker_threads').isMainThread && !process.env.BENCH_IS_CHILD) {
  process.env.BENCH_IS_CHILD = '1'
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)))
}
