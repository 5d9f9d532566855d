// Preloaded into a process, to print its peak resident memory in bytes as it ends.
process.on('exit', () => console.error(1024 * process.resourceUsage().maxRSS));
