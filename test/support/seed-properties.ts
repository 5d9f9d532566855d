import fc from 'fast-check';

// A fixed seed makes every property test draw the same cases on every run.
fc.configureGlobal({ seed: 1965, numRuns: 60 });
