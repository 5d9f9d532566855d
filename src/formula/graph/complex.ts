export * from '../../numerics/elementary';
