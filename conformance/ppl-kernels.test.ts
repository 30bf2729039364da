import { testCases } from './cases';

testCases('ppl-kernels', { allowsWarnings: false });
