import { testCases } from './cases';

testCases('timing');
