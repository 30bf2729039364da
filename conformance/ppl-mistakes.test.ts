import { testCases } from './cases';

testCases('ppl-mistakes');
