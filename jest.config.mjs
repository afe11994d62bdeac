export { default } from './tooling/config/jest.mjs';
