import { testCases } from './cases';

testCases('ppl-ops');
