import { behavesAsAStore } from '../store-suite.fixture.ts';

behavesAsAStore(() => ({}));
